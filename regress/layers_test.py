"""Holds the one-way dependencies between the folders; docs/architecture.md explains them."""

import re
import unittest
from pathlib import Path

from tools import harness

# What a tree looks like, with no parser behind it.
EQUATION_TREE = tuple(f"eqn/{name}.h" for name in "characters spacing tree".split())
MACRO_TREES = ("man/tree.h", "mdoc/phrases/", "mdoc/phrasing.h", "mdoc/tree.h")
TABLE_TREE = tuple(f"tbl_stub/{name}.h" for name in "table widths".split())
TREES = (*EQUATION_TREE, *MACRO_TREES, *TABLE_TREE)
PARSERS = ("eqn/", "tbl_stub/", "roff/", "man/", "mdoc/", "ms/")
WRITERS = tuple(sorted(f"{folder.name}/" for folder in harness.ROOT.glob("out_*")))
PROGRAMS = ("programs/eqdoc", "programs/eqdoc-tree", "programs/eqman")
FOR_PROGRAMS = (
    "api/include/",
    "api/formats.h",
    "api/internals.h",
    "core/files.h",
    "core/includes.h",
    *(f"core/text/{name}.h" for name in "ascii escaping nearest scan unicode".split()),
)
# They draw equations for the writers of whole documents.
MATH_WRITERS = ("out_grid/", "out_latex/", "out_mathml/")

# What each folder may include besides its own headers.
ALLOWED: dict[str, tuple[str, ...]] = {
    "core": ("api/include/eqdoc.hpp",),
    "eqn": ("core/",),
    "tbl_stub": ("core/",),
    "roff": ("core/", "eqn/", "tbl_stub/"),
    "man": ("core/", "roff/", *TREES),
    "mdoc": ("core/", "roff/", *TREES),
    "model": ("core/", *TREES),
    "ms": ("core/", "roff/", "model/", *TREES),
    **{writer[:-1]: ("core/", "model/", *MATH_WRITERS, *TREES) for writer in WRITERS},
    **{writer[:-1]: ("core/", *TREES) for writer in MATH_WRITERS},
    "api": ("core/", "model/", *PARSERS, *WRITERS),
    "programs/support": FOR_PROGRAMS,
    "programs/manuals": ("programs/support/", *FOR_PROGRAMS),
    **{program: ("programs/manuals/", "programs/support/", *FOR_PROGRAMS) for program in PROGRAMS},
}
UNRESTRICTED = ("bench", "examples", "regress")


def sources_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.suffix in (".cpp", ".h", ".hpp"))


def includes_of(path: Path) -> list[str]:
    return re.findall(r'(?m)^\s*#\s*include\s+"([^"]+)"', path.read_text())


def all_included_by(path: Path) -> set[Path]:
    """The file itself, and the project's headers that it includes, directly or not."""
    reached: set[Path] = set()
    waiting = [path]
    while waiting:
        each = waiting.pop()
        if each not in reached and each.is_file():
            reached.add(each)
            waiting += [harness.ROOT / header for header in includes_of(each)]
    return reached


def is_allowed(folder: str, header: str) -> bool:
    return ".." not in header and header.startswith((f"{folder}/", *ALLOWED[folder]))


class LayersTest(unittest.TestCase):
    maxDiff = None

    def test_each_folder_includes_only_what_it_may(self) -> None:
        faults = [
            f"{path.relative_to(harness.ROOT)} includes {header}"
            for folder in ALLOWED
            for path in sources_in(harness.ROOT / folder)
            for header in includes_of(path)
            if not is_allowed(folder, header)
        ]
        self.assertEqual(faults, [])

    def test_every_source_folder_has_a_rule(self) -> None:
        folders = {
            str(path.parent.relative_to(harness.ROOT))
            for pattern in ("*/*.cpp", "programs/*/*.cpp")
            for path in harness.ROOT.glob(pattern)
        }
        self.assertIn("core", folders)
        self.assertEqual(folders - {*ALLOWED, *UNRESTRICTED}, set())

    def test_no_program_reaches_a_header_of_another(self) -> None:
        for program in PROGRAMS:
            reached = {each for path in sources_in(harness.ROOT / program) for each in all_included_by(path)}
            folders = {"/".join(each.relative_to(harness.ROOT).parts[:2]) for each in reached}
            self.assertEqual(folders.intersection(PROGRAMS), {program})

    def test_tree_headers_bring_no_parser_along(self) -> None:
        for tree in TREES:
            path = harness.ROOT / tree
            for header in (h for each in sources_in(path) or [path] for h in includes_of(each)):
                self.assertTrue(header.startswith(("core/", *TREES)), f"{tree} includes {header}")

    def test_no_setter_knows_a_macro(self) -> None:
        setters = sorted(harness.ROOT.glob("out_*/setter"))
        self.assertIn(harness.ROOT / "out_term" / "setter", setters)
        for path in (path for setter in setters for path in sources_in(setter)):
            naming = [each for each in all_included_by(path) if "Macro::" in each.read_text()]
            self.assertEqual(naming, [], f"{path} includes a header that names a macro")

    def test_a_describer_is_seen_to_know_macros(self) -> None:
        reached = all_included_by(harness.ROOT / "out_term" / "requests.cpp")
        self.assertIn(harness.ROOT / "core" / "tree" / "macro.h", reached)

    def test_each_message_has_an_id_of_its_own(self) -> None:
        source = "".join(path.read_text() for folder in ALLOWED for path in sources_in(harness.ROOT / folder))
        ids = re.findall(r"constexpr (?:eqd::)?Message k\w+\{\s*([^,]*),", source)
        self.assertIn('"skipped-paragraph"', ids)
        self.assertEqual([each for each in ids if not re.fullmatch(r'"[a-z0-9]+(-[a-z0-9]+)*"', each)], [])
        self.assertEqual([each for each in ids if ids.count(each) > 1], [])

    def test_no_rewrite_reports_and_no_check_changes_a_node(self) -> None:
        rewrites = [*sources_in(harness.ROOT / "mdoc" / "normalise"), harness.ROOT / "man" / "normalise.cpp"]
        checks = [*sources_in(harness.ROOT / "mdoc" / "checks"), harness.ROOT / "man" / "checks.cpp"]
        self.assertEqual([path for path in rewrites if "msg::" in path.read_text()], [])
        changes = re.compile(r"(?<!const )\bNode[&*]")
        self.assertEqual([path for path in checks if changes.search(path.read_text())], [])

    def test_no_writer_or_program_asks_whether_a_page_is_a_paper(self) -> None:
        asking = re.compile(r"is_paper|MacroSet::Ms|document(\.|->)paper")
        self.assertRegex((harness.ROOT / "api" / "formats.cpp").read_text(), asking)
        paths = [path for folder in (*WRITERS, "programs") for path in sources_in(harness.ROOT / folder)]
        self.assertEqual([path for path in paths if asking.search(path.read_text())], [])

    def test_every_path_in_the_guides_exists(self) -> None:
        tops = [harness.ROOT / folder for folder in (*ALLOWED, *UNRESTRICTED)]
        there = "\n".join(f"{path}{'/' * path.is_dir()}" for top in tops for path in (top, *top.rglob("*"))) + "\n"
        for guide in ("docs/architecture.md", "CONTRIBUTING.md"):
            named = re.findall(r"`([a-z_/-]+(?:/|\.(?:h|cpp|py|tmac)))`", (harness.ROOT / guide).read_text())
            self.assertIn("mdoc/rules.cpp", named)
            self.assertEqual([name for name in named if f"/{name}\n" not in there], [])

    def test_public_headers_stand_alone(self) -> None:
        headers = sources_in(harness.ROOT / "api" / "include")
        self.assertEqual([includes_of(header) for header in headers], [[], []])

    def test_the_rules_refuse_a_writer_a_parser(self) -> None:
        self.assertFalse(is_allowed("out_term", "eqn/parser.h"))
        self.assertFalse(is_allowed("core", "core/../roff/host.h"))


if __name__ == "__main__":
    harness.run_unit_tests()
