#!/usr/bin/env python3
"""Adds up the single checks of the last `meson test` in each build folder."""

import argparse
import json
import re
import sys
from pathlib import Path

from tools.harness import Tally


def count(output: str, result: str) -> Tally:
    """Reads a runner's closing line or GoogleTest's lines. Anything else is one check."""
    if lines := re.findall(r"(?m)^(\d+) passed, (\d+) failed(?:, (\d+) skipped)?$", output):
        tally = Tally(*(int(number or 0) for number in lines[-1]))
    else:
        marks = re.findall(r"(?m)^\[ +(OK|FAILED|SKIPPED) +\] .* \(\d+ ms\)$", output)
        tally = Tally(marks.count("OK"), marks.count("FAILED"), marks.count("SKIPPED"))
    if result not in ("OK", "SKIP"):
        tally.failed = max(tally.failed, 1)
    elif tally == Tally():
        tally = Tally(passed=1) if result == "OK" else Tally(skipped=1)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", nargs="+", type=Path)
    parser.add_argument("--passed", type=int, default=0, help="other checks to add")
    parser.add_argument("--failed", type=int, default=0, help="other failures to add")
    options = parser.parse_args()
    total = Tally(options.passed, options.failed)
    for log in (build / "meson-logs" / "testlog.json" for build in options.builds):
        if not log.exists():
            print(f"no tests ran in {log.parent.parent}")
            total.failed += 1
            continue
        for test in map(json.loads, log.read_text().splitlines()):
            tally = count(test["stdout"], test["result"])
            total.passed += tally.passed
            total.failed += tally.failed
            total.skipped += tally.skipped
            for note in re.findall(r"(?m)^skipped: .*", test["stdout"]):
                print(note)
    return total.close()


if __name__ == "__main__":
    sys.exit(main())
