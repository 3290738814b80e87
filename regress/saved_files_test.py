"""A page gives the same output however it was saved, or else a message that names the cause."""

import bz2
import gzip
import lzma
import unittest

import harness

EQDOC = harness.build_folder() / "eqdoc"
TEXT = "“Café” – it’s\n.TS\nl l.\na\tb\n.TE\n.EQ\nx sup 2\n.EN\nthe \\\nend\n"
PAGES = (
    f".TH T 1 2020-01-01\n.SH NAME\n{TEXT}",
    f".Dd May 1, 2020\n.Dt T 1\n.Os\n.Sh NAME\n.Nm t\n.Nd d\n.Sh DESCRIPTION\n{TEXT}",
)


def formatted(page: bytes, *flags: str) -> harness.Result:
    return harness.run([EQDOC, "-T", "utf8", "-W", "error", *flags], page)


def forms_of(page: str) -> dict[str, bytes]:
    plain, windows = page.encode(), page.replace("\n", "\r\n")
    return {
        "CRLF": windows.encode(),
        "CR": page.replace("\n", "\r").encode(),
        "no final newline": plain[:-1],
        "UTF-8 with a mark": windows.encode("utf-8-sig"),
        "UTF-16LE": f"\ufeff{windows}".encode("utf-16-le"),
        "UTF-16BE": f"\ufeff{page}".encode("utf-16-be"),
        "Windows-1252": windows.encode("cp1252"),
        "coding tag": f'.\\" -*- coding: gb18030 -*-\n{page}'.encode("gb18030"),
        "gzip": gzip.compress(plain),
        "gzip in two members": gzip.compress(plain[:40]) + gzip.compress(plain[40:]),
        "gzip'd UTF-16": gzip.compress(windows.encode("utf-16")),
    }


class SavedFiles(unittest.TestCase):
    def test_every_form_gives_the_same_output(self) -> None:
        for page in PAGES:
            clean = formatted(page.encode())
            self.assertIn("“Café” – it’s", clean.output.decode())
            for name, data in forms_of(page).items():
                with self.subTest(name):
                    self.assertEqual(formatted(data), clean)
            self.assertEqual(formatted(page.encode("mac-roman"), "-K", "macintosh"), clean)

    def test_an_unlikely_guess_draws_a_warning(self) -> None:
        page = ".TH T 1 2020-01-01\n.SH NAME\nthe Печь\n".encode("cp1251")
        errors = formatted(page, "-W", "warning").errors.decode()
        self.assertRegex(errors, r"<stdin>:3:7: WARNING: input is not UTF-8.*-K")
        self.assertEqual(formatted(page, "-W", "warning", "-K", "cp1251").errors, b"")

    def test_what_is_no_page_is_named(self) -> None:
        page = PAGES[0].encode()
        for name, data in {
            "bzip2": bz2.compress(page),
            "xz": lzma.compress(page),
            "zstd": b"\x28\xb5\x2f\xfd" + page,
            "binary": bytes(range(256)) * 8,
        }.items():
            result = formatted(data)
            self.assertRegex(result.errors.decode(), f"^eqdoc: <stdin>: .*{name}.*\n$")
            self.assertEqual((result.output, result.status), (b"", 6))


if __name__ == "__main__":
    harness.run_unit_tests()
