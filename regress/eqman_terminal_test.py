"""eqman on a terminal: what each kind of pager is sent, and a jump to an option in less."""

import contextlib
import os
import pty
import shutil
import subprocess
import time

from tools import harness
from tools.manual_fixture import EQMAN, KILN, ManualsTest, page

SGR, LINK, OVERSTRIKE = "\x1b[0;1m", "\x1b]8;", "N\bN"


class PagerTest(ManualsTest):
    def on_terminal(self, *arguments: str, status: int = 0, **variables: str) -> str:
        ours, theirs = pty.openpty()
        variables = harness.ENVIRONMENT | self.variables | variables
        shown = b""
        with subprocess.Popen([EQMAN, *arguments], stdout=theirs, stderr=theirs, env=variables) as process:
            os.close(theirs)
            with contextlib.suppress(OSError):
                while piece := os.read(ours, 65536):
                    shown += piece
        os.close(ours)
        self.assertEqual(process.returncode, status, shown)
        return shown.decode()

    def marks(self, *arguments: str, **variables: str) -> list[str]:
        shown = self.on_terminal(*arguments, "kiln", status=0, **variables)
        self.assertIn("fire pottery", shown)
        return [mark for mark in (SGR, LINK, OVERSTRIKE) if mark in shown]

    def less(self, version: int) -> str:
        """A stand-in that prints its last argument's file."""
        script = f'[ "$1" = --version ] && echo "less {version}" && exit\nfor f; do :; done; cat "$f"'
        path = self.add(f"{version}/less", f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
        return str(path)

    def test_each_reader_gets_what_it_can_show(self) -> None:
        self.assertEqual(self.marks(MANPAGER=self.less(590)), [SGR, LINK])
        self.assertEqual(self.marks(PAGER=self.less(551)), [SGR])
        self.assertEqual(self.marks("-P", "cat -u", MANPAGER="false"), [OVERSTRIKE])
        self.assertEqual(self.marks("-P", "cat"), [SGR, LINK])
        self.assertEqual(self.marks(PATH="/nowhere"), [SGR, LINK])
        self.assertEqual(self.marks(MANPAGER=self.less(590), NO_COLOR="1"), [OVERSTRIKE])
        self.assertEqual(self.marks("-P", "cat", NO_COLOR="1"), [])
        self.assertEqual(self.marks(TERM="dumb"), [])

    def test_a_missing_pager(self) -> None:
        self.assertIn("no-such-pager", self.on_terminal("-P", "no-such-pager", "kiln", status=3))

    def test_the_first_search_has_a_progress_bar(self) -> None:
        for number in range(20):
            self.add(f"a/man2/call{number}.2")
        self.assertIn("Indexing [", self.on_terminal("-k", "fire"))
        self.assertNotIn("Indexing", self.on_terminal("-k", "fire"))


class LessTest(ManualsTest):
    def tmux(self, *arguments: str) -> str:
        command = ["tmux", "-u", "-f", "/dev/null", "-S", str(self.work / "tmux"), *arguments]
        variables = harness.ENVIRONMENT | self.variables | {"MANWIDTH": "", "LESS": "", "TMUX": ""}
        variables["LESSHISTFILE"] = "-"  # or less writes one as it dies, while the folder is removed
        return subprocess.check_output(command, env=variables, text=True)

    def open(self, *arguments: str) -> None:
        if not (shutil.which("tmux") and shutil.which("less")):
            self.skipTest("tmux or less is not installed")
        long = KILN.replace(".SH OPTIONS", ".PP\nFiller.\n" * 40 + ".SH OPTIONS") + ".PP\nMore.\n" * 40
        self.add("a/man1/kiln.1.gz", long)
        self.tmux("new-session", "-d", "-x", "100", "-y", "12", str(EQMAN), *arguments)
        self.addCleanup(self.tmux, "kill-server")

    def screen_with(self, text: str) -> list[str]:
        deadline = time.monotonic() + 30
        while text not in (screen := self.tmux("capture-pane", "-p")) and time.monotonic() < deadline:
            time.sleep(0.1)
        self.assertIn(text, screen)
        return screen.splitlines()

    def test_a_jump_to_an_option(self) -> None:
        self.open("kiln")
        screen = self.screen_with("kiln(1) line 1")
        self.assertEqual((len(screen[0]), screen[2]), (97, "NAME"))
        self.assertNotIn("--cone", "".join(screen))
        self.tmux("send-keys", "-l", ":t--cone\r")
        self.assertEqual(self.screen_with("Fire to that cone.")[0].strip(), "-t, --cone=NUMBER")

    def test_opening_at_an_option(self) -> None:
        self.open("-O", "tag=--color", "kiln")
        self.assertEqual(self.screen_with("Tint the glaze.")[0].strip(), "--color[=WHEN]")

    def test_a_name_is_only_text_in_the_prompt(self) -> None:
        self.add("a/man1/a%f?x.b$-N.1", page("odd"))
        self.open("a%f?x.b$-N")
        self.assertEqual(self.screen_with("a%f?x.b?-N(1) line 1")[2], "NAME")


if __name__ == "__main__":
    harness.run_unit_tests()
