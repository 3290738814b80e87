"""A later run of eqdoc-tree does only what is due, and finishes what an earlier one could not."""

import shutil
import subprocess
import time
from pathlib import Path

from tools import harness
from tools.site_fixture import SiteCase, page

STORED = Path(__file__).resolve().parent / "stored"

# Takes some milliseconds in any build, so that a run can be killed halfway.
SLOW_TEXT = f".nr i 0\n.while \\ni<{1000 if harness.is_sanitized() else 20000} .nr i +1"


class Changes(SiteCase):
    def setUp(self) -> None:
        super().setUp()
        self.add("man1/a.1", page("a", ".BR new (1),\n.BR c (1)"))
        self.add("man1/b.1", page("b", ".so part"))
        self.add("man1/c.1.gz", page("c"))
        self.add("part", ".PP\nshared text\n")
        self.build()

    def assert_converts(self, sources: list[str], *flags: str) -> None:
        self.build(*flags)
        self.assertEqual(self.with_status("converted"), sources)
        self.assertEqual(self.files(), self.fresh_files(*flags))

    def test_no_change_writes_no_file(self) -> None:
        def stamps() -> dict[Path, int]:
            return {path: path.stat().st_ino for path in self.site.rglob("*") if path.is_file()}

        before = stamps()
        self.build()
        self.assertEqual((stamps(), len(self.with_status("unchanged"))), (before, 3))

    def test_a_touched_page_is_not_converted(self) -> None:
        (self.tree / "man1/a.1").touch()
        self.assert_converts([])

    def test_a_changed_page(self) -> None:
        self.add("man1/c.1.gz", page("c", description="does another"))
        self.assert_converts(["man1/c.1.gz"])

    def test_a_changed_so_source(self) -> None:
        self.add("part", ".PP\nedited text\n")
        self.assert_converts(["man1/b.1"])

    def test_a_new_link_target(self) -> None:
        self.add("man1/new.1", page("new"))
        self.assert_converts(["man1/a.1", "man1/new.1"])

    def test_a_removed_link_target(self) -> None:
        (self.tree / "man1/c.1.gz").unlink()
        self.assert_converts(["man1/a.1"])

    def test_a_new_translation(self) -> None:
        self.add("fr/man1/b.1", page("b"))
        self.assert_converts(["fr/man1/b.1", "man1/b.1"])

    def test_a_lost_output_file(self) -> None:
        (self.site / "man1/b.1.html").unlink()
        self.assert_converts(["man1/b.1"])

    def test_other_options(self) -> None:
        self.assert_converts(["man1/a.1", "man1/b.1", "man1/c.1.gz"], "-I", "os=Plan 9")

    def test_only_its_own_files_are_removed(self) -> None:
        (self.site / "man1/mine.1.html").write_text("mine")
        (self.site / "man1/b.1.html").write_text("edited")
        shutil.rmtree(self.tree / "man1")
        self.add("man5/d.5", page("d"))
        self.build()
        kept = sorted(path.name for path in (self.site / "man1").iterdir())
        self.assertEqual(kept, ["b.1.html", "mine.1.html"])

    def test_a_damaged_manifest_costs_only_time(self) -> None:
        manifest = self.site / ".eqdoc-tree/manifest"
        manifest.write_bytes(manifest.read_bytes().replace(b"b.1", b"b.2")[:-9])
        self.build()
        self.assertEqual(self.files(), self.fresh_files())

    def test_a_manifest_of_format_1_is_read(self) -> None:
        shutil.copy(STORED / "manifest-1", self.site / ".eqdoc-tree/manifest")
        (self.site / "man1/old.1.txt").symlink_to("real.1.txt")
        self.build()
        self.assertFalse((self.site / "man1/old.1.txt").is_symlink())


class Interruptions(SiteCase):
    def assert_whole(self) -> None:
        for path, data in self.files().items():
            self.assertTrue(not path.endswith(".html") or data.endswith(b"</html>\n"), path)

    def test_the_run_after_a_kill_finishes_the_job(self) -> None:
        count = 60
        for n in range(count):
            self.add(f"man1/p{n:02}.1", page("p", SLOW_TEXT))
        # Pages with no frame are written as they are read, which leaves the time to kill it in between.
        flags = ("--compat",)
        with subprocess.Popen(self.command("-j", "2", *flags)) as child:
            while child.poll() is None and len(list(self.site.glob("man1/*.html"))) < 6:
                time.sleep(0.001)
            child.kill()
        self.assertEqual(child.returncode, -9)
        self.assert_whole()
        # What the killed run wrote must be known as its own.
        sorted(self.tree.glob("man1/*"))[0].unlink()
        self.build("--check", *flags)
        self.assertLess(len(self.with_status("converted")), count - 2)
        self.assertEqual(self.files(), self.fresh_files(*flags))

    def test_a_kill_while_pages_are_read_leaves_no_trace(self) -> None:
        for n in range(30):
            self.add(f"man1/p{n:02}.1", page("p", SLOW_TEXT))
        drafts = self.site / ".eqdoc-tree/drafts"
        with subprocess.Popen(self.command("-j", "1")) as child:
            while child.poll() is None and not (drafts / "spool").exists():
                time.sleep(0.001)
            child.kill()
        self.assertEqual(child.returncode, -9)
        self.build("--check")
        self.assertEqual((len(self.with_status("converted")), drafts.exists()), (30, False))

    def test_the_run_after_a_failed_write_finishes_the_job(self) -> None:
        self.add("man1/small.1", page("small"))
        self.add("man1/large.1", page("large", "word\n" * 20000))
        result = harness.run(["prlimit", "--fsize=50000", *self.command()])
        self.assertEqual(result.status, 1, result.errors)
        self.assertIn(b"man1/large.1: failed: cannot write the output: File too large", result.errors)
        self.assert_whole()
        self.build("--check")
        self.assertEqual(self.with_status("converted"), ["man1/large.1"])
        self.assertEqual(self.files(), self.fresh_files())


if __name__ == "__main__":
    harness.run_unit_tests()
