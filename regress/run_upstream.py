#!/usr/bin/env python3
"""Runs mandoc's regression suite against `eqdoc --compat`.

The suite is a folder of inputs and expected outputs, with a cases.tsv that has one
row a check. Without the folder, the run says so and counts as skipped.
"""

import argparse
import collections
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from tools import harness, notation

OS = ("-I", "os=OpenBSD")
# The options with which each profile's suite reads the output of -T man back.
READ_BACK = {"1.14.6": ("-O", "mdoc"), "2026": ()}


class Died(Exception):
    pass


@dataclass(frozen=True)
class Check:
    case: str
    kind: str
    options: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.case}:{self.kind}"


def html_excerpt(page: bytes) -> bytes:
    """The lines between BEGINTEST and ENDTEST, and elsewhere the content of <math>."""
    lines, in_test, in_math = [], False, False
    for line in page.splitlines():
        if b"BEGINTEST" in line or b"ENDTEST" in line:
            in_test = b"BEGINTEST" in line
        elif in_test:
            lines.append(line)
        else:
            if not in_math:
                _, opening, line = line.partition(b'<math class="eqn">')
                in_math = bool(opening)
            line, closing, _ = line.partition(b"</math>")
            in_math = in_math and not closing
            if line.strip():
                lines.append(line.lstrip())
    return b"".join(line + b"\n" for line in lines)


@dataclass(frozen=True)
class Suite:
    folder: Path
    program: tuple[str, ...]
    read_back: tuple[str, ...]

    def checks(self) -> list[Check]:
        lines = (self.folder / "cases.tsv").read_text().splitlines()[1:]
        rows = ((line + "\t").split("\t") for line in lines)
        return [Check(row[0], row[1], tuple(row[2].split())) for row in rows]

    def format(self, *arguments: str, stdin: bytes = b"") -> bytes:
        result = harness.run([*self.program, *arguments], stdin, self.folder)
        if result.died:
            raise Died(f"{result.cause_of_death()}\n{notation.show(result.errors)}")
        return result.output

    def format_case(self, check: Check, *arguments: str) -> bytes:
        return self.format(*check.options, *arguments, f"{check.case}.in")

    def tags(self, check: Check) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            page, tags = Path(folder, f"{Path(check.case).name}.mandoc_ascii"), Path(folder, "tags")
            files = f"outfilename={page},tagfilename={tags}"
            self.format_case(check, "-l", *OS, "-T", "ascii", "-O", files)
            return tags.read_bytes().replace(f"{folder}/".encode(), b"") if tags.exists() else b""

    def actual(self, check: Check) -> bytes:
        if check.kind == "tag":
            return self.tags(check)
        if check.kind == "html":
            return html_excerpt(self.format_case(check, "-T", "html"))
        if check.kind == "lint":
            messages = self.format_case(check, *OS, "-T", "lint", "-W", "all")
            return re.sub(rb"(?m)^\w+: (?:[^ :/]+/)*", b"mandoc: ", messages)
        output = self.format_case(check, *OS, "-T", check.kind)
        if check.kind == "man":
            return self.format("-man", *OS, "-T", "ascii", *self.read_back, stdin=output)
        return output

    def fault(self, check: Check) -> str:
        """Empty if the check passes."""
        suffix = "ascii" if check.kind == "man" else check.kind
        expected = (self.folder / f"{check.case}.out_{suffix}").read_bytes()
        try:
            actual = self.actual(check)
        except Died as death:
            return str(death)
        if actual == expected:
            return ""
        return harness.difference(notation.show(expected), notation.show(actual)) or "bytes differ"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", type=Path, help="the suite's folder")
    parser.add_argument(
        "patterns",
        nargs="*",
        help="regular expressions; only checks whose CASE:KIND holds one, as ^man/TP or :lint",
    )
    parser.add_argument("-v", "--verbose", action="store_true", help="show each difference")
    parser.add_argument("-q", "--quiet", action="store_true", help="show only the totals")
    parser.add_argument("--mandoc", action="store_true", help="test the installed mandoc instead")
    parser.add_argument("--profile", choices=READ_BACK, default="1.14.6", help="whose suite it is")
    harness.add_common_arguments(parser)
    return parser.parse_intermixed_args()


def main() -> int:
    options = parse_options()
    if not options.suite.is_dir():
        print(f"skipped: mandoc's regression suite is not at {options.suite}")
        return harness.Tally(skipped=1).close()
    if not options.mandoc:
        harness.require_program(options.eqdoc)
    eqdoc = (str(options.eqdoc), "--compat", f"--profile={options.profile}")
    suite = Suite(options.suite, ("mandoc",) if options.mandoc else eqdoc, READ_BACK[options.profile])
    wanted = re.compile("|".join(options.patterns))
    checks = [check for check in suite.checks() if wanted.search(str(check))]
    passed: collections.Counter[str] = collections.Counter()
    with ThreadPoolExecutor(options.jobs) as pool:
        for check, fault in zip(checks, pool.map(suite.fault, checks)):
            passed[check.kind] += not fault
            if fault and not options.quiet:
                print(f"FAILED {check}" + (f"\n{fault}\n" if options.verbose else ""))
    totals = collections.Counter(check.kind for check in checks)
    print(", ".join(f"{kind} {passed[kind]}/{total}" for kind, total in sorted(totals.items())))
    return harness.Tally(passed.total(), len(checks) - passed.total()).close()


if __name__ == "__main__":
    sys.exit(main())
