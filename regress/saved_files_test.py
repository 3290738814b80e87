"""A page gives the same output however it was saved, or else a message that names the cause."""

import bz2
import gzip
import lzma
import os
import shutil
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path

from tools import harness
from tools.site_fixture import SiteCase

EQDOC = harness.build_folder() / "eqdoc"
TEXT = "“Café” – it’s\n.TS\nl l.\na\tb\n.TE\n.EQ\nx sup 2\n.EN\nthe \\\nend\n"
PAGES = (
    f".TH T 1 2020-01-01\n.SH NAME\n{TEXT}",
    f".Dd May 1, 2020\n.Dt T 1\n.Os\n.Sh NAME\n.Nm t\n.Nd d\n.Sh DESCRIPTION\n{TEXT}",
)


def zstd(data: bytes) -> bytes:
    return harness.run(["zstd", "-c"], data).output


PACKERS: dict[str, Callable[[bytes], bytes]] = {"gz": gzip.compress, "xz": lzma.compress, "bz2": bz2.compress}
if shutil.which("zstd"):
    PACKERS["zst"] = zstd


def formatted(page: bytes, *flags: str, **variables: str) -> harness.Result:
    return harness.run([EQDOC, "-T", "utf8", "-W", "error", *flags], page, variables=variables)


def page_of(text: str, tag: str = "") -> str:
    comment = f'.\\" -*- coding: {tag} -*-\n' if tag else ""
    return f"{comment}.TH T 1 2020-01-01\n.SH NAME\n{text}\n"


def forms_of(page: str) -> dict[str, bytes]:
    plain, windows = page.encode(), page.replace("\n", "\r\n")
    return {
        "CRLF": windows.encode(),
        "CR": page.replace("\n", "\r").encode(),
        "no final newline": plain[:-1],
        "UTF-8 with a mark": windows.encode("utf-8-sig"),
        "UTF-16LE": f"\ufeff{windows}".encode("utf-16-le"),
        "UTF-16BE": f"\ufeff{page}".encode("utf-16-be"),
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
            self.assertEqual(formatted(page.encode("utf-16-le"), "-K", "utf-16le"), clean)

    def test_what_is_no_page_is_named(self) -> None:
        for name, data in {
            "lzip": b"LZIP\x01" + PAGES[0].encode(),
            "packed data inside": gzip.compress(lzma.compress(PAGES[0].encode())),
            "binary": bytes(range(256)) * 8,
        }.items():
            result = formatted(data)
            self.assertRegex(result.errors.decode(), f"^eqdoc: <stdin>: .*{name}.*\n$")
            self.assertEqual((result.output, result.status), (b"", 6))


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        self.work = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.work)

    def add(self, path: str, content: str | bytes) -> None:
        file = self.work / path
        file.parent.mkdir(parents=True, exist_ok=True)
        data = content.encode() if isinstance(content, str) else content
        file.write_bytes(PACKERS.get(file.suffix[1:], bytes)(data))

    def eqdoc(self, *arguments: str, cwd: str = "") -> harness.Result:
        return harness.run([EQDOC, "-T", "utf8", "-W", "error", *arguments], cwd=self.work / cwd, timeout=10)

    def hide(self, library: str, *versions: str) -> dict[str, str]:
        """The variables under which the loader finds only an empty file for a library."""
        for version in (*versions, ""):
            self.add(f"lib/{library}.so.{version}".rstrip("."), b"")
        return {"LD_LIBRARY_PATH": str(self.work / "lib")}


class Packing(InFolder):
    PAGE = PAGES[0].encode()

    def test_each_packing_gives_the_same_output(self) -> None:
        long = self.PAGE + b"".join(b"%d\n" % (n * n) for n in range(50_000))
        clean = formatted(long)
        for suffix, pack in PACKERS.items():
            with self.subTest(suffix):
                self.assertEqual(formatted(pack(long)), clean)
                self.assertEqual(formatted(pack(long[:40]) + bytes(8) + pack(long[40:]) + bytes(4)), clean)
                self.assertEqual(formatted(pack(self.PAGE), "-T", "nroff"), formatted(self.PAGE, "-T", "nroff"))

    @unittest.skipUnless("zst" in PACKERS, "zstd is not installed")
    def test_a_frame_that_zstd_skips_may_come_first(self) -> None:
        skipped = b"\x50\x2a\x4d\x18\x04\0\0\0size"
        self.assertEqual(formatted(skipped + zstd(self.PAGE)), formatted(self.PAGE))

    def test_the_limit_counts_unpacked_bytes_exactly(self) -> None:
        page = self.PAGE + b"word\n" * 30_000
        for suffix, pack in PACKERS.items():
            with self.subTest(suffix):
                packed = pack(page[:9]) + pack(page[9:])
                self.assertEqual(formatted(packed, "--limit", f"input-bytes={len(page)}").status, 0)
                result = formatted(packed, "--limit", f"input-bytes={len(page) - 1}")
                self.assertIn(b"limit exceeded: input-bytes", result.errors)
                self.assertEqual(result.output, b"")

    def test_the_dictionary_of_xz_counts_as_memory(self) -> None:
        result = formatted(lzma.compress(self.PAGE), "--limit", "memory-bytes=4M")
        self.assertIn(b"limit exceeded: memory-bytes", result.errors)

    def test_broken_data_is_named(self) -> None:
        for suffix, pack in PACKERS.items():
            whole = pack(self.PAGE)
            flipped = whole[:40] + bytes([whole[40] ^ 0xFF]) + whole[41:]
            for data in (whole[:-3], whole[:20], flipped, whole + flipped):
                with self.subTest(suffix):
                    result = formatted(data)
                    self.assertRegex(result.errors, rb"^eqdoc: <stdin>: SYSERR: cannot unpack \w+ data: .+\n$")
                    self.assertEqual((result.output, result.status), (b"", 6))

    def test_a_second_member_with_a_damaged_start_is_reported_by_default(self) -> None:
        for suffix, pack in PACKERS.items():
            first = pack(self.PAGE)
            for rest in (b"?" + first[1:], first[:1]):
                with self.subTest(suffix):
                    result = harness.run([EQDOC, "-T", "utf8"], first + rest)
                    self.assertIn(b"damaged end of packed file: from byte %d\n" % len(first), result.errors)
                    self.assertEqual((result.output, result.status), (formatted(self.PAGE).output, 3))
        self.assertEqual(formatted(gzip.compress(self.PAGE) + b"?", "--compat").errors, b"")

    def test_a_missing_library_is_named(self) -> None:
        for suffix, library in (("xz", "liblzma"), ("bz2", "libbz2"), ("zst", "libzstd")):
            if suffix in PACKERS:
                result = formatted(PACKERS[suffix](self.PAGE), **self.hide(library, "1", "1.0", "4", "5"))
                self.assertIn(f"{library} is not installed".encode(), result.errors)
                self.assertEqual(result.status, 6)

    def test_no_other_page_loads_these_libraries(self) -> None:
        if b"liblzma" not in formatted(lzma.compress(self.PAGE), LD_DEBUG="files").errors:
            self.skipTest("the loader does not say what it loads")
        loaded = formatted(gzip.compress(PAGES[0].encode("cp1252")), LD_DEBUG="files").errors
        self.assertNotRegex(loaded, rb"lib(lzma|bz2|zstd)")

    def test_a_suffix_may_be_left_out_or_out_of_date(self) -> None:
        for suffix in PACKERS:
            self.add(f"{suffix}.1.{suffix}", self.PAGE)
            self.add("plain.1", f".so {suffix}.1\n")
            self.add("stale.1", f".so {suffix}.1.gz\n")
            for name in (f"{suffix}.1", "plain.1", "stale.1"):
                self.assertEqual(self.eqdoc(name), formatted(self.PAGE), (suffix, name))


class Encodings(InFolder):
    def assert_reads(self, text: str, data: bytes, *flags: str) -> None:
        self.assertEqual(formatted(data, *flags), formatted(page_of(text).encode()))

    def test_shift_jis_keeps_its_backslash_and_tilde(self) -> None:
        text = "\\fB表示ソ\\fR ~/a\\-b"
        for name in ("shift_jis", "cp932"):
            self.assert_reads(text, page_of(text).encode("cp932"), "-K", name)

    def test_an_encoding_with_no_backslash_is_refused(self) -> None:
        self.assertIn(b"bad command line argument: -K johab", formatted(b"", "-K", "johab").errors)
        result = formatted(page_of("가", "johab").encode("johab"))
        self.assertIn(b"WARNING: unknown encoding: johab", result.errors)

    def test_a_broken_character_is_replaced_and_reported(self) -> None:
        for name, word, broken in (
            ("utf-16-le", "窯", b"\x00\xd8"),
            ("utf-16-be", "窯", b"\xdc\x00"),
            ("utf-32-le", "窯", b"\x00\x00\x11\x00"),
            ("utf-32-be", "窯", b"\x00\x00\xd8\x00"),
            ("utf-8", "窯", b"\xe0"),
            ("euc-jp", "a粘土", b"\xa4"),
            ("cp1252", "é", b"\x81"),
        ):
            with self.subTest(name, broken=broken):
                text = f"{word}\ufffd{word} end"
                before, after = (("\ufeff" if "utf" in name else "") + page_of(text)).split("\ufffd")
                flags = [] if "utf" in name else ["-K", name]
                result = formatted(before.encode(name) + broken + after.encode(name), *flags)
                self.assertEqual(result.output, formatted(page_of(text).encode()).output)
                self.assertRegex(result.errors, rb"^eqdoc: <stdin>:3:\d+: WARNING: invalid bytes")

    def test_the_last_letter_is_not_held_back(self) -> None:
        for name, text in (("cp1258", "đa"), ("cp1255", "שלום")):
            self.assert_reads(text, page_of(text).rstrip().encode(name), "-K", name)

    def test_the_names_of_emacs_are_known(self) -> None:
        for codec, text, names in (
            ("euc-jp", "窯", "japanese-euc japanese-iso-8bit-unix euc-japan"),
            ("shift_jis", "窯", "japanese-shift-jis sjis-dos"),
            ("iso2022_jp", "窯", "iso-2022-jp-unix"),
            ("euc-kr", "가", "korean-euc korean-iso-8bit euc-korea"),
            ("gb2312", "慢", "chinese-euc chinese-iso-8bit cn-gb-2312"),
            ("big5", "窯", "chinese-big5 cn-big5"),
            ("iso8859-5", "я", "cyrillic-iso-8bit"),
            ("koi8-r", "я", "cyrillic-koi8"),
            ("iso8859-7", "λ", "greek-iso-8bit"),
            ("iso8859-8", "ש", "hebrew-iso-8bit"),
            ("iso8859-15", "€", "latin-0 latin-9 iso-latin-9"),
            ("iso8859-2", "ł", "latin-2 iso-latin-2-unix"),
            ("tis-620", "ก", "thai-tis620"),
            ("mac-roman", "é", "mac-roman"),
        ):
            for name in names.split():
                with self.subTest(name):
                    self.assert_reads(text, page_of(text, name).encode(codec))
                    self.assert_reads(text, page_of(text).encode(codec), "-K", name)

    def test_a_folder_names_the_encoding_of_its_pages_and_their_includes(self) -> None:
        for folder, codec, text in (
            ("ru.KOI8-R", "koi8-r", "я"),
            ("pl.ISO8859-2", "iso8859-2", "ł"),
            ("ja_JP.eucJP", "euc-jp", "窯"),
            ("de_DE.iso885915@euro", "iso8859-15", "€"),
            ("ru.KOI8-R", "utf-8", "я"),
            ("doc.old", "utf-8", "é"),
        ):
            self.add(f"{folder}/man7/a.7", page_of(text).encode(codec))
            self.add(f"{folder}/man1/b.1", ".so man7/a.7\n")
            for name in ("man7/a.7", "man1/b.1"):
                self.assertEqual(self.eqdoc(f"{folder}/{name}"), formatted(page_of(text).encode()), folder)

    def test_a_tag_overrules_the_folder(self) -> None:
        self.add("ru.KOI8-R/man1/a.1", page_of("я", "cp1251").encode("cp1251"))
        self.assertEqual(self.eqdoc("ru.KOI8-R/man1/a.1"), formatted(page_of("я").encode()))

    def test_an_undeclared_page_that_is_not_utf8_is_windows_1252_and_that_is_said(self) -> None:
        for codec, text in (("cp1252", "“Café” – l’œuvre"), ("koi8-r", "печь"), ("iso8859-2", "właz")):
            data = page_of("a " + text).encode(codec)
            result = harness.run([EQDOC, "-T", "utf8"], data)
            self.assertEqual(result.output, formatted(data.decode("cp1252").encode()).output)
            self.assertRegex(result.errors, rb"^eqdoc: <stdin>:3:[34]: WARNING: input is not UTF-8.*-K\n", codec)
            self.assertEqual(result.status, 2)


class Includes(InFolder):
    def test_a_page_finds_a_manual_in_its_own_tree_first(self) -> None:
        self.add("tree/man1/a.1.gz", ".so man7/x.7\n")
        self.add("tree/man7/x.7.xz", ".so man5/y.5\n")
        self.add("tree/man5/y.5", page_of("its own"))
        self.add("man7/x.7", page_of("the working directory's"))
        expected = formatted(page_of("its own").encode())
        self.assertEqual(self.eqdoc("tree/man1/a.1.gz"), expected)
        self.assertEqual(self.eqdoc(str(self.work / "tree/man1/a.1")), expected)
        self.assertEqual(self.eqdoc("a.1", cwd="tree/man1"), expected)
        self.assertIn(b"working directory's", self.eqdoc("--compat", "tree/man1/a.1").output)

    def test_a_page_in_a_flat_folder_finds_a_manual_beside_itself(self) -> None:
        self.add("flat/x.7.bz2", page_of("beside"))
        for target in ("man7/x.7", "x.7"):
            self.add("flat/a.1", f".so {target}\n")
            self.assertEqual(self.eqdoc("flat/a.1"), formatted(page_of("beside").encode()))

    def test_a_page_reaches_neither_itself_nor_other_files_that_way(self) -> None:
        for path in ("home/notes.txt", "home/keys/key.1", "home/man1/.hidden.1", "home/man1/notes.txt"):
            self.add(path, "secret\n")
        for target in ("notes.txt", "keys/key.1", ".hidden.1", "man7/notes.txt", "man7/a.1"):
            self.add("home/man1/a.1", page_of(f".so {target}"))
            result = self.eqdoc("home/man1/a.1")
            self.assertIn(b".so request failed", result.errors, target)
            self.assertNotIn(b"secret", result.output)

    def test_only_a_regular_file_is_included(self) -> None:
        os.mkfifo(self.work / "pipe")
        os.mkfifo(self.work / "packed.gz")
        (self.work / "device").symlink_to("/dev/zero")
        for target in ("pipe", "packed", "device"):
            self.add("a.1", page_of(f".so {target}\nthe end"))
            for flag in ("-c", "--compat"):
                result = self.eqdoc(flag, "a.1")
                self.assertIn(f".so {target}: Not a regular file".encode(), result.errors)
                self.assertIn(b"the end", result.output)

    def test_an_include_that_gives_no_text_still_counts(self) -> None:
        (self.work / "cut").write_bytes(gzip.compress(bytes(600_000))[:-4])
        self.add("a.1", page_of(".so cut\n" * 50))
        self.assertIn(b"limit exceeded: input-bytes", self.eqdoc("--limit", "input-bytes=1M", "a.1").errors)


class Tree(SiteCase):
    def test_packed_pages_includes_and_encoding_folders_are_read(self) -> None:
        for suffix, pack in PACKERS.items():
            page = page_of(f"я\n.so {suffix}.inc").encode("koi8-r")
            self.place(f"ru.KOI8-R/man1/{suffix}.1.{suffix}").write_bytes(pack(page))
            self.place(f"ru.KOI8-R/{suffix}.inc.{suffix}").write_bytes(pack(".br\nю\n".encode("koi8-r")))
        self.build("-T", "utf8")
        for suffix in PACKERS:
            self.assertRegex(self.read(f"ru.KOI8-R/man1/{suffix}.1.txt"), r"я\s+ю")


if __name__ == "__main__":
    harness.run_unit_tests()
