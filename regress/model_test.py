"""What the model finds in a page. It loses no word and takes linear time, on any shape.

MODEL_PAGES sets how many random pages there are, for a longer run.
"""

import itertools
import json
import os
import random
import re
import resource
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any

from growth_test import grows_too_fast
from tools import harness
from tools.formatters import Eqdoc
from tools.page_tree import Page
from tools.pathological import LAST_WORD, each, man, mdoc

EQDOC = harness.build_folder() / "eqdoc"
PAGES = int(os.environ.get("MODEL_PAGES", "1500"))

# In these lines, each @ becomes a word of its own.
ROFF = r"""
.nf|.fi|.br|.sp||.ti -4|.ce|.ce 3|.ta 5 10|@|@|@ @ @.|@:|-@|-a  @ @|-a, --@| @|* @|\(bu|\(bu @|1. @
2. @|\h'-4'\(bu\h'3'\c|\h'-4'\(bu|@\c|\&|\~|\~@\~|"@"|\f(CW"@"|\f(CW""|\fB|\fI \fR|\fR|\u\~\d|--|-
\X'tty: link a'@|int @(@);|@(1)|-a:|.EQ~"@"~.EN|.TS~l l.~@→@~.TE|.TS~l s~^ l.~@~@→T{~@~T}~.TE|→@|@→@
"""
MAN = r"""
.TP|.TP 0|.TP -3|.TQ|.IP|.IP \(bu|.IP *|.IP 1.|.IP 2.|.IP "" 0|.IP -@|.HP|.PP|.RS|.RS -4|.RS 4|.RE|.RE
.EX|.EE|.in +4|.in|.in 0|.SS|.SS -@|.SH SYNOPSIS|.SH OPTIONS|.SH|.SY|.SY @|.YS|.UR|.UR @|.UE|.MT @|.ME
.MR @ 1|.MR|.OP @ @|.B|.B @|.BR @ @|.SM|.PD 0|.PD|.IP "\~"|.TS~l.~T{~.IP @~@~T}~.TE
"""
MDOC = r"""
.Sh @|.Ss @|.Sh SYNOPSIS|.Nm @|.Nm @ Op @|.Nd @|.Pp|.Bd -literal|.Bd -ragged -offset 3n|.Bd -centered
.Ed|.Bl -tag|.Bl -enum|.Bl -item|.Bl -diag|.Bl -column a b|.It|.It @|.It Fl @|.It @ Ta @|.Ta @|.It Xo
.Xc|.El|.Dl @|.D1 @ ,|.Bf Em|.Ef|.Bk -words|.Ek|.Oo @|.Oc @|.Ql @|.Eo @|.Ec @|.Fo @|.Fa @|.Fc|.Fn @ @
.In @|.Xr @ 1|.Sx @|.Lk @ @|.Mt @|.Rs|.%A @|.Re|.An @|.Sm off|.Ns @|.Tg
"""


def random_page(seed: int, frame: Callable[[str], str], macros: str) -> str:
    chance = random.Random(seed)
    lines = re.split(r"[|\n]", f"{ROFF.strip()}|{macros.strip()}")
    # A few lines at a time meet each other far more often than all would.
    chosen = chance.choices(chance.sample(lines, chance.choice([5, 10, 30])), k=25)
    text = re.sub(r"(?<!\\)~", "\n", "\n".join(chosen)).replace("→", "\t")
    numbers = itertools.count()
    return frame(re.sub("@", lambda _: f"w{next(numbers)}x", text))


GROWING: dict[str, Callable[[int], str]] = {
    "ever deeper margins": lambda n: man(".in +1\nx\n" * n),
    "tags that share a body": lambda n: man(".TP\n-a\n" * n, "body"),
    "one term many times": lambda n: man(".TP\n-a\nb\n" * n),
    "headings that clash": lambda n: man(".SH A\n.SH A-1\n" * n),
    "a long tag": lambda n: man(".TP\n", "-a, " * n, "\nb"),
    "quoted tags": lambda n: man(".TP\n", '"a", ' * n, "\nb"),
    "markers among tags": lambda n: man(".IP 1.\na\n.IP x\nb\n" * n),
    "lines of options": lambda n: man("-a\n.br\n" * n),
    "typed bullets": lambda n: man(" * a\n" * n),
    "pasted help": lambda n: man(".SH OPTIONS\n.nf\n", " -a  b c\n" * n),
    "prototypes": lambda n: man(".SH SYNOPSIS\n.nf\n", "int f(a);\n\n" * n),
    "a long usage": lambda n: man(".SH SYNOPSIS\n", "[a " * n),
    "columns that fail at the end": lambda n: man(".nf\n", "a\tb\n\n" * n, "x"),
    "indents that differ at the end": lambda n: man(".nf\n", " " * n, "a\n", " " * n, "\tb"),
    "what may be Markdown": lambda n: man("<" * n, "&a" * n, "www." * n, "`" * n, "a@" * n),
    "references": lambda n: man(each(n, ".BR a# (1)\n")),
    "one wide row": lambda n: mdoc(".Bl -column a\n.It ", "a Ta " * n, "\n", ".It a\n" * n, ".El"),
}


# A manual's section, a heading, a tag, and the terms that the tag defines under that heading.
TAGS = [
    ("1", "OPTIONS", r"\-a, \-\-all", "option -a, option --all"),
    ("1", "OPTIONS", "--[no-]tags[=a|-b]", "option --tags, option --no-tags"),
    ("1", "OPTIONS", r"\fB-I\fIdir\fR or \fB--include\fR \fIdir", "option -I, option --include"),
    ("1", "OPTIONS", "-n <number>, -<number>", "option -n"),
    ("1", "OPTIONS", "[-+]O [name]", "option -O, option +O"),
    ("1", "OPTIONS", r"\(mi?", "option -?"),
    ("1", "OPTIONS", r"\fB--no-\fIname", ""),
    ("2", "RETURN VALUE", "-1", ""),
    ("1", "ENVIRONMENT", r"\fBLC_ALL\fR, \fBLANG", "environment LC_ALL, environment LANG"),
    ("5", "PATHS", r"\fI$PAGER", "environment PAGER"),
    ("5", "PATHS", r"\fIUser=\fR, \fIGroup=", "setting User=, setting Group="),
    ("1", "NOTES", "branch.<name>.remote", "setting branch.<name>.remote"),
    ("1", "COMMANDS", r"\fBborder\fR none|normal", "command border"),
    ("1", "COMMANDS", "t push [-p]", "command push"),
    ("1", "FUNCTIONS", "kill SIGNAL, LIST", "function kill"),
    ("3", "NOTES", "const char *name_of(int id)", "function name_of"),
    ("3", "NOTES", '"$size = $file->size()"', "function size"),
    ("2", "NOTES", r"\fBO_PATH\fR (since Linux 2.6.39)", "constant O_PATH"),
    ("1", "FILES", r"\fI~/.profile", "file ~/.profile"),
    ("3", "PARAMETERS", r"\fIleft\fR, \fIright", "other left, other right"),
    ("1", "NOTES", r"\fBNOTE:", ""),
    ("1", "NOTES", "Examples", ""),
    ("1", "NOTES", "some plain words", ""),
]


def meaning_of(page: str) -> Any:
    return json.loads(harness.run([EQDOC, "-T", "json"], page.encode()).output)


class MeaningTest(unittest.TestCase):
    def test_terms_of_tags(self) -> None:
        for section, heading, tag, expected in TAGS:
            page = f".TH T {section}\n.SH NAME\nt - test\n.SH {heading}\n.TP\n\\&{tag}\nText.\n"
            terms = meaning_of(page)["terms"]
            with self.subTest(tag):
                self.assertEqual(", ".join(f"{t['kind']} {t['name']}" for t in terms), expected)

    def test_anchors_are_unique(self) -> None:
        page = meaning_of(man(".SH COMMANDS\n.SS push\nA.\n.SH X\n", ".TP\nbody\nB.\n" * 2))
        self.assertEqual([term["anchor"] for term in page["terms"]], ["push", "body:2", "body:3"])

    def test_each_line_of_name_may_give_a_name(self) -> None:
        page = meaning_of(".TH T 1\n.SH NAME\na, b \\- pack (fast)\n.br\nc \\- unpack\n")
        self.assertEqual((page["names"], page["description"]), (["a", "b", "c"], "pack (fast)"))

    def test_references_come_once_and_without_the_page_itself(self) -> None:
        page = meaning_of(man(".BR t (1),\nls(1),\n.BR ls (1),\nsleep(1), exit(0)"))
        found = [(each["name"], each.get("guess", False)) for each in page["references"]]
        self.assertEqual(found, [("ls", False), ("sleep", True)])

    def test_a_limit_keeps_the_start_of_the_page(self) -> None:
        page = man(each(20_000, ".TP\n-a#\nText.\n")).encode()
        result = harness.run([EQDOC, "-T", "gfm", "--limit", "memory-bytes=24000000"], page)
        self.assertIn(b"limit exceeded: memory-bytes", result.errors)
        self.assertIn(b"`-a1000`", result.output)


class ModelTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def check_random_pages(self, frame: Callable[[str], str], macros: str) -> None:
        pages = [Page(self.folder / f"{seed}.1") for seed in range(PAGES)]
        for seed, page in enumerate(pages):
            page.path.write_text(random_page(seed, frame, macros))
        terminal, markdown = (
            Eqdoc([str(EQDOC), "-T", output], self.folder).format(pages) for output in ("text", "gfm")
        )
        seen = 0
        for page, shown, written in zip(pages, terminal, markdown):
            message = f"\n{page.path.read_text()}--- gave\n{written.output.decode()}"
            self.assertFalse(written.died, written.errors.decode() + message)
            words = set(re.findall(rb"w\d+x", shown.output))
            self.assertEqual(words - set(re.findall(rb"w\d+x", written.output)), set(), message)
            anchors = re.findall(rb'<a id="(.*?)">', written.output)
            self.assertEqual(len(anchors), len(set(anchors)), message)
            seen += len(words)
        self.assertGreater(seen, PAGES)

    def test_random_man_pages_lose_nothing(self) -> None:
        self.check_random_pages(man, MAN)

    def test_random_mdoc_pages_lose_nothing(self) -> None:
        self.check_random_pages(mdoc, MDOC)

    def seconds(self, page: str) -> float:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        result = harness.run([EQDOC, "-T", "gfm"], page.encode(), timeout=120)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        self.assertIn(LAST_WORD.encode(), result.output[-1000:])
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    def is_too_slow(self, make: Callable[[int], str]) -> bool:
        return grows_too_fast(lambda size: self.seconds(make(size)))

    def test_time_is_linear(self) -> None:
        self.assertEqual([name for name, make in GROWING.items() if self.is_too_slow(make)], [])


if __name__ == "__main__":
    harness.run_unit_tests()
