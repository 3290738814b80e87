#!/usr/bin/env python3
"""Writes pages with random tables, the same for the same seed, for compare.py to read.

  regress/random_tables.py /tmp/tables --count 1000
  regress/compare.py /tmp/tables -T ascii,utf8,html,lint

Each page uses a few features only, so that a page that differs points at its cause.
"""

import argparse
import random
from pathlib import Path

OPTIONS = ["box", "allbox", "doublebox", "center", "expand", "nospaces", "decimalpoint(,)"]
WORDS = "a of the kiln glaze firing stoneware high-fired earthenware-vessels".split()
NUMBERS = ["1", "42", "3.14", ".5", "1000.", "2,5", "1.2.3", "-7 m", "x\\&y", "v10b", "\\fB12\\fP"]
ESCAPES = ["\\fBbold\\fP", "\\fIleak", "\\fR", "\\(em", "\\&", "a\\ b", "\\(co", "é", "窑", "\\~"]

# What each feature adds to the choices of a key, a modifier, a cell and a whole data line.
KEYS = {"align": "cra", "numbers": "nnn", "spans": "ss", "vspans": "^", "rules": "_="}
MODIFIERS = {
    "bars": ["|", "|", "||"],
    "fonts": ["b", "i", "fB ", "fCW", "f(BI"],
    "spacing": ["0", "1", "2", "4", "5"],
    "widths": ["w8", "w(1i)", "w(20n)", "e", "e"],
    "expand": ["x"],
    "unmeasured": ["z"],
    "vspans": ["t", "d"],
    "errors": ["?", "p-1", "v2", "m", "9", "(x)", "fQ ", "|||", "w()", "u"],
}
CELLS = {
    "numbers": NUMBERS,
    "escapes": ESCAPES,
    "vspans": ["\\^"],
    "rules": ["_", "=", "\\_", "\\="],
    "blanks": ["", "", " a", "b  ", "a\tb"],
}
LINES = {
    "lines": ["_", "_", "="],
    "blanks": ["", "."],
    "macros": [".sp", ".br", ".B bold", ".PP", ".ft B", ".ft", ".nf", ".fi", ".ta 3 9", ".TS"],
}
FEATURES = sorted({*KEYS, *MODIFIERS, *CELLS, *LINES, "blocks", "ragged", "sections", "options"})


class TableMaker:
    def __init__(self, seed: int, features: list[str], most: int) -> None:
        self.random = random.Random(seed)
        self.features = self.random.sample(features, self.random.randint(1, most))
        self.columns = self.random.randint(1, 5)

    def chance(self, feature: str, probability: float) -> bool:
        return feature in self.features and self.random.random() < probability

    def extra(self, choices: dict[str, list[str]], probability: float) -> list[str]:
        return [self.random.choice(v) for k, v in choices.items() if self.chance(k, probability)]

    def words(self, most: int) -> str:
        count = self.random.randint(1, most)
        words = (self.extra({"escapes": ESCAPES}, 0.1) or WORDS for _ in range(count))
        return " ".join(self.random.choice(choices) for choices in words)

    def row_length(self) -> int:
        return self.random.randint(1, self.columns + 1) if self.chance("ragged", 0.4) else self.columns

    def key(self, column: int) -> str:
        keys = "ll" + "".join(KEYS.get(feature, "") for feature in self.features)
        if column == 0 and "errors" not in self.features:
            keys = keys.replace("s", "")
        return self.random.choice(keys) + "".join(self.extra(MODIFIERS, 0.25))

    def layout(self) -> str:
        lines = []
        for _ in range(self.random.randint(1, 3)):
            keys = [self.key(column) for column in range(self.row_length())]
            lines.append(" ".join(self.extra({"bars": MODIFIERS["bars"]}, 0.3) + keys))
        return self.random.choice(["\n", ","]).join(lines) + "."

    def cell(self) -> str:
        if self.chance("blocks", 0.3):
            lines = [self.words(6) for _ in range(self.random.randint(0, 3))]
            lines += self.extra({"macros": LINES["macros"], "blanks": ["", " a", "T}x"]}, 0.3)
            return "\n".join(["T{", *lines, "T}"])
        return self.random.choice(self.extra(CELLS, 0.3) or [self.words(2)])

    def data(self) -> list[str]:
        lines = self.extra(LINES, 0.2)
        for _ in range(self.random.randint(1, 4)):
            lines.append(":".join(self.cell() for _ in range(self.row_length())))
            lines += self.extra(LINES, 0.3)
        return lines

    def table(self) -> list[str]:
        options = [option for option in OPTIONS if self.chance("options", 0.3)]
        options += self.random.choice([[], [], ["box"], ["allbox"]])
        options += self.extra({"errors": ["tab", "tab(ab)", "%", "what", "linesize(3)"]}, 0.3)
        lines = [".TS", " ".join([*options, "tab(:);"]), self.layout(), *self.data()]
        if self.chance("sections", 0.8):
            lines += [".T&", self.layout(), *self.data()]
        return [*lines, ".TE"]

    def page(self) -> str:
        man = [".TH T 1 2020-01-01", ".SH NAME", "t \\- table", ".SH DESCRIPTION"]
        mdoc = [".Dd January 1, 2020", ".Dt T 1", ".Os", ".Sh NAME", ".Nm t", ".Nd table"]
        head = self.random.choice([man, man, [*mdoc, ".Sh DESCRIPTION"]])
        after: list[str] = self.random.choice([[], [".sp"]])
        return "\n".join([*head, "before", *self.table(), *after, "after", ""])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=0, help="of the first page")
    parser.add_argument("--most", type=int, default=4, help="features on one page")
    parser.add_argument("--without", nargs="+", default=[], choices=FEATURES, metavar="FEATURE")
    arguments = parser.parse_args()
    features = [feature for feature in FEATURES if feature not in arguments.without]
    folder = arguments.folder / "man1"
    folder.mkdir(parents=True, exist_ok=True)
    for seed in range(arguments.seed, arguments.seed + arguments.count):
        page = TableMaker(seed, features, min(arguments.most, len(features))).page()
        (folder / f"table{seed}.1").write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
