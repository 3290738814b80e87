#!/usr/bin/env python3
"""Runs the golden cases: small named inputs beside the output that they must give.

A file regress/cases/AREA/FAMILY.cases holds any number of these:

  === name of the case
  args: --compat -T ascii
  --- input
  .TH ...
  --- output
  the expected standard output
  --- errors
  the expected standard error, if any
  --- status 2

The input goes to standard input. `-I os=Test` is given unless args has a -I. A section
`--- file NAME` makes a file in the working directory, gzip'd if NAME ends in .gz.

Settings and # comments follow a case's name. Settings above the first case are defaults
for the whole file.

  args: ...           the command line, split as a shell would
  keep: body          drop the page's header and footer (terminal, HTML, man, markdown)
  keep: math          keep only the <math> elements
  keep: all           the default
  prologue: man       put .TH and `.SH TEST` (2 lines) before the input
  prologue: mdoc      put .Dd, .Dt, .Os, a NAME section and `.Sh DESCRIPTION` (7 lines)
                      before it; keep: body then drops NAME as well
  prologue: none      the default
  env: NAME=value ... more environment variables
  mandoc: REASON      why --against-mandoc leaves this --compat case out, as it does any
                      that names a profile

Sections use this notation:

"""

import argparse
import gzip
import re
import shlex
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools import harness, notation
from tools.case_file import Case, CaseFile, FormatError, Outcome, read_case_file

PROLOGUES = {
    "none": b"",
    "man": b".TH TEST 1 2020-01-01\n.SH TEST\n",
    "mdoc": b".Dd January 1, 2020\n.Dt TEST 1\n.Os\n.Sh NAME\n.Nm test\n.Nd a test\n"
    b".Sh DESCRIPTION\n",
}

# Where the body stands in each output; the first that matches counts.
BODIES = (
    rb'(?s)<div class="manual-text">\n?(.*?)</div>\n<table class="foot">',
    rb'(?s)<main class="manual-text">\n?(.*?)</main>\n<div class="foot"',
    rb'(?s)\A\.\\" Automatically generated.*?\n\.TH [^\n]*\n(?:\.nh\n\.if n \.ad l\n)?(.*)',
    # A footer has three lines at most. More is a table right above it, and then all is kept.
    rb"(?s)\A[^\n]+\n(?:[^\n]+\n)*\n(.*\n)\n(?:[^\n]+\n){1,3}\Z",
)


def body_of(page: bytes, prologue: str) -> bytes:
    match = next(filter(None, (re.search(pattern, page) for pattern in BODIES)), None)
    if not match:
        return page
    body = match[1]
    if prologue == "mdoc":
        heading = b"".join(b"(?:%c\x08)?%c" % (letter, letter) for letter in b"DESCRIPTION")
        start = re.search(rb"(?m)^.*" + heading, body)
        body = body[start.start() :] if start else body
    return body


def kept_part(output: bytes, case: Case) -> bytes:
    keep = case.settings.get("keep", "all")
    if keep == "body":
        return body_of(output, case.settings.get("prologue", "none"))
    if keep == "math":
        return b"".join(math + b"\n" for math in re.findall(rb"(?s)<math\b.*?</math>", output))
    if keep != "all":
        raise FormatError(f"{case.place}: cannot keep {keep}")
    return output


def input_of(case: Case) -> bytes:
    prologue = case.settings.get("prologue", "none")
    if prologue not in PROLOGUES:
        raise FormatError(f"{case.place}: there is no prologue {prologue}")
    return PROLOGUES[prologue] + notation.read(case.sections.get("input", ""))


def arguments_of(case: Case) -> list[str]:
    arguments = shlex.split(case.settings.get("args", ""))
    names_os = any(argument.startswith("-I") for argument in arguments)
    return arguments if names_os else ["-I", "os=Test", *arguments]


def execute(case: Case, command: list[str]) -> harness.Result:
    pairs = (word.partition("=") for word in shlex.split(case.settings.get("env", "")))
    variables = {name: value for name, _, value in pairs}
    with tempfile.TemporaryDirectory() as folder:
        for name, text in case.files.items():
            path, data = Path(folder, name), notation.read(text)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(gzip.compress(data) if name.endswith(".gz") else data)
        return harness.run(command, input_of(case), Path(folder), variables)


def run_mandoc(case: Case) -> harness.Result:
    def as_eqdoc(text: bytes) -> bytes:
        text = re.sub(rb"(?m)^mandoc: outdated mandoc\.db .*\n", b"", text)
        return re.sub(rb"(?m)^mandoc: ", b"eqdoc: ", text)

    result = execute(case, ["mandoc", *(a for a in arguments_of(case) if a != "--compat")])
    return harness.Result(as_eqdoc(result.output), as_eqdoc(result.errors), result.status)


def is_comparable(case: Case) -> bool:
    arguments = arguments_of(case)
    names_profile = any(argument.startswith("--profile") for argument in arguments)
    return "--compat" in arguments and not names_profile and "mandoc" not in case.settings


def outcome_of(case: Case, result: harness.Result) -> Outcome:
    output = notation.show(kept_part(result.output, case))
    return Outcome(output, notation.show(result.errors), result.status)


def fault_of(case: Case, result: harness.Result) -> str:
    """Empty if the case passes."""
    if result.died:
        return f"{result.cause_of_death()}\n{notation.show(result.errors)}"
    expected, actual = case.expected, outcome_of(case, result)
    if expected is None:
        return "there is no expected output; --update writes it"
    return harness.difference(expected.as_sections(), actual.as_sections())


def run_file(file: CaseFile, options: argparse.Namespace, tally: harness.Tally) -> None:
    def run_case(case: Case) -> harness.Result:
        if options.against_mandoc:
            return run_mandoc(case)
        return execute(case, [str(options.eqdoc), *arguments_of(case)])

    cases = [case for case in file.cases if options.match in case.name]
    cases = [case for case in cases if not options.against_mandoc or is_comparable(case)]
    updates = {}
    with ThreadPoolExecutor(options.jobs) as pool:
        for case, result in zip(cases, pool.map(run_case, cases)):
            fault = fault_of(case, result)
            if fault and options.update and not result.died:
                print(f"updated {case.place}: {case.name}")
                updates[case.place] = outcome_of(case, result)
            elif fault:
                print(f"FAILED {case.place}: {case.name}\n{fault}\n")
                tally.failed += 1
                continue
            tally.passed += 1
    if updates:
        file.rewrite(updates)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__ + notation.LEGEND, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("paths", nargs="*", type=Path, help="files or folders (default: all)")
    parser.add_argument("-k", "--match", default="", help="only cases with this in their name")
    parser.add_argument("--update", action="store_true", help="write the outcomes into the files")
    parser.add_argument(
        "--against-mandoc",
        action="store_true",
        help="run the installed mandoc on the --compat cases; with --update, write its outcomes",
    )
    harness.add_common_arguments(parser)
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    if not options.against_mandoc:
        harness.require_program(options.eqdoc)
    elif not shutil.which("mandoc"):
        print("skipped: mandoc is not installed")
        return harness.Tally(skipped=1).close()
    tally = harness.Tally()
    try:
        for path in options.paths or [harness.ROOT / "regress" / "cases"]:
            for file in sorted(path.rglob("*.cases")) if path.is_dir() else [path]:
                run_file(read_case_file(file), options, tally)
    except (FormatError, OSError) as error:
        sys.exit(str(error))
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
