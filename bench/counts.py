"""Instructions for each byte of roff, by stage and by kind of page. Unlike times, they repeat."""

import collections
import re
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import NamedTemporaryFile

from report import markdown_table
from tools.harness import ENVIRONMENT
from workloads import PAGES, Workloads

WRITERS = ("utf8", "html", "gfm")
# A function of the parsing run counts toward the first stage whose namespace it is in.
PARSERS = {"roff": "roff", "Macros": "man|mdoc|tbl|eqn"}
SHARED = "Shared"


def _profile(command: Sequence[str | Path]) -> dict[str, int]:
    """Each function's own instructions."""
    with NamedTemporaryFile("r") as file:
        tool = ["valgrind", "--tool=callgrind", "--compress-strings=no", "--compress-pos=no"]
        counted = [*tool, f"--callgrind-out-file={file.name}", *command]
        subprocess.run(counted, cwd=PAGES, env=ENVIRONMENT, capture_output=True, check=False)
        costs: collections.Counter[str] = collections.Counter()
        function, is_call = "", False
        for line in file:
            if line.startswith("fn="):
                function = line[3:]
            elif line[0].isdigit() and not is_call:
                costs[function] += int(line.split()[1])
            is_call = line.startswith("calls=")
        return costs


def _stage_of(function: str) -> str:
    name = function.partition("(")[0]
    return next((stage for stage, space in PARSERS.items() if re.search(f"eqd::({space})::", name)), SHARED)


def _row(eqdoc: Path, kind: str, names: list[str]) -> list[str]:
    size = sum((PAGES / name).stat().st_size for name in names)
    command: list[str | Path] = [eqdoc, "-j1", "-I", "os=Test", "-T"]
    parsing = _profile([*command, "lint", "-W", "fatal", *names])
    stages = [sum(n for f, n in parsing.items() if _stage_of(f) == s) for s in (*PARSERS, SHARED)]
    writers = [sum(_profile([*command, w, *names]).values()) - sum(stages) for w in WRITERS]
    return [kind, f"{len(names):,}", *(f"{count / size:.1f}" for count in (*stages, *writers))]


def table(eqdoc: Path, inputs: Workloads) -> str:
    """Of every tenth page, but all that have equations."""
    samples = {kind: names[:: 1 if kind == "equations" else 10] for kind, names in inputs.kinds.items()}

    def total(output: str) -> str:
        count = sum(_profile([eqdoc, "-j1", "-I", "os=Test", "-T", output, *samples["all"]]).values())
        return f"-T {output}: {count / 1e6:.0f} M instructions"

    with ThreadPoolExecutor(2) as pool:
        rows = pool.map(lambda item: _row(eqdoc, *item), [s for s in samples.items() if s[1]])
        totals = pool.map(total, ("utf8", "html"))
        head = ["Kind", "Pages", *PARSERS, SHARED, *(f"-T {name}" for name in WRITERS)]
        return "\n".join([markdown_table([head, *rows], "<" + ">" * (len(head) - 1)), "", *totals])
