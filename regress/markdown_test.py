"""A page's text never becomes Markdown: cmark-gfm reads back what hostile pages give.

MARKDOWN_PAGES sets how many random pages there are, for a longer run.
"""

import os
import random
import re
import shutil
import unittest
import xml.etree.ElementTree as ElementTree
from collections.abc import Iterator

from tools import harness

EQDOC = harness.build_folder() / "eqdoc"
PAGES = int(os.environ.get("MARKDOWN_PAGES", "400"))
MODES = ((), ("--compat",))
PROLOGUE = ".Dd May 1, 2020\n.Dt T 1\n.Os Test\n.Sh ASKED\n"

# Every heading that a macro asks for starts with this word, and every address holds it.
ASKED = "ASKED"

# Roff text for what means something in Markdown, whole and in parts.
HOSTILE = r"""
` ` `` ``` \(ga \(ga\(ga\(ga \(oq ~~~ \(ti~~ # # ## \&# \(sh = === \&= - \- \&- --- \-\-\- + * *** _ 1. 2) >
< <b> </b> <b <div <!-- --> <? ?> <?> \[u0416] <!A <![CDATA[ <script> \(la \(ra <x@y.z> <http://x> <ab:c
[ ] ( ) ![ ![a ! [a] ](u) [a](u) ![a](u) ]\&(u) \(lB \(rB [a]: ]: [^a]: [^a] : u \e \e \(rs \(dq ' & &lt;
| |-| :-: -|- \p \& \fB \fI \fR \~ \  \t \N'10' \[u000A] \N'31' a a b
""".split()
CALLABLE = (
    "Li Li Li Ql Ql Ql Dv Ar Em Sy Fl Cm No Ns Ns Pf Ap Op Bq Aq Dq Pq Sq Xr Sx Fn Fa Ft Vt In An Nm Cd"
).split()
LINES = ".Pp|.Pp|.br|.sp||.Sm off|.Sm on|.nf|.fi|.ce|.Ql a|.Ec|.Ed|.El|.Oc".split("|")
BLOCKS = (
    ("Bd -literal", "Ed"), ("Bd -literal", "Ed"), ("Bd -ragged", "Ed"), ("Bk -words", "Ek"),
    ("Bf Li", "Ef"), ("Oo", "Oc"), ("Ql Xo", "Xc"), ("Ql Oo", "Oc"), ("Fo f", "Fc"), ("Eo `", "Ec `"),
)  # fmt: skip
LISTS = "tag bullet bullet dash dash enum item ohang inset diag column".split()


class HostileMaker:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        # A few pieces at a time meet each other far more often than all would.
        self.pieces = self.random.sample(HOSTILE, self.random.choice([3, 6, 12, 40]))

    def word(self) -> str:
        return "".join(self.random.choices(self.pieces, k=self.random.choice([1, 1, 1, 2, 3])))

    def text(self) -> str:
        indent = self.random.choice(["", "", "", "", " ", "    ", "\t"])
        return indent + " ".join(self.word() for _ in range(self.random.randint(1, 3)))

    def argument(self) -> str:
        return self.word() if self.random.random() < 0.8 else f'"{self.text()}"'

    def call(self) -> str:
        pick = self.random.random()
        if pick < 0.12:
            start = f'Lk "{self.random.choice(["", "https://"])}{ASKED}/{self.text()}"'
        else:
            start = f"Mt {ASKED}{self.word()} No" if pick < 0.15 else self.random.choice(CALLABLE)
        more = f" {self.call()}" if self.random.random() < 0.4 else ""
        return f"{start} {self.argument()}{more}"

    def any_list(self, depth: int) -> str:
        kind = self.random.choice(LISTS)
        heads = {"column": f" {self.call()} Ta {self.call()}", "diag": f" {self.word()}"}
        head = heads.get(kind, f" {self.call()}" if kind in ("tag", "ohang", "inset") else "")
        items = "".join(f".It{head}\n{self.parts(0, depth)}" for _ in range(2))
        options = (" a b" if kind == "column" else "") + self.random.choice(["", " -compact"])
        return f".Bl -{kind}{options}\n{items}.El"

    def part(self, depth: int) -> str:
        nests = 3 * (depth < 3)
        kind = self.random.choices(range(7), (7, 7, 4, 1, 2, nests, nests))[0]
        if kind == 5:
            return self.any_list(depth + 1)
        if kind == 6:
            start, end = self.random.choice(BLOCKS)
            return f".{start}\n{self.parts(1, depth + 1)}.{end}"
        rarer = (
            f".Ss {ASKED} {self.call()}",
            f".Sh SYNOPSIS\n.Nm {self.argument()}\n.Fd {self.text()}",
            f".Rs\n.%A {self.text()}\n.%T {self.text()}\n.%U {ASKED}/{self.word()}\n.Re",
            f".TS\nl l.\n{self.word()}\t{self.word()}\nT{{\n.{self.call()}\nT}}\t{self.word()}\n.TE",
            f'.EQ\n"{self.text()}"\n.EN',
            f".Nd {self.text()}",
        )
        display = f".{self.random.choice(['Dl', 'D1'])} {self.call()}"
        choice = self.random.choice
        return (self.text(), f".{self.call()}", choice(LINES), display, choice(rarer))[kind]

    def parts(self, least: int, depth: int) -> str:
        count = self.random.randint(least, 3 if depth else 8)
        return "".join(f"{self.part(depth)}\n" for _ in range(count))

    def page(self) -> str:
        prologue = f'.Dd {self.text()}\n.Dt "{self.text()}" 1\n.Os {self.argument()}\n.Sh {ASKED}\n'
        return prologue + self.parts(2, 0)


def convert(page: str, *options: str) -> harness.Result:
    return harness.run([EQDOC, *options, "-mdoc", "-T", "markdown"], page.encode())


def read_back(markdown: bytes) -> ElementTree.Element:
    command = ["cmark-gfm", "-t", "xml", "--sourcepos", "-e", "table", "-e", "strikethrough"]
    xml = harness.run(command, markdown).output
    return ElementTree.fromstring(re.sub(rb' xmlns="[^"]*"|[\x00-\x08\x0b-\x1f]', b"", xml))


def unasked(markdown: bytes, has_table: bool = False) -> Iterator[str]:
    """What a reader finds in the Markdown that no macro asked for."""
    lines = markdown.decode().split("\n")
    for node in read_back(markdown).iter():
        text = "".join(node.itertext()).strip()
        row, column = map(int, re.findall(r"\d+", node.get("sourcepos", "1:1"))[:2])
        source = lines[row - 1][column - 1 :]
        if node.tag in ("html_block", "html_inline"):
            is_asked = has_table and text == "<br>"
        elif node.tag == "link":
            is_asked = bool(re.match(f"(#|https://|mailto:)*{ASKED}", node.get("destination", "")))
        elif node.tag == "heading":
            is_asked = bool(re.match(f"##? ({ASKED}|SYNOPSIS)", source))
        elif node.tag == "code_block":
            # The text of an indented block starts where the block does.
            is_asked = not re.match("```|~~~", source) or text.startswith(source.strip())
        else:
            is_asked = node.tag != "image" and (node.tag != "table" or has_table)
        if not is_asked:
            yield f"{node.tag} in line {row}"
    # mandoc spells some characters in code with a backspace, and --compat keeps those.
    if re.search(rb"[\x00-\x07\x0b-\x1f\x7f]", markdown):
        yield "a control character"


@unittest.skipUnless(shutil.which("cmark-gfm"), "cmark-gfm is not installed")
class TextStaysText(unittest.TestCase):
    def assert_stays_text(self, page: str, *options: str) -> None:
        for mode in MODES:
            result = convert(page, *mode, *options)
            self.assertFalse(result.died, result.errors)
            self.assertIn(ASKED.encode(), result.output)
            found = list(unasked(result.output, ".TS" in page))
            self.assertEqual(found, [], f"{mode}\n{page}\n{result.output.decode()}")

    def test_the_judge_finds_each_kind(self) -> None:
        samples = {
            "html_inline": "a <b>", "html_block": "<div>", "image": f"![a]({ASKED})",
            "link": "[a]\n\n[a]: u", "heading": "a\n===", "code_block": "> ```\n> a",
            "table": "a|b\n-|-", "a control": "a\x1f",
        }  # fmt: skip
        for kind, markdown in samples.items():
            self.assertIn(kind, " ".join(unasked(markdown.encode())))
        self.assertEqual(list(unasked(f"# {ASKED}\n\n\t```\n\n[`<b>`]({ASKED})".encode())), [])

    def test_random_hostile_pages(self) -> None:
        for seed in range(PAGES):
            with self.subTest(seed=seed):
                self.assert_stays_text(HostileMaker(seed).page())

    def test_known_pages(self) -> None:
        for body in (
            ".Li `\nmore",
            f".Ql ` Lk https://{ASKED}/t.png ![a",
            ".Bd -literal\na\\~b\\ c\n.Ed",
            ".Bl -bullet\n.It\n# a\n.El\n.Dl <b>",
            ".Bl -dash\n.It\n.Bd -literal\n.Bl -dash\n.It\n.El\n.Ed\n.El",
            ".Bl -bullet\n.It\n" * 150 + ".Dl <b>",
        ):
            with self.subTest(body[:60]):
                self.assert_stays_text(f"{PROLOGUE}{body}\n")

    def test_backquotes_in_code_come_back(self) -> None:
        for word in ("`", "a`b", "``a", "`<b>`"):
            for mode in MODES:
                tree = read_back(convert(f"{PROLOGUE}.Li {word}\n", *mode).output)
                self.assertEqual([code.text for code in tree.iter("code")], [word])

    def test_a_page_that_is_cut_off_is_as_safe(self) -> None:
        page = PROLOGUE + ".Li <b>[a](u)<b>\n" * 100
        for size in range(400, 420):
            self.assert_stays_text(page, f"--limit=output-bytes={size}")


class Limits(unittest.TestCase):
    def test_output_is_cut_at_the_last_line_that_fits(self) -> None:
        for separator in ("", ".Pp\n"):
            page = PROLOGUE + f"some words\n{separator}" * 1000
            result = convert(page, "--limit=output-bytes=2000")
            self.assertIn(b"limit exceeded: output-bytes", result.errors)
            self.assertTrue(convert(page).output.startswith(result.output))
            self.assertIn(len(result.output), range(1980, 2001))

    def test_what_was_described_is_written_when_memory_runs_out(self) -> None:
        # Each row's cells are many times as large in Markdown's tree as in the page's.
        page = f"{PROLOGUE}first\n.TS\nl{' s' * 500} l.\n" + "a\tb\n" * 500 + ".TE\n"
        result = convert(page, "--limit=memory-bytes=2M")
        self.assertIn(b"limit exceeded: memory-bytes", result.errors)
        self.assertIn(b"first\n\n| a |", result.output)


class EquationMarks(unittest.TestCase):
    def test_a_cut_mark_leaves_no_control_byte(self) -> None:
        places = ("a {}", ".Li a{}", ".Lk a{} b", ".Sh A{}", ".Bl -tag -width {}\n.It a\n.El", ".ft {}")
        for output in ("markdown", "man"):
            for place in places:
                for cut in ("$x$", "\\$x$", "\\($x$", "\\f$x$", "\\[$x$"):
                    page = f"{PROLOGUE}.EQ\ndelim $$\n.EN\n{place.format(cut)}\n"
                    result = harness.run([EQDOC, "-T", output], page.encode())
                    self.assertIn(ASKED.encode(), result.output)
                    self.assertNotIn(b"\x03", result.output, page)

    def test_an_inline_equation_is_written(self) -> None:
        page = f"{PROLOGUE}.EQ\ndelim $$\n.EN\na $x sup 2$ b\n"
        self.assertIn(b"\na x^2 b\n", convert(page).output)


if __name__ == "__main__":
    harness.run_unit_tests()
