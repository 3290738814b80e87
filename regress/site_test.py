"""What eqdoc-tree makes of a tree: pages, aliases, links, indexes and messages."""

import gzip
import json
import os
import pty
import re
import subprocess
from xml.etree import ElementTree

from tools import harness
from tools.site_fixture import EQDOC_TREE, SiteCase, page

MDOC = ".Dd May 1, 2020\n.Dt M 1\n.Os\n.Sh NAME\n.Nm m\n.Nd in mdoc\n.Sh SEE ALSO\n"


class Layout(SiteCase):
    def test_the_output_mirrors_the_input(self) -> None:
        for path in ("man1/ls.1.gz", "fr/man1/ls.1.gz", "man3/BN_new.3ssl", "mann/set.n"):
            self.add(path, page("ls"))
        self.add("man1/README", "no page")
        result = self.build("--check")
        self.assertRegex(result.output.decode(), r"^4 pages converted, .* 0 faults in .*\n$")
        pages = ["fr/man1/ls.1.html", "man1/ls.1.html", "man3/BN_new.3ssl.html", "mann/set.n.html"]
        self.assertEqual(sorted(path for path in self.files() if re.search(r"\..*\.html$", path)), pages)

    def test_the_first_tree_wins(self) -> None:
        self.add("man1/a.1.gz", page("a", "first"))
        self.add("../second/man1/a.1", page("a", "second"))
        self.add("../second/man1/b.1", page("b", ".BR a (1)"))
        self.build(self.work / "second")
        self.assertIn("first", self.read("man1/a.1.html"))
        self.assertIn('href="a.1.html"', self.read("man1/b.1.html"))

    def test_other_outputs_take_their_options(self) -> None:
        self.add("man1/m.1", MDOC + "word " * 30)
        self.build("-T", "ascii", "-O", "width=30")
        self.assertIn("\n     word word word word word\n", self.read("man1/m.1.txt"))
        self.build("-T", "markdown")
        self.assertEqual(list(self.files()), ["man1/m.1.md"])
        self.assertIn("# SEE ALSO", self.read("man1/m.1.md"))

    def test_gzip_packs_the_same_bytes(self) -> None:
        self.add("man1/a.1", page("a"))
        self.build("--gzip", "--check")
        unpacked = {path.removesuffix(".gz"): gzip.decompress(data) for path, data in self.files().items()}
        self.assertEqual(unpacked, self.fresh_files())

    def test_the_bytes_are_the_same_for_any_number_of_threads(self) -> None:
        for n in range(200):
            self.add(f"man1/p{n}.1", page(f"p{n}", f".BR p{n * 7 % 250} (1)") if n % 5 else ".so man1/p1.1")
        self.build("-j", "1", "--base-url", "https://example.org")
        self.assertEqual(self.files(), self.fresh_files("-j", "7", "--base-url", "https://example.org"))

    def test_indexes_give_the_descriptions(self) -> None:
        self.add("man1/a.1", page("a", description="adds up"))
        self.add("de/man1/a.1", page("a", description="zählt"))
        self.build()
        self.assertIn('<a href="a.1.html">a(1)</a></dt><dd>adds up', self.read("man1/index.html"))
        self.assertIn("<dd>zählt", self.read("de/man1/index.html"))
        self.assertIn('href="de/index.html"', self.read("index.html"))
        self.assertIn('<a href="../de/man1/a.1.html" lang="de">Deutsch</a>', self.read("man1/a.1.html"))
        self.assertIn('<li><a href="#more">MORE</a></li>', self.read("man1/a.1.html"))

    def test_the_sitemap_lists_pages_but_no_aliases(self) -> None:
        self.add("man1/a&b.1", page("a"))
        self.add("man1/c.1", ".so man1/a&b.1")
        self.build("--base-url", "https://example.org/man")
        urls = [each.text for each in ElementTree.parse(self.site / "sitemap.xml").iterfind(".//{*}loc")]
        paths = ("index.html", "man1/a%26b.1.html", "man1/index.html")
        self.assertCountEqual(urls, [f"https://example.org/man/{path}" for path in paths])


class Aliases(SiteCase):
    def test_each_kind_of_alias_leads_to_the_one_page(self) -> None:
        real = self.add("man1/a.1.gz", page("a"))
        self.place("man1/soft.1.gz").symlink_to("a.1.gz")
        os.link(real, self.place("man1/hard.1.gz"))
        self.add("man8/so.8.gz", ".\\\" a comment\n.so man1/soft.1\n")
        self.build("--check")
        self.assertEqual(self.with_status("converted"), ["man1/a.1.gz"])
        self.assertEqual(len(self.with_status("alias")), 3)
        self.assertIn('url=../man1/a.1.html"', self.read("man8/so.8.html"))

    def test_loops_and_loose_ends_are_warnings(self) -> None:
        self.place("man1/ping.1").symlink_to("pong.1")
        self.place("man1/pong.1").symlink_to("ping.1")
        self.place("man1/loose.1").symlink_to("gone.1")
        self.place("man1/up").symlink_to("..")
        self.add("man1/tick.1", ".so man1/tock.1\n")
        self.add("man1/tock.1", ".so man1/tick.1\n")
        errors = self.build("--check").errors.decode()
        self.assertIn("man1/ping.1: warning: the link loops", errors)
        self.assertIn("man1/tick.1: warning: .so loops", errors)
        self.assertIn("man1/loose.1: warning: the link dangles", errors)
        self.assertEqual(len(self.with_status("skipped")), 5)

    def test_nothing_outside_the_trees_is_read(self) -> None:
        outside = self.add("../outside/man1/s.1", page("s", "SECRET"))
        self.place("man1/a.1").symlink_to(outside)
        self.place("man2").symlink_to(outside.parent)
        for n, path in enumerate((outside, "../outside/man1/s.1", "man2/s.1", "man1/a.1")):
            self.add(f"man1/so{n}.1", page("so", f".so {path}"))
        self.assertIn(b"leads outside the source trees", self.build(status=1).errors)
        self.assertEqual(self.with_status("failed"), [f"man1/so{n}.1" for n in range(4)])
        self.assertEqual([path for path, data in self.files().items() if b"SECRET" in data], [])


class Links(SiteCase):
    def links_of(self, path: str) -> list[str]:
        return re.findall(r'href="([^"#][^"]*)"', re.split("</?article", self.read(path))[1])

    def test_references_link_only_where_the_target_exists(self) -> None:
        self.add("man3/f.3ssl", page("f"))
        self.add("man1/a.1", page("a", ".BR f (3),\n.MR f 3ssl\nf(3) \\fBgone\\fP(1)"))
        self.add("man1/m.1", MDOC + ".Xr a 1 ,\n.Xr gone 1\n")
        self.build("--check")
        self.assertEqual(self.links_of("man1/a.1.html"), ["../man3/f.3ssl.html"] * 3)
        self.assertEqual(self.links_of("man1/m.1.html"), ["a.1.html"])

    def test_the_same_language_comes_first(self) -> None:
        for path in ("man1/both.1", "fr/man1/both.1", "man1/only.1", "de/man1/only.1"):
            self.add(path, page("x"))
        self.add("fr/man1/a.1", page("a", "both(1) only(1)"))
        self.build()
        self.assertEqual(self.links_of("fr/man1/a.1.html"), ["both.1.html", "../../man1/only.1.html"])

    def test_urls_link_for_safe_schemes_only(self) -> None:
        body = "See https://example.org/a?b&c. javascript://x/alert(1)\n.UR data:text/html,x\n.UE"
        self.add("man1/a.1", page("a", body))
        self.build("--check")
        self.assertEqual(self.links_of("man1/a.1.html"), ["https://example.org/a?b&amp;c"])

    def test_an_option_is_anchored_by_its_whole_name(self) -> None:
        self.add("man1/a.1", page("a", ".TP\n.B \\-\\-no\\-vent\nx\n.TP\n\\fB\\-t\\fR, \\fB\\-\\-no\\-timer\\fR=N\ny"))
        self.build("--check")
        ids = re.findall(r' id="([^"]*)"', self.read("man1/a.1.html"))
        self.assertEqual([each for each in ids if each[0] == "-"], ["--no-vent", "--no-timer", "-t"])

    def test_hostile_names_and_text_stay_text(self) -> None:
        evil = "</script><img src=x onerror=alert(1)>"
        names = ("<img src=x onerror=alert(1)>", 'q"#?%41 &', "javascript:alert(1)", "e\x1b[2J\nx", "\udcff")
        for name in names:
            self.add(f"man1/{name}.1", page(evil, f".SH {evil}\n.TP\n\\-{evil}\n.MR javascript:alert(1) 1", evil))
        self.add('"><b>/man1/a.1', page("a"))
        self.place("man1/bad\x1b[2J.1").write_bytes(b"\x1f\x8b broken")
        result = self.build("--check", "--base-url", "https://example.org", status=1)
        self.assertEqual((self.report()["faults"], len(self.with_status("converted"))), ([], 6))
        self.assertNotIn(b"\x1b", result.errors)
        for path, data in self.files().items():
            self.assertNotRegex(data, rb'<img|href="javascript|\x1b', path)
        rows = self.read("search-index/pages-0.js").removeprefix("eqdocIndex(").removesuffix(");\n")
        self.assertIn(evil, [row[3] for row in json.loads(rows)])


class Messages(SiteCase):
    def test_a_corrupt_page_fails_alone(self) -> None:
        self.add("man1/a.1", page("a", ".BR cut (1)\n.IP"))
        cut = self.add("man1/cut.1.gz", page("cut"))
        cut.write_bytes(cut.read_bytes()[:-12])
        self.assertRegex(self.build("--check", status=1).errors.decode(), "man1/cut.1.gz: failed: .*gzip")
        good, bad = self.report()["pages"]
        self.assertEqual((good["status"], bad["status"]), ("converted", "failed"))
        self.assertEqual([each["line"] for each in good["diagnostics"]], [6])
        self.assertEqual(self.report()["faults"], [])

    def test_check_finds_each_kind_of_fault(self) -> None:
        self.add("man1/a.1", page("a", "x" * 200))
        self.build()
        intact = self.read("man1/a.1.html")
        for fault, markup in {
            "broken link": '<a href="gone.html">a</a>',
            "no anchor": '<a href="#gone">a</a>',
            "NAME": '<b id="NAME">a</b>',
            "mfrac": "<math><mfrac><mi>x</mi></mfrac></math>",
            "mismatch": "<b><i></b></i>",
        }.items():
            (self.site / "man1/a.1.html").write_text(intact.replace("x" * 200, markup.ljust(200)))
            self.assertIn(fault, self.build("--check", status=1).errors.decode())

    def test_wrong_usage_gets_one_line(self) -> None:
        for flags, hint in ((["--gzp"], "--gzip"), (["-T", "htlm"], "html"), (["/no/tree"], "/no/tree")):
            self.assertRegex(self.build(*flags, status=2).errors.decode(), f"^eqdoc-tree: .*{hint}.*\n$")

    def test_a_terminal_shows_progress(self) -> None:
        for n in range(60):
            # Too long to be an alias, and those are read before the bar appears.
            self.add(f"man1/p{n}.1", page("p", "word\n" * 100 + ".nr i 0\n.while \\ni<30000 .nr i +1"))
        ours, theirs = pty.openpty()
        with subprocess.Popen([EQDOC_TREE, "-j1", self.tree, self.site], stdout=theirs, stderr=theirs) as child:
            os.close(theirs)
            shown = os.read(ours, 4096)
            child.kill()
        os.close(ours)
        self.assertRegex(shown.decode(), r"converting.*/s.*left")


if __name__ == "__main__":
    harness.run_unit_tests()
