#!/usr/bin/env python3
"""Compares eqman's -w, -f and -k with man-db's, on several trees of manuals merged into one.

The tree and both indexes are made in a temporary folder; the system's are left alone.
"""

import argparse
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools import harness

LEAST_AGREEMENT = 0.995
LINE = re.compile(r"(?m)^(.*?) \((\w+)\) +- ")
WORDS = """printf open socket signal thread file memory time lock directory process network
    device driver string buffer window color certificate key commit branch module regular unicode
    terminal queue mutex random hash compress intro stat read write list error event font cursor
    ^git- ^pthread_.*init$ str[n]?cpy SSL_CTX (get|set)uid Tcl_ X509 usb ether.* log$""".split()


class Pair:
    """The two programs, on one tree."""

    def __init__(self, eqman: Path, work: Path, trees: Sequence[Path]) -> None:
        self.tree = work / "man"
        self.tree.mkdir()
        for tree in trees:
            subprocess.run(["cp", "-an", f"{tree}/.", self.tree], check=False)
        config = work / "manpath.config"
        config.write_text(f"MANDB_MAP {self.tree} {work / 'cat'}\n")
        (work / "cat").mkdir()
        self.variables = {"MANPATH": str(self.tree), "XDG_CACHE_HOME": str(work), "MANWIDTH": "999"}
        self.commands: list[list[str | Path]] = [[eqman], ["man", "-C", config]]
        harness.run(["mandb", "-qc", "-C", config, self.tree], variables=self.variables, timeout=900)
        harness.run([eqman, "-f", "intro"], variables=self.variables, timeout=900)

    def ask(self, arguments: Sequence[str]) -> list[str]:
        runs = (harness.run([*each, *arguments], variables=self.variables) for each in self.commands)
        return [run.output.decode(errors="replace") for run in runs]

    def ask_eqman(self, arguments: Sequence[str]) -> str:
        return harness.run([*self.commands[0], *arguments], variables=self.variables).output.decode()


def lookups(tree: Path, count: int) -> list[list[str]]:
    """Names of files, in every spelling that both programs take."""
    chance = random.Random(0)
    files = sorted(path for path in tree.rglob("*.gz") if path.parent.name.startswith("man"))
    asked = []
    for path in chance.sample(files, min(count, len(files))):
        name, _, section = path.name.removesuffix(".gz").rpartition(".")
        spellings = [[name]] * 4 + [[name.upper()], [name.lower()], name.split("-", 1)]
        spellings += [[section, name], [section[0], name], ["-s", section[0], name]]
        spellings += [[f"{name}.{section}"], [f"{name}({section[0]})"]]
        folder = path.parent.parent
        asked.append([*([] if folder == tree else ["-L", folder.name]), *chance.choice(spellings)])
    return asked


def compare_paths(pair: Pair, count: int) -> bool:
    asked = lookups(pair.tree, count)
    same = 0
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda arguments: pair.ask(["-w", *arguments]), asked))
    for arguments, (ours, theirs) in zip(asked, answers):
        same += ours == theirs
        if ours != theirs:
            print(f"-w {' '.join(arguments)}: {ours.split()}, but man-db has {theirs.split()}")
    print(f"-w: the same page for {same} of {len(asked)} look-ups")
    return same >= LEAST_AGREEMENT * len(asked) > 0


def compare_searches(pair: Pair, flag: str) -> bool:
    """A line that only man-db prints is excused if eqman lists that page under another name."""
    expected = renamed = lacking = 0
    for word in WORDS:
        ours, theirs = (set(LINE.findall(text)) for text in pair.ask([flag, word]))
        expected += len(theirs)
        for name, section in sorted(theirs - ours):
            found = pair.ask_eqman([flag, "-w", word]).splitlines()
            if pair.ask_eqman(["-w", section, name]).strip() in found:
                renamed += 1
            else:
                lacking += 1
                print(f"{flag} {word} lacks {name}({section})")
    print(f"{flag}: of man-db's {expected} lines for {len(WORDS)} words,", end=" ")
    print(f"{renamed} are under another name and {lacking} are lacking")
    return lacking == 0 < expected


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trees", nargs="*", type=Path, help="default: the corpus (bench/corpus.py)")
    parser.add_argument("--eqman", type=Path, default=harness.build_folder() / "eqman")
    parser.add_argument("--count", type=int, default=2000, help="look-ups (%(default)s)")
    options = parser.parse_args()
    trees = options.trees or sorted((harness.DOWNLOADS / "corpus").glob("*/usr/share/man"))
    if not trees or not shutil.which("mandb"):
        sys.exit("this needs man-db, and a tree: name one, or run bench/corpus.py")
    with tempfile.TemporaryDirectory() as work:
        pair = Pair(options.eqman.absolute(), Path(work).resolve(), trees)
        results = [compare_searches(pair, "-f"), compare_searches(pair, "-k")]
        results.append(compare_paths(pair, options.count))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
