#!/usr/bin/env python3
"""Times eqdoc beside its peers, checks what the timed runs wrote, and prints one table.

Each time is the wall-clock time of the best round. With --stages it runs the Google Benchmark
program instead, which takes any further arguments, such as --benchmark_filter=write/html.
"""

import argparse
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.append(str(ROOT / "regress"))

import counts
import report
import workloads
from races import RACES, Bench
from timing import Clock, WrongOutput, progress


def parse_options() -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    add = parser.add_argument
    add("--only", action="append", choices=RACES, help="only this part of the table")
    add("--sample", type=int, metavar="N", help="only about N pages of the corpus")
    add("--equation-pages", type=Path, metavar="FOLDER", help="more pages that use eqn")
    add("--rounds", type=int, default=3, metavar="N", help="times to run each (%(default)s)")
    add("--chart", type=Path, metavar="FILE", help="also draw the ratios as an SVG")
    add("--counts", action="store_true", help="count instructions by stage and kind of page")
    add("--stages", action="store_true", help="time each stage of the pipeline")
    add("--build", type=Path, default=ROOT / "build", help="the build folder")
    options, rest = parser.parse_known_args()
    if rest and not options.stages:
        parser.error(f"unknown argument {rest[0]}")
    if options.equation_pages and not options.equation_pages.is_dir():
        parser.error(f"{options.equation_pages} is not a folder")
    return options, rest


def run_races(bench: Bench, names: list[str]) -> tuple[list[report.Row], list[str]]:
    rows, faults = [], []
    for name in names:
        progress(name)
        try:
            for row in RACES[name](bench):
                rows.append(row)
        except (WrongOutput, OSError, subprocess.CalledProcessError) as fault:
            faults.append(f"FAILED {name}: {fault}")
    return rows, faults


def main() -> int:
    options, rest = parse_options()
    progress("unpacking the corpus")
    inputs = workloads.prepare(options.sample, options.equation_pages)
    if not options.equation_pages:
        print("The equation pages are only the corpus's few; --equation-pages adds others.\n")
    if options.counts:
        print(counts.table(options.build.absolute() / "eqdoc", inputs))
        return 0
    if options.stages:
        return subprocess.call([options.build / "bench" / "stages", *rest, workloads.WORK])
    bench = Bench(options.build.absolute(), inputs, options.rounds, Clock())
    rows, faults = run_races(bench, options.only or list(RACES))
    print(f"{report.table(rows)}\n\n{report.machine()}", *faults, sep="\n")
    if options.chart and not faults:
        options.chart.write_text(report.chart(rows))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
