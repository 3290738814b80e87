"""-T troff and -T nroff, judged by what groff makes of them."""

import re
import shutil
import unittest

from tools import harness
from equations_test import lost_operands, random_equations

EQDOC = harness.build_folder() / "eqdoc"
PAPERS = sorted((harness.ROOT.parent / "shared" / "eqn-papers").glob("*.ms"))


def pipe(data: bytes, *commands: list[str]) -> harness.Result:
    errors = b""
    for command in commands:
        result = harness.run(command, data, timeout=120)
        if result.died:
            raise AssertionError(f"{command}: {result.cause_of_death()}")
        data, errors = result.output, errors + result.errors
    return harness.Result(data, errors, result.status)


def compiler(output: str) -> list[str]:
    return [str(EQDOC), "-T", output]


def places(equation: str) -> dict[str, tuple[int, int]]:
    """Where troff puts each word, from its intermediate output. Down is positive."""
    source = f".nf\n.EQ\n{equation}\n.EN\n".encode()
    found, x, y = {}, 0, 0
    for line in pipe(source, compiler("troff"), ["groff", "-Z", "-Tps"]).output.decode().split("\n"):
        if motion := re.fullmatch(r"w?([HhVv])(-?\d+)", line):
            kind, amount = motion[1], int(motion[2])
            x = {"H": amount, "h": x + amount}.get(kind, x)
            y = {"V": amount, "v": y + amount}.get(kind, y)
        elif line.startswith("t"):
            found[line[1:]] = (x, y)
    return found


class Controls(unittest.TestCase):
    def test_none_that_a_terminal_acts_on_passes(self) -> None:
        places = ".EQ @\ndelim $$\na@ \"@\" left @ b font @ c special @ d\n.EN @\n@ $x@$ @\n.lf 1 @\n.\\\" @\n"
        raw = [bytes([byte]) for byte in b"\0\5\a\v\r\x0e\x0f\x1b\x1f\x7f\x90\x9b\x9d"] + [b"\xc2\x9b", b"\xc2\x85"]
        for control in (*raw, b"\\[u001B]", b"\\N'27'", b"\\[char27]", b"\\[u009B]"):
            source = places.encode().replace(b"@", control + b"[31m")
            for output in ("troff", "nroff"):
                written = pipe(source, compiler(output)).output
                self.assertIn(b"[31m", written)
                self.assertNotRegex(written, rb"[\0\5\a\v\r\x0e-\x1f\x7f-\x9f]", (control, output))

    def test_those_that_troff_needs_pass(self) -> None:
        lines = ".fc \2\3\r\na\1b \u201c\u011b\n".encode()
        self.assertEqual(pipe(lines + b".if \aa\aa\a\n", compiler("troff")).output, lines + b".if \6a\6a\6\n")


@unittest.skipUnless(shutil.which("groff"), "groff is not installed")
class Troff(unittest.TestCase):
    def test_a_fraction_and_scripts_are_stacked(self) -> None:
        at = places("a over b + c sub d sup e")
        self.assertEqual(sorted("abcde", key=lambda word: at[word][1]), list("aecdb"))
        self.assertLess(abs(at["a"][0] - at["b"][0]), 500)

    def test_a_tab_between_piles_leaves_them_one_table(self) -> None:
        at = places("pile {a above b}\tpile {c above d}")
        self.assertEqual((at["a"][1], at["b"][1]), (at["c"][1], at["d"][1]))
        self.assertLess(at["a"][0], at["c"][0])

    def test_other_lines_pass_untouched(self) -> None:
        lines = b'.de X\n\\\\$1 \\" \xe9\n..\n.if 0 .so /none\n\ttext \\fB\n'
        for output in ("troff", "nroff"):
            self.assertIn(lines, pipe(lines + b".EQ\nx\n.EN\n", compiler(output)).output)

    def test_line_numbers_stay_right(self) -> None:
        source = b".EQ\ndelim $$\na over b\n.EN\nso $x sup\n2$ and\n.tm \\n(.c\n"
        for output in ("troff", "nroff"):
            self.assertEqual(pipe(source, compiler(output), ["groff", "-z"]).errors, b"7\n")

    def test_each_honours_its_own_definitions(self) -> None:
        source = b".EQ\ntdefine w 'T'\nndefine w 'N'\nw\n.EN\n"
        for output, letter in (("troff", b"T"), ("nroff", b"N")):
            shown = pipe(source, compiler(output), ["groff", "-Tascii", "-P-cbou"]).output
            self.assertEqual(shown.strip(), letter)

    def test_an_unused_definition_draws_no_error(self) -> None:
        source = b".EQ\nndefine p % O\b+ %\ntdefine p % \\(c+ %\na p b\n.EN\n"
        result = pipe(source, compiler("troff"), ["groff", "-Tutf8", "-P-cbou"])
        self.assertEqual((result.status, result.errors), (0, b""))
        self.assertIn("⊕", result.output.decode())

    def test_doubled_backslashes_are_escapes(self) -> None:
        self.assertEqual(list(places('define b % "\\\\fR[\\\\fP" % b x')), ["[", "x"])

    def test_a_size_in_a_script_is_not_scaled_again(self) -> None:
        source = b".EQ\nx sub {size 8 k}\n.EN\n"
        output = pipe(source, compiler("troff"), ["groff", "-Z", "-Tps"]).output.decode()
        self.assertEqual(re.findall(r"(?m)^s(\d+)$", output[: output.index("\ntk\n")])[-1], "8000")

    def test_troff_has_every_sign_of_eqnchar(self) -> None:
        table = (harness.ROOT / "eqn" / "statements.cpp").read_text(encoding="utf-8")
        names = re.findall(r'\{"([^"]+)", R"', table)
        self.assertGreater(len(names), 40)
        source = ".so /usr/pub/eqnchar\n.nf\n" + "".join(f".EQ\na {n} b\n.EN\n" for n in names)
        result = pipe(source.encode(), compiler("troff"), ["groff", "-Z", "-Tps"])
        self.assertEqual(result.errors, b"")
        self.assertNotIn(b"member", result.output)

    def test_nroff_prints_the_layout_of_the_terminal(self) -> None:
        equation = "x = {-b +- sqrt {b sup 2 - 4ac}} over 2a"
        for device in ("ascii", "utf8"):
            layout = harness.run([EQDOC, "-T", device, "-O", "math=2d", "-e", equation]).output
            source = f".EQ\n{equation}\n.EN\n".encode()
            shown = pipe(source, compiler("nroff"), ["groff", f"-T{device}", "-P-cbou"]).output
            self.assertEqual(shown.decode().strip("\n"), layout.decode().strip("\n"))

    def test_a_fault_is_reported_and_the_content_shown(self) -> None:
        result = pipe(b"text\n.EQ\nleft1 over { 234\n.EN\n", compiler("troff"), ["groff", "-Z"])
        self.assertIn(b"<stdin>:3:12: ERROR: unclosed brace", result.errors)
        self.assertIn(b"234", result.output)

    def test_random_equations_lose_no_operand(self) -> None:
        equations = random_equations(60)
        source = ".pl 9999i\n.nf\n" + "".join(f"NEXT\n.EQ\n{e.source}\n.EN\n" for e in equations)
        for output, device in (("troff", "-Tps"), ("nroff", "-Tutf8")):
            printer = ["groff", device, "-Z" if output == "troff" else "-P-cbou"]
            text = pipe(source.encode(), compiler(output), printer).output.decode()
            if output == "troff":
                text = "".join(re.findall(r"(?m)^t(.*)", text))
            parts = text.split("NEXT")
            self.assertEqual(len(parts) - 1, len(equations))
            for equation, shown in zip(equations, parts[1:]):
                self.assertEqual(lost_operands(equation, shown), [], f"{equation.source}\n{shown}")

    @unittest.skipUnless(PAPERS, "the papers of ../shared are missing")
    def test_the_papers_draw_no_more_warnings_than_with_gnu_eqn(self) -> None:
        for paper in PAPERS:
            ours, theirs = (
                pipe(paper.read_bytes(), ["tbl"], eqn, ["groff", "-ms", "-Tps", "-z", "-ww"]).errors
                for eqn in (compiler("troff"), ["eqn", "-Tps"])
            )
            counts = len(ours.splitlines()), len(theirs.splitlines())
            print(f"{paper.name}: {counts[0]} warnings, and {counts[1]} with GNU eqn")
            self.assertLessEqual(*counts, ours.decode(errors="replace"))


if __name__ == "__main__":
    harness.run_unit_tests()
