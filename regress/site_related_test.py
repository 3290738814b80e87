"""What a site's pages say of each other, its indexes, and the addresses that may not break."""

import re
import shutil
from pathlib import Path

from site_addresses import addresses_of
from tools import harness
from tools.site_fixture import SiteCase, page

STORED = Path(__file__).resolve().parent / "stored"


class Neighbours(SiteCase):
    def links_in(self, path: str, kind: str) -> list[str]:
        nav = re.search(rf'(?s)<nav class="{kind}".*?</nav>', self.read(path))
        return re.findall(r'href="([^"]*)"', nav[0]) if nav else []

    def test_a_page_names_those_of_its_language_that_refer_to_it(self) -> None:
        self.add("man1/a.1", page("a", ".BR a (1)"))
        self.add("man1/alias.1", ".so man1/a.1\n")
        self.add("man1/z.1", page("z", ".BR a (1),\n.BR alias (1)"))
        self.add("man8/y.8", page("y", ".BR alias (1)"))
        self.add("de/man1/x.1", page("x", ".BR a (1)"))
        self.build("--check")
        self.assertEqual(self.links_in("man1/a.1.html", "referrers"), ["z.1.html", "../man8/y.8.html"])

    def test_a_reference_in_an_included_file_is_followed_up(self) -> None:
        self.add("man1/a.1", page("a"))
        self.add("man1/b.1", page("b", ".so part"))
        self.add("part", ".B nothing\n")
        self.build()
        self.add("part", ".BR a (1)\n")
        self.build()
        self.assertEqual(self.links_in("man1/a.1.html", "referrers"), ["b.1.html"])
        self.assertEqual(self.files(), self.fresh_files())

    def test_the_same_name_in_other_sections(self) -> None:
        for path in ("man1/f.1", "man3/f.3", "man5/f.5", "de/man1/f.1", "de/man3/f.3", "fr/man7/f.7"):
            self.add(path, page("f"))
        self.build("--check")
        self.assertEqual(self.links_in("de/man1/f.1.html", "namesakes"), ["../man3/f.3.html", "../../man5/f.5.html"])

    def test_languages_have_their_own_names(self) -> None:
        for language in ("", "ja", "pt_BR", "fr_CA", "ru.KOI8-R", "xx"):
            self.add(f"./{language}/man1/f.1", page("f"))
        self.build()
        names = re.findall(r' lang="[^"]*">([^<]+)</[ab]>\n', self.read("man1/f.1.html"))[1:]
        self.assertEqual(names, ["English", "Français (CA)", "日本語", "Português (Brasil)", "Русский (KOI8-R)", "xx"])

    def test_headings_of_any_script_are_in_the_contents(self) -> None:
        self.add("ja/man1/f.1", ".TH F 1\n.SH 名前\nf \\- 何か\n.SS Описание\ntext\n")
        self.build("--check")
        self.assertEqual(self.links_in("ja/man1/f.1.html", "contents"), ["#名前", "#описание"])


class Indexes(SiteCase):
    def test_a_long_index_is_split_and_keeps_its_anchors(self) -> None:
        self.add("man3/base.3", page("base"))
        names = [f"s{n:03}" for n in range(510)] + ["2to3"]
        for name in names:
            self.place(f"man3/{name}.3").symlink_to("base.3")
        self.build("--check")
        self.assertEqual(re.findall(r'<h2 id="(\w+)"', self.read("man3/index.html")), ["other", "B", "S"])
        parts = [self.read(f"man3/index-{part}.html") for part in ("other", "b", "s", "s-2")]
        self.assertEqual([part.count("<dt>") for part in parts], [1, 1, 255, 255])
        self.assertIn('<a href="index-s-2.html">s255 – s509</a>', self.read("man3/index.html"))
        self.assertNotIn("<dt>", self.read("index.html"))


class Search(SiteCase):
    def setUp(self) -> None:
        super().setUp()
        self.add("man1/a.1", page("a", ".TP\n.B \\-\\-whistle\nSteam escapes."))
        self.add("man1/b.1", page("b"))
        self.build()
        self.words = self.site / ".eqdoc-tree/words"

    def index(self) -> str:
        return "".join(each.read_text() for each in self.site.glob("search-index/*.js"))

    def test_the_text_is_searched_only_while_that_is_wanted(self) -> None:
        self.assertIn('"steam"', self.index())
        self.build("--no-full-text")
        self.assertEqual(('"steam"' in self.index(), "--whistle" in self.index()), (False, True))
        self.assertEqual(self.files(), self.fresh_files("--no-full-text"))
        self.build("--full-text")
        self.assertEqual(self.with_status("converted"), [])
        self.assertEqual(self.files(), self.fresh_files())

    def test_a_large_site_has_its_text_searched_on_request(self) -> None:
        for n in range(999):
            self.add(f"man3/p{n}.3", ".TH P 3\n")
        self.build()
        self.assertNotIn('"steam"', self.index())

    def test_a_spool_that_is_full_costs_only_time(self) -> None:
        for n in range(12):
            self.add(f"man1/p{n}.1", page(f"p{n}", f"word{n} " + "text " * 2000))
        result = harness.run(["prlimit", "--fsize=60000", *self.command()])
        self.assertEqual(result.status, 0, result.errors)
        self.assertEqual(self.files(), self.fresh_files())

    def test_a_lost_shard_comes_back(self) -> None:
        (self.site / "search-index/terms-0.js").unlink()
        self.build()
        self.assertEqual(self.files(), self.fresh_files())

    def test_a_page_that_fails_keeps_its_terms(self) -> None:
        self.place("man1/a.1").write_bytes(b"\x1f\x8b cut short")
        self.add("man1/b.1", page("b", "changed"))
        self.build(status=1)
        self.assertIn("--whistle", self.index())

    def test_stored_words_that_are_damaged_or_of_a_later_format_cost_only_time(self) -> None:
        intact = self.words.read_bytes()
        for n, damaged in enumerate((intact.replace(b"whistle", b"thistle"), intact[:70], b"eqdoc-tree words 2\n")):
            self.words.write_bytes(damaged)
            self.add("man1/b.1", page("b", f"change {n}"))
            self.build()
            self.assertEqual(self.files(), self.fresh_files())

    def test_words_of_format_1_are_read(self) -> None:
        """The sample was stored with manifest-3. Its page now fails, so only the sample has the term."""
        shutil.copy(STORED / "manifest-3", self.site / ".eqdoc-tree/manifest")
        shutil.copy(STORED / "words-1", self.words)
        self.place("man1/a.1").write_bytes(b"\x1f\x8b cut short")
        self.build("--overwrite", status=1)
        self.assertIn("--from-the-sample", self.index())


class ReleasedAddresses(SiteCase):
    def test_each_address_and_mandocs_ids_of_release_0_1_0_resolve(self) -> None:
        """addresses.txt lists what that release made of the pages beside it, less its own ids for options that are no terms."""
        shutil.copytree(STORED / "anchors-1/man1", self.tree / "man1")
        released = set((STORED / "anchors-1/addresses.txt").read_text().split())
        self.assertIn("man1/kettle.1.html#SEE_ALSO", released)
        for flags in map(str.split, ("", "--compat -O anchors", "-O style=/mine.css")):
            self.build("--check", *flags)
            self.assertEqual(released - addresses_of(self.site), set(), flags)


if __name__ == "__main__":
    harness.run_unit_tests()
