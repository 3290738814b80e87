"""eqdoc-tree loses neither a published page nor a file of the user's."""

import gzip
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from tools import harness
from tools.site_fixture import EQDOC_TREE, SiteCase, page

STORED = Path(__file__).resolve().parent / "stored"
NOBODY = 65534


class PublishedCase(SiteCase):
    """A site with each kind of entry: pages, a translation, links and a .so alias."""

    def setUp(self) -> None:
        super().setUp()
        self.add("man1/a.1", page("a", ".BR b (5),\n.BR link (5)"))
        self.add("man1/whole.1", page("whole", ".so parts/text"))
        self.add("man1/other.1", page("other"))
        self.add("man5/b.5.gz", page("b", description="the first format"))
        self.add("man5/so.5", ".so man5/b.5\n")
        self.add("fr/man5/b.5", page("b"))
        self.add("parts/text", ".PP\nshared text\n")
        self.place("man5/link.5.gz").symlink_to("b.5.gz")
        self.place("man1/across.1.gz").symlink_to("../man5/b.5.gz")
        self.build()
        self.published = self.files()

    def assert_stays(self, *flags: str | Path, status: int, says: str) -> None:
        """Twice, since the second run has only what the first one recorded."""
        for _ in range(2):
            self.assertRegex(self.build(*flags, status=status).errors.decode(), says)
            self.assertEqual(self.files(), self.published)


class EmptySources(PublishedCase):
    def test_an_empty_source_stops_the_run(self) -> None:
        manifest = self.read(".eqdoc-tree/manifest")
        self.tree.rename(self.work / "away")
        self.tree.mkdir()
        for flags in map(str.split, ("", "--force", "--overwrite", "-T utf8")):
            self.assert_stays(*flags, status=2, says="^eqdoc-tree: .*tree: no manual pages found.*\n$")
        self.place("man1/left.1").symlink_to("gone.1")
        self.assert_stays(status=2, says="no manual pages found")
        self.assertEqual(self.read(".eqdoc-tree/manifest"), manifest)

    def test_an_empty_source_under_another_name(self) -> None:
        self.tree = self.work / "typo"
        self.tree.mkdir()
        self.assert_stays(status=2, says="typo: no manual pages found")

    def test_one_empty_source_among_several(self) -> None:
        second = self.work / "second"
        (second / "man1").mkdir(parents=True)
        (second / "man1/c.1").write_text(page("c"))
        self.build(second)
        self.published = self.files()
        (second / "man1/c.1").unlink()
        self.assert_stays(second, status=2, says="second: no manual pages found")
        self.build()
        self.assertNotIn("man1/c.1.html", self.files())

    def test_a_source_that_never_had_pages_stops_nothing(self) -> None:
        (self.work / "local").mkdir()
        (self.tree / "man1/other.1").unlink()
        self.build(self.work / "local")
        self.assertEqual(self.files(), self.fresh_files())


class EmptyFolders(PublishedCase):
    def test_an_emptied_folder_stops_the_run(self) -> None:
        for folder in ("man1", "man5", "fr"):
            with self.subTest(folder):
                (self.tree / folder).rename(self.work / "away")
                (self.tree / folder).mkdir()
                self.assert_stays(status=2, says=f"tree/{folder}/: no manual pages found.*remove the folder")
                (self.tree / folder).rmdir()
                (self.work / "away").rename(self.tree / folder)

    def test_a_removed_folder_takes_its_pages_along(self) -> None:
        shutil.rmtree(self.tree / "man1")
        self.place("man9/README").write_text("This folder never had a page.\n")
        self.build()
        self.assertFalse((self.site / "man1").exists())


class FailedPages(PublishedCase):
    def test_a_page_that_is_not_whole_fails_by_name_and_keeps_its_output(self) -> None:
        text = page("other", "new text").encode()
        for source, cause in (
            (text + b".ig\nlost\n", "line 6: block never ends.*: ig"),
            (text + b".de X\nlost\n", "block never ends"),
            (text + b".if 0 \\{\\\nlost\nlost\n", "block never ends"),
            (text + b".TS\nl l\n.SH LOST\n", "block never ends"),
            (b".Q\n" * 9 + b"\t\n" * 9 + text + b".ig\nlost\n", "block never ends"),
            (gzip.compress(text) + b"\0\x8b the rest", "damaged end"),
            (text + b".so gone\n", "line 6: .so request failed: .so gone: No such file.*--include"),
            (text + b".so man1/other.1\n", "limit exceeded|input stack limit"),
            (text + b".ds a \\\\*a\nlost \\*a\n", "limit exceeded"),
            (text + b".de X\n.X\nlost\n..\n.X\n", "limit exceeded"),
            (text + b".EQ\ndefine f 'f($1)'\ndefine g 'g g'\nf(x) g lost\n.EN\n", "limit exceeded"),
            (b".so man1/gone.1\n", ".so request failed"),
            (b"", "the file is empty"),
            (gzip.compress(b"\n"), "the file is empty"),
            (b"Segmentation fault\n", "not a manual page"),
        ):
            (self.tree / "man1/other.1").write_bytes(source)
            for flags in map(str.split, ("", "--limit messages=2", "--compat")):
                with self.subTest(source=source[-30:], flags=flags):
                    errors = self.build(*flags, status=1).errors.decode()
                    self.assertRegex(errors, f"man1/other.1: failed: .*({cause}).*its last output stays")
                    self.assertEqual(self.files()["man1/other.1.html"], self.published["man1/other.1.html"])

    def test_a_page_whose_included_file_is_gone(self) -> None:
        (self.tree / "parts/text").unlink()
        self.assert_stays(status=1, says="man1/whole.1: failed: .*parts/text: No such file")

    def test_an_empty_output_is_written_again(self) -> None:
        for path in ("man1/a.1.html", "man5/so.5.html", "index.html", "search.js"):
            (self.site / path).write_text("")
        self.assert_stays(status=0, says="^$")
        (self.site / "man1/other.1.html").write_text("")
        (self.tree / "man1/other.1").unlink()
        self.assertEqual(self.build().errors, b"")
        self.assertEqual(self.files(), self.fresh_files())

    def test_a_damaged_page_keeps_its_output_its_aliases_and_its_place(self) -> None:
        source = self.tree / "man5/b.5.gz"
        intact = source.read_bytes()
        source.write_bytes(intact[:-12])
        for flags in map(str.split, ("", "--force", "--check")):
            self.assert_stays(*flags, status=1, says="b.5.gz: failed: .*gzip.*its last output stays")
        self.assertEqual(self.with_status("failed"), ["man5/b.5.gz"])
        source.write_bytes(intact)
        self.assert_stays(status=0, says="^$")

    def test_a_page_past_a_limit(self) -> None:
        self.add("man1/a.1", page("a", "word\n" * 1000, description="is new"))
        for limit in ("input-bytes=2K", "output-bytes=3K"):
            self.assert_stays("--limit", limit, status=1, says="man1/a.1: failed")

    def test_a_page_whose_included_file_is_damaged(self) -> None:
        (self.tree / "parts/text").write_bytes(b"\x1f\x8b\x08" + b"a" * 30)
        self.assert_stays(status=1, says="man1/whole.1: failed: .*gzip")

    def test_a_page_that_cannot_be_written_keeps_its_description(self) -> None:
        self.add("man1/a.1", page("a", "word\n" * 20000, description="is new"))
        result = harness.run(["prlimit", "--fsize=50000", *self.command()])
        self.assertEqual((result.status, self.files()), (1, self.published))

    def test_output_made_with_other_flags_stays_too(self) -> None:
        self.add("man1/other.1", "\0\1\2\3" * 500)
        self.build("--gzip", status=1)
        self.assertEqual([path for path in self.files() if path.endswith(".html")], ["man1/other.1.html"])

    def test_a_page_that_failed_goes_with_its_source(self) -> None:
        source = self.add("man1/other.1", "\0\1\2\3" * 500)
        self.build(status=1)
        source.unlink()
        self.build()
        self.assertEqual(self.files(), self.fresh_files())

    def test_a_page_that_runs_out_of_memory_fails_alone(self) -> None:
        if any(mark in EQDOC_TREE.read_bytes() for mark in (b"__asan_init", b"__tsan_init")):
            self.skipTest("a sanitizer cannot run under a cap on memory")
        flags = [f"--limit={name}=16G" for name in ("memory-bytes", "expansion-bytes", "output-bytes")]
        self.add("man1/a.1", page("a", ".ds a 12345678\n" + ".as a \\*a\n" * 30))
        for threads in ("1", "2"):
            command = self.command("--force", "-j", threads, *flags)
            result = harness.run(["prlimit", f"--as={300 << 20}", *command])
            self.assertEqual(result.errors, b"eqdoc-tree: man1/a.1: failed: out of memory; its last output stays\n")
            self.assertEqual((result.status, self.files()), (1, self.published))
            self.assertIn("man1/other.1", self.with_status("converted"))


@unittest.skipIf(os.geteuid() == 0 and not shutil.which("setpriv"), "modes do not bind root, and setpriv is missing")
class Modes(PublishedCase):
    def command(self, *flags: str | Path) -> list[str | Path]:
        """As root, runs a copy of the program as nobody, who may not see the build folder."""
        program, *arguments = super().command(*flags)
        if os.geteuid() != 0:
            return [program, *arguments]
        copy = self.work / "eqdoc-tree"
        if not copy.exists():
            shutil.copy(program, copy)
            for path in (self.work, *self.work.rglob("*")):
                os.chown(path, NOBODY, NOBODY, follow_symlinks=False)
        return ["setpriv", f"--reuid={NOBODY}", f"--regid={NOBODY}", "--clear-groups", copy, *arguments]

    def set_mode(self, path: str, mode: int) -> None:
        (self.tree / path).chmod(mode)
        self.addCleanup((self.tree / path).chmod, 0o755)

    def test_an_unreadable_source_stops_the_run(self) -> None:
        for mode in (0o444, 0o111, 0):
            self.set_mode(".", mode)
            self.assert_stays(status=2, says="^eqdoc-tree: .*tree: Permission denied\n$")

    def test_an_unreadable_folder_keeps_its_pages(self) -> None:
        for folder in ("man5", "fr", "fr/man5", "parts"):
            for mode in (0o444, 0):
                with self.subTest(folder=folder, mode=mode):
                    self.set_mode(folder, mode)
                    self.assert_stays(status=1, says=f"{folder}/: error: Permission denied")
            self.set_mode(folder, 0o755)
        self.assert_stays(status=0, says="^$")

    def test_an_unreadable_file_keeps_its_page(self) -> None:
        for path in ("man5/b.5.gz", "man5/so.5", "parts/text"):
            with self.subTest(path):
                self.set_mode(path, 0)
                self.assert_stays(status=1, says="failed: .*Permission denied")
            self.set_mode(path, 0o644)

    def test_other_folders_are_still_brought_up_to_date(self) -> None:
        self.set_mode("man5", 0)
        (self.tree / "man1/other.1").unlink()
        self.build("--check", status=1)
        self.assertEqual(self.report()["faults"], [])
        updated = self.files()
        self.set_mode("man5", 0o755)
        self.assertEqual(updated, self.fresh_files())

    def test_a_later_tree_does_not_take_the_place_of_an_unreadable_page(self) -> None:
        second = self.work / "second"
        (second / "man5").mkdir(parents=True)
        (second / "man5/b.5").write_text(page("b", description="was hidden"))
        self.set_mode("man5", 0)
        self.assert_stays(second, status=1, says="man5/: error")


class UsersFiles(PublishedCase):
    PATHS = ("index.html", "eqdoc.css", "search.js", "man5/index.html", "man1/a.1.html", "man5/so.5.html")

    def assert_left_alone(self, cause: str, status: int = 0) -> None:
        original, self.published = self.published, self.files()
        for flags in map(str.split, ("", "--force")):
            self.assert_stays(*flags, status=status, says="--overwrite")
            errors = self.build(*flags, status=status).errors.decode()
            for path in self.PATHS:
                self.assertRegex(errors, f": {path}: (warning: |error: )?{cause}")
        self.assertEqual(self.build("--overwrite").errors, b"")
        self.assertEqual(self.files(), original)

    def test_files_that_it_never_wrote(self) -> None:
        shutil.rmtree(self.site)
        for path in self.PATHS:
            (self.site / path).parent.mkdir(parents=True, exist_ok=True)
            (self.site / path).write_text("mine")
        self.build(status=1)
        self.assertEqual({self.read(path) for path in self.PATHS}, {"mine"})
        self.assert_left_alone("eqdoc-tree did not write it", status=1)

    def test_a_home_page_and_a_style_sheet_of_ones_own_are_no_failure(self) -> None:
        shutil.rmtree(self.site)
        self.site.mkdir()
        for path in ("index.html", "eqdoc.css"):
            (self.site / path).write_text("mine")
        self.assertEqual(self.build().errors.count(b"warning: eqdoc-tree did not write it"), 2)

    def test_each_file_that_is_left_out_of_date_fails_the_run(self) -> None:
        for path in ("man1/other.1.html", "man1/other.1.txt", "man1/index.html", "search-index/pages-0.js"):
            self.build("--forms", "text", "--overwrite")
            (self.site / path).write_text("mine")
            self.add("man1/other.1", page("other", description=f"differs in {path}"))
            for _ in range(2):
                errors = self.build("--forms", "text", "-q", status=1).errors.decode()
                self.assertRegex(errors, f"^eqdoc-tree: {path}: error: it has been edited.*--overwrite.*\n$")

    def test_files_that_were_edited(self) -> None:
        for path in self.PATHS:
            (self.site / path).write_text(self.read(path) + "mine")
        self.assert_left_alone("it has been edited")

    def test_edits_that_keep_the_size(self) -> None:
        for path in self.PATHS:
            (self.site / path).write_text(self.read(path).replace("a", "o", 1))
            os.utime(self.site / path, (1, 1))  # the edit may fall in the clock tick of the run
        self.assert_left_alone("it has been edited")

    def test_an_edit_that_keeps_size_and_time_outlives_a_new_source(self) -> None:
        file = self.site / "man1/other.1.html"
        before, edited = file.stat(), file.read_text().replace("thing", "THING")
        file.write_text(edited)
        os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
        self.add("man1/other.1", page("other", "new text"))
        self.assertIn(b"it has been edited", self.build(status=1).errors)
        self.assertEqual(file.read_text(), edited)

    def test_a_file_is_its_own_again_once_the_edit_is_undone(self) -> None:
        self.add("man1/other.1", page("other", "new text"))
        (self.site / "man1/other.1.html").write_text("mine")
        self.build(status=1)
        (self.site / "man1/other.1.html").write_bytes(self.published["man1/other.1.html"])
        self.assertEqual(self.build().errors, b"")
        self.assertIn("new text", self.read("man1/other.1.html"))

    def test_a_link_replaces_no_file_and_a_file_no_link(self) -> None:
        (self.site / "man5/so.5.txt").write_text("mine")
        (self.site / "man1/a.1.txt").symlink_to("elsewhere")
        self.build("-T", "utf8", status=1)
        self.assertEqual(self.read("man5/so.5.txt"), "mine")
        self.assertTrue((self.site / "man1/a.1.txt").is_symlink())

    def test_a_copied_site_is_still_its_own(self) -> None:
        self.site = shutil.copytree(self.site, self.work / "copy", copy_function=shutil.copyfile)
        self.assert_stays(status=0, says="^$")
        self.assertEqual(self.with_status("converted"), [])


@unittest.skipUnless(shutil.which("git"), "git is not installed")
class Clones(SiteCase):
    """The manual's recipe for GitHub Pages, as it stands there."""

    def setUp(self) -> None:
        super().setUp()
        manual = (harness.ROOT / "docs" / "eqdoc-tree.md").read_text()
        self.recipe = manual.split("For GitHub Pages")[1].split("```sh\n")[1].split("```")[0]
        self.shell("git init -q --bare -b main origin")
        self.clone("first")
        for name in "abc":
            self.add(f"man1/{name}.1", page(name))
        self.publish()

    def shell(self, script: str, folder: str = ".", status: int = 0) -> str:
        variables = {f"GIT_{who}_{what}": "a@example.org" for who in ("AUTHOR", "COMMITTER") for what in ("NAME", "EMAIL")}
        variables |= {"HOME": str(self.work), "PATH": f"{EQDOC_TREE.parent}:{os.environ['PATH']}"}
        result = harness.run(["sh", "-ec", script], cwd=self.work / folder, variables=variables)
        self.assertEqual(result.status, status, result.errors)
        return result.output.decode()

    def enter(self, name: str) -> None:
        self.tree, self.site = self.work / name / "man", self.work / name / "docs"

    def clone(self, name: str) -> None:
        self.shell(f"git clone -q origin {name}")
        self.enter(name)

    def publish(self) -> None:
        self.shell(f"git add -A man\n{self.recipe}", self.tree.parent.name)

    def test_a_fresh_clone_changes_and_removes_pages(self) -> None:
        self.clone("second")
        self.add("man1/a.1", page("a", "new text"))
        (self.tree / "man1/b.1").unlink()
        self.publish()
        self.clone("third")
        self.assertIn("new text", self.read("man1/a.1.html"))
        self.assertEqual(self.files(), self.fresh_files("--title", "Kettle"))

    def test_a_fresh_clone_has_nothing_to_commit(self) -> None:
        self.clone("second")
        self.build("--title", "Kettle")
        self.assertEqual(self.shell("git status --porcelain", "second"), "")

    def test_a_clone_goes_on_from_what_another_has_published(self) -> None:
        self.clone("second")
        self.add("man1/a.1", page("a", "from the second"))
        self.add("man1/d.1", page("d"))
        self.publish()
        self.shell("git pull -q origin main", "first")
        self.enter("first")
        self.add("man1/a.1", page("a", "from the first"))
        (self.tree / "man1/d.1").unlink()
        self.publish()
        self.assertEqual(self.files(), self.fresh_files("--title", "Kettle"))

    def test_a_fresh_clone_loses_no_page_either(self) -> None:
        self.clone("second")
        published = self.files()
        for source in self.tree.glob("man1/*"):
            source.unlink()
        self.build("--title", "Kettle", status=2)
        for name in "abc":
            self.add(f"man1/{name}.1", "" if name == "a" else page(name))
        self.build("--title", "Kettle", status=1)
        self.assertEqual(self.read("man1/index.html").encode(), published["man1/index.html"])
        self.assertEqual(self.read("man1/a.1.html").encode(), published["man1/a.1.html"])

    def test_without_the_inventory_a_stale_page_fails_the_run(self) -> None:
        shutil.rmtree(self.site / ".eqdoc-tree")
        (self.tree / "man1/b.1").unlink()
        self.build("--title", "Kettle", status=1)


class OtherDisks(SiteCase):
    """The library in disk_mock.cpp stands in for a disk that ignores case, and records syncs."""

    def setUp(self) -> None:
        super().setUp()
        self.mock = harness.build_folder() / "regress" / "disk_mock.so"
        if not self.mock.exists():
            self.skipTest("the mock of a disk needs Linux, and a build without sanitizers")

    def command(self, *flags: str | Path) -> list[str | Path]:
        variables = (f"LD_PRELOAD={self.mock}", f"MOCK_FOLDER={self.site}", f"MOCK_LOG={self.work}/log")
        return ["env", *variables, *super().command(*flags)]

    def test_pages_that_differ_only_in_case_all_stay_reachable(self) -> None:
        self.add("man2/_exit.2", page("_exit", "ends the process"))
        self.add("man2/_Exit.2", ".so man2/_exit.2\n")
        self.add("man3/nan.3", page("nan", "the function"))
        self.add("man3/NAN.3", page("NAN", "the constant"))
        self.add("man3/a.3", page("a", ".BR NAN (3)"))
        for _ in range(2):
            self.assertEqual(self.build("--forms", "text").errors, b"")
            self.assertIn("ends the process", self.read("man2/_exit.2.html"))
            self.assertIn('url=_exit.2.html"', self.read("man2/_exit.2-2.html"))
            self.assertIn("the function", self.read("man3/nan.3.html"))
            self.assertIn("the constant", self.read("man3/nan.3-2.html"))
            self.assertIn("the constant", self.read("man3/nan.3-2.txt"))
            self.assertIn("the constant", self.read("search-index/man3/nan.3-2.0.js"))
            for path in ("man3/a.3.html", "man3/index.html", "search-index/pages-0.js"):
                self.assertIn("NAN.3-2.html", self.read(path))
        self.assertEqual(self.with_status("converted"), [])

    def test_a_page_outlives_a_change_of_its_case(self) -> None:
        source = self.add("man1/Kiln.1", page("kiln"))
        self.build("-T", "text")
        source.rename(self.tree / "man1/kiln.1")
        self.build("-T", "text")
        self.assertEqual(list(self.files()), ["man1/kiln.1.txt"])

    def test_any_other_clash_fails_the_run(self) -> None:
        self.add("man3x/a.3x", page("a"))
        self.add("man3X/b.3X", page("b"))
        self.assertRegex(self.build(status=1).errors.decode(), "(?i)man3x/index.html: error")

    def test_one_sync_comes_after_all_files_and_before_the_manifest(self) -> None:
        self.add("man1/a.1", page("a"))
        self.build()
        self.build()
        events = (self.work / "log").read_text().splitlines()
        self.assertIn("man1/a.1.html", events)
        self.assertEqual((events.count("sync"), events[-2:]), (1, ["sync", ".eqdoc-tree/manifest"]))


class Arguments(SiteCase):
    def test_output_that_cannot_be_written_is_a_failure(self) -> None:
        self.add("man1/a.1", page("a"))
        for arguments in (["--help"], ["--version"], [str(self.tree), str(self.site)]):
            with open("/dev/full", "wb") as full:
                done = subprocess.run([EQDOC_TREE, *arguments], stdout=full, stderr=subprocess.PIPE, check=False)
            self.assertEqual(done.returncode, 2)
            self.assertIn(b"cannot write to standard output", done.stderr)

    def test_folders_are_taken_by_their_names(self) -> None:
        self.add("man1/a.1", page("a"))
        self.tree.rename(self.work / "[a,b]")
        for words in (["[out]"], ["[]"], ["{}"], ["++"], ["x,y"], ["--", "-out"], ["--", "--"]):
            with self.subTest(words):
                result = harness.run([EQDOC_TREE, "[a,b]", "-O", "toc", *words], cwd=self.work)
                self.assertEqual((result.status, result.errors), (0, b""))
                self.assertTrue((self.work / words[-1] / "man1/a.1.html").exists())


class StoredFormats(SiteCase):
    """stored/site-1 is a whole site as release 0.1.0 wrote it, from these pages and one more."""

    def setUp(self) -> None:
        super().setUp()
        self.add("man1/a.1", page("a", ".BR b (1)"))
        self.add("man1/b.1", page("b"))
        self.place("man1/link.1").symlink_to("b.1")
        shutil.copytree(STORED / "site-1", self.site)
        self.manifest = self.site / ".eqdoc-tree/manifest"

    def assert_updated_whole(self) -> None:
        self.assertEqual(self.build("--check").errors, b"")
        self.assertEqual(self.with_status("converted"), ["man1/a.1", "man1/b.1"])
        self.assertTrue(self.manifest.read_text().startswith("eqdoc-tree manifest 3\n"))
        self.assertEqual(self.files(), self.fresh_files())

    def test_a_site_of_format_1_is_brought_up_to_date(self) -> None:
        self.assert_updated_whole()

    def test_so_is_one_whose_run_was_killed(self) -> None:
        self.manifest.rename(self.site / ".eqdoc-tree/journal")
        self.assert_updated_whole()

    def test_format_1_tells_an_edited_file_from_its_own(self) -> None:
        (self.site / "eqdoc.css").write_text("mine")
        self.assertRegex(self.build().errors.decode(), "^eqdoc-tree: eqdoc.css: warning: .*edited.*\n$")
        self.assertEqual(self.read("eqdoc.css"), "mine")

    def test_format_1_keeps_a_page_that_fails(self) -> None:
        self.add("man1/gone.1", "\0\1\2\3" * 500)
        self.build("--check", status=1)
        self.assertEqual(self.report()["faults"], [])
        self.assertIn("will be removed", self.read("man1/index.html"))

    def test_format_1_stops_at_an_empty_source(self) -> None:
        before = self.files()
        shutil.rmtree(self.tree / "man1")
        self.build(status=2)
        self.assertEqual(self.files(), before)

    def test_an_inventory_of_format_1_is_read(self) -> None:
        """stored/cloned-1 is a clone of the -T text of other versions of these pages, and one more."""
        shutil.rmtree(self.site)
        shutil.copytree(STORED / "cloned-1", self.site)
        self.assertEqual(self.build("-T", "text").errors, b"")
        self.assertEqual(self.files(), self.fresh_files("-T", "text"))

    def test_a_later_inventory_is_left_alone(self) -> None:
        (self.site / ".eqdoc-tree/inventory").write_text("eqdoc-tree inventory 2\n")
        self.assertIn(b"a later eqdoc-tree", self.build(status=2).errors)

    def test_a_later_format_is_left_alone(self) -> None:
        self.manifest.write_text("eqdoc-tree manifest 4\n")
        self.assertIn(b"a later eqdoc-tree", self.build(status=2).errors)
        self.assertEqual(self.manifest.read_text(), "eqdoc-tree manifest 4\n")
        self.build("--overwrite")


if __name__ == "__main__":
    harness.run_unit_tests()
