"""What must hold for every equation: valid MathML Core, nothing lost, bounded time and depth."""

import re
import shutil
import unicodedata
import unittest
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from tools import harness, mathml_core
from tools.random_equations import Equation, EquationMaker

EQDOC = harness.build_folder() / "eqdoc"
SHARED = harness.ROOT.parent / "shared"
HEAD = ".TH T 1 2020-01-01\n.SH TEST\n.EQ\ndelim $$\n.EN\n"
SEPARATOR = "NEXT"
TERMINAL_FORMS = [
    ["-T", output, "-O", options]
    for output in ("utf8", "ascii")
    for options in ("width=78", "math=2d", "math=2d,width=40")
]


def run(arguments: Sequence[str | Path], page: str = "") -> str:
    result = harness.run([EQDOC, "-I", "os=Test", *arguments], page.encode(), timeout=120)
    if result.died:
        raise AssertionError(f"{arguments}: {result.cause_of_death()}\n{result.errors[-2000:]!r}")
    return re.sub(".\b", "", result.output.decode())


def displays(sources: Sequence[str]) -> str:
    return HEAD + "".join(f".PP\n{SEPARATOR}\n.PP\n.EQ\n{source}\n.EN\n" for source in sources)


def sentences(sources: Sequence[str]) -> str:
    return HEAD + "".join(f".PP\n{SEPARATOR} ${source}$ end\n" for source in sources)


def random_equations(count: int, extensions: bool = True) -> list[Equation]:
    maker = EquationMaker(seed=1, extensions=extensions)
    return [make() for _ in range(count) for make in (maker.well_formed, maker.faulty)]


def lost_operands(equation: Equation, shown: str) -> list[str]:
    """Small, bold and accented digits count as the plain ones."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", shown) if not unicodedata.combining(c))
    return [operand for operand in equation.operands if operand not in plain]


class MathmlTest(unittest.TestCase):
    def parse_valid(self, output: str) -> list[ElementTree.Element]:
        lines = output.split("\n")[:-1]
        if shutil.which("xmllint") is None:
            self.skipTest("xmllint (libxml2) is not installed")
        linted = harness.run(["xmllint", "--noout", "-"], f"<all>{output}</all>".encode())
        self.assertEqual((linted.status, linted.errors), (0, b""))
        elements = [ElementTree.fromstring(line) for line in lines]
        for line, element in zip(lines, elements):
            self.assertEqual(mathml_core.faults(element), [], line)
        return elements

    def test_the_checker_objects_to_mandocs_markup(self) -> None:
        math = ElementTree.fromstring(
            '<math xmlns="http://www.w3.org/1998/Math/MathML">'
            '<mfenced/><mfrac><mi fontstyle="normal">a</mi></mfrac><mtd/></math>'
        )
        self.assertEqual(len(mathml_core.faults(math)), 4)

    def test_every_bold_greek_letter_is_from_the_mathematical_alphabet(self) -> None:
        for letter in "αϕϵϑϱϖ∂":
            [math] = self.parse_valid(run(["-T", "mathml", "-e", f"bold {letter}"]))
            shown = mathml_core.shown_text(math).strip()
            self.assertIn("MATHEMATICAL BOLD", unicodedata.name(shown))
            self.assertEqual(unicodedata.normalize("NFKC", shown), unicodedata.normalize("NFKC", letter))

    def test_any_combining_mark_stays_with_its_letter(self) -> None:
        for word in ("x\u0301", "x\u1dc4"):
            [math] = self.parse_valid(run(["-T", "mathml", "-e", word]))
            self.assertEqual([mi.text for mi in math.iterfind(".//{*}mi")], [word])

    def test_real_pages_and_papers(self) -> None:
        files = [*SHARED.glob("eqn-pages/*.3*"), *SHARED.glob("eqn-papers/*.ms")]
        if not files:
            self.skipTest("the pages and papers of ../shared are missing")
        count = 0
        for file in sorted(files):
            with self.subTest(file.name):
                count += len(self.parse_valid(run(["-T", "mathml", file])))
        print(f"{count} equations in {len(files)} files")
        self.assertGreater(count, 1000)

    def test_random_equations_are_valid_and_whole(self) -> None:
        # The 0 keeps an equation from being empty, and so from having no line.
        equations = random_equations(500)
        sources = [f"0 {equation.source}" for equation in equations]
        for page in (displays(sources), sentences(sources)):
            elements = self.parse_valid(run(["-T", "mathml"], page))
            self.assertEqual(len(elements), len(equations))
            for equation, math in zip(equations, elements):
                lost = lost_operands(equation, mathml_core.shown_text(math))
                self.assertEqual(lost, [], equation.source)

    def test_mandocs_reading_is_valid_too(self) -> None:
        sources = [f"0 {equation.source}" for equation in random_equations(300)]
        output = run(["--compat", "-T", "mathml"], displays(sources))
        self.assertEqual(len(self.parse_valid(output)), len(sources))


class TerminalTest(unittest.TestCase):
    def test_random_equations_lose_no_operand(self) -> None:
        equations = random_equations(300)
        sources = [equation.source for equation in equations]
        for arguments in TERMINAL_FORMS:
            for page in (displays(sources), sentences(sources)):
                parts = run(arguments, page).split(SEPARATOR)[1:]
                self.assertEqual(len(parts), len(equations))
                for equation, shown in zip(equations, parts):
                    lost = lost_operands(equation, shown)
                    self.assertEqual(lost, [], f"{arguments}: {equation.source}\n{shown}")

    def test_displays_keep_within_the_line(self) -> None:
        page = displays([equation.source for equation in random_equations(300)])
        for line in run(["-T", "utf8", "-O", "math=2d,width=60"], page).split("\n"):
            self.assertLessEqual(sum(not unicodedata.combining(c) for c in line), 60, line)

    def test_ascii_is_ascii(self) -> None:
        sources = [equation.source for equation in random_equations(300)]
        output = run(["-T", "ascii", "-O", "math=2d"], displays(sources) + sentences(sources))
        self.assertEqual(re.findall(r"[^\n -~]", output), [])


@unittest.skipIf(shutil.which("mandoc") is None, "mandoc is not installed")
class CompatibilityTest(unittest.TestCase):
    def test_random_equations_give_mandocs_bytes(self) -> None:
        maker = EquationMaker(seed=2, extensions=False)
        sources = [maker.well_formed().source for _ in range(300)]
        page = (displays(sources) + sentences(sources)).encode()
        for output in ("utf8", "ascii", "html"):
            arguments = ["-I", "os=Test", "-T", output]
            ours = harness.run([EQDOC, "--compat", *arguments], page).output.decode()
            theirs = harness.run(["mandoc", *arguments], page).output.decode()
            self.assertTrue(ours == theirs, harness.difference(theirs, ours))


class ReferenceTest(unittest.TestCase):
    def test_the_examples_print_what_the_reference_shows(self) -> None:
        reference = (harness.ROOT / "docs" / "equations.md").read_text(encoding="utf-8")
        examples = re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ |```).*\n)*)", reference)
        self.assertGreater(len(examples), 10)
        for command, expected in examples:
            with self.subTest(command):
                script = f'eqdoc() {{ "$EQDOC" -T utf8 "$@"; }}; {command}'
                result = harness.run(["sh", "-c", script], variables={"EQDOC": str(EQDOC)})
                self.assertEqual(re.sub(".\b", "", result.output.decode()), expected)


class SizeTest(unittest.TestCase):
    """Quadratic time or unbounded recursion would end in a timeout or a crash."""

    TERMS = 50_000
    SHAPES = {
        "sum": "x + " * TERMS,
        "one word": "x+" * TERMS + " ",
        "fractions": "x over " * TERMS,
        "superscripts": "x sup " * TERMS,
        "subscripts": "x sub " * TERMS,
        "limits": "x from " * TERMS,
        "accents": "x " + "hat " * TERMS,
        "braces": "{ x " * TERMS,
        "brackets": "left ( " * TERMS,
        "roots": "sqrt " * TERMS,
        "fonts": "bold " * TERMS,
        "nested piles": "pile { " * TERMS,
        "nested matrices": "matrix { ccol { " * TERMS,
        "rows": "pile { " + "x above " * TERMS + "x } ",
        "columns": "matrix { " + "ccol { x } " * TERMS + "} ",
        "stray words": "x } right ) above " * TERMS,
        "bars": "|x" * TERMS + " ",
        "thousands": "1" + ",000" * TERMS + ",0 ",
        "overstrikes": "\\z/" * TERMS + " " + "x\b" * TERMS + " ",
        "operators": "sum " * TERMS + "1 over x ",
        "definitions": "".join(f"define d{i} 'x' d{i} " for i in range(TERMS)),
        "line-ups": "x mark\n" + ".EN\n.EQ\nx lineup = y\n" * TERMS,
    }

    def test_large_equations_keep_their_last_operand(self) -> None:
        forms = [["-T", "utf8"], ["-T", "utf8", "-O", "math=2d"], ["-T", "html"]]
        for name, source in self.SHAPES.items():
            for arguments in [*forms, ["-T", "latex"], ["--compat", "-T", "utf8"]]:
                with self.subTest(name, arguments=arguments):
                    output = run(arguments, displays([source + '"LAST"']))
                    shown = re.sub('<annotation.*?</annotation>|alttext="[^"]*"', "", output)
                    self.assertTrue("LAST" in shown)

    def test_a_long_run_of_conditions_is_looked_at_once(self) -> None:
        page = HEAD + ".if n typed\n" * self.TERMS + ".if t $LAST$\n"
        output = run(["-T", "html"], page)
        self.assertTrue("LAST" in output and "typed" not in output)

    def test_definitions_that_multiply_hit_a_limit(self) -> None:
        doubling = "".join(f"define d{i + 1} 'd{i} d{i}' " for i in range(60))
        for source in (f"define d0 '' {doubling} d60", "define f 'f($1 $1) f($1)' f(x)"):
            result = harness.run([EQDOC, "-T", "lint"], displays([source]).encode(), timeout=120)
            self.assertFalse(result.died)
            self.assertIn(b"limit exceeded", result.output + result.errors)


if __name__ == "__main__":
    harness.run_unit_tests()
