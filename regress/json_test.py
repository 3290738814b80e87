"""-T json keeps to docs/page.schema.json."""

import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

from tools import harness

SCHEMA = harness.ROOT / "docs" / "page.schema.json"

# It runs in whichever Python has the module, and prints the first fault of each line of its input.
VALIDATOR = """
import json, sys, jsonschema
schema = json.load(open(sys.argv[1]))
jsonschema.Draft202012Validator.check_schema(schema)
validator = jsonschema.Draft202012Validator(schema)
for line in sys.stdin:
    print(next((error.message[:200] for error in validator.iter_errors(json.loads(line))), "valid"))
"""

MANUAL = r""".TH KETTLE 1 2020-01-01
.SH NAME
kettle \- boil "water"
.SH SYNOPSIS
.B kettle
.RB [ \-t ]
.SH OPTIONS
.TP
.BR \-t ", " \-\-timer
See
.BR tea (1),
sleep(1) and https://example.org.
.br
More.
.IP 1. 4
one
.IP 2. 4
two
.PP
Text.
.RS
Set in.
.RE
.EX
a\eb	c
.EE
.TS
doublebox;
cb s
l | n
^ | _.
head
=
a	1.5

.TE
.EQ
delim $$
.EN
If $x sub 1$ then
.PP
.EQ (1)
a over b
.EN
"""

MDOC = ".Dd May 1, 2020\n.Dt M 1\n.Os\n.Sh NAME\n.Nm m\n.Nd in mdoc\n.Sh MORE\nSee\n.Sx NAME .\n"

PAPER = r""".TL
On Boiling
.AU
The Author
.AI
The Kitchen
.AB
It bubbles.
.AE
.NH
Water
.XS
Water
.XE
.PP
Heat it.\**
.FS
Gently.
.FE
.QP
Quoted.
.PS
box "kettle"
.PE
.TC
"""


def python_with_jsonschema() -> str | None:
    for python in filter(shutil.which, (sys.executable, "/usr/bin/python3")):
        if subprocess.run([python, "-c", "import jsonschema"], capture_output=True, check=False).returncode == 0:
            return python
    return None


def types_in(value: Any) -> set[str]:
    if isinstance(value, dict):
        return {value["type"], *types_in(list(value.values()))} if "type" in value else types_in(list(value.values()))
    return {name for each in value for name in types_in(each)} if isinstance(value, list) else set()


def pages_of(*sources: str) -> list[Any]:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"page{n}") for n in range(len(sources))]
        for file, source in zip(files, sources):
            file.write_text(source)
        result = harness.run([harness.build_folder() / "eqdoc", "-T", "json", *files], timeout=60)
    return [json.loads(line) for line in result.output.splitlines()]


class JsonTest(unittest.TestCase):
    def verdicts(self, pages: list[Any]) -> list[str]:
        python = python_with_jsonschema()
        if python is None:
            self.skipTest("no Python here has the module jsonschema")
        lines = "".join(json.dumps(each) + "\n" for each in pages)
        command = [python, "-c", VALIDATOR, str(SCHEMA)]
        return subprocess.run(command, input=lines, text=True, capture_output=True, check=True).stdout.splitlines()

    def test_the_samples_have_every_type_of_the_schema(self) -> None:
        definitions = json.loads(SCHEMA.read_text())["$defs"]
        known = {name for kind in ("blocks", "inlines") for name in definitions[kind]["items"]["properties"]["type"]["enum"]}
        self.assertEqual(types_in(pages_of(MANUAL, MDOC, PAPER)), known)

    def test_pages_are_valid(self) -> None:
        own = [harness.ROOT / "docs/man/eqdoc-tree.1", harness.ROOT / "examples/quadratic.7"]
        sources = [MANUAL, MDOC, PAPER, ".TH\n", *(path.read_text() for path in own)]
        self.assertEqual(self.verdicts(pages_of(*sources)), ["valid"] * len(sources))

    def test_the_schema_refuses_what_is_wrong(self) -> None:
        text = json.dumps(pages_of(MANUAL)[0])
        changes = (('"format": 1', '"format": 2'), ('"latex"', '"tex"'), ('"flag"', '"banner"'), ('"option"', "7"))
        verdicts = self.verdicts([json.loads(text.replace(old, new)) for old, new in changes])
        self.assertEqual([verdict != "valid" for verdict in verdicts], [True] * len(changes))

    def terms_of_one_entry(self, count: int) -> Any:
        tags = "".join(f".TQ\n.B \\-\\-flag{n}\n" for n in range(count))
        return pages_of(f".TH T 1\n.SH OPTIONS\n.TP\n.B \\-a\n{tags}" + "café " * 500)[0]["terms"]

    def test_each_of_many_terms_has_its_whole_entry(self) -> None:
        terms = self.terms_of_one_entry(100)
        self.assertEqual([(each["text"][-4:], "truncated" in each) for each in terms], [("café", False)] * 101)

    def test_a_text_that_would_square_the_output_is_cut_and_marked(self) -> None:
        terms = self.terms_of_one_entry(2000)
        self.assertTrue(terms[0]["text"].endswith("café"))
        self.assertEqual((terms[-1]["truncated"], terms[-1]["text"][200:]), (True, "…"))
        for each in terms:
            self.assertEqual("truncated" in each, each["text"] != terms[0]["text"])


if __name__ == "__main__":
    harness.run_unit_tests()
