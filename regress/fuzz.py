#!/usr/bin/env python3
"""Runs the libFuzzer targets in turn. Their corpus and findings stay in the build folder."""

import argparse
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools.fuzz_seeds import PARSERS, seeds, words


def prepare(work: Path) -> None:
    for folder in (*PARSERS, "findings"):
        (work / folder).mkdir(parents=True, exist_ok=True)
    for number, (parser, text) in enumerate(seeds(random_count=40)):
        (work / parser / f"seed-{number}").write_bytes(text)
    spelled = ("".join(f"\\x{byte:02x}" for byte in word) for word in sorted(words()))
    (work / "dictionary").write_text("".join(f'"{word}"\n' for word in spelled))


def survives(build: Path, work: Path, parser: str, seconds: int) -> bool:
    flags = [f"-max_total_time={seconds}", "-timeout=10", "-max_len=1500", "-dict=dictionary"]
    command: list[str | Path] = [build / "regress" / "fuzz" / f"fuzz_{parser}", *flags]
    log = work / f"{parser}.log"
    with log.open("w") as errors:
        command += [f"-artifact_prefix=findings/{parser}-", parser]
        status = subprocess.run(command, cwd=work, stderr=errors, check=False).returncode
    last_line = log.read_text(errors="replace").splitlines()[-1]
    print(f"{parser}: {last_line if status == 0 else f'a finding; see {log}'}", flush=True)
    return status == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parsers", nargs="*", default=PARSERS, help=f"of {', '.join(PARSERS)}")
    parser.add_argument("--build", type=Path, required=True, help="set up with -Dfuzzers=true")
    parser.add_argument("--seconds", type=int, default=60, help="for each target (default: 60)")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    build = options.build.resolve()
    work = build / "fuzzing"
    prepare(work)
    with ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(lambda name: survives(build, work, name, options.seconds), options.parsers))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
