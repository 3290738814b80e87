"""Pathological pages end by themselves in every output, in 1 GiB of memory and 128 KB of stack."""

import re
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools import harness
from tools.pathological import BOMBS, GROWING, LAST_WORD, as_mdoc, each, gzip_bomb, man, mdoc

EQDOC = harness.build_folder() / "eqdoc"
# Sanitizers reserve terabytes of address space, and are many times slower.
IS_SANITIZED = harness.is_sanitized()
CAP = [] if IS_SANITIZED else ["prlimit", f"--as={1 << 30}", f"--stack={128 << 10}"]
SIZE = 300 if IS_SANITIZED else 20000
SMALL_LIMITS = [f"--limit={name}-bytes=4M" for name in ("input", "expansion", "memory", "output")]
FOR_ANY_PAGE = (
    "-T utf8 -O rich",
    "-T html -O links,anchors",
    "-T html -O semantic",
    "-T gfm",
    "-T json",
    "-T latex",
    "-T nroff",
    "-T troff",
    "--compat -T ascii -W all",
    "--compat --profile=2026 -T html",
)
# These give a man(7) page to another writer, or only copy it.
FOR_MDOC = ("-T markdown", "-T man")
WHOLE_PAGE_OUTPUTS = harness.outputs_but("ascii", "mathml", "latex", "troff", "nroff", "lint", "pdf", "ps", "svg")


def run(page: bytes, arguments: list[str]) -> harness.Result:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "page").write_bytes(page)
        return harness.run([*CAP, EQDOC, *arguments, "page"], cwd=Path(folder), timeout=60)


def jobs_for(page: str) -> list[tuple[bytes, str]]:
    jobs = [(page.encode(), output) for output in FOR_ANY_PAGE]
    if translated := as_mdoc(page):
        jobs += [(translated.encode(), output) for output in FOR_MDOC]
    return jobs


class Limits(unittest.TestCase):
    def assert_stopped_by(self, limit: str, result: harness.Result) -> None:
        self.assertEqual(result.status, 3, result.errors[-2000:])
        self.assertRegex(result.errors.decode(), f"ERROR: limit exceeded: {limit}=")

    def test_large_pages_are_formatted_to_their_end_or_name_a_limit(self) -> None:
        jobs = [(name, *job) for name, make in GROWING.items() for job in jobs_for(make(SIZE))]
        self.assertGreater(sum(output == "-T markdown" for _, _, output in jobs), len(GROWING) / 2)
        with ThreadPoolExecutor(2) as pool:
            results = pool.map(lambda job: run(job[1], job[2].split()), jobs)
        for (name, _, output), result in zip(jobs, results):
            with self.subTest(name=name, output=output):
                self.assertLessEqual(result.status, 4, result.errors[-2000:])
                self.assertFalse(result.died, result.errors[-2000:])
                if LAST_WORD.encode() not in result.output and output != "-T latex":
                    self.assertIn(b"limit exceeded", result.errors)

    def test_each_bomb_is_stopped_by_a_limit_that_is_named(self) -> None:
        for name, bomb in BOMBS.items():
            with self.subTest(name):
                limits = [*SMALL_LIMITS, "--limit=loop-iterations=20000"]
                self.assert_stopped_by(bomb.limit, run(bomb.page.encode(), ["-T", "utf8", *limits]))

    @unittest.skipIf(IS_SANITIZED, "each bomb in every output, under sanitizers")
    def test_every_output_keeps_the_limits_with_compat_too(self) -> None:
        limits = [*SMALL_LIMITS, "--limit=loop-iterations=20000"]
        for name, bomb in BOMBS.items():
            for page, output in jobs_for(bomb.page):
                with self.subTest(name=name, output=output):
                    result = run(page, [*output.split(), *limits])
                    self.assertFalse(result.died, result.errors[-2000:])
                    self.assertLessEqual(len(result.output), 4 << 20)

    def test_what_was_read_before_a_limit_is_still_formatted(self) -> None:
        items = mdoc(".Bl -tag -width 3n\n", each(20000, ".It Fl a\nword#\n"), ".El")
        paragraph = mdoc(each(200000, "word#\n"))
        for limit in ("memory-bytes", "output-bytes"):
            for output in WHOLE_PAGE_OUTPUTS:
                for shape, page in (("items", items), ("one paragraph", paragraph)):
                    with self.subTest(limit=limit, output=output, shape=shape):
                        size = "4M" if limit == "memory-bytes" else "128K"
                        result = run(page.encode(), ["-T", output, f"--limit={limit}={size}"])
                        self.assert_stopped_by(limit, result)
                        self.assertTrue(re.search(rb"word200\b", result.output))
                        self.assertFalse(LAST_WORD.encode() in result.output)

    def test_html_that_is_cut_off_has_still_lost_its_unsafe_links(self) -> None:
        page = mdoc(".Lk ssh://example.org kiln\n", "word\n" * 20000).encode()
        result = run(page, ["-T", "html", "-O", "links", "--limit=output-bytes=16K"])
        self.assert_stopped_by("output-bytes", result)
        self.assertIn(b">kiln<", result.output)
        self.assertNotIn(b"ssh:", result.output)

    @unittest.skipIf(IS_SANITIZED, "the pages that fill the default memory-bytes, under sanitizers")
    def test_the_writers_memory_counts_toward_the_limit(self) -> None:
        pile = GROWING["equation rows"](1_200_000).encode()
        result = run(pile, ["-T", "utf8", "-O", "rich"])
        self.assert_stopped_by("memory-bytes", result)
        self.assertTrue(LAST_WORD.encode() in result.output)
        self.assert_stopped_by("memory-bytes", run(pile, ["-T", "nroff"]))

    @unittest.skipIf(IS_SANITIZED, "the pages that fill the default memory-bytes, under sanitizers")
    def test_a_document_that_fills_the_memory_is_still_written(self) -> None:
        page = man(each(900_000, ".TP\n.B t#\nword\n")).encode()
        for output in ("utf8", "html"):
            with self.subTest(output):
                result = run(page, ["-T", output])
                self.assert_stopped_by("memory-bytes", result)
                self.assertGreater(result.output.count(b"word"), 400_000)

    def test_html_that_is_cut_off_has_been_through_the_filter_on_links(self) -> None:
        page = b".TH T 1\n.SH S\n" + b".UR file:///secret\nword\n.UE\n" * 5000
        result = run(page, ["-T", "html", "-O", "links", "--limit=output-bytes=20000"])
        self.assertIn(b"limit exceeded: output-bytes=", result.errors)
        self.assertIn(b'<a class="Lk">word</a>', result.output)
        self.assertNotIn(b"secret", result.output)

    def test_the_model_may_meet_the_limit_on_memory_anywhere_in_a_long_line(self) -> None:
        page = man(".TP\n", "--ab " * 100_000, "\nword").encode()
        statuses = {run(page, ["-T", "gfm", f"--limit=memory-bytes={size}K"]).status for size in range(1000, 9000, 500)}
        self.assertEqual(statuses - {0}, {3})

    def test_html_that_runs_out_of_memory_keeps_what_was_described(self) -> None:
        page = b".TH T 1\n.SH S\nfirst\n.SH U\n" + b"\\fBa\\fIb" * 200000 + b"\n"
        result = run(page, ["-T", "html", "-O", "links", "--limit=memory-bytes=8M"])
        self.assertIn(b"limit exceeded: memory-bytes=", result.errors)
        self.assertIn(b'<p class="Pp">first</p>', result.output)

    @unittest.skipIf(IS_SANITIZED, "the pages that fill the default memory-bytes, under sanitizers")
    def test_links_and_anchors_count_toward_the_limit(self) -> None:
        references = man("\\fBa\\fR(1) " * 3_000_000).encode()
        options = man(".TP\n", "--ab " * 12_000_000, "\nword").encode()
        for page, output in ((references, "utf8 -O rich"), (options, "html -O links,anchors")):
            with self.subTest(output):
                result = run(page, ["-T", *output.split()])
                self.assert_stopped_by("memory-bytes", result)
                self.assertGreater(len(result.output), 10_000_000)

    def test_a_gzip_file_of_ten_gigabytes_is_refused(self) -> None:
        result = run(b"".join(gzip_bomb(10)), [])
        self.assertTrue(re.search(rb"page: ERROR: limit exceeded: input-bytes=", result.errors))
        self.assertEqual((result.status, result.output), (3, b""))


if __name__ == "__main__":
    harness.run_unit_tests()
