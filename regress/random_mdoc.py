#!/usr/bin/env python3
"""Writes random mdoc(7) pages, the same for the same seed, for compare.py to read.

Their blocks are well nested, as those of real pages are.
"""

import random

from random_pages import write_pages

WORDS = "a kiln glaze high-fired earthenware-vessels end. 12 \\&. \\-x \\e \"a\\ b\" \\(em".split()
DELIMITERS = ", . ( ) | ; [ ]".split()
CALLABLE = (
    "Fl Fl Ar Ar Op Op Cm Ic Pa Ev Em Sy Li No Ns Dv Er Va Fa Fn Ft Vt Nm Xr Sx Dq Sq Pq Ql Qq Aq "
    "Bq Brq Pf Ap An Mt Lk Tn Ad Cd Ms Ux Bx Ox At In"
).split()
LINES = (
    ".Pp|.Pp|.Pp|.br|.sp|.Nm|.Nm|.Sm off|.Sm on|.Ss Sub head|.Sh SYNOPSIS|.Sh OPTIONS|.Sh AUTHORS|"
    ".Sh SEE ALSO|.Ex -std|.Rv -std f|.St -ansiC|.Lb libc|.Fd #define A|.An -nosplit|.Tg term|"
    ".Rs\n.%A A. B\n.%T Title\n.%J Journal\n.%D 2020\n.Re|.Fo f\n.Fa a\n.Fa b\n.Fc|"
).split("|")
LISTS = "tag tag tag bullet dash enum item hang ohang inset diag".split()
BLOCKS = (
    ("Bd -literal", "Ed"), ("Bd -literal -offset indent", "Ed"), ("Bd -ragged -compact", "Ed"),
    ("Bd -filled -offset 4n", "Ed"), ("Bd -unfilled", "Ed"), ("Bd -centered", "Ed"),
    ("Bk -words", "Ek"), ("Bf Sy", "Ef"), ("Oo", "Oc"), ("Po", "Pc"), ("Do", "Dc"),
)  # fmt: skip


class MdocMaker:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def some(self, *sources: list[str], most: int) -> str:
        count = self.random.randint(1, most)
        return " ".join(self.random.choice(self.random.choice(sources)) for _ in range(count))

    def call(self) -> str:
        return f"{self.some(CALLABLE, most=1)} {self.some(WORDS, WORDS, CALLABLE, DELIMITERS, most=5)}"

    def item(self, kind: str, depth: int) -> str:
        heads = [self.call(), self.some(WORDS, most=2), f"Xo\n.{self.call()}\n.{self.call()}\n.Xc"]
        head = self.random.choice(heads[1:2] if kind == "diag" else heads)
        return f".It{'' if kind in LISTS[3:7] else ' ' + head}\n{self.parts(2, depth)}"

    def any_list(self, depth: int) -> str:
        choice = self.random.choice
        extras = choice(["", " -compact", " -offset indent", " -offset 3n -compact"])
        if self.random.random() < 0.15:
            rows = (f".It {self.call()} Ta {self.some(WORDS, most=9)}\n" for _ in range(2))
            return f".Bl -column{extras} first second\n{''.join(rows)}.El"
        kind = choice(LISTS)
        width = choice(["", " -width Ds", " -width 3n", " -width glazes", " -width Fl"])
        return f".Bl -{kind}{width}{extras}\n{self.item(kind, depth)}\n{self.item(kind, depth)}\n.El"

    def part(self, depth: int) -> str:
        kind = self.random.choices(range(6), (4, 6, 4, 1, 2 * (depth < 2), 2 * (depth < 2)))[0]
        if kind == 4:
            return self.any_list(depth + 1)
        if kind == 5:
            start, end = self.random.choice(BLOCKS)
            return f".{start}\n{self.parts(3, depth + 1)}\n.{end}"
        lines = [line for line in LINES if depth == 0 or not line.startswith((".Sh", ".Ss"))]
        display = f".{self.random.choice(['Dl', 'D1'])} {self.call()}"
        return (self.some(WORDS, most=14), f".{self.call()}", self.random.choice(lines), display)[kind]

    def parts(self, most: int, depth: int) -> str:
        return "\n".join(self.part(depth) for _ in range(self.random.randint(1, most)))

    def page(self, parts: int) -> str:
        section = self.random.choice(["DESCRIPTION", "SYNOPSIS"])
        prologue = ".Dd May 1, 2020\n.Dt T 1\n.Os\n.Sh NAME\n.Nm test\n.Nd a test"
        return f"{prologue}\n.Sh {section}\n{self.parts(parts, 0)}\nlast\n"


if __name__ == "__main__":
    write_pages(__doc__, lambda seed, size: MdocMaker(seed).page(size))
