#!/usr/bin/env python3
"""Compares the words that eqdoc and groff print for the pages of any tree.

Layout, fonts, punctuation and the order of words do not count, nor do the header and the
footer. A word is *lost* if groff prints it more often than eqdoc, and *extra* the other way
round. groff's output is kept in .downloads/peer-cache, so only a first run is slow.
"""

import argparse
import itertools
import re
import shlex
import sys
import tempfile
import unicodedata
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from tools import harness
from tools.formatters import Eqdoc, Peer, batches
from tools.page_tree import Page, add_page_arguments, chosen_pages, is_alias

# Lines so long that hardly a word is broken.
GROFF = "-Kutf8 -t -e -mandoc -Tutf8 -rLL=900n -rLT=900n -rHY=0 -P-cbou -Wall".split()
EQDOC = "-T utf8 -O width=900".split()
_WORD = re.compile(r"[^\W_\u2E80-\uFFEF]+|[\u3040-\u9FFF]")


@dataclass(frozen=True)
class Verdict:
    page: Page
    words: int
    lost: Counter[str]
    extra: Counter[str]


def words_of(output: bytes) -> Counter[str]:
    text = unicodedata.normalize("NFC", re.sub(".\b", "", output.decode(errors="replace")))
    text = re.sub("\u2010\n *", "", text)  # a page may turn hyphenation back on
    body = [line for line in text.split("\n") if line.strip()][1:-1]
    return Counter(_WORD.findall(" ".join(body).casefold()))


def judge(pages: list[Page], groff: Peer, eqdoc: Eqdoc) -> list[Verdict]:
    sources = {page: source for page in pages if not is_alias(source := page.source())}
    verdicts = []
    for (page, source), result in zip(sources.items(), eqdoc.format(list(sources))):
        theirs, ours = words_of(groff.format(page, source).output), words_of(result.output)
        verdicts.append(Verdict(page, theirs.total(), theirs - ours, ours - theirs))
    return verdicts


def commonest(words: Counter[str], count: int) -> str:
    return " ".join(f"{word}\u00d7{times}" for word, times in words.most_common(count))


def report(kind: str, found: dict[Page, Counter[str]], total: int, examples: int) -> None:
    count = sum(words.total() for words in found.values())
    print(f"{kind}: {count} words ({100 * count / max(total, 1):.4f}%) on {len(found)} pages")
    print("  on most pages:", commonest(Counter(itertools.chain(*found.values())), 25))
    for page in sorted(found, key=lambda page: -found[page].total())[:examples]:
        print(f"{found[page].total():6}  {page.path}\n        {commonest(found[page], 8)}")


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add_page_arguments(parser)
    parser.add_argument("--eqdoc-args", default="", metavar="ARGS", help="such as --compat")
    parser.add_argument("--examples", type=int, default=10, metavar="N", help="worst pages to show")
    harness.add_common_arguments(parser)
    options = parser.parse_intermixed_args()
    harness.require_program(options.eqdoc)

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        groff = Peer("groff", GROFF)
        eqdoc = Eqdoc([str(options.eqdoc), *shlex.split(options.eqdoc_args), *EQDOC], Path(scratch))
        judged = pool.map(lambda batch: judge(batch, groff, eqdoc), batches(chosen_pages(options)))
        verdicts = list(itertools.chain(*judged))
    total = sum(verdict.words for verdict in verdicts)
    print(f"groff prints {total} words on {len(verdicts)} pages")
    report("lost", {v.page: v.lost for v in verdicts if v.lost}, total, options.examples)
    report("extra", {v.page: v.extra for v in verdicts if v.extra}, total, options.examples)
    return 0 if verdicts else 1


if __name__ == "__main__":
    sys.exit(main())
