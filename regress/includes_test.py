"""Which files a page may read, in each of the three programs."""

import shutil
import unittest
from pathlib import Path

from tools import harness
from tools.manual_fixture import EQMAN, ManualsTest, page
from tools.site_fixture import SiteCase

EQDOC = harness.build_folder() / "eqdoc"
STORED = Path(__file__).resolve().parent / "stored"
OUTPUTS = ("utf8", "html", "markdown", "man", "tree", "gfm", "json", "lint")
ROFF = ".PP\nceladon\n"
# What a home folder may hold, and a page may not read.
PRIVATE = {
    ".ssh/key": "-----BEGIN celadon-----\n",
    ".notes/draft.ms": ROFF,
    "work/.env": ".PP\nKEY=celadon\n",
    "passwords": "celadon\n",
    "packed.gz": "celadon\n",
    "script.js": "'use strict'; celadon\n",
    "run.sh": ". /etc/celadon\n",
    "list": ".env.celadon\n",
}


class Home(ManualsTest):
    def setUp(self) -> None:
        super().setUp()
        for name, text in PRIVATE.items():
            self.add(name, text)

    def symlink(self, name: str, target: str) -> None:
        (self.work / name).parent.mkdir(parents=True, exist_ok=True)
        (self.work / name).symlink_to(self.work / target)

    def eqdoc(self, *arguments: str) -> str:
        return self.output("-T", "text", *arguments, program=EQDOC)

    def assert_refused(self, *arguments: str) -> None:
        result = self.run_eqman(*arguments, program=EQDOC)
        self.assertNotIn(b"celadon", result.output + result.errors)
        self.assertRegex(result.errors + result.output, rb"x\.1:5:\d+: ERROR: .*--include")
        self.assertGreaterEqual(result.status, 3)
        result = self.run_eqman("--compat", "-W", "all", *arguments, program=EQDOC)
        self.assertNotIn(b"celadon", result.output + result.errors)


class Formatter(Home):
    def test_nothing_private_is_read(self) -> None:
        for name in (*PRIVATE, "packed", "./.ssh/key", "work/../.ssh/key", str(self.work / ".notes/draft.ms")):
            self.add("x.1", page("x", body=f".so {name}"))
            for output in OUTPUTS if name == ".ssh/key" else OUTPUTS[:1]:
                with self.subTest(name=name, output=output):
                    self.assert_refused("-T", output, "x.1")

    def test_no_link_leads_to_it(self) -> None:
        for number, target in enumerate(PRIVATE):
            self.symlink(f"pkg/man1/link{number}.1", target)
        self.symlink("pkg/man7", ".notes")
        for name in (*(f"man1/link{n}.1" for n in range(len(PRIVATE))), "man7/draft.ms"):
            self.add("pkg/man1/x.1", page("x", body=f".so {name}"))
            with self.subTest(name):
                self.assert_refused("pkg/man1/x.1")

    def test_nor_does_a_link_that_poses_as_a_page(self) -> None:
        self.symlink("pkg/man1/x.1.gz", ".ssh/key")
        self.add("logs/y.1", "celadon\n")
        self.symlink("pkg/man2", "logs")
        for arguments in (["pkg/man1/x.1.gz"], ["--compat", "pkg/man1/x.1"], ["pkg/man2/y.1"]):
            result = self.run_eqman(*arguments, program=EQDOC)
            self.assertEqual((result.output, result.status), (b"", 6))
            self.assertIn(b"--include", result.errors)
        self.assertIn("celadon", self.eqdoc("--include", ".ssh", "pkg/man1/x.1.gz"))
        self.assertIn("celadon", self.eqdoc("logs/y.1"))

    def test_a_missing_file_is_an_error_except_with_compat(self) -> None:
        self.add("x.1", page("x", body=".so gone"))
        self.assert_refused("x.1")
        self.assertIn("See the file gone.", self.eqdoc("--compat", "x.1"))
        self.add("x.1", page("x", body=".soquiet gone"))
        self.eqdoc("x.1")

    def test_roff_is_read_however_it_was_saved(self) -> None:
        starts = '.\\" a', "'\\\" t", '\\" a', "\\# a", "'.\\\" a", ".", ".de X\n..", ".  if n .br", "\n\n.br", "'br"
        self.add("x.1", page("x", body=".so part "))
        for start in starts:
            for codec, end in (("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-32", "\n")):
                (self.work / "part").write_bytes(f"{start}\n\nceladon\n".replace("\n", end).encode(codec))
                self.assertIn("celadon", self.eqdoc("x.1"), (start, codec))

    def test_each_place_is_searched_in_its_order(self) -> None:
        self.add("tree/man1/x.1", page("x", body=".so parts/outer"))
        self.add("tree/parts/outer", ".so inner\n")
        for folder in ("tree", "tree/parts", "tree/man1", ".", "granted"):
            self.add(f"{folder}/inner", f".PP\nfrom {folder}!\n")
        for folder in ("tree", "tree/parts", "tree/man1", ".", "granted"):
            self.assertIn(f"from {folder}!", self.eqdoc("--include", "granted", "tree/man1/x.1"))
            (self.work / folder / "inner").unlink()

    def test_a_papers_chapters_lie_beside_it(self) -> None:
        self.add("book/paper.ms", ".TL\nT\n.PP\n.so chapters/one.ms\n")
        self.add("book/chapters/one.ms", ".so figure.ms\n")
        self.add("book/chapters/figure.ms", ROFF)
        self.assertIn("celadon", self.eqdoc("book/paper.ms"))

    def test_tcls_macros(self) -> None:
        self.add("doc/man.macros", '.\\" The -*- nroff -*- definitions\n.de BS\nceladon\n..\n')
        self.add("doc/set.n", page("set", body=".so man.macros\n.BS"))
        self.assertIn("celadon", self.eqdoc("doc/set.n"))

    def test_a_translation_reaches_its_original(self) -> None:
        self.add("a/de/man1/kiln.1", ".so man1/kiln.1\n")
        self.assertIn("stoneware", self.eqdoc("a/de/man1/kiln.1"))

    def test_debians_alternatives(self) -> None:
        self.add("opt/15/man/man1/real.1.gz", page("real", body="celadon"))
        self.add("opt/15/man/man1/alias.1.gz", ".so man1/real.1\n")
        self.symlink("etc/alternatives/editor.1.gz", "opt/15/man/man1/alias.1.gz")
        self.symlink("a/man1/editor.1.gz", "etc/alternatives/editor.1.gz")
        self.add("a/man1/vi.1", ".so man1/editor.1\n")
        self.assertIn("celadon", self.eqdoc("a/man1/editor.1.gz"))
        self.assertIn("celadon", self.eqdoc("a/man1/vi.1"))

    def test_trees_of_links(self) -> None:
        layouts = (
            (".nix-profile/share/man", "nix/store/abc-kiln/share/man"),
            (".linuxbrew/share/man", ".linuxbrew/Cellar/kiln/1.0/share/man"),
            (".local/share/man", ".dotfiles/kiln/.local/share/man"),
        )
        for tree, store in layouts:
            self.add(f"{store}/man1/x.1", ".so man7/y.7\n")
            self.add(f"{store}/man7/y.7.gz", page("y", body="celadon"))
            for name in ("man1/x.1", "man7/y.7.gz"):
                self.symlink(f"{tree}/{name}", f"{store}/{name}")
            self.assertIn("celadon", self.eqdoc(f"{tree}/man1/x.1"), tree)
            if EQMAN.exists():
                self.assertIn("celadon", self.output("-M", tree, "x"))
                self.assertIn("celadon", self.output("-M", tree, "-K", "celadon"))

    def test_include_grants_a_folder_whole(self) -> None:
        self.add("src/common/.plain", "celadon\n")
        names = ("../common/.plain", "common/.plain", str(self.work / "src/common/.plain"))
        for name in names:
            self.add("src/doc/x.1", page("x", body=f".so {name}"))
            self.assert_refused("src/doc/x.1")
            self.assertIn("celadon", self.eqdoc("--include", "work", "--include=src/", "src/doc/x.1"))
        self.assertIn("celadon", self.eqdoc("--compat", "--include", "src", "src/doc/x.1"))

    def test_include_grants_nothing_else(self) -> None:
        self.add("src-private/x", "celadon\n")
        self.symlink("src/out", ".ssh")
        self.symlink("src/link", "passwords")
        for name in ("../.notes/draft.ms", "../src-private/x", "out/key", "link"):
            self.add("src/x.1", page("x", body=f".so {name}"))
            self.assert_refused("--include", "src", "src/x.1")

    def test_include_takes_only_a_folder(self) -> None:
        for name in ("passwords", "gone", ""):
            result = self.run_eqman("--include", name, "x.1", program=EQDOC)
            self.assertEqual(result.status, 5)
            self.assertIn(b"not a folder", result.errors)


@unittest.skipUnless(EQMAN.exists(), "eqman was not built")
class Reader(Home):
    def test_nothing_private_is_shown_or_indexed(self) -> None:
        self.symlink("a/man1/link.1", ".ssh/key")
        self.add("a/man1/x.1", page("x", body="".join(f".so {name}\n" for name in (*PRIVATE, "man1/link.1"))))
        for arguments in (["x"], ["link"], ["--entry", "a", "x"], ["--update"], ["-K", "celadon"]):
            result = self.run_eqman(*arguments)
            self.assertEqual(result.status, 2)
            self.assertIn(b"--include", result.errors)
            self.assertNotIn(b"celadon", result.output)
        self.assertNotIn(b"celadon", self.index.read_bytes())

    def test_the_index_follows_the_grants_and_not_the_working_directory(self) -> None:
        self.add("a/man1/x.1", page("x", body=".so draft"))
        self.add("draft", ROFF)
        self.add("work/draft", "celadon\n")
        for _ in range(2):
            self.assert_fails(16, "No manual entry", "-K", "celadon")
            self.assertIn("celadon", self.output("--include", "work", "-K", "celadon"))

    def test_the_index_follows_the_grants_of_what_is_refused_by_name(self) -> None:
        plain = self.add("work/plain", "celadon\n")
        self.add("a/man1/x.1", page("x", body=f".so {plain}"))
        for _ in range(2):
            self.assert_fails(16, "No manual entry", "-K", "celadon")
            self.assertIn("celadon", self.output("--include", "work", "-K", "celadon"))

    def test_an_index_that_may_hold_private_words_is_removed(self) -> None:
        old = self.add("cache/eqman/index-1.sqlite", "celadon")
        self.output("-f", "kiln")
        self.assertFalse(old.exists())


class Site(SiteCase):
    def assert_unpublished(self) -> None:
        files = (path for path in self.site.rglob("*") if path.is_file())
        self.assertEqual([path for path in files if b"celadon" in path.read_bytes()], [])

    def test_nothing_private_is_published(self) -> None:
        for number, (name, text) in enumerate(PRIVATE.items()):
            target = self.add(name, text)
            self.add(f"man1/page{number}.1", page("x", body=f".so {name}"))
            self.add(f"man1/alias{number}.1", f".so {name}\n")
            self.place(f"man5/link{number}.5").symlink_to(target)
        self.place("man7").symlink_to(self.add(".git/config.7", ROFF).parent)
        for flags in map(str.split, ("", "--compat", "--forms source,text")):
            self.build(*flags, status=1)
            self.assertEqual(self.with_status("converted"), [])
            self.assert_unpublished()

    def test_include_grants_a_folder_to_requests_and_to_links(self) -> None:
        plain = self.add("../[a,b]/plain", "celadon\n")
        self.add("man1/up.1", page("up", body=".so ../../[a,b]/plain"))
        self.place("man1/link.1").symlink_to(self.add("../[a,b]/real.1", page("real")))
        self.build("--include", plain.parent)
        self.assertEqual(self.with_status("converted"), ["man1/link.1", "man1/up.1"])
        plain.write_text("tenmoku\n")
        self.build("--include", plain.parent)
        self.assertIn("tenmoku", self.read("man1/up.1.html"))

    def test_a_change_to_a_nested_include_is_seen(self) -> None:
        self.add("book/paper.ms", ".TL\nT\n.PP\n.so chapters/one.inc\n")
        self.add("book/chapters/one.inc", ".so two.inc\n")
        for word in ("celadon", "tenmoku"):
            self.add("book/chapters/two.inc", f".B {word}\n")
            self.build()
            self.assertIn(word, self.read("book/paper.ms.html"))

    def test_what_version_0_2_0_has_leaked_is_taken_down(self) -> None:
        """stored/leaked-3 is that version's -T text of these files."""
        self.add("man1/a.1", page("a", body=".so .env"))
        self.add("man1/b.1", page("b"))
        self.add("man1/debug.log.1", "celadon\n")
        self.add(".env", "celadon\n")
        shutil.copytree(STORED / "leaked-3", self.site)
        self.build("-T", "text", status=1)
        self.assertEqual(list(self.files()), ["man1/b.1.txt"])
        self.assert_unpublished()


if __name__ == "__main__":
    harness.run_unit_tests()
