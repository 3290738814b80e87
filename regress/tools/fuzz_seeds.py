"""Inputs for the fuzzers, taken from the golden cases and the page generators."""

import re
from collections.abc import Iterator

from tools import harness, notation
from tools.case_file import read_case_file
from tools.random_equations import EquationMaker
from random_mdoc import MdocMaker
from random_pages import PageMaker
from random_tables import FEATURES, TableMaker

PARSERS = ("roff", "man", "mdoc", "ms", "tbl", "eqn")


def _case_inputs() -> Iterator[tuple[str, bytes]]:
    for path in sorted((harness.ROOT / "regress" / "cases").glob("*/*.cases")):
        for case in read_case_file(path).cases:
            prologue = case.settings.get("prologue", "none")
            parser = prologue if prologue != "none" else "ms" if path.parent.name == "ms" else "roff"
            yield parser, notation.read(case.sections.get("input", ""))


def _random_inputs(count: int) -> Iterator[tuple[str, bytes]]:
    for seed in range(count):
        yield "roff", PageMaker(seed).page(lines=8).encode()
        yield "roff", MdocMaker(seed).page(parts=8).encode()
        yield "roff", TableMaker(seed, list(FEATURES), most=4).page().encode()
        yield "eqn", EquationMaker(seed, extensions=True).well_formed().source.encode()


def seeds(random_count: int) -> Iterator[tuple[str, bytes]]:
    """Each with its parser. The tables and equations of a page are seeds of their own too."""
    for parser, text in (*_case_inputs(), *_random_inputs(random_count)):
        yield parser, text
        for inner, pattern in (("tbl", rb"(?s)\.TS\n(.*?)\n\.TE"), ("eqn", rb"(?s)\.EQ.*?\n(.*?)\n\.EN")):
            for part in re.findall(pattern, text):
                yield inner, part


def words() -> set[bytes]:
    """A dictionary: the quoted names in the source, as words and as control lines."""
    folders = (harness.ROOT / name for name in ("core", "eqn", "mdoc", "ms", "roff", "tbl_stub"))
    sources = (path for folder in folders for path in folder.rglob("*.[ch]*"))
    names = {name for path in sources for name in re.findall(rb'\{"([-\w%]{1,10})"', path.read_bytes())}
    return {form % name for name in names for form in (b"\n.%b ", b" %b ")}
