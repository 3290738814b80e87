#!/usr/bin/env python3
"""Runs mandoc's regression suite against `eqdoc --compat`.

The suite is any folder laid out as mandoc's regress/, or a checkout of mandoc that holds one. Its
Makefiles name the checks; a copy without them may list them in a cases.tsv. If the folder is not
there, the run says so and ends with status 77.
"""

import argparse
import collections
import re
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import fetch_upstream
from tools import harness, notation

OS = ("-I", "os=OpenBSD")
# The options with which each profile's suite reads the output of -T man back.
READ_BACK = {"1.14.6": ("-O", "mdoc"), "2026": ()}
# For each kind of check, the Makefile's variables that name its cases, and those that it leaves out.
KINDS = {
    "ascii": ("REGRESS_TARGETS", "SKIP_ASCII"),
    "man": ("REGRESS_TARGETS", "SKIP_ASCII", "SKIP_TMAN"),
    "markdown": ("REGRESS_TARGETS", "SKIP_MARKDOWN"),
    "utf8": ("UTF8_TARGETS",),
    "html": ("HTML_TARGETS",),
    "tag": ("TAG_TARGETS",),
    "lint": ("LINT_TARGETS",),
}
# The rest of a Makefile is for checks that need the manuals or tools of that system.
NOT_PORTABLE = "# OpenBSD only"


class Died(Exception):
    pass


@dataclass(frozen=True)
class Check:
    case: str
    kind: str
    options: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.case}:{self.kind}"


def variables_in(makefiles: list[Path]) -> dict[str, list[str]]:
    """The words of each variable, after the assignments of these files."""
    variables: dict[str, list[str]] = {}
    texts = (path.read_text().partition(NOT_PORTABLE)[0] for path in makefiles if path.is_file())
    text = "\n".join(texts).replace("\\\n", " ")
    for name, operator, value in re.findall(r"(?m)^(\w+)[ \t]*([+?]?=)([^#\n]*)", text):
        words = re.sub(r"\$\{(\w+)\}", lambda use: " ".join(variables.get(use[1], [])), value).split()
        if operator == "+=":
            variables[name] = variables.get(name, []) + words
        elif operator == "=" or name not in variables:
            variables[name] = words
    return variables


def checks_by_makefiles(suite: Path) -> Iterator[Check]:
    for folder in sorted({page.parent for page in suite.rglob("*.in")}):
        variables = variables_in([folder / "Makefile", folder.parent / "Makefile.inc"])
        options = tuple(variables.get("MOPTS", []))
        for kind, (named, *skips) in KINDS.items():
            skipped = {case for skip in skips for case in variables.get(skip, [])}
            for case in variables.get(named, []):
                if not {case, "ALL"} & skipped:
                    yield Check(str(folder.relative_to(suite) / case), kind, options)


def checks_by_list(cases: Path) -> Iterator[Check]:
    """After a heading, each row has a case, a kind and perhaps options."""
    for row in cases.read_text().splitlines()[1:]:
        case, kind, *options = row.split()
        yield Check(case, kind, tuple(options))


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
        cases = self.folder / "cases.tsv"
        return list(checks_by_list(cases) if cases.is_file() else checks_by_makefiles(self.folder))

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
        try:
            expected = (self.folder / f"{check.case}.out_{suffix}").read_bytes()
            actual = self.actual(check)
        except (Died, FileNotFoundError) as cause:
            return str(cause)
        if actual == expected:
            return ""
        return harness.difference(notation.show(expected), notation.show(actual)) or "bytes differ"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "suite",
        type=Path,
        nargs="?",
        default=fetch_upstream.SUITE,
        help="the suite's folder (default: the one that fetch_upstream.py makes)",
    )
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
    folder = options.suite / "regress" if (options.suite / "regress").is_dir() else options.suite
    suite = Suite(folder, ("mandoc",) if options.mandoc else eqdoc, READ_BACK[options.profile])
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
