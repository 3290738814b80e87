#!/usr/bin/env python3
"""Counts the words of the terminal's output that another output lacks, for any tree of pages.

Markdown is read back by cmark-gfm. Layout, fonts, punctuation and the order of words do not
count, nor do the terminal's header and footer. A link's address counts as shown.
"""

import argparse
import itertools
import re
import sys
import tempfile
import unicodedata
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from compare_words import report, words_of
from tools import harness, read_back
from tools.formatters import Eqdoc, batches
from tools.page_tree import Page, add_page_arguments, chosen_pages, is_alias

# Lines so long that no word is broken.
WIDE = ["-O", "width=900"]


@dataclass(frozen=True)
class Output:
    arguments: list[str]
    text_of: Callable[[bytes], str]


OUTPUTS = {
    "gfm": Output(
        ["-T", "gfm"], lambda output: read_back.text_of_html(read_back.html_of_markdown(output))
    ),
    "json": Output(["-T", "json"], read_back.text_of_json),
    "semantic": Output(
        ["-T", "html", "-O", "semantic"], lambda output: read_back.text_of_html(output.decode())
    ),
    "text": Output(["-T", "text", *WIDE], bytes.decode),
}


def plain_words(text: str) -> Counter[str]:
    """The terminal writes 2³² where the others have an element, which parts the two numbers."""
    text = re.sub("[\u00b2\u00b3\u00b9\u2070-\u209f]+", r" \g<0> ", text)
    return words_of(f"header\n{unicodedata.normalize('NFKC', text)}\nfooter".encode())


def terminal_words(output: bytes) -> Counter[str]:
    lines = re.sub(".\b", "", output.decode(errors="replace")).strip().split("\n")
    return plain_words("\n".join(lines[1:-1]))


@dataclass(frozen=True)
class Verdict:
    page: Page
    words: int
    lost: dict[str, Counter[str]]  # by output


def judge(pages: list[Page], terminal: Eqdoc, others: dict[str, Eqdoc]) -> list[Verdict]:
    pages = [page for page in pages if not is_alias(page.source())]
    wanted = [terminal_words(result.output) for result in terminal.format(pages)]
    verdicts = [Verdict(page, words.total(), {}) for page, words in zip(pages, wanted)]
    for name, eqdoc in others.items():
        for verdict, words, result in zip(verdicts, wanted, eqdoc.format(pages)):
            text = OUTPUTS[name].text_of(result.output) if result.output else ""
            verdict.lost[name] = words - plain_words(text)
    return verdicts


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add_page_arguments(parser)
    parser.add_argument("--output", action="append", choices=OUTPUTS, help="default: all of them")
    parser.add_argument("--examples", type=int, default=10, metavar="N", help="worst pages to show")
    parser.add_argument(
        "--most", type=float, default=0.05, metavar="PERCENT", help="fail above this loss"
    )
    harness.add_common_arguments(parser)
    options = parser.parse_intermixed_args()
    harness.require_program(options.eqdoc)

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:

        def eqdoc(arguments: list[str]) -> Eqdoc:
            return Eqdoc([str(options.eqdoc), *arguments], Path(scratch))

        terminal = eqdoc(["-T", "utf8", *WIDE])
        others = {name: eqdoc(OUTPUTS[name].arguments) for name in options.output or OUTPUTS}
        pages = batches(chosen_pages(options))
        verdicts = list(itertools.chain(*pool.map(lambda each: judge(each, terminal, others), pages)))
    total = sum(verdict.words for verdict in verdicts)
    print(f"the terminal prints {total} words on {len(verdicts)} pages")
    worst = 0
    for name in others:
        lost = {verdict.page: verdict.lost[name] for verdict in verdicts if verdict.lost[name]}
        report(f"{name} lacks", lost, total, options.examples)
        worst = max(worst, sum(words.total() for words in lost.values()))
    return 0 if total and 100 * worst / total <= options.most else 1


if __name__ == "__main__":
    sys.exit(main())
