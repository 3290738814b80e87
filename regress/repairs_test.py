"""Each repair is tested and described, and the known faults of mandoc are gone."""

import csv
import html
import re
import unittest
from pathlib import Path

from tools import harness
import run_cases
from tools.case_file import Case, read_case_file
from count_repairs import repair_names
from layers_test import ALLOWED, sources_in

EQDOC = harness.build_folder() / "eqdoc"
FAULTS = harness.ROOT / "regress" / "faults"


def read_faults() -> list[dict[str, str]]:
    with (FAULTS / "faults.tsv").open(encoding="utf-8") as table:
        return list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


def stored_output(row: dict[str, str]) -> Path:
    """What mandoc 1.14.6 prints with `-I os=Test`, for a fault that was eqdoc's alone."""
    return (FAULTS / row["file"]).with_suffix(".mandoc")


def holds(row: dict[str, str], *flags: str) -> bool:
    text = harness.run([EQDOC, *flags, *row["options"].split(), FAULTS / row["file"]]).output.decode()
    text = html.unescape(re.sub("<[^>]*>", "", text)) if "html" in row["options"] else text
    shown = re.sub(".\b", "", text).replace("\xa0", " ")
    return "KILN" in shown and (row["text"].replace("\\n", "\n") in shown) == (row["output"] == "has")


class Repairs(unittest.TestCase):
    def test_each_known_fault_is_repaired_and_compat_keeps_it(self) -> None:
        rows = read_faults()
        self.assertEqual(sorted(row["file"] for row in rows), sorted(path.name for path in FAULTS.glob("*.1")))
        for row in (row for row in rows if row["output"] != "same"):
            with self.subTest(row["file"]):
                self.assertTrue(holds(row))
                if not stored_output(row).exists():
                    self.assertFalse(holds(row | {"options": row["options"].split(" -O")[0]}, "--compat"))

    def test_compat_has_no_known_fault_of_its_own(self) -> None:
        for row in (row for row in read_faults() if row["output"] == "same" or stored_output(row).exists()):
            arguments = ["-I", "os=Test", *row["options"].split(), str(FAULTS / row["file"])]
            with self.subTest(row["file"]):
                self.assertEqual(harness.run([EQDOC, "--compat", *arguments]).output, stored_output(row).read_bytes())

    def test_some_golden_case_fails_without_each_repair(self) -> None:
        files = sorted((harness.ROOT / "regress" / "cases").glob("*/*.cases"))
        cases = [case for file in files for case in read_case_file(file).cases]
        cases = [case for case in cases if not re.search("--(compat|repairs)", case.settings.get("args", ""))]

        # Halving the list of repairs leaves few cases to try with each.
        def untested(names: list[str], some: list[Case]) -> list[str]:
            command = [str(EQDOC), "--repairs=" + ",".join(f"no-{name}" for name in names)]
            some = [
                case
                for case in some
                if run_cases.fault_of(case, run_cases.execute(case, command + run_cases.arguments_of(case)))
            ]
            if len(names) == 1 or not some:
                return [] if some else names
            half = len(names) // 2
            return untested(names[:half], some) + untested(names[half:], some)

        self.assertEqual(untested(repair_names(EQDOC), cases), [])

    def test_each_repair_is_decided_in_exactly_one_place(self) -> None:
        places: dict[str, list[str]] = {name: [] for name in repair_names(EQDOC)}
        for path in (path for folder in ALLOWED for path in sources_in(harness.ROOT / folder)):
            for name in re.findall(r'\brepairs\("(.*?)"\)', re.sub("//.*", "", path.read_text())):
                places[name].append(str(path.relative_to(harness.ROOT)))
        self.assertEqual({name: found for name, found in places.items() if len(found) != 1}, {})

    def test_each_repair_has_its_row_in_the_manual(self) -> None:
        manual = (harness.ROOT / "docs" / "compatibility.md").read_text(encoding="utf-8")
        self.assertEqual(re.findall(r"(?m)^\| `([a-z][a-z-]+)` \|", manual), repair_names(EQDOC))


if __name__ == "__main__":
    harness.run_unit_tests()
