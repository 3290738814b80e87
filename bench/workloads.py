"""The inputs of the benchmarks, unpacked under .downloads/bench."""

import gzip
import random
import re
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import corpus
from tools.page_tree import Page, find_pages, is_alias, language_of

WORK = corpus.CORPUS.parent / "bench"
PAGES = WORK / "pages"
EQUATION_PAGES = "eqn-pages"

# A page may be of several kinds. Each test gets the package and the source.
KINDS: dict[str, Callable[[str, bytes], bool]] = {
    "all": lambda package, _: package != EQUATION_PAGES,
    "linux": lambda package, _: package in ("manpages", "manpages-dev"),
    "pod2man": lambda _, source: b"Pod::Man" in source[:1000],
    "docbook": lambda _, source: b"DocBook" in source[:1000],
    "mdoc": lambda _, source: language_of(source) == "mdoc",
    "tables": lambda _, source: b"\n.TS" in source,
    "cjk": lambda package, _: package == "manpages-ja",
    "equations": lambda _, source: b"\n.EQ" in source,
}

EQUATIONS = (
    "x = {{- b +- sqrt {{b sup {n} - 4 a c}}}} over {{2 a}}",
    "sum from {{i = 0}} to {n} x sub i sup 2 = int from 0 to inf e sup {{- alpha t}} dt",
    "left [ matrix {{ ccol {{a above {n}}} ccol {{b bar above c dot}} }} right ] x vec = 0",
    "lim from {{x -> pi / {n}}} ( tan ~ x ) sup {{sin ~ 2 x}} = 1",
    'f sub {n} ( x ) = left {{ lpile {{1 above -1}} ~~ lpile {{"if" ~ x > 0 above "else"}}',
)


@dataclass(frozen=True)
class Workloads:
    kinds: dict[str, list[str]]  # file names in PAGES
    packed: list[Page]  # the pages of the kind "all", as their packages ship them

    def largest(self) -> str:
        return max(self.kinds["all"], key=lambda name: (PAGES / name).stat().st_size)


def sample_of(names: list[str], count: int) -> list[str]:
    return sorted(random.Random(0).sample(names, min(count, len(names))))


def _sources(sample: int | None, equation_pages: Path | None) -> list[tuple[str, Page]]:
    trees = dict(zip(corpus.PACKAGES, corpus.ensure(corpus.PACKAGES)))
    if equation_pages:
        trees[EQUATION_PAGES] = equation_pages
    pages = [(package, page) for package, tree in trees.items() for page in find_pages([tree])]
    return pages[:: max(1, len(pages) // sample)] if sample else pages


def prepare(sample: int | None, equation_pages: Path | None) -> Workloads:
    """Also writes KIND.txt, a list of paths, for the Google Benchmark program."""
    shutil.rmtree(PAGES, ignore_errors=True)
    PAGES.mkdir(parents=True)
    workloads = Workloads({kind: [] for kind in KINDS}, [])
    for number, (package, page) in enumerate(_sources(sample, equation_pages)):
        source = page.source()
        # Out of its tree, a page that includes another would not be whole.
        if is_alias(source) or b"\n.so " in source:
            continue
        name = f"{number:05}-" + re.sub(r"[^\w.]", "_", page.path.name.removesuffix(".gz"))
        (PAGES / name).write_bytes(source)
        for kind, holds in KINDS.items():
            if holds(package, source):
                workloads.kinds[kind].append(name)
        if KINDS["all"](package, source):
            workloads.packed.append(page)
    for kind, names in workloads.kinds.items():
        (WORK / f"{kind}.txt").write_text("".join(f"pages/{name}\n" for name in names))
    (WORK / "packed.txt").write_text("".join(f"{page.path}\n" for page in workloads.packed))
    return workloads


def single_page(package: str, name: str) -> Path:
    """A page of section 1, unpacked."""
    (tree,) = corpus.ensure([package], WORK / "packages")
    path = WORK / f"{name}.1"
    path.write_bytes(gzip.decompress((tree / "man1" / f"{name}.1.gz").read_bytes()))
    return path


def equation_document(count: int) -> Path:
    equations = (EQUATIONS[n % len(EQUATIONS)].format(n=n) for n in range(count))
    path = WORK / "equations.ms"
    path.write_text("".join(f"It follows that\n.EQ\n{equation}\n.EN\n" for equation in equations))
    return path


def merged_tree(workloads: Workloads) -> Path:
    """All packed pages in one tree of manuals, with their folders for sections and languages."""
    tree = WORK / "tree"
    shutil.rmtree(tree, ignore_errors=True)
    for page in workloads.packed:
        target = tree / str(page.path).rpartition(f"/{corpus.MANUALS}/")[2]
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(page.path, target)
    return tree


def files_in(tree: Path) -> list[str]:
    return sorted(str(path.relative_to(tree)) for path in tree.rglob("*") if path.is_file())
