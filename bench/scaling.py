"""How long pathological inputs take, and how soon a limit ends a bomb."""

import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from tools.pathological import BOMBS, GROWING
from report import Row
from timing import require
from workloads import WORK

LARGE = 50000
OUTPUTS = ("utf8", "html")
ERROR_STATUS = 3


def _seconds(program: Path, output: str, page: bytes, rounds: int) -> float:
    (WORK / "page").write_bytes(page)
    command: list[str | Path] = ["prlimit", f"--as={1 << 30}", program, "-T", output, "page"]
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        done = subprocess.run(
            command, cwd=WORK, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False
        )
        times.append(time.perf_counter() - start)
        is_limited = done.returncode == ERROR_STATUS and b"limit exceeded" in done.stderr
        require(done.returncode == 0 or is_limited, f"status {done.returncode} on {page[:200]!r}")
    return min(times)


def rows(program: Path, rounds: int) -> Iterator[Row]:
    """The worst case of each kind."""

    def seconds(output: str, page: str) -> float:
        return _seconds(program, output, page.encode(), rounds)

    shapes = [(seconds(o, make(LARGE)), name) for name, make in GROWING.items() for o in OUTPUTS]
    yield Row(f"Slowest of {len(GROWING)} shapes: {max(shapes)[1]}", max(shapes)[0])

    bombs = [
        (_seconds(program, output, bomb.page.encode(), 1), name)
        for name, bomb in BOMBS.items()
        for output in OUTPUTS
    ]
    yield Row(f"Slowest of {len(BOMBS)} bombs: {max(bombs)[1]}", max(bombs)[0])
