"""A small tree of manuals with a cache of its own, for the tests of eqman."""

import gzip
import tempfile
import unittest
from pathlib import Path

from tools import harness

EQMAN = harness.build_folder() / "eqman"

KILN = r""".TH KILN 1
.SH NAME
kiln, oven \- fire pottery
.SH DESCRIPTION
The kiln hardens stoneware and porcelain slowly, over a whole night.
.SH OPTIONS
.TP
.BR \-v ", " \-\-verbose
Report each step.
.TP
.BR \-q ", " \-\-quiet
Report nothing.
.TP
\fB\-t\fP, \fB\-\-cone\fP=\fINUMBER\fP
Fire to that cone.
.IP
Higher cones are hotter.
.TP
\fB\-\-color\fP[=\fIWHEN\fP]
Tint the glaze.
.SH ENVIRONMENT
.TP
.B KILN_FUEL
What to burn.
.SH SEE ALSO
.BR glaze (3),
https://example.org/kiln
"""

GLAZE = """.Dd January 1, 2026
.Dt GLAZE 3
.Os
.Sh NAME
.Nm glaze
.Nd coat porcelain
.Sh DESCRIPTION
.Fn glaze "int depth"
reads
.Ev GLAZE_TINT
and coats porcelain with porcelain slip.
"""


def page(name: str, description: str = "a page", body: str = "") -> str:
    return f".TH {name} 1\n.SH NAME\n{name} \\- {description}\n.SH DESCRIPTION\n{body}\n"


class ManualsTest(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.work = Path(folder.name).resolve()
        self.index = self.work / "cache" / "eqman" / "index-2.sqlite"
        self.variables = dict.fromkeys(("COLUMNS", "MANOPT", "MAN_KEEP_FORMATTING", "NO_COLOR"), "") | {
            "HOME": str(self.work),
            "MANPATH": str(self.work / "a"),
            "MANSECT": "1:8:3:2:3perl:5",
            "MANWIDTH": "80",
            "TERM": "xterm",
            "XDG_CACHE_HOME": str(self.work / "cache"),
        }
        self.add("a/man1/kiln.1.gz", KILN)
        self.add("a/man3/glaze.3", GLAZE)

    def add(self, name: str, text: str = page("x")) -> Path:
        path = self.work / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(gzip.compress(text.encode()) if name.endswith(".gz") else text.encode())
        return path

    def link(self, name: str) -> Path:
        """eqman under another name."""
        (self.work / name).symlink_to(EQMAN)
        return self.work / name

    def run_eqman(self, *arguments: str, program: Path = EQMAN, **variables: str) -> harness.Result:
        return harness.run([program, *arguments], cwd=self.work, variables=self.variables | variables)

    def output(self, *arguments: str, program: Path = EQMAN, **variables: str) -> str:
        result = self.run_eqman(*arguments, program=program, **variables)
        self.assertEqual((result.status, result.errors), (0, b""))
        return result.output.decode().replace(f"{self.work}/", "")

    def assert_fails(self, status: int, message: str, *arguments: str) -> None:
        result = self.run_eqman(*arguments)
        self.assertIn(message, result.errors.decode())
        self.assertEqual(result.status, status)
