"""-T pdf, -T ps and -T svg, read back with qpdf and poppler."""

import json
import re
import tempfile
import unittest
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from tools import harness, printed
from tools.pathological import MDOC, each, man
from tools.printed import Word

EQDOC = harness.build_folder() / "eqdoc"
PROSE = "The quick brown fox jumps over a lazy dog and runs into the woods. "
# The text area of a letter sheet, and the left edge of a manual's paragraphs.
LEFT, RIGHT, TOP, BOTTOM, BODY = 72, 540, 70, 720, 92


def run(source: str, *arguments: str, output: str = "pdf", **variables: str) -> harness.Result:
    return harness.run([EQDOC, "-T", output, *arguments], source.encode(), variables=variables)


@cache
def obstacle() -> str:
    if missing := printed.missing_programs():
        return f"{missing[0]} is not installed"
    errors = run("", "-e", "x").errors.decode()
    is_lacking = re.search("built without|cannot load a library|is installed, such as", errors)
    return errors.split("\n")[0] if is_lacking else ""


def display(equation: str) -> str:
    return f".PP\n.EQ\n{equation}\n.EN\n.PP\n"


def table(layout: str, data: str, options: str = "") -> str:
    return man(f".TS\n{options} tab(:);\n{layout}.\n{data}.TE")


class PrintCase(unittest.TestCase):
    def setUp(self) -> None:
        if obstacle():
            self.skipTest(obstacle())
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.pdf = self.folder / "out.pdf"
        self.words: list[Word] = []

    def print(self, source: str, *arguments: str) -> None:
        """Whatever else a test asks, the file must be sound and its text on its pages."""
        result = run(source, *arguments)
        self.assertEqual((result.status, result.errors), (0, b""))
        self.pdf.write_bytes(result.output)
        self.assertEqual(printed.complaints_of_qpdf(self.pdf), "")
        self.words = printed.placed_words(self.pdf)
        self.assertEqual([word for word in self.words if not word.is_inside], [])

    def all(self, text: str) -> list[Word]:
        return [word for word in self.words if word.text == text]

    def one(self, text: str) -> Word:
        self.assertEqual(len(self.all(text)), 1, f"{text} in {[w.text for w in self.words][:60]}")
        return self.all(text)[0]

    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    def lines(self) -> list[list[Word]]:
        rows: dict[tuple[int, int], list[Word]] = {}
        for word in self.words:
            if TOP < word.top < BOTTOM:
                rows.setdefault((word.page, round(word.bottom)), []).append(word)
        return [sorted(rows[key], key=lambda word: word.left) for key in sorted(rows)]

    def report(self, program: str, *options: str) -> str:
        return harness.run([program, *options, self.pdf]).output.decode()

    def assert_near(self, actual: float, expected: float) -> None:
        self.assertAlmostEqual(actual, expected, delta=0.6)


class TextTest(PrintCase):
    def test_paragraphs_are_justified_but_for_their_last_lines(self) -> None:
        self.print(man(PROSE * 9))
        lines = [line for line in self.lines() if any("o" in word.text for word in line)][:-1]
        self.assertGreater(len(lines), 4)
        for line in lines[:-1]:
            self.assert_near(line[0].left, BODY)
            self.assert_near(line[-1].right, RIGHT)
        self.assertLess(lines[-1][-1].right, RIGHT - 5)

    def test_text_is_copied_as_it_was_typed(self) -> None:
        self.print(man("office don't \\fB\\-\\-diff\\fP a\\(hyb caf\\('e ``so'' `it' `date`"))
        self.assertIn("office don't --diff a-b café “so” ‘it’ `date`", self.text())

    def test_a_short_tag_shares_its_line_and_a_long_one_does_not(self) -> None:
        self.print(man(f".TP\n\\-a\nfirst {PROSE * 2}\n.TP\n\\-\\-a\\-very\\-long\\-option=X\nsecond"))
        self.assertLess(abs(self.one("-a").bottom - self.one("first").bottom), 3)
        self.assertGreater(self.one("second").top, self.one("-a").bottom + 25)
        self.assert_near(self.one("first").left, self.one("second").left)

    def test_nothing_long_is_cut_off(self) -> None:
        self.print(man(".EX\n", each(60, "w# "), "\n.EE\n", "Z" * 700, "\n", ".RS\n" * 60, "deep"))
        self.assertIn(each(60, "w# "), self.text())
        self.assertEqual(self.text().count("Z"), 700)
        self.assertLess(max(word.right for word in self.words), RIGHT + 1)
        self.one("deep")

    def test_an_example_is_made_smaller_before_it_is_broken(self) -> None:
        self.print(man(".EX\nfirst ", "x" * 95, " last\na\tb\n12345678c\n.EE"))
        self.assert_near(self.one("first").top, self.one("last").top)
        self.assert_near(self.one("b").right, self.one("12345678c").right)

    def test_tabs_make_columns_as_wide_as_their_entries(self) -> None:
        self.print(".TL\nT\n.EQ\ndelim $$\n.EN\n.LP\n.nf\nWWWWWW\t$x$\tone\ni\t$y + z$\ttwo\n")
        self.assert_near(self.one("one").left, self.one("two").left)

    def test_a_heading_stays_with_its_text(self) -> None:
        sections = (f".SH HEAD{n}\nstart{n} {PROSE * (n % 7)}\n" for n in range(150))
        self.print(man(*sections))
        self.assertGreater(self.words[-1].page, 8)
        for n in range(150):
            heading = [word for word in self.all(f"HEAD{n}") if word.top > TOP]
            self.assertEqual(heading[0].page, self.one(f"start{n}").page)

    def test_each_sheet_has_a_head_and_a_number(self) -> None:
        self.print(man(f".PP\n{PROSE}\n" * 50))
        head = [word.text for word in self.words if word.page == 2 and word.top < TOP]
        foot = [word.text for word in self.words if word.page == 2 and word.top > BOTTOM]
        self.assertEqual(sorted(head), ["BODY", "Commands", "General", "Manual", "T(1)"])
        self.assertEqual(sorted(foot), ["2", "2020-01-01"])

    def test_other_scripts_have_fallbacks(self) -> None:
        self.print(man("Привет \\fBмир\\fP Ελληνικά"))
        self.assertIn("Привет мир Ελληνικά", self.text())

    def test_japanese_is_broken_between_characters_but_not_before_a_stop(self) -> None:
        source = man("日本語の文。\n" * 60)
        if b"no font has" in run(source).errors:
            self.skipTest("no font for Japanese is installed")
        self.print(source)
        lines = [word.text for word in self.words if "日" in word.text]
        self.assertEqual("".join(lines), "日本語の文。" * 60)
        self.assertEqual([line for line in lines if line[0] == "。"], [])


class TableTest(PrintCase):
    def test_the_head_is_repeated_and_no_row_is_lost(self) -> None:
        self.print(table("lb lb\nl l", "Key:Value\n_\n" + each(130, "k#:v#\n"), "box"))
        self.assertEqual([word.page for word in self.all("Key")], [1, 2, 3])
        for n in range(130):
            self.assert_near(self.one(f"k{n}").top, self.one(f"v{n}").top)

    def test_a_cell_may_be_taller_than_a_sheet(self) -> None:
        self.print(table("l l", "key:T{\n" + each(2000, "w# ") + "\nT}\n", "allbox"))
        self.assertEqual(len([word for word in self.words if re.fullmatch(r"w\d+", word.text)]), 2000)
        self.assertGreater(self.one("w1999").page, 2)

    def test_spans_and_numbers(self) -> None:
        self.print(table("c s\nl n\n^ n", "across\ndown:1.5\n:222.5\n"))
        upper, lower = self.one("1.5"), self.one("222.5")
        self.assert_near(upper.right, lower.right)
        self.assert_near(self.one("down").top, (upper.top + lower.top) / 2)
        self.assert_near(self.one("across").left - BODY, lower.right - self.one("across").right)

    def test_numbers_line_up_on_the_point_that_the_table_names(self) -> None:
        self.print(table("n", "1,5\n1,2345\n1\\&x\n", "decimalpoint(,)"))
        self.assert_near(self.one("1,5").left, self.one("1,2345").left)
        self.assert_near(self.one("1,5").left, self.one("1x").left)

    def test_a_wide_table_is_made_to_fit(self) -> None:
        self.print(table("l " * 20, each(20, "column#:")[:-1] + "\n"))
        self.assert_near(self.one("column0").left, LEFT)
        self.assert_near(self.one("column19").right, RIGHT)


class MathTest(PrintCase):
    def size(self, equation: str) -> tuple[float, float]:
        root = ElementTree.fromstring(run("", "-e", equation, output="svg").output)
        return float(root.attrib["width"][:-2]), float(root.attrib["height"][:-2])

    def test_fractions_and_limits_are_stacked(self) -> None:
        self.print(man(display("top over bottom ~~ sum from low to high")))
        for upper, lower in ((self.one("top"), self.one("bottom")), (self.one("high"), self.one("low"))):
            self.assertGreater(lower.top, upper.top + 10)
            self.assertAlmostEqual(upper.left + upper.right, lower.left + lower.right, delta=3)

    def test_scripts_are_smaller(self) -> None:
        self.print(man(display("{word ~~} sup {word ~~} ~~ x")))
        script, base = sorted(self.all("word"), key=lambda word: word.right - word.left)
        self.assertLess(script.right - script.left, 0.85 * (base.right - base.left))
        self.assertLess(script.bottom, base.bottom - 3)

    def test_lineup_and_labels(self) -> None:
        self.print(man(".EQ (7)\nlonger + sum mark = one\n.EN\n.EQ (8)\ny lineup = two + three\n.EN"))
        first, second = self.all("=")
        self.assert_near(first.left, second.left)
        self.assert_near(self.one("(7)").right, RIGHT)

    def test_the_first_marker_of_an_equation_counts(self) -> None:
        self.print(man(display("x mark = one"), display("y lineup = two lineup + three")))
        first, second = self.all("=")
        self.assert_near(first.left, second.left)

    def test_three_letters_are_a_product_and_four_a_name(self) -> None:
        def picture(equation: str) -> bytes:
            return run("", "-e", equation, output="svg").output

        self.assertEqual(picture("mgh"), picture("m g h"))
        self.assertNotEqual(picture("mass"), picture("m a s s"))

    def test_a_wide_display_is_broken_and_a_tall_one_fitted(self) -> None:
        tall = "left ( pile {" + "x above " * 150 + "end} right )"
        self.print(man(display("term + " * 60 + "back 5000 last"), display(tall)))
        self.assertGreater(len({round(word.top) for word in self.words if "term" in word.text}), 2)
        self.one("end")

    def test_brackets_and_roots_grow(self) -> None:
        pile = "pile {" + "x above " * 9 + "x}"
        self.assertGreater(self.size(f"left [ {pile} right ]")[0], self.size(pile)[0] + 6)
        self.assertGreater(self.size(f"sqrt {pile}")[1], self.size(pile)[1])
        self.print(man(display(f"left [ {pile} right ]")))
        image = harness.run(["pdftoppm", "-gray", "-r", "72", self.pdf]).output
        pixels = image[-612 * 792 :]
        columns = (bytes(pixel < 230 for pixel in pixels[x::612]) for x in range(280, 350))
        self.assertTrue(any(b"\1" * 100 in column for column in columns), "no long upright stroke")

    def test_a_picture_needs_no_font_and_has_no_names(self) -> None:
        root = ElementTree.fromstring(run("", "-e", "x sup 2 over 3", output="svg").output)
        self.assertEqual({node.tag.split("}")[1] for node in root.iter()} - {"g"}, {"svg", "path"})
        self.assertEqual([node for node in root.iter() if "id" in node.attrib], [])


class PaperTest(PrintCase):
    COVER = ".TL\nOn Glaze\n.AU\nPotter\n.AB\nGist.\n.AE\n"

    def test_the_cover_is_centred_and_names_the_file(self) -> None:
        self.print(self.COVER + ".PP\nText.\n")
        self.assert_near(self.one("On").left + self.one("Glaze").right, 612)
        self.assertRegex(self.report("pdfinfo"), r"Title: +On Glaze\nAuthor: +Potter\n")

    def test_a_footnote_is_at_the_foot_of_the_sheet_with_its_mark(self) -> None:
        self.print(self.COVER + each(40, f".PP\nmark# \\**\n.FS\nnote#\n.FE\n{PROSE * 3}\n"))
        for n in range(40):
            note = self.one(f"note{n}")
            self.assertEqual(note.page, self.one(f"mark{n}").page)
            text = [word for word in self.all("quick") if word.page == note.page]
            self.assertGreater(note.top, max(word.bottom for word in text))

    def test_a_long_footnote_goes_on(self) -> None:
        self.print(self.COVER + ".PP\nmark\\**\n.FS\n" + each(1500, "n# ") + "\n.FE\n")
        self.assertEqual(self.one("n0").page, 1)
        self.assertGreater(self.one("n1499").page, 1)
        self.assertEqual(sum(bool(re.fullmatch(r"n\d+", word.text)) for word in self.words), 1500)

    def test_the_contents_have_the_numbers_of_the_sheets(self) -> None:
        self.print(self.COVER + each(9, f".NH\nPart#\n.XS\nPart#\n.XE\n.PP\n{PROSE * 20}\n") + ".TC\n")
        entry, heading = self.all("Part8")
        self.assertGreater(heading.page, 2)
        line = next(line for line in self.lines() if entry in line)
        self.assertEqual(line[-1].text, str(heading.page))

    def test_equations_are_as_large_as_the_text_whatever_gsize_says(self) -> None:
        self.print(self.COVER + ".EQ\ngsize 8\n.EN\n.PP\nword\n.EQ\nroman word\n.EN\n")
        text, math = self.all("word")
        self.assert_near(text.right - text.left, math.right - math.left)


class FileTest(PrintCase):
    def outline(self) -> list[Any]:
        def entries(items: list[Any]) -> list[Any]:
            return [(item["title"], item["destpageposfrom1"], entries(item["kids"])) for item in items]

        return entries(json.loads(self.report("qpdf", "--json", "--json-key=outlines"))["outlines"])

    def links(self) -> list[str]:
        objects = json.loads(self.report("qpdf", "--json=2", "--json-key=qpdf"))["qpdf"][1].values()
        values = [entry.get("value") for entry in objects]
        found = [value for value in values if isinstance(value, dict) and "/Rect" in value]
        return [(link.get("/Dest") or link["/A"]["/URI"]).removeprefix("u:") for link in found]

    def test_title_outline_and_embedded_fonts(self) -> None:
        self.print(man(".SS Ünder (it)\ntext"))
        self.assertRegex(self.report("pdfinfo"), r"Title: +T\(1\)\nSubject: +test\n")
        expected = [("NAME", 1, []), ("BODY", 1, [("Ünder (it)", 1, [])]), ("END", 1, [])]
        self.assertEqual(self.outline(), expected)
        for font in self.report("pdffonts").splitlines()[2:]:
            self.assertIn("yes yes yes", font)

    def test_links(self) -> None:
        body = ".Lk https://example.org/a'(b) words\n.Lk javascript:x bad\n.Sx END\n.Xr ls 1\n.Sh END\nx\n"
        self.print(MDOC + body, "-O", "man=https://example.org/%N.%S")
        expected = ["https://example.org/a%27%28b%29", "end", "https://example.org/ls.1"]
        self.assertEqual(self.links(), expected)
        self.assertIn("words ⟨https://example.org/a'(b)⟩", self.text())
        self.assertIn('"end"', self.report("pdfinfo", "-dests"))

    def test_several_files_make_one_book(self) -> None:
        for name, other in (("one", "two"), ("two", "absent")):
            page = f".TH {name.upper()} 1\n.SH NAME\n{name} \\- it\n.SH SEE ALSO\n.BR {other} (1)\n"
            (self.folder / name).write_text(page)
        self.print("", str(self.folder / "one"), str(self.folder / "two"))
        self.assertEqual([entry[:2] for entry in self.outline()], [("ONE(1)", 1), ("TWO(1)", 2)])
        self.assertEqual(self.outline()[1][2][0], ("NAME", 2, []))
        self.assertEqual(self.links(), ["two[1]"])
        self.assertRegex(self.report("pdfinfo", "-dests"), r'(?m)^ +2 .*"two\[1\]"')

    def test_the_same_input_and_date_give_the_same_bytes(self) -> None:
        source = man("\\fBbold\\fP \\fIé\\fP https://example.org\n", display("sqrt x"))
        dates = {"pdf": b"19700102000000Z", "ps": b"%%CreationDate: 1970-01-02T", "svg": b"<svg"}
        for output, mark in dates.items():
            first, second = (
                run(source, output=output, SOURCE_DATE_EPOCH="86400", TZ=zone).output
                for zone in ("UTC", "JST-9")
            )
            self.assertEqual(first, second)
            self.assertIn(mark, first)

    def test_a_noncharacter_costs_only_itself(self) -> None:
        for odd in ("\ufdd0", "\\[uFDEF]", "\uffff", "\U0001fffe", "\\[u10FFFF]"):
            body = f".SH H{odd}\n.UR http://a/{odd}\nx{odd}y\n.UE\n.EQ\n\"{odd}\" over b{odd}\n.EN\nlastword\n"
            result = run(f".TH T{odd} 1\n.SH NAME\nt \\- d{odd}\n{body}")
            self.assertEqual((result.status, result.errors), (0, b""), odd)
            self.pdf.write_bytes(result.output)
            self.assertIn("lastword", [word.text for word in printed.placed_words(self.pdf)])

    def test_postscript_has_its_pages(self) -> None:
        output = run(man(f".PP\n{PROSE}\n" * 50), output="ps").output
        self.assertTrue(output.startswith(b"%!PS-Adobe-3.0\n") and output.endswith(b"%%EOF\n"))
        self.assertIn(b"\n%%Pages: 2\n", output)

    def test_paper(self) -> None:
        sizes = {"A4": "595.276 x 841.89", "100x200": "283.465 x 566.929", "odd": "612 x 792"}
        for name, size in sizes.items():
            self.print(man(PROSE * 9), "-O", f"paper={name}")
            self.assertIn(size, self.report("pdfinfo"))
        self.assertIn(b"unknown paper", run(man(), "-W", "warning", "-O", "paper=odd").errors)

    def test_options_choose_the_fonts_and_their_size(self) -> None:
        self.print(man("word"))
        usual = self.one("word").right - self.one("word").left
        self.print(man("word"), "-O", "font-size=15")
        self.assert_near(self.one("word").right - self.one("word").left, 1.5 * usual)
        options = "font=lm roman 10,code-font=LM Mono 10,math-font=Latin Modern Math"
        if b"no such font" in run(man(), "-O", options).errors:
            self.skipTest("Latin Modern is not installed")
        self.print(man(".EX\ncode\n.EE\n", display("x + 1")), "-O", options)
        names = set(re.findall(r"\+(\w+)", self.report("pdffonts")))
        self.assertEqual(names, {"LMRoman10", "LMMono10", "LatinModernMath"})


class FailureTest(PrintCase):
    def assert_fails(self, result: harness.Result, message: bytes, status: int) -> None:
        self.assertIn(message, result.errors)
        self.assertEqual((result.status, result.output), (status, b""))

    def test_a_missing_font_is_named(self) -> None:
        self.assert_fails(run(man(), "-O", "code-font=Nonesuch"), b"no such font: Nonesuch", 5)
        self.assert_fails(run(man(), "-O", f"font={__file__}"), b"print_test.py", 5)

    def test_a_machine_without_fonts(self) -> None:
        (self.folder / "fonts.conf").write_text("<fontconfig><cachedir>/</cachedir></fontconfig>")
        result = run(man(), FONTCONFIG_FILE=str(self.folder / "fonts.conf"))
        self.assert_fails(result, b"no font is installed", 6)

    def test_a_missing_glyph_is_named_once_and_the_rest_is_printed(self) -> None:
        result = run(man("a\\[u10FFF0]b \\fB\\[u10FFF0]"))
        self.assertEqual(result.errors.count(b":5:1: WARNING: no font has the character: U+10FFF0"), 1)
        self.pdf.write_bytes(result.output)
        self.assertIn("lastword", printed.text_of(self.pdf))

    def test_the_limit_on_output(self) -> None:
        self.assert_fails(run(man(), "--limit", "output-bytes=2K"), b"output-bytes=2048", 3)

    def test_the_limit_on_memory_keeps_the_first_sheets(self) -> None:
        result = run(man(f".PP\n{'a ' * 2000}\n" * 60), "--limit", "memory-bytes=4M")
        self.assertIn(b"memory-bytes=", result.errors)
        self.pdf.write_bytes(result.output)
        self.assertEqual(printed.complaints_of_qpdf(self.pdf), "")


if __name__ == "__main__":
    harness.run_unit_tests()
