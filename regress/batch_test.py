"""Many files on several threads give what they give on one."""

import tempfile
import unittest
from pathlib import Path

from tools import harness
from tools.pathological import each, man, mdoc

EQDOC = harness.build_folder() / "eqdoc"
SHRINKING = 20 if harness.is_sanitized() else 1


class Batch(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.names = [f"page{number}.1" for number in range(60)]
        for number, name in enumerate(self.names):
            # The large ones make the others wait, beyond what may be held for them.
            words = each((60_000 if number in (1, 30) else 8000) // SHRINKING, f"word{number}x#\n")
            fault = f".fault{number}\n" if number % 7 == 3 else ""
            (self.folder / name).write_text((mdoc if number % 2 else man)(fault, words))
        self.names.insert(20, "missing.1")

    def format(self, *arguments: str) -> harness.Result:
        return harness.run([EQDOC, *arguments, *self.names], cwd=self.folder, timeout=200)

    def test_output_messages_and_status_keep_their_order(self) -> None:
        for arguments in (["-T", "utf8", "-W", "error"], ["-T", "lint"]):
            alone = self.format("-j1", *arguments)
            self.assertIn(b"fault59", alone.output + alone.errors)
            for jobs in ("", "-j5"):
                with self.subTest(arguments=arguments, jobs=jobs):
                    self.assertTrue(self.format(*jobs.split(), *arguments) == alone)

    def test_stop_ends_the_batch_at_the_first_faulty_page(self) -> None:
        result = self.format("-j4", "-T", "html", "-W", "error,stop")
        self.assertTrue(result == self.format("-j1", "-T", "html", "-W", "error,stop"))
        self.assertIn(b"word2x1", result.output)
        self.assertNotIn(b"word4x1", result.output)
        self.assertNotIn(b"fault10", result.errors)

    def test_a_reader_that_goes_away_ends_every_thread(self) -> None:
        script = f"trap '' PIPE; '{EQDOC}' -j4 -T html page*.1 | head -c 10"
        result = harness.run(["sh", "-c", script], cwd=self.folder, timeout=200)
        self.assertEqual(result.output, b"<!DOCTYPE ")
        self.assertIn(b"Broken pipe", result.errors)


if __name__ == "__main__":
    harness.run_unit_tests()
