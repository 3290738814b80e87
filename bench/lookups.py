"""The rows for eqman, beside man-db and mandoc's man. Each has its index, and output is piped."""

import re
import shutil
import time
from collections.abc import Iterator
from pathlib import Path

import corpus
import workloads
from report import Row
from timing import Clock, Command, Job, require
from workloads import Workloads

WORK = workloads.WORK / "lookups"
TREE, CACHE, CONFIG = WORK / "man", WORK / "cache", WORK / "manpath.config"
SINGLE_PAGES = {"ls": "coreutils", "bash": "bash"}


def _make_tree(inputs: Workloads) -> None:
    shutil.rmtree(WORK, ignore_errors=True)
    (WORK / "cat").mkdir(parents=True)
    workloads.merged_tree(inputs).rename(TREE)
    (TREE / "man1").mkdir(exist_ok=True)
    for name, package in SINGLE_PAGES.items():
        (source,) = corpus.ensure([package], workloads.WORK / "packages")
        shutil.copy(source / "man1" / f"{name}.1.gz", TREE / "man1")
    # The programs differ in which translations they index, so there are none.
    for folder in TREE.iterdir():
        if not folder.name.startswith("man"):
            shutil.rmtree(folder)
    CONFIG.write_text(f"MANDB_MAP {TREE} {WORK / 'cat'}\nNOCACHE\n")
    time.sleep(2)  # eqman does not trust the time of a folder that has only just changed


def _command(*words: str | Path) -> Job:
    """Every program starts through env(1), so that each pays for it."""
    return Job([["env", f"XDG_CACHE_HOME={CACHE}", f"MANPATH={TREE}", "MANWIDTH=80", *words]])


def _words(output: bytes) -> set[bytes]:
    return set(re.findall(rb"[a-z]{4,}", re.sub(rb".\x08", b"", output)))


def _indexing(eqman: Path, clock: Clock, rounds: int) -> Iterator[Row]:
    def afresh(*words: str) -> Job:
        commands = _command(eqman, *words).commands
        return Job(commands, before=lambda: shutil.rmtree(CACHE, ignore_errors=True))

    jobs = [afresh("-k", "file"), _command("makewhatis", TREE), afresh("--update", "-q")]
    first, peer, whole = clock.race(jobs, min(rounds, 2))
    (mandb,) = clock.race([_command("mandb", "-qc", "-C", CONFIG, TREE)], 1)
    require(b"file" in first.output and (TREE / "mandoc.db").is_file(), "an index is missing")
    yield Row("eqman -k, the first time", first.seconds, "makewhatis", peer.seconds, is_charted=False)
    yield Row("eqman --update, with full text", whole.seconds, "mandb -c", mandb.seconds, is_charted=False)


def _reading(eqman: Path, clock: Clock, rounds: int) -> Iterator[Row]:
    man_db: Command = ["man", "-C", CONFIG]
    for name in SINGLE_PAGES:
        own, mman = clock.race([_command(eqman, name), _command("mman", name)], 20 * rounds)
        (man,) = clock.race([_command(*man_db, name)], 2 * rounds)
        for peer_name, peer in (("man-db", man), ("mman", mman)):
            ours, theirs = _words(own.output), _words(peer.output)
            require(len(ours & theirs) > 0.95 * len(ours) > 0, f"{peer_name} shows another {name}")
            yield Row(f"eqman {name}", own.seconds, peer_name, peer.seconds, is_charted=False)


def _searching(eqman: Path, clock: Clock, rounds: int) -> Iterator[Row]:
    for word in ("file", "^str.*"):
        jobs = [_command(eqman, "-k", word), _command("mapropos", word)]
        own, peer = clock.race(jobs, 10 * rounds)
        require(own.output.count(b"\n") >= 0.9 * peer.output.count(b"\n"), f"-k {word} finds less")
        yield Row(f"eqman -k {word}", own.seconds, "mapropos", peer.seconds, is_charted=False)
    # man-db only lists the paths here; eqman also ranks the pages and gives excerpts.
    word = "socket"
    own, paths = clock.race([_command(eqman, "-K", word), _command(eqman, "-Kw", word)], 10 * rounds)
    (peer,) = clock.race([_command("man", "-C", CONFIG, "-Kw", word)], min(rounds, 2))
    ours, theirs = set(paths.output.split()), set(peer.output.split())
    require(word.encode() in own.output and len(ours & theirs) > len(theirs) / 2, "-K finds less")
    yield Row(f"eqman -K {word}", own.seconds, "man-db -Kw", peer.seconds, is_charted=False)


def rows(eqman: Path, inputs: Workloads, clock: Clock, rounds: int) -> Iterator[Row]:
    _make_tree(inputs)
    for part in (_indexing, _reading, _searching):
        yield from part(eqman, clock, rounds)
    shutil.rmtree(WORK)
