"""What docs/safety.md says that a page cannot do, by default and with --compat."""

import re
import shutil
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from tools import harness
from tools.pathological import each, equation, man, mdoc

EQDOC = harness.build_folder() / "eqdoc"
MANUAL = (harness.ROOT / "docs" / "safety.md").read_text()
MARKUP = "<script>a&b</script><x"
FORMATTED = harness.outputs_but("mathml", "troff", "nroff", "lint", "pdf", "ps", "svg")
UNITS = {"": 1, "K": 1 << 10, "M": 1 << 20}


def in_every_place(text: str) -> str:
    places = ("", ".Sh ", ".Fl ", ".Li ", ".Ql ", ".Xr a ", ".Sx ", ".Lk http://a/", ".Mt ", ".In ")
    prologue = f'.\\" {text}\n.Dd {text}\n.Dt {text} {text}\n.Os {text}\n.Sh NAME\n.Nm {text}\n'
    lines = "".join(f"{place}{text}\n" for place in places)
    return f'{prologue}{lines}.TS\nl.\n{text}\n.TE\n.EQ\n"{text}" over x\n.EN\n.{text}\n'


class Safety(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())) / "work"
        self.folder.mkdir()

    def runs(self, page: str, *arguments: str) -> Iterator[harness.Result]:
        modes: list[list[str]] = [[], ["--compat"]]
        for mode in modes:
            result = harness.run([EQDOC, *mode, *arguments], page.encode(), self.folder)
            self.assertFalse(result.died, result.errors)
            yield result

    def test_text_does_not_become_markup(self) -> None:
        for output in (["html", "-O", "fragment,man=%N.%S,includes=%I"], ["html", "-O", "fragment,semantic"], ["mathml"]):
            for result in self.runs(in_every_place(MARKUP), "-T", *output):
                root = ElementTree.fromstring(b"<body>" + result.output + b"</body>")
                self.assertFalse([node for node in root.iter() if node.tag.endswith("script")])
                self.assertIn(MARKUP, "".join(root.itertext()))

    def test_a_link_that_would_run_script_loses_its_target(self) -> None:
        for scheme in ("javascript:", "JavaScript:", "java\\&script:", "data:", "vbscript:"):
            pages = (man(f".UR {scheme}x\nkiln\n.UE"), mdoc(f".Lk {scheme}x kiln"))
            for page in pages:
                for options in ("fragment", "semantic"):
                    for result in self.runs(page, "-T", "html", "-O", options):
                        self.assertIn(b"kiln", result.output)
                        self.assertNotRegex(result.output, rb'(?i)href="[a-z]*(script|data):')
                for result in self.runs(page, "-T", "gfm"):
                    self.assertNotRegex(result.output, rb"(?i)\]\(<?[a-z]*(script|data):")
                for result in self.runs(page, "-T", "utf8", "-O", "links"):
                    self.assertNotIn(b"\x1b]8;", result.output)
            for result in self.runs(pages[1], "-T", "markdown"):
                self.assertNotRegex(result.output, rb"(?i)\]\([a-z]*(script|data):")

    def test_with_links_only_web_and_mail_links_stay(self) -> None:
        page = mdoc(".Lk ssh://a b\n.Lk https://c d\n.Mt e@f")
        for result in self.runs(page, "-T", "html", "-O", "fragment,links"):
            targets = re.findall(rb'href="([^#"]+)"', result.output)
            self.assertEqual(targets, [b"https://c", b"mailto:e@f"])

    def test_no_control_character_reaches_an_output_or_a_message(self) -> None:
        controls = "a\x1b[2J\x07\x1f\x03\x7f\x9b\\N'27'\\[u001B]\\[u009B]\\[char155]\\~b"
        forbidden = re.compile("[\0-\x07\x0b-\x1f\x7f-\x9f]")
        # Too many at its start would make the page binary data.
        page = ".\n" * 300 + in_every_place(controls)
        for output in FORMATTED:
            for result in self.runs(page, "-T", output, "-W", "all"):
                with self.subTest(output):
                    self.assertIn(b"[2J", result.output.replace(b"\\", b""))
                    self.assertIn(b"[2J", result.errors)
                    self.assertIsNone(forbidden.search((result.output + result.errors).decode()))

    def test_no_command_runs_and_no_file_is_written(self) -> None:
        requests = ("sy touch a", "pi touch b", "pso touch c", "open s d", "opena s e", "write s x")
        page = man(*(f".{request}\n" for request in requests))
        for result in self.runs(page, "-T", "utf8", "-W", "error"):
            self.assertEqual(result.errors.count(b"insecure request"), len(requests))
            self.assertEqual(list(self.folder.iterdir()), [])

    def test_no_file_is_read_but_by_so_from_below(self) -> None:
        outside, inside = self.folder.parent / "outside", self.folder / "inside"
        for path in (outside, inside):
            path.write_text("celadon\n")
        refused = (f".so {outside}", ".so ../outside", ".so a/../../outside", ".mso inside")
        pages = [*map(man, refused), equation('include "inside"'), equation('copy "inside"')]
        (self.folder / "a").mkdir()
        for page in pages:
            for result in self.runs(page, "-T", "html"):
                self.assertIn(b"lastword", result.output)
                self.assertNotIn(b"celadon", result.output)

    def test_only_the_filters_pass_requests_on(self) -> None:
        for output in ("troff", "nroff"):
            for result in self.runs(man(".sy touch a"), "-T", output):
                self.assertIn(b"\n.sy touch a\n", result.output)

    def test_man_passes_on_no_request_that_is_refused(self) -> None:
        (self.folder / "notes.1").write_text("plain\n")
        requests = "sy", "pso", "pi", "open s", "cf", "trf", "nx", "mso", "so", "soquiet", "do sy", "als x sy"
        starts = ".", "'", ".  ", "\\.", ".if t .", ".if 0 \\{.", ".if 'a b'c' .", ".el .", ".de X\n..\n.nop ."
        lines = [f"{start}{request} /celadon" for request in requests for start in starts]
        lines += [".so .celadon", ".so ../celadon.1", ".so celadon", ".ds r sy\n.\\*r celadon", ".PS <celadon"]
        for line in lines:
            for result in self.runs(man("first\n", line), "-T", "man"):
                self.assertIn(b"\nfirst\n", result.output)
                self.assertNotIn(b"celadon", result.output, line)
        for page in (man(".so notes.1"), mdoc(".EQ\n.sy notes\n.EN")):
            for result in self.runs(page, "-T", "man"):
                self.assertNotIn(b"notes", result.output)

    def test_man_keeps_all_else(self) -> None:
        (self.folder / "part").write_text(".PP\n")
        lines = ".so part", ".so man1/other.1", ".mso www.tmac", ".BR ld.so (8)", "\\&.sy is text", ".ds Aq '"
        page = man("\n".join(lines))
        for result in self.runs(page, "-T", "man"):
            self.assertEqual(result.output.decode(), page)
        for result in self.runs(man(".if n \\{\\\n.sy a \\}"), "-T", "man"):
            self.assertIn(b"\n.if n \\{\\\n.\\}\n", result.output)

    @unittest.skipUnless(shutil.which("groff"), "groff is not installed")
    def test_an_unguarded_groff_does_no_harm_with_the_output_of_man(self) -> None:
        (self.folder / ".key").write_text("celadon\n")
        hidden = (
            ".ds r sy\n.if t .\\*r touch ran",
            ".ds r .sy touch ran\n.if t \\*r",
            ".ds a .s\n.as a y\n.if t \\*a touch ran",
            ".ds d .\n.if t \\*dsy touch ran",
            ".de X\n\\\\$1\n..\n.if t .X \".so .key\"",
            ".if t .s\\\ny touch ran",
            ".ds r \\*e.sy touch ran\n.if t \\*r",
            ".if t \\*e.sy touch ran",
            ".if t .s\\fBy touch ran",
            ".if t.sy touch ran",
            ".if t .cc @\n@sy touch ran",
            ".if t .cp 1\n.sytouch ran",
            ".als unless if\n.unless t .so .key",
            "\\V[SECRET]",
            '.EQ\ninclude ".key"\n.EN',
            '.EQ\ndelim $$\n.EN\n$include ".key"$',
            ".PS\nsh {touch ran}\n.PE",
        )

        def does_harm(page: bytes) -> bool:
            done = harness.run(["groff", "-U", "-ep", "-man", "-Z"], page, self.folder, {"SECRET": "celadon"})
            letters = b"".join(re.findall(rb"(?m)^[tc](\w+)", done.output))
            has_run = (self.folder / "ran").exists()
            (self.folder / "ran").unlink(missing_ok=True)
            return has_run or b"celadon" in letters

        for page in map(man, hidden):
            with self.subTest(page):
                self.assertTrue(does_harm(page.encode()))
                for result in self.runs(page, "-T", "man"):
                    self.assertFalse(does_harm(result.output))

    def test_style_messages_tell_whether_a_manual_is_installed(self) -> None:
        (self.folder / "man8").mkdir()
        (self.folder / "man8" / "kiln.8").write_text(man())
        page = mdoc(".Xr kiln 8\n.Xr glaze 8").encode()
        command: list[str | Path] = [EQDOC, "-T", "lint", "-W", "style"]
        result = harness.run(command, page, variables={"MANPATH": str(self.folder)})
        self.assertEqual(re.findall(rb"manual not found: Xr (\w+)", result.output), [b"glaze"])

    def test_the_manual_gives_each_limit_with_its_default(self) -> None:
        rows = re.findall(r"(?m)^\| `([a-z-]+)` \| (\d+)([KM]?) \|", MANUAL)
        header = (harness.ROOT / "core" / "settings" / "diagnostics.h").read_text()
        fields = re.findall(r"size_t (\w+) = (?:size_t\{)?([\d']+)(?:\} << (\d+))?;", header)
        self.assertGreater(len(rows), 10)
        self.assertEqual(
            {name: int(number) * UNITS[unit] for name, number, unit in rows},
            {n.replace("_", "-"): int(v.replace("'", "")) << int(s or 0) for n, v, s in fields},
        )

    def test_the_limits_that_no_bomb_reaches_are_named_too(self) -> None:
        pages = {"nesting=5": man(".RS\n" * 9, "word"), "messages=3": man(each(9, ".u#\n"))}
        for setting, page in pages.items():
            for result in self.runs(page, "-T", "utf8", "-W", "all", f"--limit={setting}"):
                self.assertIn(f"limit exceeded: {setting}".encode(), result.errors)
                self.assertIn(b"lastword", result.output)

    def test_compat_has_mandocs_own_bounds_and_messages(self) -> None:
        own, compat = self.runs(man(".ds a \\\\*a\n\\*a"), "-T", "utf8", "-W", "error")
        self.assertIn(b"limit exceeded: macro-depth=1000", own.errors)
        self.assertIn(b"input stack limit exceeded, infinite loop?", compat.errors)


if __name__ == "__main__":
    harness.run_unit_tests()
