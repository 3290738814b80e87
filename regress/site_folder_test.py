"""eqdoc-tree on a maintainer's folder: what counts as a page, and the flags that shape a site."""

import json
import lzma
import os
import re
import subprocess
from pathlib import Path

from tools import harness
from tools.site_fixture import EQDOC_TREE, SiteCase, page

MDOC = ".Dd May 1, 2020\n.Dt BAZ 8\n.Os\n.Sh NAME\n.Nm baz\n.Nd in mdoc\n"
PAPER = ".TL\nOn Boiling\n.AU\nThe Author\n.NH\nWater\n.PP\nIt bubbles.\n"
EQUATION = ".EQ\nleft ( a over b right )\n.EN"


class Recognition(SiteCase):
    def pages(self) -> list[str]:
        return sorted(each["output"] for each in self.report()["pages"])

    def skipped(self) -> list[str]:
        return [each["path"] for each in self.report()["skipped"]]

    def test_content_and_not_the_name_makes_a_page(self) -> None:
        self.add("foo.3.in", page("foo"))
        self.add("bar.man.gz", '.\\" licence\n' * 50 + page("bar"))
        self.add("baz.mdoc", MDOC)
        self.add("baz.conf.man", ".TH BAZ.CONF @SECTION@\n.SH NAME\n")
        self.add("NEWS-1.2", "Changes in 1.2:\n...and more\n")
        self.add("OLD-1.1.gz", "Changes in 1.1\n")
        self.add("make-page.sh", "cat <<END\n.TH QUOTED 1\n.SH NAME\nEND\n")
        self.add("foo.3.in~", page("foo"))
        errors = self.build("--check").errors.decode()
        self.assertEqual(self.pages(), ["bar.1.html", "baz.8.html", "baz.conf.1.html", "foo.3.html"])
        self.assertEqual(self.skipped(), ["NEWS-1.2", "OLD-1.1.gz", "foo.3.in~", "make-page.sh"])
        self.assertIn("NEWS-1.2: skipped: not a manual page\n", errors)

    def test_a_log_in_a_section_folder_is_no_page(self) -> None:
        self.add("man1/foo.1", page("foo", ".BR debug.log (1)"))
        self.add("man1/junk.1", "A stray line.\n" + page("junk"))
        self.add("man1/debug.log.1", "12:00 password=celadon\n")
        self.place("man1/debug.log.2.xz").write_bytes(lzma.compress(b"12:00 password=celadon\n"))
        for _ in range(2):
            self.assertIn(b"man1/debug.log.1: skipped: not a manual page", self.build("--check").errors)
            self.assertEqual(self.pages(), ["man1/foo.1.html", "man1/junk.1.html"])
            self.assertEqual(self.skipped(), ["man1/debug.log.1", "man1/debug.log.2.xz"])
            self.assertNotIn(b"celadon", b"".join(self.files().values()))

    def test_a_built_page_hides_its_template_and_says_so(self) -> None:
        self.add("foo.1", page("foo", "built"))
        self.add("foo.1.in", page("foo", "@TEMPLATE@"))
        self.assertIn(b"foo.1.in: skipped: foo.1 has the same name", self.build().errors)
        self.assertIn("built", self.read("foo.1.html"))

    def test_an_included_file_is_not_called_skipped(self) -> None:
        self.add("foo.1", page("foo", ".so common.inc"))
        self.add("common.inc", ".PP\nshared text\n")
        self.assertEqual(self.build().errors, b"")

    def test_the_console_shows_only_the_first_skipped_files(self) -> None:
        self.add("foo.1", page("foo"))
        for n in range(14):
            self.add(f"file{n}.c", "int main;\n")
        self.assertTrue(self.build().errors.endswith(b"skipped 4 more; --report lists all\n"))
        self.assertEqual(len(self.skipped()), 14)

    def test_a_published_page_that_is_emptied_fails_and_stays(self) -> None:
        sources = [self.add(name, page("foo", "kept")) for name in ("foo.1", "bar.man")]
        self.build()
        for source in sources:
            source.write_bytes(b"\x1f\x8b cut short")
        self.build(status=1)
        self.assertEqual(self.with_status("failed"), ["bar.man", "foo.1"])
        self.assertIn("kept", self.read("bar.1.html") + self.read("foo.1.html"))

    def test_files_are_sources(self) -> None:
        files = [self.add("doc/foo.1", page("foo", ".BR baz (8)")), self.add("src/baz.mdoc", MDOC)]
        self.add("doc/private.1", page("private"))
        result = harness.run([EQDOC_TREE, "--check", *files, self.site])
        self.assertEqual((result.status, result.errors), (0, b""))
        self.assertEqual(sorted(each.name for each in self.site.glob("*.?.html")), ["baz.8.html", "foo.1.html"])
        self.assertIn('href="baz.8.html"', self.read("foo.1.html"))

    def test_a_paper_is_listed_by_its_title(self) -> None:
        self.add("foo.1", page("foo"))
        self.add("boiling.ms", PAPER)
        self.build("--check")
        self.assertIn('<a href="boiling.ms.html">On Boiling</a>', self.read("index.html"))
        self.assertIn('<a href="#1-water">1 Water</a>', self.read("boiling.ms.html"))


class Shape(SiteCase):
    def setUp(self) -> None:
        super().setUp()
        self.add("a.1.gz", page("a", ".BR b (1),\n.BR ls (1)", "adds up"))
        self.add("b.1", page("b"))

    def test_a_small_home_page_lists_its_pages(self) -> None:
        self.build()
        self.assertIn('<a href="a.1.html">a(1)</a></dt><dd>adds up', self.read("index.html"))
        self.assertEqual(self.read(".nojekyll"), "")

    def test_title_introduction_footer_and_source(self) -> None:
        (self.work / "intro.txt").write_text("One <b>\ntwo.\n\nThree.\n")
        flags = ["--title", "A & B", "--footer", "<ISC>", "--source-url", "https://example.org/%P?x&y"]
        self.build("--check", "--intro", self.work / "intro.txt", *flags)
        home, manual = self.read("index.html"), self.read("a.1.html")
        self.assertIn("A &amp; B</h1>", home)
        self.assertIn("<p>One &lt;b&gt;\ntwo.</p>\n<p>Three.</p>", home)
        self.assertIn("<title>a(1) – A &amp; B</title>", manual)
        self.assertIn('&lt;ISC&gt;</span> <a href="https://example.org/a.1.gz?x&amp;y"', manual)

    def test_an_introduction_may_be_markup(self) -> None:
        (self.work / "intro.html").write_text("<p><b>Bold</b></p>")
        self.build("--intro", self.work / "intro.html")
        self.assertIn("<p><b>Bold</b></p>", self.read("index.html"))

    def test_a_template_links_only_outside_manuals(self) -> None:
        self.build("--check", "-O", "man=https://example.org/%N.%S")
        self.assertIn('href="b.1.html"', self.read("a.1.html"))
        self.assertIn('href="https://example.org/ls.1"', self.read("a.1.html"))

    def test_other_forms_lie_beside_a_page_while_they_are_asked_for(self) -> None:
        self.build("--check", "--forms", "source,text,markdown")
        self.assertEqual(self.read("b.1.source.txt"), page("b"))
        self.assertIn("b(1), ls(1)", self.read("a.1.txt"))
        self.assertIn("(b.1.md)", self.read("a.1.md"))
        self.assertIn('<a href="a.1.md">Markdown</a>', self.read("a.1.html"))
        (self.site / "a.1.txt").unlink()
        self.build("--forms", "source,text,markdown")
        self.assertEqual(self.with_status("converted"), ["a.1.gz"])
        self.build()
        self.assertEqual(list(self.site.glob("*.md")), [])

    def test_a_style_sheet_changes_only_the_link_to_it(self) -> None:
        def pages() -> dict[str, bytes]:
            return {path: data for path, data in self.files().items() if path.endswith(".html")}

        self.build()
        expected = {path: re.sub(rb'"[./]*eqdoc\.css"', b'"/mine.css"', data) for path, data in pages().items()}
        self.build("--check", "-O", "style=/mine.css")
        self.assertEqual(pages(), expected)
        self.assertIn('href="/mine.css"', self.read("b.1.html"))
        self.assertIn("Pages that refer to this one", self.read("b.1.html"))

    def test_a_page_with_no_frame_is_what_eqdoc_writes(self) -> None:
        comment = '.\\" A licence -- with what XML forbids in a comment\n'
        source = self.add("c.1", comment + page("c", ".TP\n.B \\-v\nSee\n.BR b (1).\n" + EQUATION))
        for flags in map(str.split, ("-O fragment", "-O fragment,semantic,toc", "--compat", "--compat -O style=/s")):
            with self.subTest(flags=flags):
                self.build("--check", *flags)
                # With --compat only the last -O counts, so the links join it.
                linked = [*flags[:-1], flags[-1] + ",links"] if "-O" in flags else [*flags, "-O", "links"]
                linked[-1] += ",man=%N.%S.html"
                alone = harness.run([harness.build_folder() / "eqdoc", "-T", "html", *linked, source])
                self.assertEqual(self.read("c.1.html"), alone.output.decode())
                self.assertIn('href="b.1.html"', self.read("c.1.html"))
                self.assertIn('href="c.1.html"', self.read("index.html"))

    def test_the_outputs_of_the_model(self) -> None:
        self.build("-T", "json")
        self.assertEqual(json.loads(self.read("a.1.json"))["description"], "adds up")
        self.build("-T", "gfm")
        self.assertEqual(sorted(self.files()), ["a.1.md", "b.1.md"])
        self.build("-T", "text")
        self.assertIn("\nNAME\n", self.read("a.1.txt"))

    def test_the_profile_counts_in_the_recipe(self) -> None:
        self.build("-T", "ascii")
        released = self.read("a.1.txt")
        subprocess.run(self.command("-q", "-T", "ascii"), env=os.environ | {"EQDOC_PROFILE": "2026"}, check=True)
        self.assertNotEqual(self.read("a.1.txt"), released)
        self.build("-T", "ascii", "--profile", "2026")
        self.assertEqual(self.with_status("converted"), [])

    def test_wrong_values_get_one_line(self) -> None:
        for flags, hint in (
            (["--forms", "txt"], "text"),
            (["--profile", "2025"], "2026"),
            (["--intro", "/no/file"], "/no/file"),
            (["--math-font", "/no/font"], "/no/font"),
            (["--source-url", "javascript:x"], "https://"),
            (["-T", "text", "--title", "T"], "needs -T html"),
        ):
            self.assertRegex(self.build(*flags, status=2).errors.decode(), f"^eqdoc-tree: .*{hint}.*\n$")


class MathFont(SiteCase):
    def font(self) -> Path:
        return self.add("../fonts/My Math.otf", "glyphs")

    def test_only_a_site_with_equations_gets_the_font_and_its_licence(self) -> None:
        self.add("../fonts/OFL.txt", "terms")
        self.add("man1/a.1", page("a"))
        source = self.add("man1/b.1", page("b", EQUATION))
        for _ in range(2):
            self.assertEqual(self.build("--check", "--math-font", self.font()).errors, b"")
            self.assertEqual(self.read("math-font/My Math.otf") + self.read("math-font/LICENCE.txt"), "glyphsterms")
        self.assertIn('url("My%20Math.otf")', self.read("math-font/font.css"))
        self.assertEqual(["font.css" in self.read(f"man1/{name}.1.html") for name in "ab"], [False, True])
        source.unlink()
        self.build("--math-font", self.font())
        self.assertFalse((self.site / "math-font").exists())

    def test_a_missing_licence_is_a_warning(self) -> None:
        self.add("man1/b.1", page("b", EQUATION))
        self.assertIn(b"--math-licence", self.build("--math-font", self.font()).errors)
        self.build("--math-font", self.font(), "--math-licence", self.add("../terms", "terms"))
        self.assertEqual(self.read("math-font/LICENCE.txt"), "terms")

    def test_a_url_is_linked_and_nothing_copied(self) -> None:
        self.add("man1/b.1", page("b", EQUATION))
        self.build("-O", "math-font=fonts/m.woff2")
        self.assertIn('url("../fonts/m.woff2")', self.read("math-font/font.css"))
        self.assertEqual([each.name for each in (self.site / "math-font").iterdir()], ["font.css"])


if __name__ == "__main__":
    harness.run_unit_tests()
