"""Pathological pages end by themselves, under a memory cap, in every output."""

import re
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import harness
from pathological import BOMBS, GROWING, LAST_WORD, gzip_bomb

EQDOC = harness.build_folder() / "eqdoc"
# Sanitizers reserve terabytes of address space, and are many times slower.
IS_SANITIZED = b"__asan_init" in EQDOC.read_bytes()
CAP = [] if IS_SANITIZED else ["prlimit", f"--as={1 << 30}"]
SIZE = 1200 if IS_SANITIZED else 20000
SMALL_LIMITS = [f"--limit={name}-bytes=4M" for name in ("input", "expansion", "memory", "output")]
OUTPUTS = (
    "-T utf8 -O rich",
    "-T html",
    "-T markdown",
    "-T man",
    "-T nroff",
    "-T troff",
    "--compat -T ascii -W all",
    "--compat -T html",
)


def run(page: bytes, arguments: list[str]) -> harness.Result:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "page").write_bytes(page)
        return harness.run([*CAP, EQDOC, *arguments, "page"], cwd=Path(folder), timeout=60)


class Limits(unittest.TestCase):
    def test_large_pages_are_formatted_to_their_end_or_name_a_limit(self) -> None:
        jobs = [(name, output) for name in GROWING for output in OUTPUTS]
        pages = {name: make(SIZE).encode() for name, make in GROWING.items()}
        with ThreadPoolExecutor(2) as pool:
            results = pool.map(lambda job: run(pages[job[0]], job[1].split()), jobs)
        for (name, output), result in zip(jobs, results):
            with self.subTest(name=name, output=output):
                self.assertFalse(result.died, result.errors[-2000:])
                if output in ("-T utf8 -O rich", "-T html") and LAST_WORD.encode() not in result.output:
                    self.assertIn(b"limit exceeded", result.errors)

    def test_each_bomb_is_stopped_by_a_limit_that_is_named(self) -> None:
        for name, bomb in BOMBS.items():
            with self.subTest(name):
                limits = [*SMALL_LIMITS, "--limit=loop-iterations=20000"]
                result = run(bomb.page.encode(), ["-T", "utf8", *limits])
                self.assertEqual(result.status, 3, result.errors[-2000:])
                self.assertRegex(result.errors.decode(), f"limit exceeded: {bomb.limit}=")

    def test_compat_keeps_the_limits(self) -> None:
        for name, bomb in BOMBS.items():
            with self.subTest(name):
                limits = [*SMALL_LIMITS, "--limit=loop-iterations=20000"]
                result = run(bomb.page.encode(), ["--compat", "-T", "utf8", *limits])
                self.assertFalse(result.died, result.errors[-2000:])
                self.assertLessEqual(len(result.output), 4 << 20)

    def test_a_gzip_file_of_ten_gigabytes_is_refused(self) -> None:
        result = run(b"".join(gzip_bomb(10)), [])
        self.assertTrue(re.search(rb"page: ERROR: limit exceeded: input-bytes=", result.errors))
        self.assertEqual((result.status, result.output), (3, b""))


if __name__ == "__main__":
    harness.run_unit_tests()
