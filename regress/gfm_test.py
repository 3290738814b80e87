"""Random page text comes back from cmark-gfm as the same text, wherever in a page it stands.

GFM_CASES sets how many random passages there are for each place, for a longer run.
"""

import html
import os
import random
import re
import shutil
import unittest
from collections.abc import Callable

from tools import harness, read_back

EQDOC = harness.build_folder() / "eqdoc"
CASES = int(os.environ.get("GFM_CASES", "1500"))
BOUNDARY = "CASE"

# What means something in Markdown, whole and in parts, and letters and signs of other scripts.
PIECES = r"""
` `` ``` ~ ~~ ~~~ # ## = === - -- --- + * ** *** _ __ 1. 2) > < <b> </b> <b <div <!-- --> <? <!A
<![CDATA[ <script> <x@y.z> <1@y.z> <ab:c [ ] ( ) ![ ! [a] [x] ](u) [a](u) [a]: ]: [^a]: [^1] ^ : \ \\
' & &lt; &#35; amp; | |-| :-: -|- $ $$ www. www.a.b http:// http://a.b/ HTTP://a ftp://a.b/c_d a@b.cd
ls(1) f() --a -b A_B /a a a b 1 . , Ж 語 。 « » © ¡ ×
""".split() + [" ", " ", " ", "  ", "\u00a0", "\u3000", "\u2003"]
FONTS = ["R", "R", "R", "B", "I", "(BI", "(CW", "(CB", "(CI"]
# The elements that the writer may ask for. Any other came from the page's text.
ELEMENTS = set(
    "a b blockquote br code em h2 h3 i li p pre strong table tbody td th thead tr ul".split()
)


class Sample:
    """Some lines of text, as roff and as they read."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        # A few pieces at a time meet each other far more often than all would.
        self.pieces = self.random.sample(PIECES, self.random.choice([2, 4, 8, 30])) + [" ", "a"]
        self.fonts = self.random.choice([["R"], FONTS])
        self.text = ""
        self.has_marker = False

    def line(self) -> str:
        """Two lines that start with a marker would be a list, whose markers are no text."""
        while True:
            roff, text = self.any_line()
            is_marked = bool(re.match(r"\s*([-+*]|\(?\d+[.)])\s", text))
            if not (is_marked and self.has_marker):
                self.has_marker |= is_marked
                self.text += text
                return roff

    def any_line(self) -> tuple[str, str]:
        roff, text = "\\&", ""
        for _ in range(self.random.randint(1, 4)):
            piece = "".join(self.random.choices(self.pieces, k=self.random.randint(1, 3)))
            roff += f"\\f{self.random.choice(self.fonts)}" + piece.replace("\\", "\\e")
            text += piece
        return roff + "\\fR", text

    def word(self, text: str) -> str:
        self.text += text
        return text

    def lines(self) -> str:
        return "\n.br\n".join(self.line() for _ in range(self.random.randint(1, 3)))


Place = Callable[[Sample], str]
# A tag starts with a letter, or it might be a list's marker, which is no text.
MAN: dict[str, Place] = {
    "paragraph": lambda s: s.lines(),
    "heading": lambda s: f'.SS "{s.line()}"\n{s.line()}',
    "definition": lambda s: f".TP\n{s.word('kk')}{s.line()}\n{s.lines()}",
    "option": lambda s: f".TP\n{s.word('-k ')}{s.line()}\n{s.lines()}",
    "item": lambda s: f".IP \\(bu\n{s.lines()}\n.IP \\(bu\n.nf\n{s.lines()}\n.fi\n{s.line()}",
    "indent": lambda s: f"{s.word('Thus:')}\n.RS\n{s.lines()}\n.RE",
    "example": lambda s: f".EX\n{s.line()}\n{s.line()}\n.EE",
    "link": lambda s: f"{s.line()}\\c\n.UR https://x/(y)\n{s.line()}{s.word('k')}\n.UE\n{s.line()}",
    "cell": lambda s: f".TS\nl l.\n{s.line()}\tT{{\n{s.lines()}\nT}}\n{s.line()}\t{s.line()}\n.TE",
}
MDOC: dict[str, Place] = {
    "roles": lambda s: f'.Li "{s.line()}" Ns Em "{s.line()}" Ns Sy "{s.line()}" No "{s.line()}"',
    "columns": lambda s: f'.Bl -column a b\n.It Li "{s.line()}" Ta "{s.line()}"\n.El',
}


def squeezed(text: str) -> str:
    """Space is layout. An address that becomes a link may lose its angle brackets."""
    text = re.sub(r"\s", "", text)
    return re.sub("[<>]", "", text) if re.search("://|@", text) else text


@unittest.skipUnless(shutil.which("cmark-gfm"), "cmark-gfm is not installed")
class RoundTripTest(unittest.TestCase):
    def check(self, prologue: str, heading: str, place: Place) -> None:
        samples = [Sample(seed) for seed in range(CASES)]
        sources = [place(sample) for sample in samples]
        page = prologue + "".join(f"{heading} {BOUNDARY}\n{source}\n" for source in sources)
        markdown = harness.run([EQDOC, "-T", "gfm", "-K", "utf-8"], page.encode()).output
        markup = read_back.html_of_markdown(markdown).rpartition("<hr />")[0]
        parts = markup.split(f"<h2>{BOUNDARY}</h2>")[1:]
        written = markdown.decode().split(f"## {BOUNDARY}\n")[1:]
        for sample, source, text, part in zip(samples, sources, written, parts):
            message = f"\n{source}\n--- gave\n{text}--- which reads as{part}"
            shown = html.unescape(re.sub("<[^>]*>", "", part))
            self.assertEqual(squeezed(shown), squeezed(sample.text), message)
            self.assertLessEqual(set(re.findall(r"</?(\w*)", part)), ELEMENTS, message)
        self.assertEqual(len(parts), CASES)

    def test_man(self) -> None:
        for name, place in MAN.items():
            with self.subTest(name):
                self.check(".TH T 1 2020-01-01\n", ".SH", place)

    def test_mdoc(self) -> None:
        for name, place in MDOC.items():
            with self.subTest(name):
                self.check(".Dd May 1, 2020\n.Dt T 1\n.Os\n", ".Sh", place)


if __name__ == "__main__":
    harness.run_unit_tests()
