"""Shows that the runners notice faults: each is pointed at a formatter that is wrong."""

import hashlib
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

import fetch_upstream
from tools import harness, notation
from count_results import count
from tools.first_difference import first_difference

CASES = """args: -T ascii

=== right
--- input
a
--- output
a

=== wrong output
--- input
a
--- output
b

=== wrong status
--- input
a
--- output
a
--- status 2
"""


class NotationTest(unittest.TestCase):
    def test_overstrikes(self) -> None:
        struck = b"a\ba _\bb_\b__\bc _\bd\bd +\bo\n"
        self.assertEqual(notation.show(struck), "⟪a⟫ ⟦b_c⟧ ⟪⟦d⟧⟫ +␈o\n")

    def test_other_bytes_read_back(self) -> None:
        for data in (b"", b"\n", b"a", b"a\n\n", b"=== a \n--- input\n", bytes(range(9, 256))):
            self.assertEqual(notation.read(notation.show(data)), data)


class FirstDifferenceTest(unittest.TestCase):
    def test_like_differences_are_of_one_kind(self) -> None:
        one = first_difference(b"a\n<p>one<b>x</b>\n", b"a\n<p>one<i>x</i>\n", False)
        other = first_difference(b"three <b>yes</b>\n", b"three <i>yes</i>\n", False)
        self.assertEqual((one.kind, one.line), (other.kind, 2))
        self.assertEqual(first_difference(b" a\n", b"  a\n", False).kind, "indentation")

    def test_a_shorter_output_differs_at_its_end(self) -> None:
        text = b"1234567\n" * 1024
        self.assertEqual(first_difference(text + b"more\n", text, False).line, 1025)


class CountTest(unittest.TestCase):
    def test_a_crash_after_passes_is_a_failure(self) -> None:
        self.assertEqual(count("[       OK ] A.B (0 ms)\n", "FAIL"), harness.Tally(1, 1))
        self.assertEqual(count("3 passed, 0 failed, 1 skipped\n", "OK"), harness.Tally(3, 0, 1))


class RunnerTest(unittest.TestCase):
    def setUp(self) -> None:
        self.work = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.work)

    def run_with(self, formatter: str, runner: str, *arguments: str | Path) -> tuple[int, str]:
        program = self.work / "formatter"
        program.write_text(f"#!/bin/sh\n{formatter}\n")
        program.chmod(0o755)
        script = harness.ROOT / "regress" / runner
        result = harness.run([sys.executable, script, "--eqdoc", program, *arguments])
        return result.status, result.output.decode()

    def test_golden_cases_fail_until_they_are_updated(self) -> None:
        cases = self.work / "a.cases"
        cases.write_text(CASES)
        status, output = self.run_with("cat", "run_cases.py", cases)
        self.assertEqual((status, output.splitlines()[-1]), (1, "1 passed, 2 failed"))
        self.run_with("cat", "run_cases.py", "--update", cases)
        self.assertEqual(cases.read_text(), CASES.replace("b\n", "a\n").replace("--- status 2\n", ""))

    def test_a_crash_is_never_written_down_as_expected(self) -> None:
        cases = self.work / "a.cases"
        cases.write_text(CASES)
        self.assertEqual(self.run_with("kill -KILL $$", "run_cases.py", "--update", cases)[0], 1)
        self.assertEqual(cases.read_text(), CASES)

    def write(self, files: dict[str, str]) -> None:
        for name, text in files.items():
            (self.work / name).parent.mkdir(parents=True, exist_ok=True)
            (self.work / name).write_text(text)

    def test_the_upstream_runner_fails_on_a_wrong_output(self) -> None:
        cases = "case\tcheck\toptions\na\tascii\t\na\tutf8\t\n"
        self.write({"cases.tsv": cases, "a.out_ascii": "right\n", "a.out_utf8": "other\n"})
        self.assertEqual(
            self.run_with("echo right", "run_upstream.py", self.work),
            (1, "FAILED a:utf8\nascii 1/1, utf8 0/1\n1 passed, 1 failed\n"),
        )

    def test_the_upstream_runner_takes_its_checks_from_a_checkout(self) -> None:
        makefile = (
            "REGRESS_TARGETS = a \\\n\tb # c\nREGRESS_TARGETS += d\n#LINT_TARGETS = a\n"
            "UTF8_TARGETS = ${REGRESS_TARGETS}\nSKIP_ASCII = b\nSKIP_TMAN ?= a b\nMOPTS = -mdoc\n"
            "# OpenBSD only: it needs that system\nHTML_TARGETS = a\n"
        )
        self.write(
            {
                "regress/mdoc/Makefile.inc": "SKIP_TMAN ?= ALL\nSKIP_MARKDOWN ?= ALL\n",
                "regress/mdoc/Xy/Makefile": makefile,
                "regress/mdoc/Xy/a.in": "",
            }
            | {f"regress/mdoc/Xy/{name}": "-mdoc\n" for name in ("a.out_ascii", "d.out_ascii", "a.out_utf8")}
        )
        self.assertEqual(
            self.run_with('echo "$3"', "run_upstream.py", self.work)[1].splitlines(),
            [
                "FAILED mdoc/Xy/d:man",
                "FAILED mdoc/Xy/b:utf8",
                "FAILED mdoc/Xy/d:utf8",
                "ascii 2/2, man 0/1, utf8 1/3",
                "3 passed, 3 failed",
            ],
        )

    def test_a_missing_suite_is_a_skip_and_an_empty_one_a_failure(self) -> None:
        status, output = self.run_with("true", "run_upstream.py", self.work / "absent")
        self.assertEqual((status, output.splitlines()[-1]), (77, "0 passed, 0 failed, 1 skipped"))
        self.assertEqual(self.run_with("true", "run_upstream.py", self.work)[0], 1)

    def test_only_the_suite_of_the_right_archive_is_unpacked(self) -> None:
        self.write({"m-1/main.c": "source", "m-1/regress/man/a.in": "page"})
        (self.work / "m-1/regress/link").symlink_to("../main.c")
        archive = Path(shutil.make_archive(str(self.work / "m"), "gztar", self.work, "m-1"))
        suite = self.work / "suite"
        with self.assertRaisesRegex(fetch_upstream.Unavailable, "SHA-256"):
            fetch_upstream.unpack(archive, suite)
        self.assertFalse(suite.exists())
        fetch_upstream.unpack(archive, suite, hashlib.sha256(archive.read_bytes()).hexdigest())
        self.assertEqual(sorted(suite.rglob("*")), [suite / "man", suite / "man/a.in"])

    def test_both_formats_of_apt_s_sources_come_to_name_source_packages(self) -> None:
        self.assertEqual(
            fetch_upstream.as_source_list("deb file:/a b c\n# deb file:/d e\nTypes: deb\nURIs: file:/deb\n"),
            "deb-src file:/a b c\n# deb file:/d e\nTypes: deb-src\nURIs: file:/deb\n",
        )

    @unittest.skipUnless(shutil.which("mandoc"), "mandoc is not installed")
    def test_the_differential_runner_finds_the_page_that_differs(self) -> None:
        for name in ("one", "two", "six"):
            (self.work / f"{name}.1").write_text(f".TH A 1 2020-01-01\n.SH A\n{name}\n")
        (self.work / "alias.1").write_text(".so one.1\n")
        wrong = 'shift 2; mandoc "$@" | sed s/two/2/'
        arguments = ("compare.py", str(self.work), "-T", "ascii", "--at-least", "99")
        status, output = self.run_with(wrong, *arguments)
        self.assertEqual(status, 1)
        self.assertRegex(output, r"2 of 3 pages identical.*\n.*\n.*two\.1, output line 4")
        self.assertIn("0 of 1 pages", self.run_with(wrong, *arguments, "--failed")[1])


if __name__ == "__main__":
    harness.run_unit_tests()
