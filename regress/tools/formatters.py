"""Formats many pages cheaply: a peer's output is cached, and eqdoc takes them in batches."""

import datetime
import hashlib
import itertools
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from tools import harness
from tools.page_tree import Page

BATCH_PAGES = 100
CACHE = harness.DOWNLOADS / "peer-cache"

# A page that shows in every output, -T lint too. It parts the pages of a batch.
_MARKER = ".Dd f6c1d2a94be07\n.Dt F6C1D2A94BE07 7\n.Os\n.Sh NAME\n.Nm marker\n.Nd between pages\n"
_SEPARATOR = re.compile(rb"\n-+\n\n")


def arguments_for(output: str, system: str = "Test") -> list[str]:
    return ["-I", f"os={system}", "-T", output, *(["-W", "warning"] if output == "lint" else [])]


def batches(pages: list[Page]) -> Iterator[list[Page]]:
    for _, group in itertools.groupby(pages, lambda page: page.path.parent):
        while batch := list(itertools.islice(group, BATCH_PAGES)):
            yield batch


class Peer:
    """Runs one process a page, since mandoc and groff carry state from one file to the next."""

    def __init__(self, name: str, arguments: Sequence[str]) -> None:
        program = shutil.which(name) or sys.exit(f"{name} is not installed")
        self._unpacks = name == "mandoc"
        self._command = [program, *arguments]
        key = hashlib.sha1(Path(program).read_bytes() + repr(list(arguments)).encode())
        self._folder = CACHE / key.hexdigest()[:16]
        self._folder.mkdir(parents=True, exist_ok=True)

    def format(self, page: Page, source: bytes) -> harness.Result:
        entry = self._folder / self._key(page, source)
        try:
            return harness.Result(entry.read_bytes(), b"", 0)
        except FileNotFoundError:
            if self._unpacks:
                result = harness.run([*self._command, "--", page.name], cwd=page.root)
            else:
                result = harness.run(self._command, source, cwd=page.root)
        if not result.died:
            with tempfile.NamedTemporaryFile(dir=self._folder, delete=False) as partial:
                partial.write(result.output)
            os.replace(partial.name, entry)
        return result

    def _key(self, page: Page, source: bytes) -> str:
        key = hashlib.sha1(source)
        if "lint" in self._command:
            key.update(os.fsencode(page.name))
        if b".so " in source:
            key.update(os.fsencode(page.root.resolve()))
        if b"$Mdocdate$" in source:
            key.update(str(datetime.date.today()).encode())
        return key.hexdigest()


class StoredPeer:
    """What a mandoc that is not installed once printed, for pages on its standard input.

    FOLDER/pages.tsv has a heading, and then each page's name and the SHA-256 of its unpacked
    source. FOLDER/NAME.utf8 is its -T utf8 with `-I os=Debian`, and so on.
    """

    SYSTEM = "Debian"

    def __init__(self, folder: Path, output: str) -> None:
        rows = (line.split("\t") for line in (folder / "pages.tsv").read_text().splitlines()[1:])
        self._files = {
            (Path(name).name, digest): folder / f"{name.removesuffix('.gz')}.{output}"
            for name, digest in rows
        }

    def file_of(self, page: Page, source: bytes) -> Path | None:
        return self._files.get((page.path.name, hashlib.sha256(source).hexdigest()))

    def format(self, page: Page, source: bytes) -> harness.Result:
        file = self.file_of(page, source) or sys.exit(f"no output is stored for {page.path}")
        return harness.Result(file.read_bytes(), b"", 0)


class Eqdoc:
    def __init__(self, command: Sequence[str], scratch: Path) -> None:
        self._command = [*command, "--"]
        self._marker = scratch / "marker.7"
        self._marker.write_text(_MARKER)
        alone = harness.run([*self._command, self._marker]).output
        twice = harness.run([*self._command, self._marker, self._marker]).output
        separator = _SEPARATOR.match(twice, len(alone))
        self._boundary = separator[0] + alone + separator[0] if separator else alone

    def format_piped(self, source: bytes) -> harness.Result:
        return harness.run(self._command, source, self._marker.parent, timeout=10)

    def format(self, pages: Sequence[Page]) -> list[harness.Result]:
        """The pages must share their root."""
        if len(pages) > 1 and self._boundary:
            names = [word for page in pages for word in (page.name, str(self._marker))][:-1]
            result = harness.run([*self._command, *names], cwd=pages[0].root)
            outputs = result.output.split(self._boundary)
            if not result.died and len(outputs) == len(pages):
                return [harness.Result(output, b"", 0) for output in outputs]
        return [harness.run([*self._command, p.name], cwd=p.root, timeout=10) for p in pages]
