"""What the test runners share: running a formatter, and counting results."""

import argparse
import difflib
import os
import subprocess
import sys
import unittest
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOWNLOADS = ROOT / ".downloads"
TIMED_OUT = -1000
SKIPPED = 77  # the exit status that Meson shows as a skip
_IGNORED_VARIABLES = ("EQDOC_PROFILE", "MANPAGER", "MANPATH", "MANWIDTH", "PAGER")
ENVIRONMENT = {k: v for k, v in os.environ.items() if k not in _IGNORED_VARIABLES} | {
    "LC_ALL": "C.UTF-8"
}


@dataclass(frozen=True)
class Result:
    output: bytes
    errors: bytes
    status: int  # negative for a signal, or TIMED_OUT

    @property
    def died(self) -> bool:
        """Whether the status is none that a formatter gives by its own choice."""
        return not 0 <= self.status <= 6 or b"Sanitizer" in self.errors

    def cause_of_death(self) -> str:
        return "timed out" if self.status == TIMED_OUT else f"died with status {self.status}"


def run(
    command: Sequence[str | Path],
    stdin: bytes = b"",
    cwd: Path | None = None,
    variables: Mapping[str, str] | None = None,
    timeout: float = 30,
) -> Result:
    try:
        done = subprocess.run(
            command,
            input=stdin,
            capture_output=True,
            cwd=cwd,
            env=ENVIRONMENT | dict(variables or {}),
            timeout=timeout,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return Result(b"", b"", TIMED_OUT)
    return Result(done.stdout, done.stderr, done.returncode)


def add_common_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--eqdoc",
        type=lambda path: Path(path).absolute(),
        default=ROOT / "build" / "eqdoc",
        metavar="PATH",
        help="the program to test (default: build/eqdoc)",
    )
    parser.add_argument("-j", "--jobs", type=int, default=1, help="processes to run at once")


def require_program(path: Path) -> None:
    if not os.access(path, os.X_OK):
        sys.exit(f"{path} is missing: build it, or name it with --eqdoc")


def difference(expected: str, actual: str, most_lines: int = 60) -> str:
    lines = difflib.unified_diff(
        expected.split("\n"), actual.split("\n"), "expected", "actual", lineterm="", n=2
    )
    return "\n".join(list(lines)[:most_lines])


@dataclass
class Tally:
    passed: int = 0
    failed: int = 0
    skipped: int = 0

    def close(self) -> int:
        """Prints the closing line and returns the exit status. Running nothing is a failure."""
        skipped = f", {self.skipped} skipped" if self.skipped else ""
        print(f"{self.passed} passed, {self.failed} failed{skipped}")
        if self.failed or not self.passed + self.skipped:
            return 1
        return 0 if self.passed else SKIPPED


def build_folder() -> Path:
    """Meson names it to the tests that it runs."""
    return Path(os.environ.get("BUILD_DIR", ROOT / "build")).absolute()


def outputs_but(*others: str) -> tuple[str, ...]:
    """The words of -T, by eqdoc's help, so that a new one joins a test by itself."""
    text = run([build_folder() / "eqdoc", "--help"]).output.decode()
    names = text.partition("\nOutputs:\n")[2].partition("\n\n")[0].split()
    assert set(others) < set(names)
    return tuple(name for name in names if name not in others)


def is_sanitized() -> bool:
    """Such a build is many times slower, so its tests take smaller inputs."""
    program = (build_folder() / "eqdoc").read_bytes()
    return b"__asan_init" in program or b"__tsan_init" in program


def run_unit_tests() -> None:
    """Runs the main module's unittest cases, and ends as the other runners do."""
    result = unittest.main(exit=False).result
    for _, reason in result.skipped:
        print(f"skipped: {reason}")
    failed, skipped = len(result.failures) + len(result.errors), len(result.skipped)
    sys.exit(Tally(max(result.testsRun - failed - skipped, 0), failed, skipped).close())
