"""eqman finds pages, and prints them and their entries."""

import re
import shutil
import subprocess

from tools import harness
from tools.manual_fixture import EQMAN, ManualsTest, page


class FindingTest(ManualsTest):
    def where(self, *arguments: str, **variables: str) -> list[str]:
        return self.output("-w", *arguments, program=EQMAN, **variables).split()

    def test_each_spelling_of_a_section(self) -> None:
        self.add("a/man3/kiln.3")
        self.assertEqual(self.where("kiln"), ["a/man1/kiln.1.gz"])
        for spelling in ("3 kiln", "kiln.3", "kiln(3)", "-s 3 kiln", "-S2:3 kiln", "3 KILN"):
            self.assertEqual(self.where(*spelling.split()), ["a/man3/kiln.3"], spelling)
        self.assertEqual(self.where("kiln", MANSECT="3:1"), ["a/man3/kiln.3"])
        self.assertFalse(self.index.exists())

    def test_the_order_of_pages(self) -> None:
        order = "b/de/man1/x.1 a/man1/x.1 b/man1/x.1 a/man1/x.1ssl a/man3/x.3tcl a/man2/x.2".split()
        order += ["a/man3/x.3perl", "a/man1/X.1x"]
        paths = [self.add(name) for name in order]
        self.add("a/man1/x.1~")
        flags = ("-M", "a:b", "-L", "de_AT.UTF-8")
        self.assertEqual(self.where(*flags, "-a", "x"), order)
        for name, path in zip(order, paths):
            self.assertEqual(self.where(*flags, "x"), [name])
            path.unlink()

    def test_narrower_searches(self) -> None:
        self.add("a/man3/kiln.3tcl")
        self.add("a/fr/man1/kiln.1")
        self.assertEqual(self.where("-e", "tcl", "kiln"), ["a/man3/kiln.3tcl"])
        self.assertEqual(self.where("3t", "kiln"), ["a/man3/kiln.3tcl"])
        self.assertEqual(self.where("kiln", LC_ALL="fr_FR.UTF-8"), ["a/fr/man1/kiln.1"])
        self.assertEqual(self.where("kiln", LC_ALL="es_ES", LANGUAGE="it:fr"), ["a/fr/man1/kiln.1"])
        self.assert_fails(16, "No manual entry", "-I", "KILN")

    def test_subcommands_and_names_like_sections(self) -> None:
        for name in ("kiln-load.1", "kiln-load-top.1", "3d.1"):
            self.add(f"a/man1/{name}")
        self.assertEqual(self.where("kiln", "load", "glaze"), ["a/man1/kiln-load.1", "a/man3/glaze.3"])
        self.assertEqual(self.where("kiln", "load", "top"), ["a/man1/kiln-load-top.1"])
        self.assertEqual(self.where("3d", "glaze"), ["a/man1/3d.1", "a/man3/glaze.3"])
        self.assert_fails(16, "No manual entry for load", "--no-subpages", "kiln", "load")

    def test_links_and_aliases_lead_to_their_page(self) -> None:
        self.add("a/man8/furnace.8.gz", ".so man1/kiln.1\n")
        self.add("a/man1/loop.1", ".so man1/loop.1\n")
        (self.work / "a/man1/furnace.1.gz").symlink_to("kiln.1.gz")
        self.assertEqual(self.where("-a", "furnace"), ["a/man1/kiln.1.gz"])
        self.assertIn("fire pottery", self.output("8", "furnace"))
        (self.work / "a/man3/slip.3").hardlink_to(self.work / "a/man3/glaze.3")
        self.assertEqual(self.where("slip"), ["a/man3/glaze.3"])
        self.assertEqual(self.where("loop"), ["a/man1/loop.1"])

    def test_the_search_path(self) -> None:
        for name in ("tools/share/man", "mapped", "always", "bsd"):
            self.add(f"{name}/man1/x.1")
        lines = ["MANPATH_MAP /nowhere/bin {0}/mapped", "MANDATORY_MANPATH {0}/always", "manpath {0}/bsd"]
        self.add(".manpath", "\n".join([*lines, "SECTION 3 1"]).format(self.work))
        path = f"{self.work}/tools/bin:/nowhere/bin/"
        for manpath, expected in {"": "{}", "a:": "a:{}", ":a": "{}:a", "a::b": "a:{}:b"}.items():
            (roots,) = self.where(MANPATH=manpath, PATH=path)
            own = ":".join(root for root in roots.split(":") if not root.startswith("/"))
            self.assertEqual(own, expected.format("tools/share/man:mapped:always:bsd"))
        self.assertEqual(self.where("-M", "b", PATH=path), ["b"])
        self.add("a/man3/kiln.3")
        self.assertEqual(self.where("kiln", MANSECT=""), ["a/man3/kiln.3"])

    def test_misses(self) -> None:
        self.assert_fails(16, "No manual entry for klin\nDid you mean kiln?\n", "klin")
        self.assert_fails(16, "in section 5\nDid you mean kiln(1)?\n", "5", "kiln")
        self.assertEqual(self.run_eqman("zebra\x1b").errors, b"No manual entry for zebra?\n")
        self.assert_fails(16, "./none.1", "./none.1")
        self.assert_fails(1, "What manual page do you want?")
        self.assert_fails(1, "from section 3?", "3")
        self.assert_fails(1, "did you mean --where?", "--wehre")
        self.assert_fails(1, "-M needs a value", "-M")
        self.assert_fails(1, "did you mean -T html?", "-T", "htlm", "kiln")


class ReadingTest(ManualsTest):
    def test_piped_text_is_plain(self) -> None:
        for locale in ("C", "C.UTF-8"):
            text = self.output("kiln", LC_ALL=locale)
            self.assertIn("\nOPTIONS\n       -v, --verbose\n", text)
            self.assertNotRegex(text, "[\b\x1b]")
        self.assertIn("N\bN", self.output("kiln", MAN_KEEP_FORMATTING="1"))

    def test_widths_are_man_dbs(self) -> None:
        for columns, width in ((40, 38), (80, 78), (200, 195)):
            self.assertEqual(self.output("kiln", MANWIDTH=str(columns)).index("\n"), width)

    def test_files_and_outputs(self) -> None:
        self.add("draft", page("draft", "not yet installed"))
        self.assertIn("not yet installed", self.output("./draft"))
        self.assertIn("not yet installed", self.output("-l", "draft"))
        self.assertTrue(self.output("-T", "html", "kiln").startswith("<!DOCTYPE html>"))
        self.assertEqual(self.output("-O", "width=50", "kiln").index("\n"), 50)
        self.assertIn("\x1b[", self.output("-O", "sgr", "kiln"))

    def test_an_entry_alone(self) -> None:
        cone = "-t, --cone=NUMBER Fire to that cone. Higher cones are hotter."
        for option in ("-t", "--cone", "--cone=6", "--con", "-t6"):
            self.assertEqual(" ".join(self.output("kiln", option).split()), cone, option)
        self.assertEqual(self.output("--entry", "KILN_FUEL", "kiln").split(), "KILN_FUEL What to burn.".split())
        self.assert_fails(16, "No entry for --colr in kiln(1)\nDid you mean --color?", "kiln", "--colr")

    def test_an_entry_in_the_style_of_help2man(self) -> None:
        self.add("a/man1/mill.1", page("mill", body=".HP\n\\fB\\-n\\fR, \\fB\\-\\-no\\fR\n.IP\nGrind nothing."))
        self.assertEqual(self.output("mill", "-n", "--no").split(), "-n, --no Grind nothing.".split())

    def test_under_the_name_man_its_flags_may_follow(self) -> None:
        man = self.link("man")
        self.assertEqual(self.output("kiln", "-w", program=man), "a/man1/kiln.1.gz\n")
        self.assertEqual(self.output("kiln", program=man, MANOPT="-w"), "a/man1/kiln.1.gz\n")
        self.assertEqual(self.output("kiln", "--color", program=man).split()[0], "--color[=WHEN]")

    def explained(self, line: str) -> list[str]:
        return re.findall(r"(?m)^(?: {7})?([-a-z][^\s,]*)", self.output("--explain", line))

    def test_explaining(self) -> None:
        self.add("a/man1/kiln-load.1", page("kiln-load", body=".TP\n.B \\-v\nStack vertically."))
        self.add("a/man8/sudo.8")
        cases = {
            "kiln -vq --color pot": "kiln(1) -v -q --color[=WHEN]",
            "kiln -vtq": "kiln(1) -v -t",
            "kiln -t -q -- -v": "kiln(1) -t",
            "kiln --color -q": "kiln(1) --color[=WHEN] -q",
            "kiln --cone 6 load -v": "kiln(1) -t kiln-load(1) -v",
            "A=1 sudo /bin/kiln -q 2>&1|kiln '|' > -v": "sudo(8) kiln(1) -q kiln(1)",
        }
        for line, expected in cases.items():
            self.assertEqual(self.explained(line), expected.split(), line)
        self.assert_fails(16, "No entry for -z in kiln(1)", "--explain", "kiln -vz")
        self.assertIn(b"--quiet", self.run_eqman("--explain", "kiln -9q").output)
        self.assert_fails(1, "unclosed quote", "--explain", "kiln 'a")

    def test_an_option_takes_a_value_if_its_tag_shows_one(self) -> None:
        tags = ["-a <n>", r"-b\fIdir\fR", "-c or -d", "-e (--every)", "-f [n]", "-g {x|y}", "-z"]
        self.add("a/man1/mill.1", page("mill", body="\n".join(f".TP\n\\&{tag}\nGrind." for tag in tags)))
        taking = [flag for flag in "abcdefg" if "-z" not in self.explained(f"mill -{flag} -z")]
        self.assertEqual(taking, ["a", "b", "g"])

    def test_explaining_runs_nothing(self) -> None:
        self.assert_fails(16, "No manual entry for touch", "--explain", "kiln $(touch made) > made")
        self.assertFalse((self.work / "made").exists())


class CompletionTest(ManualsTest):
    def test_names_and_options(self) -> None:
        self.assertEqual(self.output("--complete", ""), "glaze\nkiln\n")
        self.assertEqual(self.output("--complete", "3", ""), "glaze\n")
        self.assertEqual(self.output("--complete", "kiln", "--co"), "--color\n--cone\n")

    def complete(self, shell: str, script: str) -> list[str]:
        if not shutil.which(shell):
            self.skipTest(f"{shell} is not installed")
        self.add("a/man1/ki$(touch made).1")
        variables = harness.ENVIRONMENT | self.variables
        variables["PATH"] = f"{EQMAN.parent}:{variables['PATH']}"
        command = [shell, "-c", script.replace("FOLDER", str(harness.ROOT / "packaging/completions"))]
        words = subprocess.check_output(command, env=variables, cwd=self.work, text=True).splitlines()
        self.assertFalse((self.work / "made").exists())
        return words

    def test_bash(self) -> None:
        script = """. FOLDER/eqman.bash; COMP_WORDS=(eqman 1 ki); COMP_CWORD=2; COMP_LINE='eqman 1 ki'
            COMP_POINT=10; _eqman eqman ki 1; printf '%s\\n' "${COMPREPLY[@]}" """
        self.assertEqual(self.complete("bash", script), [r"ki\$\(touch\ made\)", "kiln"])

    def test_zsh(self) -> None:
        script = """compadd() { shift 2; print -rl -- "${(@P)1}" }; words=(eqman 1 ki); CURRENT=3; PREFIX=ki
            _eqman() { . FOLDER/_eqman }; _eqman"""
        self.assertEqual(self.complete("zsh", script), ["ki$(touch made)", "kiln"])

    def test_fish(self) -> None:
        words = self.complete("fish", "source FOLDER/eqman.fish; complete -C 'eqman 1 ki'")
        self.assertEqual(sorted(words), ["ki$(touch made)", "kiln"])

    def test_the_manual_has_every_flag(self) -> None:
        flags = set(re.findall(r"(?m)(?:^  |, )(--?[a-zA-Z][-a-z]*)", self.output("--help")))
        manual = str(harness.ROOT / "docs/man/eqman.1")
        self.assertIn("--explain", flags)
        self.assertEqual(flags - set(self.output("--complete", manual, "-").split()), set())


if __name__ == "__main__":
    harness.run_unit_tests()
