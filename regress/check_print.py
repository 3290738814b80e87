#!/usr/bin/env python3
"""Prints the pages of any tree as PDF, and reads each file back.

It must pass `qpdf --check` and have no text at or beyond the edge of a page. A word is *lost* if
-T utf8 prints it more often than pdftotext finds it. Single letters and digits are counted apart:
most are symbols in equations, where a terminal has x_i and pdftotext reads xi.
"""

import argparse
import re
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from tools import harness, printed
from tools.page_tree import Page, add_page_arguments, chosen_pages, is_alias

LEAST_FOUND = 0.998


@dataclass
class Verdict:
    page: Page
    words: int = 0
    symbols: int = 0
    lost_symbols: int = 0
    lost: Counter[str] = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)
    messages: str = ""


def judge(eqdoc: Path, page: Page) -> Verdict | None:
    source = page.source()
    if is_alias(source):
        return None
    command: list[str | Path] = [eqdoc, "-I", "os=Test", "-T"]
    result = harness.run([*command, "pdf"], source, cwd=page.root, timeout=300)
    verdict = Verdict(page, messages=result.errors.decode(errors="replace"))
    shown = harness.run([*command, "utf8", "-O", "width=900"], source, cwd=page.root).output
    expected = printed.count_words(re.sub(".\b", "", shown.decode(errors="replace")))
    with tempfile.NamedTemporaryFile(suffix=".pdf") as file:
        pdf = Path(file.name)
        pdf.write_bytes(result.output)
        if result.died:
            verdict.faults.append(result.cause_of_death())
        if complaints := printed.complaints_of_qpdf(pdf):
            verdict.faults.append(complaints.split("\n")[0])
        if outside := [word for word in printed.placed_words(pdf) if not word.is_inside]:
            verdict.faults.append(f"{outside[0].text!r} is off page {outside[0].page}")
        lost = expected - printed.count_words(printed.text_of(pdf))
    symbols = {word for word in expected if len(word) == 1 and word < "\u2e80"}
    verdict.symbols = sum(expected[each] for each in symbols)
    verdict.lost_symbols = sum(lost.pop(each, 0) for each in symbols)
    verdict.words, verdict.lost = expected.total() - verdict.symbols, lost
    return verdict


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add_page_arguments(parser)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="only every Nth page")
    parser.add_argument("--examples", type=int, default=10, metavar="N", help="worst pages to show")
    harness.add_common_arguments(parser)
    options = parser.parse_intermixed_args()
    harness.require_program(options.eqdoc)
    if missing := printed.missing_programs():
        sys.exit(f"{missing[0]} is not installed")

    with ProcessPoolExecutor(options.jobs) as pool:
        pages = chosen_pages(options)[:: options.every]
        judged = pool.map(partial(judge, options.eqdoc), pages, chunksize=8)
        verdicts = [verdict for verdict in judged if verdict]
    for verdict in verdicts:
        for line in verdict.faults + verdict.messages.splitlines()[:1]:
            print(f"{verdict.page.path}: {line}")
    for verdict in sorted(verdicts, key=lambda each: -each.lost.total())[: options.examples]:
        if verdict.lost:
            worst = " ".join(f"{word}\u00d7{times}" for word, times in verdict.lost.most_common(8))
            print(f"{verdict.lost.total():6}  {verdict.page.path}\n        {worst}")
    words = sum(verdict.words for verdict in verdicts)
    found = 1 - sum(verdict.lost.total() for verdict in verdicts) / max(words, 1)
    faulty = sum(bool(verdict.faults) for verdict in verdicts)
    print(f"{len(verdicts)} pages, {faulty} with faults; {100 * found:.3f}% of {words} words found")
    symbols = sum(verdict.symbols for verdict in verdicts)
    print(f"{symbols - sum(each.lost_symbols for each in verdicts)} of {symbols} single letters found")
    return 0 if verdicts and not faulty and found >= LEAST_FOUND else 1


if __name__ == "__main__":
    sys.exit(main())
