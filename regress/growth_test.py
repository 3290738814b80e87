"""Holds time to be linear on pages made of two constructs, in every pairing.

A construct may be cheap by itself and still make another slow: n settings are passed over by
each of n breaks. So each pair is laid out in three ways, at two sizes, and the CPU times are
compared. Linear growth is 8 times and quadratic growth 64 times, so noise can be told apart.
"""

import itertools
import re
import resource
import tempfile
import unittest
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from tools import harness
from tools.pathological import LAST_WORD, man, mdoc

EQDOC = harness.build_folder() / "eqdoc"
FACTOR = 8
SMALL = 2000
MOST_GROWTH = 24
# A page that costs less than this at the large size is not quadratic, whatever its ratio.
NEGLIGIBLE_SECONDS = 0.1
ATTEMPTS = 3


@dataclass(frozen=True)
class Language:
    page: Callable[..., str]
    outputs: Sequence[str]
    quiet: Sequence[str]  # what prints nothing, and is passed over in search of a neighbour
    others: Sequence[str]
    frames: Sequence[tuple[str, str]]  # what stands before and after the pairs


MAN = Language(
    man,
    ("utf8", "html", "gfm"),
    (".ft B", ".PD"),
    (".br", ".sp", ".RE", ".UE", ".PP", ".IP", ".TP\na", ".SY a", ".B", ".TS\nl.\na\n.TE",
     ".EQ\nx\n.EN", ".EQ\n.EN", "a\\c\n"),
    (("", ""),),
)  # fmt: skip
MDOC = Language(
    mdoc,
    ("utf8", "html", "markdown", "man", "gfm"),
    (".ft B", ".Sm", ".Tg a", ".Os"),
    (".br", ".Pp", ".It", ".Oc a", ".Fl", ".Fa a", ".%A a", ".Bl -tag\n.El", ".Bd -ragged\n.Ed"),
    (("", ""), (".Bl -tag -width 1n\n", ".El"), (".Sh SYNOPSIS\n.Rs\n", ".Re")),
)


@dataclass(frozen=True)
class Shape:
    """A page, but for its size."""

    name: str
    make: Callable[[int], str]


def shapes_of(language: Language, first: str, second: str, frame: tuple[str, str]) -> list[Shape]:
    a, b, (start, end) = first + "\n", second + "\n", frame
    return [
        Shape(f"{start!r}, ({a!r} {b!r}) * n", lambda n: language.page(start, (a + b) * n, end)),
        Shape(f"{start!r}, {a!r} * n, {b!r} * n", lambda n: language.page(start, a * n, b * n, end)),
        Shape(f"{start!r}, {b!r} * n, {a!r} * n", lambda n: language.page(start, b * n, a * n, end)),
    ]


def pairs_of(language: Language) -> Iterator[Shape]:
    for quiet, other, frame in itertools.product(language.quiet, language.others, language.frames):
        yield from shapes_of(language, quiet, other, frame)


def grows_too_fast(seconds_at: Callable[[int], float]) -> bool:
    """Noise only adds time, so one good attempt is enough."""
    for _ in range(ATTEMPTS):
        large = seconds_at(SMALL * FACTOR)
        if large < NEGLIGIBLE_SECONDS or large < MOST_GROWTH * seconds_at(SMALL):
            return False
    return True


class GrowthTest(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.page = Path(folder.name) / "page.1"

    def seconds(self, page: str, output: str) -> float:
        self.page.write_text(page)
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        result = harness.run([EQDOC, "-T", output, self.page], timeout=120)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        self.assertFalse(result.died, result.cause_of_death())
        self.assertIn(LAST_WORD.encode(), re.sub(b".\b", b"", result.output[-1000:]))
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    def is_too_slow(self, shape: Shape, output: str) -> bool:
        return grows_too_fast(lambda size: self.seconds(shape.make(size), output))

    def check(self, language: Language) -> None:
        slow = [
            f"-T {output}: {shape.name}"
            for shape in pairs_of(language)
            for output in language.outputs
            if self.is_too_slow(shape, output)
        ]
        self.assertEqual(slow, [])

    def test_pairs_in_man(self) -> None:
        self.check(MAN)

    def test_pairs_in_mdoc(self) -> None:
        self.check(MDOC)

    def test_quadratic_time_is_told_from_linear(self) -> None:
        self.assertTrue(grows_too_fast(lambda size: 0.002 + 2e-9 * size * size))
        self.assertFalse(grows_too_fast(lambda size: 0.002 + 1e-4 * size))


def repeating_pages(count: int) -> Iterator[tuple[str, str]]:
    """Each has one long thing, which an output might repeat for each of many short ones."""
    long, options = "x" * 10 * count, [f"\\-\\-o{n}\n" for n in range(count)]
    yield "heading", man(f".SH {long}\n" + "".join(f".TP\n{each}x\n" for each in options))
    yield "entry", man(".TP\n" + ".TQ\n".join(options) + "word " * 2 * count)
    yield "section", f".TH A 1{long}\n.SH NAME\n" + ", ".join(f"n{n}" for n in range(count)) + " \\- x\n"
    yield "heading that is referred to", mdoc(f".Sh {'a ' * 5 * count}\n.Sx {'a ' * 5 * count}")
    yield "device link", man(f"\\X'tty: link http://a/{long}'\n" + "word\n.br\n" * count)
    for piece in ("", ".br\n", ".PP\n", ".B b\n", ".TP\ntag\n", ".TS\nl.\ncell\n.TE\n", ".SS S\n"):
        yield f"link over {piece!r}", man(f".UR http://a/{long}\n" + f"word\n{piece}" * count + ".UE")


class OutputGrowth(unittest.TestCase):
    def test_nothing_long_is_repeated_for_each_piece(self) -> None:
        outputs = ("utf8 -O rich", "html -O links,toc", "html -O semantic,toc", "gfm", "json", "pdf")
        for (name, small), (_, large) in zip(repeating_pages(500), repeating_pages(2000)):
            for output in outputs:
                command: list[str | Path] = [EQDOC, "-T", *output.split()]
                sizes = [len(harness.run(command, page.encode()).output) for page in (small, large)]
                with self.subTest(name, output=output):
                    self.assertTrue(sizes[0] > 0 or output == "pdf")
                    self.assertLessEqual(sizes[1], 6 * sizes[0])


if __name__ == "__main__":
    harness.run_unit_tests()
