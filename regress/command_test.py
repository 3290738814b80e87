"""What the golden cases cannot show of the command: terminals, pagers, signals, failed writes."""

import fcntl
import gzip
import json
import os
import pty
import re
import select
import signal
import struct
import subprocess
import sys
import tempfile
import termios
import time
import unittest
from pathlib import Path
from typing import Any

from tools import harness

EQDOC = harness.build_folder() / "eqdoc"
MANUALS = harness.ROOT / "docs" / "man"
ENDING_SIGNALS = (signal.SIGHUP, signal.SIGINT, signal.SIGTERM)
PAGE = (
    ".Dd January 1, 2020\n.Dt TEST 1\n.Os\n.Sh NAME\n.Nm test\n.Nd a test\n"
    ".Sh DESCRIPTION\n.Bl -tag -width Ds\n.It Fl x\nAn option \\(em the only one.\n.El\n"
)

# Stands in for a pager: it notes its arguments and the files that they name.
PAGER = f"""#!{sys.executable}
import json, os, signal, sys
files = {{name: open(name).read() for name in sys.argv[1:] if os.path.isfile(name)}}
with open("seen.json", "w") as seen:
    json.dump({{"program": sys.argv[0], "arguments": sys.argv[1:], "files": files}}, seen)
if "SEND" in os.environ:
    os.kill(os.getppid(), int(os.environ["SEND"]))
"""


def header_width(page: str) -> int:
    return len(page.splitlines()[0])


def set_signals(ignored: signal.Signals | None) -> None:
    """Undoes what nohup or a shell's background job hands down, which eqdoc would respect."""
    for number in ENDING_SIGNALS:
        signal.signal(number, signal.SIG_IGN if number == ignored else signal.SIG_DFL)


class CommandTest(unittest.TestCase):
    """Gives each test a working directory that holds test.1."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.work = Path(folder.name)
        self.temporary = self.work / "tmp"
        self.temporary.mkdir()
        (self.work / "test.1").write_text(PAGE)

    def eqdoc(self, *arguments: str, **variables: str) -> harness.Result:
        return harness.run([EQDOC, *arguments], cwd=self.work, variables=variables)

    def start_on_terminal(
        self,
        arguments: tuple[str, ...],
        columns: int,
        variables: dict[str, str],
        ignored: signal.Signals | None = None,
    ) -> tuple[subprocess.Popen[bytes], int]:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        path = f"{self.work}:{os.environ['PATH']}"
        environment = harness.ENVIRONMENT | {"PATH": path, "TMPDIR": str(self.temporary)}
        process = subprocess.Popen(
            [EQDOC, *arguments],
            stdin=subprocess.PIPE,
            stdout=terminal,
            stderr=subprocess.PIPE,
            cwd=self.work,
            env=environment | variables,
            preexec_fn=lambda: set_signals(ignored),
        )
        return process, screen

    def on_terminal(self, *arguments: str, columns: int = 80, **variables: str) -> harness.Result:
        process, screen = self.start_on_terminal(arguments, columns, variables)
        _, errors = process.communicate(timeout=30)
        has_output = select.select([screen], [], [], 0.2)[0]
        return harness.Result(os.read(screen, 4096) if has_output else b"", errors, process.returncode)


class NameTest(CommandTest):
    def test_mandoc_and_man_name_themselves_and_turn_repairs_off(self) -> None:
        page = b".TH A 1 2020-01-01\n.SH A\n.MR vanishes 1\n"
        self.assertIn(b"vanishes", harness.run([EQDOC, "-T", "html"], page).output)
        for name in ("mandoc", "man"):
            (self.work / name).symlink_to(EQDOC)
            result = harness.run([self.work / name, "-T", "html", "-W", "error"], page)
            self.assertNotIn(b"vanishes", result.output)
            self.assertRegex(result.errors.decode(), f"^{name}: <stdin>:3:2: ERROR: ")

    @unittest.skipUnless(EQDOC.with_name("eqman").exists(), "look-ups, since eqman is not built")
    def test_look_ups_go_through_eqman_except_under_the_name_man(self) -> None:
        (self.work / "man1").mkdir()
        (self.work / "man1" / "test.1").write_text(PAGE)
        for name in ("man", "mandoc"):
            (self.work / name).symlink_to(EQDOC)

        def look_up(program: str | Path, *words: str) -> harness.Result:
            variables = {"XDG_CACHE_HOME": str(self.temporary)}
            return harness.run([program, "-M", self.work, *words], b"", self.work, variables)

        for words in (["-f", "test"], ["-k", "Nd=test", "-a", "Nm=te"], ["tes", "-k"]):
            self.assertEqual(look_up(EQDOC, *words).output, b"test(1) - a test\n", words)
        self.assertEqual(look_up(EQDOC, "-k", "Nd=test", "-a", "Nm=other").status, 5)
        self.assertTrue(look_up(EQDOC, "-w", "test").output.endswith(b"/man1/test.1\n"))
        self.assertEqual(look_up("./mandoc", "-f", "test").output, b"test(1) - a test\n")
        self.assertIn(b"-k is not supported", look_up("./man", "-k", "test").errors)

    def test_version(self) -> None:
        version = re.findall(r"(?m)^  version: '(.*)'", (harness.ROOT / "meson.build").read_text())
        self.assertEqual(self.eqdoc("--version").output.decode(), f"eqdoc {version[0]}\n")


class InputOutputTest(CommandTest):
    def test_the_locale_chooses_the_default_output(self) -> None:
        self.assertIn("\u2014".encode(), self.eqdoc("test.1").output)
        self.assertIn(b" -- ", self.eqdoc("test.1", LC_ALL="C").output)

    def test_many_pages_give_what_each_gives_alone(self) -> None:
        (self.work / "long.1.gz").write_bytes(gzip.compress((PAGE + "word\n" * 30000).encode()))
        names = ["test.1", "long.1.gz"] * 2 + ["test.1"] * 200
        alone = {name: self.eqdoc("-T", "html", name).output for name in set(names)}
        self.assertEqual(self.eqdoc("-T", "html", *names).output, b"".join(map(alone.__getitem__, names)))

    def test_a_broken_gzip_file_is_named_and_the_others_are_formatted(self) -> None:
        (self.work / "cut.1.gz").write_bytes(gzip.compress(PAGE.encode())[:30])
        result = self.eqdoc("cut.1.gz", "test.1")
        self.assertRegex(result.errors, rb"^eqdoc: cut\.1\.gz: SYSERR: ")
        self.assertIn(b"the only one", result.output)
        self.assertEqual(result.status, 6)

    def test_a_failed_write_is_reported(self) -> None:
        for arguments in (["test.1"], ["-T", "lint", "/dev/null"], ["--help"]):
            with open("/dev/full", "wb") as full:
                done = subprocess.run(
                    [str(EQDOC), *arguments], stdout=full, stderr=subprocess.PIPE, cwd=self.work, check=False
                )
            self.assertEqual(done.stderr, b"eqdoc: <stdout>: SYSERR: write: No space left on device\n")
            self.assertEqual(done.returncode, 6)

    def test_width_auto_follows_manwidth_then_the_terminal(self) -> None:
        def width(**variables: str) -> int:
            result = self.on_terminal("-O", "width=auto", "test.1", columns=100, **variables)
            return header_width(result.output.decode())

        self.assertEqual(width(MANWIDTH="60"), 60)
        self.assertEqual(width(), 98)
        self.assertEqual(width(MANWIDTH="wide"), 98)
        self.assertEqual(header_width(self.eqdoc("-O", "width=auto", "test.1").output.decode()), 78)


class PagerTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        for name in ("less", "other"):
            (self.work / name).write_text(PAGER)
            (self.work / name).chmod(0o755)

    def tearDown(self) -> None:
        self.assertEqual(list(self.temporary.iterdir()), [], "temporary files remain")

    def seen(self) -> Any:
        return json.loads((self.work / "seen.json").read_text())

    def shown_page(self) -> str:
        return str(self.seen()["files"][self.seen()["arguments"][-1]])

    def test_less_gets_the_page_and_its_tags(self) -> None:
        self.assertEqual(self.on_terminal("-a", "test.1"), harness.Result(b"", b"", 0))
        flag, tags, page = self.seen()["arguments"]
        self.assertEqual((flag, Path(page).parent), ("-T", self.temporary))
        self.assertEqual(self.shown_page(), self.eqdoc("test.1").output.decode())
        self.assertEqual(self.seen()["files"][tags], f"NAME {page} 3\nDESCRIPTION {page} 6\n-x {page} 7\nx {page} 7\n")

    def test_less_is_told_to_show_escapes_and_to_start_at_the_tag(self) -> None:
        self.on_terminal("-l", "-O", "rich,tag=x", "test.1")
        raw, flag, _, *start = self.seen()["arguments"]
        self.assertEqual([raw, flag, *start], ["-R", "-T", "-t", "x"])

    def test_a_missing_tag_is_reported_and_the_page_is_still_shown(self) -> None:
        result = self.on_terminal("-l", "-O", "tag=y", "test.1")
        self.assertEqual((result.errors, result.status), (b"eqdoc: BADARG: no such tag: y\n", 5))
        self.assertIn("the only one", self.shown_page())

    def test_a_browser_gets_the_tag_as_a_fragment(self) -> None:
        self.on_terminal("-l", "-T", "html", "-O", "tag=x", "test.1", MANPAGER="other")
        self.assertRegex(" ".join(self.seen()["arguments"]), r"^file:///\S+\.html#x$")

    def test_each_kind_of_html_knows_whether_it_has_the_tag(self) -> None:
        page = b'.TH A 1\n.SH SEE ALSO\n.TP\n.B \\-\\-all\nAs in id="none".\n'
        cases = {"tag=SEE_ALSO": 0, "tag=--all": 5, "anchors,tag=--all": 0, "semantic,tag=--all": 0}
        cases |= {"semantic,tag=see-also": 0, "semantic,tag=none": 5, "tag=none": 5}
        (self.work / "ids.1").write_bytes(page)
        for options, status in cases.items():
            self.assertEqual(self.eqdoc("-T", "html", "-O", options, "ids.1").status, status, options)

    def test_manpager_comes_before_pager(self) -> None:
        for manpager, expected in (("other", "other"), ("", "less")):
            self.on_terminal("-l", "test.1", MANPAGER=manpager, PAGER="less")
            self.assertEqual(Path(self.seen()["program"]).name, expected)

    def test_the_pager_command_has_a_shells_quotes_and_nothing_else_of_it(self) -> None:
        self.on_terminal("-l", "test.1", PAGER=r"""other  -s $HOME ; 'a \b' "c\"\d"e f\ g '' *""" + "\t|")
        expected = ["-s", "$HOME", ";", "a \\b", 'c"\\de', "f g", "", "*", "|"]
        self.assertEqual(self.seen()["arguments"][:-1], expected)
        result = self.on_terminal("-l", "test.1", MANPAGER="other 'a")
        self.assertEqual((result.errors, result.status), (b"eqdoc: BADARG: unclosed quote in MANPAGER\n", 5))

    def test_a_shell_command_or_a_dash_gets_the_page_as_its_input(self) -> None:
        page = self.eqdoc("test.1").output
        for pager in ("sh -c 'cat | cat > shown'", "env A=b /bin/sh -ec 'cat > shown'"):
            self.assertEqual(self.on_terminal("-l", "test.1", MANPAGER=pager).status, 0)
            self.assertEqual((self.work / "shown").read_bytes(), page)
            (self.work / "shown").unlink()
        self.assertEqual(self.on_terminal("-l", "test.1", MANPAGER="cat -").output.count(b"the only one"), 1)

    def test_no_pager_starts_with_c_without_a_terminal_or_without_a_page(self) -> None:
        self.assertIn(b"the only one", self.on_terminal("-c", "-a", "test.1").output)
        self.assertIn(b"the only one", self.eqdoc("-a", "test.1", PAGER="./other").output)
        self.assertEqual(self.on_terminal("-a", "missing.1").status, 5)
        self.assertFalse((self.work / "seen.json").exists())

    def test_a_pager_that_cannot_start_is_reported(self) -> None:
        result = self.on_terminal("-l", "test.1", PAGER="no-such-pager")
        self.assertEqual(result.errors, b"eqdoc: no-such-pager: SYSERR: exec: No such file or directory\n")
        self.assertEqual(result.status, 6)
        for pager in ("sh -c 'cat | no-such-pager'", "env ./test.1"):
            result = self.on_terminal("-l", "test.1", PAGER=pager)
            self.assertRegex(result.errors, rb"eqdoc: \w+: SYSERR: exec: ")
            self.assertEqual(result.status, 6)

    def test_a_narrow_terminal_narrows_the_page(self) -> None:
        self.on_terminal("-l", "-T", "ascii", "test.1", columns=60)
        self.assertEqual(header_width(self.shown_page()), 59)
        self.assertIn("\n   t\bt", self.shown_page())

    def test_named_files_stay_and_tags_count_through_all_pages(self) -> None:
        result = self.eqdoc("-l", "-O", "outfilename=out,tagfilename=tags", "test.1", "test.1")
        self.assertEqual(result, harness.Result(b"", b"", 0))
        lines = (self.work / "out").read_text().split("\n")
        places = re.findall(r"(?m)^x out (\d+)$", (self.work / "tags").read_text())
        self.assertEqual(len(set(places)), 2)
        self.assertTrue(all("An option" in lines[int(place) - 1] for place in places))

    def test_a_named_file_that_cannot_be_made_is_reported(self) -> None:
        result = self.eqdoc("-l", "-O", "tagfilename=no/tags", "test.1", TMPDIR=str(self.temporary))
        self.assertEqual(result.errors, b"eqdoc: no/tags: SYSERR: open: No such file or directory\n")

    def status_after_signal(self, number: signal.Signals, ignored: signal.Signals | None = None) -> int:
        process, _ = self.start_on_terminal(("-l",), 80, {}, ignored)  # it waits for its input
        deadline = time.monotonic() + 30
        while len(list(self.temporary.iterdir())) < 2 and time.monotonic() < deadline:
            time.sleep(0.01)
        self.assertEqual(len(list(self.temporary.iterdir())), 2)
        process.send_signal(number)
        process.communicate(timeout=30)
        return process.returncode

    def test_a_signal_while_formatting_removes_the_files(self) -> None:
        for number in ENDING_SIGNALS:
            self.assertEqual(self.status_after_signal(number), -number)
            self.assertEqual(list(self.temporary.iterdir()), [])

    def test_a_signal_that_the_caller_ignores_stays_ignored(self) -> None:
        for number in ENDING_SIGNALS:
            self.assertEqual(self.status_after_signal(number, ignored=number), 0)

    def test_a_signal_while_paging_removes_the_files(self) -> None:
        result = self.on_terminal("-l", "test.1", SEND=str(int(signal.SIGTERM)))
        self.assertEqual(result.status, -signal.SIGTERM)

    def test_the_interrupt_key_is_left_to_the_pager(self) -> None:
        self.assertEqual(self.on_terminal("-l", "test.1", SEND=str(int(signal.SIGINT))).status, 0)


class DateTest(unittest.TestCase):
    def test_source_date_epoch_is_today_in_any_zone(self) -> None:
        page = b".Dd $Mdocdate$\n.Dt A 1\n.Os\n.Sh NAME\n"
        for zone in ("UTC", "JST-9", "HST10"):
            variables = {"SOURCE_DATE_EPOCH": "86400", "TZ": zone}
            self.assertIn(b"January 2, 1970", harness.run([EQDOC], page, variables=variables).output)


class DocumentationTest(CommandTest):
    def names_under(self, heading: str) -> list[str]:
        text = self.eqdoc("--help").output.decode()
        return text.partition(f"\n{heading}:\n")[2].partition("\n\n")[0].split()

    def test_the_manuals_lint_clean(self) -> None:
        result = self.eqdoc("-T", "lint", "-W", "style", *map(str, MANUALS.iterdir()))
        lines = result.output.decode().splitlines()
        self.assertEqual([line for line in lines if "referenced manual not found" not in line], [])

    def test_the_manual_names_every_limit(self) -> None:
        limits, manual = self.names_under("Limits"), (MANUALS / "eqdoc.1").read_text()
        self.assertIn("nesting", limits)
        self.assertEqual([name for name in limits if f".It Cm {name}" not in manual], [])

    def test_the_manual_and_the_completions_name_every_output_option(self) -> None:
        options, manual = self.names_under("Output options"), (MANUALS / "eqdoc.1").read_text()
        self.assertIn("width", options)
        self.assertEqual([o for o in options if not re.search(rf"\bCm {o}\b", manual)], [])
        for name in ("eqdoc.bash", "_eqdoc"):
            script = (harness.ROOT / "packaging" / "completions" / name).read_text()
            missing = [o for o in options if not re.search(rf"""[ "']{o}[ =\["\n]""", script)]
            self.assertEqual(missing, [], name)

    def test_the_manual_and_the_help_describe_every_output(self) -> None:
        outputs, manual = self.names_under("Outputs"), (MANUALS / "eqdoc.1").read_text()
        self.assertIn("latex", outputs)
        self.assertEqual([o for o in outputs if not re.search(rf"(?m)^\.It Cm .*\b{o}\b", manual)], [])
        flags = self.eqdoc("--help").output.decode().partition("-O options  ")[0]
        self.assertEqual([o for o in outputs if not re.search(rf" {o}\b", flags)], [])

    def test_the_library_manual_names_every_function(self) -> None:
        header = (harness.ROOT / "api" / "include" / "eqdoc.h").read_text()
        manual = (MANUALS / "eqdoc.3").read_text()
        self.assertEqual(
            set(re.findall(r"(?m)^\.Nm (eqdoc_\w+)", manual)),
            set(re.findall(r"EXPORT [^(]*?(eqdoc_\w+)\(", header)),
        )

    def test_bash_completes_lists(self) -> None:
        script = harness.ROOT / "packaging" / "completions" / "eqdoc.bash"
        for flag, word, expected in (
            ("-O", "toc,fra", "toc,fragment"),
            ("-T", "gf", "gfm"),
            ("--limit", "nes", "nesting="),
            ("--repairs", "no-table-m", "no-table-macros"),
            ("eqdoc", "--co", "--compat"),
        ):
            code = 'source "$0"; _eqdoc "$@"; echo "${COMPREPLY[*]}"'
            result = harness.run(["bash", "-c", code, script, EQDOC, word, flag])
            self.assertEqual(result.output.decode(), expected + "\n")


if __name__ == "__main__":
    harness.run_unit_tests()
