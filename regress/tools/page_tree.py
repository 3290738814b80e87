"""Finds the manual pages of a tree."""

import argparse
import gzip
import os
import random
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

_PAGE_NAME = re.compile(r".+\.(?:\d\w*|[nl]|in|ms)(?:\.gz)?")
_FIRST_TITLE = re.compile(rb"(?m)^[.'][ \t]*(Dd|Dt|TH)\b")
_ALIAS = re.compile(rb"""(?:[.']?\\".*\n|\.?[ \t]*\n)*\.so \S+\s*(?:[.']\\".*\n\s*)*""")
_LONGEST_ALIAS = 2000


@dataclass(frozen=True)
class Page:
    path: Path

    @property
    def root(self) -> Path:
        """The folder that the page's .so requests are relative to."""
        folder = self.path.parent
        return folder.parent if re.fullmatch(r"man\w+", folder.name) else folder

    @property
    def name(self) -> str:
        """Relative to the root."""
        return str(self.path.relative_to(self.root))

    def source(self) -> bytes:
        data = self.path.read_bytes()
        try:
            return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
        except (OSError, EOFError, zlib.error):
            return data


def language_of(source: bytes) -> str:
    title = _FIRST_TITLE.search(source)
    return "mdoc" if title and title[1] != b"TH" else "man"


def is_alias(source: bytes) -> bool:
    """Whether the page only includes another."""
    return len(source) < _LONGEST_ALIAS and b".so" in source and bool(_ALIAS.fullmatch(source))


def _files_below(tree: Path) -> Iterator[Path]:
    for folder, folders, names in os.walk(tree):
        folders.sort()
        for name in sorted(names):
            path = Path(folder, name)
            if _PAGE_NAME.fullmatch(name) and not path.is_symlink():
                yield path


def find_pages(trees: Iterable[Path]) -> list[Page]:
    """Every file named like a page, less symbolic links. A tree may be a single file."""
    pages = []
    for tree in (tree.absolute() for tree in trees):
        pages += [Page(path) for path in (_files_below(tree) if tree.is_dir() else [tree])]
    return pages


def add_page_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("trees", nargs="+", type=Path, metavar="TREE", help="a folder or a page, gzip'd or not")
    add("--match", default="", metavar="REGEX", help="only pages with this in their path")
    add("--sample", type=int, metavar="N", help="only N files, the same each time")


def chosen_pages(options: argparse.Namespace) -> list[Page]:
    if missing := [tree for tree in options.trees if not tree.exists()]:
        sys.exit(f"{missing[0]} does not exist")
    pages = [p for p in find_pages(options.trees) if re.search(options.match, str(p.path))]
    if options.sample and options.sample < len(pages):
        pages = sorted(random.Random(0).sample(pages, options.sample), key=lambda page: page.path)
    return pages
