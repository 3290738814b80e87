"""Random papers lose no word, and long ones take linear time.

Real papers keep the words that groff prints, and their headings, notes, tables and equations.

That needs groff, and the papers in a folder `shared` beside the project; else it is skipped.
"""

import json
import re
import resource
import shutil
import tempfile
import unicodedata
import unittest
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from growth_test import grows_too_fast
from model_test import random_page
from tools import harness, read_back
from tools.formatters import Eqdoc
from tools.page_tree import Page

EQDOC = harness.build_folder() / "eqdoc"
PAPERS = sorted((harness.ROOT.parent / "shared").glob("*-papers/*.ms"))
EXAMPLE = harness.ROOT / "examples" / "cooling.ms"
# No word is hyphenated, and there is one page.
GROFF = "groff -Kutf8 -t -e -p -ms -Tutf8 -rHY=0 -rLL=900n -P-cbou -Wall".split()
MOST_LOST = 0.01

# Each @ becomes a word, and ~ ends a line.
MACROS = r"""
.TL|.AU|.AI|.AB|.AE|.NH|.NH 3|.NH S|.SH|.LP|.PP|.IP|.IP @ 3|.IP 1.|.QP|.XP|.RS|.RE|.QS|.QE|.DS|.DS B|.DS C
.DE|.P1|.P2|.KS|.KE|.FS|.FE|@\**|.FS *|@*|.B @ @|.I|.ul|.SM|.in 5|.TC|.[~%T @~.]|.[~@~.],|.PS~"@"~.PE|\*'@
"""
REPEATED = [
    ".NH 2\nx", ".RS\nx", ".KS\nx", ".FS\n*x", "x\\**", ".AU\nx", ".DS\nx", ".DS B\nx", ".XS\nx", ".[\nx\n.]",
    ".di a\nx\n.di\n.a", ".da a\nx\n.di", ".EQ\nx lineup y\n.EN",
]  # fmt: skip


def words_of(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]{3,}", unicodedata.normalize("NFKC", text).casefold()))


def nodes_of(value: Any) -> Iterator[dict[str, Any]]:
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from nodes_of(each)


def parts_in_model(paper: Path) -> Counter[str]:
    page = json.loads(harness.run([EQDOC, "-T", "json", paper]).output)
    parts = Counter(node.get("type") for node in nodes_of(page))
    formulas = sum(len(node.get("formulas", [])) for node in nodes_of(page))
    return Counter(
        headings=parts["section"], notes=parts["note"], tables=parts["table"], equations=formulas
    )


def parts_in_source(paper: Path) -> Counter[str]:
    """What the source has outside its definitions, counted without eqdoc."""
    source = paper.read_text()
    definitions = dict(re.findall(r"(?ms)^\.de (\w+)(.*?)^\.\.$", source))
    source = re.sub(r"(?ms)^\.(de|ig)\b.*?^\.\.$", "", source)
    headings = ["NH", "SH", *(name for name, body in definitions.items() if "\n.NH" in body)]
    # A heading needs words, and an equation more than settings.
    worded = rf"(?m)^\.(?:(?:NH|SH)\b.*\n(?!\.[LPI]P)|(?:{'|'.join(headings[2:]) or 'none'})\b)"
    settings = r"(?s)\b(delim|gsize|gfont) +\S+|\b[nt]?define +\S+ +(.).*?\2"
    untabled = re.sub(r"(?ms)^\.TS.*?^\.TE", "", source)
    equations = re.findall(r"(?ms)^\.EQ[^\n]*\n(.*?)^\.EN", untabled)
    return Counter(
        headings=len(re.findall(worded, source)),
        notes=len(re.findall(r"(?m)^\.FS", source)),
        tables=len(re.findall(r"(?m)^\.TS", source)),
        equations=sum(bool(re.sub(settings, "", each).strip()) for each in equations),
    )


def seconds_for(lines: str, count: int) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    result = harness.run([EQDOC, "-ms", "-T", "gfm"], f"{lines}\n".encode() * count, timeout=120)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    assert not result.died, result.cause_of_death()
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


class PapersTest(unittest.TestCase):
    def test_random_papers_lose_nothing(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            pages = [Page(Path(folder, f"{seed}.ms")) for seed in range(600)]
            for seed, page in enumerate(pages):
                # tbl itself drops a cell that the one above spans.
                source = random_page(seed, lambda text: f".RP\n{text}\n", MACROS)
                page.path.write_text(source.replace("^ l.", "l l."))
            for output in ("gfm", "json", "html"):
                results = Eqdoc([str(EQDOC), "-T", output], Path(folder)).format(pages)
                for page, result in zip(pages, results):
                    lost = set(re.findall(rb"\d+x", page.source()))
                    lost -= set(re.findall(rb"\d+x", result.output))
                    self.assertEqual(lost, set(), f"-T {output} of\n{page.path.read_text()}")

    def test_time_is_linear(self) -> None:
        slow = [each for each in REPEATED if grows_too_fast(partial(seconds_for, each))]
        self.assertEqual(slow, [])

    def test_the_example_has_its_parts(self) -> None:
        expected = Counter(headings=3, notes=1, tables=1, equations=2)
        self.assertEqual(parts_in_source(EXAMPLE), expected)
        self.assertEqual(parts_in_model(EXAMPLE), expected)

    @unittest.skipUnless(PAPERS, "no papers lie beside the project")
    def test_no_part_is_missing(self) -> None:
        for paper in PAPERS:
            with self.subTest(paper.name):
                self.assertEqual(parts_in_source(paper) - parts_in_model(paper), Counter())

    @unittest.skipUnless(PAPERS and shutil.which("groff"), "it needs groff, and papers")
    def test_groffs_words_are_there(self) -> None:
        for paper in PAPERS:
            theirs = words_of(harness.run([*GROFF, paper]).output.decode(errors="replace"))
            html = harness.run([EQDOC, "-T", "html", paper]).output.decode()
            text = harness.run([EQDOC, "-T", "text", "-O", "width=900", paper]).output.decode()
            for name, ours in (("html", read_back.text_of_html(html)), ("text", text)):
                unmatched = theirs - words_of(ours)
                # groff runs the letters of an equation together, and splits words in narrow cells.
                letters = re.sub(r"[\W\d_]", "", unicodedata.normalize("NFKC", ours).casefold())
                lost = sorted(word for word in unmatched if word not in letters)
                print(f"{paper.name}, {name}: {len(theirs)} words, {len(unmatched)} unmatched,", lost)
                with self.subTest(paper=paper.name, output=name):
                    self.assertLess(len(lost), MOST_LOST * len(theirs))


if __name__ == "__main__":
    harness.run_unit_tests()
