"""eqman's -f, -k and -K, and the index behind them."""

import contextlib
import os
import resource
import shutil
import sqlite3
import subprocess
import time

from tools import harness
from tools.manual_fixture import EQMAN, ManualsTest, page


class SearchTest(ManualsTest):
    def names(self, *arguments: str) -> str:
        lines = self.run_eqman(*arguments).output.decode().splitlines()
        return " ".join(line.split()[0] for line in lines if not line.startswith(" "))


class QueryTest(SearchTest):
    def test_whatis(self) -> None:
        self.add("a/man8/furnace.8", ".so man1/kiln.1\n")
        expected = "furnace (8)          - fire pottery\noven (1)             - fire pottery\n"
        self.assertEqual(self.output("-f", "OVEN", "furnace"), expected)
        self.assertEqual(self.output("-w", "oven"), "a/man1/kiln.1.gz\n")
        self.assert_fails(16, "kil: nothing appropriate.", "-f", "kil")

    def test_a_long_chain_of_aliases_is_followed_and_a_loop_is_not(self) -> None:
        for n in range(20):
            self.add(f"a/man1/step{n}.1", f".so man1/step{n - 1}.1\n" if n else ".so man1/kiln.1\n")
        self.add("a/man1/ring.1", ".so man1/ring.1\n")
        self.assertEqual(self.output("-f", "step19"), "step19 (1)           - fire pottery\n")
        self.assertEqual(self.output("-w", "step19"), "a/man1/kiln.1.gz\n")
        self.assert_fails(16, "ring: nothing appropriate.", "-f", "ring")

    def test_keywords_and_expressions(self) -> None:
        cases = {
            "POTTER": "kiln oven",
            "^(ov|gl)": "glaze kiln oven",
            "glazes?$ kx*ilnn{0}": "glaze kiln",
            "zebra|^k": "kiln",
            "(zebra|g)laz[]e]": "glaze",
            "coat fire": "glaze kiln oven",
            "-s 3 .": "glaze",
            "-a fire ^k": "kiln",
            "--exact potter coat": "glaze",
            "--wildcard k?l* pot": "kiln",
            "Ev=fuel": "kiln oven",
            "environment=TINT": "glaze",
            "Fl~^-cone$ -a Nm=ki": "kiln",
            "Nm=glaze -o Nm=kiln -a sec=1": "glaze kiln",
            "( Nm=glaze -o Nm=kiln ) -a sec=1": "kiln",
            "Nd~FIRE": "",
            "-i Nd~FIRE": "kiln oven",
            "Xr=glaze(3)": "kiln oven",
            "Fa,Pa=depth": "glaze",
            "any=verbose": "kiln oven",
            "=.": "",
        }
        for query, expected in cases.items():
            self.assertEqual(self.names("-k", *query.split()), expected, query)

    def test_bad_expressions(self) -> None:
        self.assert_fails(2, "bad expression a(", "-k", "a(")
        self.assert_fails(1, "misplaced (", "-k", "(", "a")
        self.assert_fails(1, "misplaced )", "-k", "a", ")")
        refusals = {
            "((a{99}){99}){99}": "too large",
            r"(a*)*\1": "it has a back-reference",
            "(" * 50000: "too deeply nested",
            "[a": "is not closed",
            "a\\": "ends in a backslash",
            "(?i)a": "bad expression",
            "(*ACCEPT)": "bad expression",
        }
        for expression, reason in refusals.items():
            self.assert_fails(2, reason, "-k", expression)

    def test_expressions_are_those_of_posix(self) -> None:
        self.add("a/man7/clay.7", page("clay", r"мягкая глина, a\eb (x) d{"))
        cases = {
            r"\<pot": "kiln oven",
            r"\<ottery|potter\>|\>pot": "",
            r"\<ГЛИНА\>": "clay",
            r"^\w+\s[[:alpha:]]{9}$": "glaze",
            "^[[:upper:]]{5}$": "glaze",
            r"a[\]b": "clay",
            r"\d\{": "clay",
            "x)": "clay",
            "^glz+?aze$": "glaze",
            "^gla" + "+" * 40 + "aze$": "",
            "^gl{,2}[[=a=]][[.z.]]e$": "glaze",
            "glaze.3": "",
        }
        for expression, expected in cases.items():
            self.assertEqual(self.names("-k", expression), expected, expression)

    def test_a_hostile_expression_ends_with_a_message(self) -> None:
        self.add("a/man7/long.7", page("long", "a" * 200 + " b"))
        self.assert_fails(2, "match limit exceeded", "-k", "^(a|aa)+[bc]")

    def test_an_expression_that_is_slow_on_every_name_ends_too(self) -> None:
        names = ", ".join(f"{'a' * 23}_{number}" for number in range(60000))
        self.add("a/man7/many.7", page(names))
        self.assert_fails(2, "takes more than 3 seconds", "-k", "(a|aa)+[bc]")

    def test_a_word_need_not_be_utf8(self) -> None:
        self.assertEqual(self.run_eqman("-k", os.fsdecode(b"\xe9t\xe9")).status, 16)

    def test_under_other_names(self) -> None:
        self.assertEqual(self.output("a", program=self.link("makewhatis")), "")
        self.assertTrue(self.index.exists())
        self.assertEqual(self.output("-w", "gl*", program=self.link("whatis")).split()[0], "glaze")
        self.assertEqual(self.output("-a", "coat", "l", program=self.link("apropos")).count("\n"), 1)

    def test_as_mandoc(self) -> None:
        expected = "kiln, oven(1) - fire pottery\nglaze(3) - coat porcelain\n"
        self.assertEqual(self.output("--as-mandoc", "-k", "--", "."), expected)
        self.assertEqual(self.output("--as-mandoc", "-fw", "oven"), "a/man1/kiln.1.gz\n")
        self.assertEqual(self.output("--as-mandoc", "-k", "-O", "Ev", "coat"), "glaze(3) - GLAZE_TINT\n")
        self.assert_fails(5, "nothing appropriate", "--as-mandoc", "-k", "zebra")

    def test_full_text(self) -> None:
        self.add("a/man5/clay.5", page("clay", body="これは粘土の説明です。 Глина мягкая."))
        self.assertEqual(self.names("-K", "porcelain"), "glaze kiln")
        self.add("a/man5/wheel.5", page("other", body="A wheel. " + "Filler. " * 99))
        self.add("a/man5/spin.5", page("spin", "wheel", "wheel wheel"))
        self.assertEqual(self.names("-K", "wheel"), "wheel spin")
        self.assertEqual(self.names("-K", "1", "porcel*"), "kiln")
        self.assertEqual(self.names("-K", "night", "whole"), "kiln")
        self.assertEqual(self.names("-K", "night whole"), "")
        self.assertEqual(self.output("-Kw", "粘土", "глина"), "a/man5/clay.5\n")
        self.assertIn("\n    The kiln hardens stoneware and", self.output("-K", "Stoneware"))

    def test_a_query_is_never_syntax(self) -> None:
        for word in ('zebra" OR "kiln', "kiln OR zebra", "body:kiln", "'); DROP TABLE pages; --", "*", ""):
            self.assert_fails(16, "No manual entry", "-K", word)
        self.assertEqual(self.names("-K", '"whole night'), "kiln")

    def test_no_control_character_reaches_the_terminal(self) -> None:
        self.add("a/man1/e\x1b[2J.1", page("evil"))
        self.add("a/man1/odd\u009b.1", page("odd", "a\x1b[2Jb", "mark \x1b]0;x\x07"))
        for arguments in (["-k", "."], ["-K", "mark"], ["--complete", ""]):
            self.assertIn("odd?", self.output(*arguments))
            self.assertNotRegex(self.output(*arguments), "[\x1b\x07\u009b]")


class IndexTest(SearchTest):
    def add_many(self) -> None:
        for number in range(250):
            words = " ".join(f"w{number}x{each}" for each in range(300))
            self.add(f"a/man2/call{number}.2", page(f"call{number}", body=words))

    def start(self, *arguments: str) -> "subprocess.Popen[bytes]":
        variables = harness.ENVIRONMENT | self.variables
        return subprocess.Popen([EQMAN, *arguments], env=variables, stdout=subprocess.PIPE)

    def test_only_what_changed_is_read(self) -> None:
        self.assertRegex(self.output("--update"), "^2 pages read")
        self.assertRegex(self.output("--update"), "^0 pages read")
        self.add("a/man3/glaze.3", page("glaze", "shine", "feldspar"))
        self.assertRegex(self.output("--update"), "^1 page read")
        self.assertEqual((self.names("-K", "feldspar"), self.names("-K", "slip")), ("glaze", ""))

    def test_a_search_sees_changes(self) -> None:
        for word in ("alpha", "beta", "gamma", "delta", "omega"):
            self.add("a/man3/glaze.3", page("glaze", body=word))
            self.assertEqual((self.names("-K", word), self.names("-K", "night")), ("glaze", "kiln"))
        self.assertEqual(self.names("-K", "alpha"), "")

    def test_a_large_tree_sees_each_kind_of_change(self) -> None:
        self.add_many()
        self.add("a/man1/whole.1", page("whole", body=".so parts/text\n.so parts/later"))
        self.add("a/parts/text", ".B alpha\n")
        (self.work / "chosen").symlink_to(self.add("opt/man1/one.1", page("one", body="gamma")))
        self.add("opt/man1/two.1", page("two", body="delta"))
        (self.work / "a/man1/link.1").symlink_to(self.work / "chosen")
        time.sleep(2.1)  # after which the folders' times are trusted
        self.assertEqual(self.names("-K", "alpha"), "whole")
        self.add("a/man2/call7.2", page("call7", "more pottery"))
        self.assertEqual(self.names("-k", "pottery"), "call7 kiln oven")
        self.add("a/parts/text", ".B beta\n")
        self.assertEqual((self.names("-K", "alpha"), self.names("-K", "beta")), ("", "whole"))
        self.add("a/parts/later.gz", ".B omega\n")
        self.assertRegex(self.output("--update"), "^1 page read")
        self.assertEqual(self.names("-K", "omega"), "whole")
        (self.work / "chosen").unlink()
        (self.work / "chosen").symlink_to("opt/man1/two.1")
        self.assertEqual((self.names("-K", "gamma"), self.names("-K", "delta")), ("", "link"))
        self.add("a/man2/new.2", page("new", "more pottery"))
        (self.work / "a/man1/kiln.1.gz").unlink()
        self.assertEqual(self.names("-k", "pottery"), "call7 new")

    def test_only_a_packaged_tree_is_judged_by_its_folders_and_outward_links(self) -> None:
        mount = ["unshare", "-rm", "sh", "-ec", 'mount --bind a /usr/share/man; exec "$@"', "sh"]
        if not shutil.which("unshare") or harness.run([*mount, "true"], cwd=self.work).status != 0:
            self.skipTest("no tree can be mounted on /usr/share/man for one process")

        def described(name: str) -> str:
            command = [*mount, str(EQMAN), "-M", "/usr/share/man", "-f", name]
            return harness.run(command, cwd=self.work, variables=self.variables).output.decode()

        (self.work / "a/man1/editor.1").symlink_to(self.add("alternative.1", page("editor", "first")))
        time.sleep(2.1)
        self.assertIn("first", described("editor"))
        self.add("a/man3/glaze.3", page("glaze", "edited"))
        self.assertIn("coat porcelain", described("glaze"))
        self.add("alternative.1", page("editor", "second"))
        self.assertIn("second", described("editor"))

    def test_no_zeroed_block_changes_an_answer(self) -> None:
        for number in range(40):
            words = " ".join(f"w{number}x{each} common" for each in range(300))
            self.add(f"a/man2/call{number}.2", page(f"call{number}", body=words))
        time.sleep(2.1)
        expected = self.output("-Kw", "common", "w*")
        self.assertEqual(expected.count("\n"), 40)
        sound = self.index.read_bytes()
        for start in range(0, len(sound), 4096 * (9 if harness.is_sanitized() else 1)):
            self.index.write_bytes(sound[:start] + bytes(4096) + sound[start + 4096 :])
            self.assertEqual(self.output("-Kw", "common", "w*"), expected, start)

    def test_a_page_past_a_limit_is_not_passed_over_in_silence(self) -> None:
        self.add("a/man1/deep.1", page("deep", body=".de X\n.X\n..\n.X\n.TP\n\\-z\nlast"))
        for arguments in (["deep", "-y"], ["--explain", "deep -y"], ["-K", "absent"], ["-K", "night"], ["-u"]):
            self.assert_fails(2, "man1/deep.1:8:2: ERROR: limit exceeded: macro-depth=1000", *arguments)

    def test_a_long_search_is_refused(self) -> None:
        self.assertEqual(self.names("-K", *["night"] * 32), "kiln")
        for words in (["night"] * 33, ["a-" * 600], ["a\u2014" * 600], ["\u7aaf" * 600]):
            self.assert_fails(1, "-K takes at most 32 words", "-K", *words)

    def test_a_long_description_is_not_repeated_whole_for_each_name(self) -> None:
        text = page(", ".join(f"n{number}" for number in range(4000)), "word " * 8000)
        self.add("a/man1/n0.1", text.replace(".TH n0, ", ".TH n0 1\n.\\\" "))
        listing = self.output("-k", "word")
        self.assertEqual(listing.count("...\n"), 4000)
        self.assertLess(len(listing), 20 * len(text))

    def test_a_damaged_file_is_replaced(self) -> None:
        self.output("--update")
        sound = self.index.read_bytes()
        for damaged in (b"nonsense" * 999, sound[:20000], sound[:16384].ljust(len(sound), b"\xff")):
            self.index.write_bytes(damaged)
            self.assertEqual(self.names("-K", "night"), "kiln")
            self.assertRegex(self.output("--update"), "^0 pages read")

    def test_another_format_is_replaced(self) -> None:
        self.output("--update")
        with contextlib.closing(sqlite3.connect(self.index)) as database:
            self.assertEqual(database.execute("PRAGMA user_version").fetchone(), (2,))
            database.execute("PRAGMA user_version = 99")
        self.assertRegex(self.output("--update"), "^2 pages read")

    def test_no_writable_cache(self) -> None:
        self.add("cache", "a file, where a folder should be")
        self.assertEqual(self.names("-K", "night"), "kiln")
        self.assertIn("kiln", self.output("-k", "fire", XDG_CACHE_HOME="", HOME=""))
        self.assert_fails(2, "no cache folder", "--update")

    def test_a_full_disk(self) -> None:
        self.add_many()

        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))

        variables = harness.ENVIRONMENT | self.variables
        output = subprocess.check_output([EQMAN, "-Kw", "w7x7"], env=variables, preexec_fn=limit)
        self.assertTrue(output.endswith(b"call7.2\n"))
        self.assertRegex(self.output("--update"), "^252 pages read")

    def test_several_at_once(self) -> None:
        self.add_many()
        for process in [self.start("-Kw", "w7x7") for _ in range(4)]:
            self.assertEqual(process.communicate()[0].count(b"call7.2"), 1)
        self.assertRegex(self.output("--update"), "^0 pages read")

    def test_a_kill_while_writing(self) -> None:
        self.output("--update")
        self.add_many()
        journal = f"{self.index}-journal"
        # A reader keeps the writer from committing, so the kill falls within its transaction.
        with contextlib.closing(sqlite3.connect(self.index)) as reader:
            reader.execute("BEGIN")
            reader.execute("SELECT count(*) FROM pages").fetchone()
            with self.start("--update") as process:
                while not os.path.exists(journal) and process.poll() is None:
                    time.sleep(0.001)
                process.kill()
        self.assertTrue(os.path.exists(journal))
        self.assertRegex(self.output("--update"), "^250 pages read")
        self.assertEqual(self.names("-K", "w7x7"), "call7")


if __name__ == "__main__":
    harness.run_unit_tests()
