#!/usr/bin/env python3
"""Writes random man(7) pages, the same for the same seed, for compare.py to read.

  regress/random_pages.py /tmp/pages --count 1000
  regress/compare.py /tmp/pages -T ascii,utf8,html,lint

The pages are short, so that one that differs points at its cause.
"""

import argparse
import random
from collections.abc import Callable
from pathlib import Path

WORDS = "a of kiln glaze high-fired stoneware earthenware-vessels end. (so.) why? 12 \\-x".split()
ESCAPES = (
    r"\fB \fI \fR \fP \f(CW \f[BI] \& \e \(em \(bu \[u00E9] é \~ \0 \| \: \% \c \s-1 \s0 \*(lq "
    r"\h'2n' \h'-1n' \z \*a \na \w'ab' \(dq \' \` \. \/ \t \p \l'3n' \N'65' \v'1' \u \d"
).split() + ["\\ ", "\t", "  "]
LENGTHS = "0 1 2 4n 8 12 30 +2 -2 +4n -4n .5i 1.5 3m 48u x".split()
WITH_WORDS = "B I SM SB BI BR IB IR RB RI OP SH SS IP SY UR MT UE ME".split()
WITH_LENGTH = "TP HP RS RE PD in ti sp ta ll ce rj po".split()
BARE = "PP LP TP TQ IP RS RE EX EE YS UE DT B I SH br sp nf fi ft in PD".split()
REQUESTS = (
    ".ft B|.ft I|.ft P|.ft CW|.ds a kiln|.as a \\fBx|.nr a 3|.nr a +1|.tr ab|.ad l|.ne 2|.|"
    ".IP \\(bu 2|.IP * 4|.IP \\- 3|.IP word 12|.if n .br|.if t text|.ie \\na one|.el two|"
    ".if n \\{\\\n.B inside\n.\\}|.de m\n.B \\\\$1\n\\\\$2\n..|.m one two|.TS\nl.\ncell\n.TE"
).split("|")


class PageMaker:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def word(self) -> str:
        word = self.random.choice(WORDS)
        if self.random.random() < 0.15:
            escape = self.random.choice(ESCAPES)
            return self.random.choice([escape + word, word + escape, escape])
        return word

    def words(self, most: int) -> str:
        return " ".join(self.word() for _ in range(self.random.randint(1, most)))

    def line(self) -> str:
        choice = self.random.choice
        kinds = {
            self.words(14): 10,
            choice(["", " " + self.words(3)]): 1,
            f".{choice(WITH_WORDS)} {self.words(3)}": 4,
            f".{choice(WITH_LENGTH)} {choice(LENGTHS)}": 3,
            "." + choice(BARE): 6,
            choice(REQUESTS): 3,
        }
        return self.random.choices(list(kinds), list(kinds.values()))[0]

    def page(self, lines: int) -> str:
        body = [self.line() for _ in range(lines)]
        return "\n".join([".TH T 1 2020-01-01", ".SH NAME", *body, "last", ""])


def write_pages(description: str, make: Callable[[int, int], str]) -> None:
    """The command. `make` takes a seed and a size."""
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=0, help="of the first page")
    parser.add_argument("--lines", type=int, default=8, help="of each page")
    arguments = parser.parse_args()
    folder = arguments.folder / "man1"
    folder.mkdir(parents=True, exist_ok=True)
    for seed in range(arguments.seed, arguments.seed + arguments.count):
        page = make(seed, arguments.lines)
        (folder / f"page{seed}.1").write_text(page, encoding="utf-8")


if __name__ == "__main__":
    write_pages(__doc__, lambda seed, size: PageMaker(seed).page(size))
