"""Runs commands in turn, and keeps each one's best time and its output."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from tools.harness import ENVIRONMENT

Command = Sequence[str | Path]


class WrongOutput(Exception):
    pass


@dataclass(frozen=True)
class Job:
    commands: Sequence[Command]  # run one after another, into one output
    cwd: Path | None = None
    before: Callable[[], None] | None = None  # not timed
    repeats_itself: bool = True  # whether each round must give the same output


@dataclass(frozen=True)
class Timing:
    seconds: float
    output: bytes
    processor_seconds: float  # of all its threads and processes


def require(condition: bool, fault: str) -> None:
    if not condition:
        raise WrongOutput(fault)


def _processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Clock:
    """Output goes to one file in memory that is written over, so a disk costs nobody time."""

    def __init__(self) -> None:
        self._sink = os.memfd_create("output")

    def _once(self, job: Job) -> Timing:
        if job.before:
            job.before()
        os.lseek(self._sink, 0, os.SEEK_SET)
        start, used = time.perf_counter(), _processor_seconds()
        for command in job.commands:
            status = subprocess.call(
                command, stdout=self._sink, stderr=subprocess.DEVNULL, cwd=job.cwd, env=ENVIRONMENT
            )
            require(status == 0, f"{' '.join(map(str, command[:5]))} gave status {status}")
        seconds = time.perf_counter() - start
        output = os.pread(self._sink, os.lseek(self._sink, 0, os.SEEK_CUR), 0)
        return Timing(seconds, output, _processor_seconds() - used)

    def race(self, jobs: Sequence[Job], rounds: int) -> list[Timing]:
        """Takes the jobs in turn, so that a noisy moment falls on all of them."""
        best = [self._once(job) for job in jobs]
        for _ in range(rounds - 1):
            for index, job in enumerate(jobs):
                timing = self._once(job)
                program = job.commands[0][0]
                is_steady = timing.output == best[index].output or not job.repeats_itself
                require(is_steady, f"{program} varies from run to run")
                best[index] = min(best[index], timing, key=lambda each: each.seconds)
        return best


def peak_megabytes(command: Command, cwd: Path | None = None) -> float:
    """Through time(1): the child of a Python process starts with its parent's peak."""
    with tempfile.NamedTemporaryFile("r") as report:
        timed: Command = ["time", "-f", "%M", "-o", report.name, *command]
        quiet = subprocess.DEVNULL
        subprocess.run(timed, stdout=quiet, stderr=quiet, cwd=cwd, env=ENVIRONMENT, check=True)
        return int(report.read()) * 1024 / 1e6


def progress(text: str) -> None:
    print(f"  {text}", file=sys.stderr, flush=True)
