"""A scratch man tree, and eqdoc-tree run on it."""

import gzip
import json
import shutil
import tempfile
import unittest
from pathlib import Path
from typing import Any

from tools import harness

EQDOC_TREE = harness.build_folder() / "eqdoc-tree"


def page(name: str, body: str = "", description: str = "does a thing") -> str:
    return f".TH {name.upper()} 1 2020-01-01\n.SH NAME\n{name} \\- {description}\n.SH MORE\n{body}\n"


@unittest.skipUnless(EQDOC_TREE.exists(), "eqdoc-tree was not built")
class SiteCase(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        self.work = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.work)
        self.tree, self.site = self.work / "tree", self.work / "site"
        self.tree.mkdir()

    def place(self, path: str) -> Path:
        file = self.tree / path
        file.parent.mkdir(parents=True, exist_ok=True)
        return file

    def add(self, path: str, text: str) -> Path:
        file = self.place(path)
        file.write_bytes(gzip.compress(text.encode()) if path.endswith(".gz") else text.encode())
        return file

    def command(self, *flags: str | Path) -> list[str | Path]:
        return [EQDOC_TREE, "--report", self.work / "report.json", self.tree, *flags, self.site]

    def build(self, *flags: str | Path, status: int = 0) -> harness.Result:
        result = harness.run(self.command(*flags), timeout=120)
        self.assertEqual(result.status, status, result.errors.decode(errors="replace"))
        self.assertFalse(result.died, result.errors)
        return result

    def report(self) -> Any:
        return json.loads((self.work / "report.json").read_text())

    def with_status(self, status: str) -> list[str]:
        return [each["source"] for each in self.report()["pages"] if each["status"] == status]

    def read(self, path: str) -> str:
        return (self.site / path).read_text()

    def files(self) -> dict[str, bytes]:
        """What is published. The manifest holds file times, so it is left out."""
        paths = (path for path in self.site.rglob("*") if path.is_file())
        return {
            str(path.relative_to(self.site)): path.read_bytes()
            for path in paths
            if ".eqdoc-tree" not in path.parts
        }

    def fresh_files(self, *flags: str) -> dict[str, bytes]:
        shutil.rmtree(self.site)
        self.build(*flags)
        return self.files()
