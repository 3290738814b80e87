"""Each comparison of ./dev bench. A function gives some rows of the table."""

import os
import re
import shutil
import subprocess
import time
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import checks
import scaling
import workloads
from report import Row
from timing import Clock, Command, Job, peak_megabytes, require
from workloads import PAGES, Workloads

# mandoc's -T utf8 is much slower than its -T ascii, which is therefore the fair baseline.
PEER_OUTPUT = {"html": "html", "utf8": "ascii"}


@dataclass(frozen=True)
class Bench:
    build: Path
    inputs: Workloads
    rounds: int
    clock: Clock

    def eqdoc(self, output: str, *files: str | Path) -> Command:
        return [self.build / "eqdoc", "-I", "os=Test", "-T", output, *files]

    def share(self, count: int) -> int:
        """`count` for the whole corpus, and less for a sample of it."""
        return max(3, min(count, count * len(self.inputs.packed) // 2000))


def mandoc(output: str, *files: str | Path) -> Command:
    return ["mandoc", "-I", "os=Test", "-T", output, *files]


def _beside_mandoc(bench: Bench, title: str, names: list[str], rounds: int) -> Iterator[Row]:
    for ours, theirs in PEER_OUTPUT.items():
        jobs = [Job([bench.eqdoc(ours, *names)], PAGES), Job([mandoc(theirs, *names)], PAGES)]
        own, peer = bench.clock.race(jobs, rounds)
        checks.require_same_pages(own.output, peer.output)
        yield Row(f"{title}, -T {ours}", own.seconds, f"mandoc -T {theirs}", peer.seconds)


def _describe(title: str, names: list[str]) -> str:
    megabytes = sum((PAGES / name).stat().st_size for name in names) / 1e6
    return f"{title} ({len(names):,} pages, {megabytes:.1f} MB)"


def _zlib_seconds(bench: Bench) -> float:
    packed = [page.path.read_bytes() for page in bench.inputs.packed if page.path.suffix == ".gz"]
    times = []
    for _ in range(bench.rounds):
        start = time.perf_counter()
        for data in packed:
            zlib.decompress(data, wbits=31, bufsize=int.from_bytes(data[-4:], "little") + 1)
        times.append(time.perf_counter() - start)
    return min(times)


def whole_corpus(bench: Bench) -> Iterator[Row]:
    names = bench.inputs.kinds["all"]
    html, utf8 = _beside_mandoc(bench, _describe("Corpus", names), names, bench.rounds)
    yield from (html, utf8)
    (peer,) = bench.clock.race([Job([mandoc("utf8", *names)], PAGES)], 1)
    yield Row("Corpus, -T utf8", utf8.own, "mandoc -T utf8", peer.seconds, is_charted=False)
    floor = _zlib_seconds(bench)
    yield Row("Corpus, -T html", html.own, "zlib, only unpacking", floor, is_charted=False)


def kinds_of_page(bench: Bench) -> Iterator[Row]:
    for kind, names in bench.inputs.kinds.items():
        if kind != "all" and names:
            yield from _beside_mandoc(bench, _describe(kind, names), names, 3 * bench.rounds)
    # So few pages take hardly longer than starting a process.
    if names := bench.inputs.kinds["equations"] * 20:
        yield from _beside_mandoc(bench, "equations, 20 times over", names, bench.rounds)


def other_formatters(bench: Bench) -> Iterator[Row]:
    """These take one page a process, so eqdoc does too."""
    peers: dict[str, tuple[str, int, Command]] = {
        "groff": ("utf8", 100, ["groff", "-k", "-t", "-man", "-Tutf8", "-rHY=0", "-P-c"]),
        "pandoc": ("html", 30, ["pandoc", "-f", "man", "-t", "html"]),
    }
    for peer_name, (output, count, command) in peers.items():
        names = workloads.sample_of(bench.inputs.kinds["linux"], bench.share(count))
        names = [name for name in names if _succeeds([*command, PAGES / name])]
        ours = Job([bench.eqdoc(output, name) for name in names], PAGES)
        own, peer = bench.clock.race([ours, Job([[*command, name] for name in names], PAGES)], 1)
        checks.require_same_words(own.output, peer.output)
        title = f"{len(names)} pages, a process each, -T {output}"
        yield Row(title, own.seconds, peer_name, peer.seconds, is_charted=False)


def _succeeds(command: Command) -> bool:
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def equations(bench: Bench) -> Iterator[Row]:
    count = bench.share(20000)
    document = workloads.equation_document(count)
    for ours, theirs, mark in (("troff", "ps", b"\nIt follows that"), ("mathml", "MathML", b"<math")):
        jobs = [Job([bench.eqdoc(ours, document)]), Job([["eqn", f"-T{theirs}", document]])]
        own, peer = bench.clock.race(jobs, bench.rounds)
        for timing in (own, peer):
            checks.require_count(timing.output, mark, count)
        require(b"sqrt {" not in re.sub(b"<annotation.*", b"", own.output), "eqn was left as it is")
        title = f"{count:,} equations, -T {ours}"
        yield Row(title, own.seconds, f"GNU eqn -T{theirs}", peer.seconds)


def single_pages(bench: Bench) -> Iterator[Row]:
    for package, name in (("coreutils", "ls"), ("bash", "bash")):
        page = workloads.single_page(package, name)
        jobs = [Job([bench.eqdoc("utf8", page)]), Job([mandoc("utf8", page)])]
        own, peer = bench.clock.race(jobs, 20 * bench.rounds)
        checks.require_same_words(own.output, peer.output)
        yield Row(f"{name}(1) in a new process", own.seconds, "mandoc -T utf8", peer.seconds)


def site(bench: Bench) -> Iterator[Row]:
    tree, output = workloads.merged_tree(bench.inputs), workloads.WORK / "site"
    larger_tree = workloads.ten_times(tree)
    pages = {source: workloads.files_in(source) for source in (tree, larger_tree)}

    def convert(source: Path, threads: int) -> Command:
        return [bench.build / "eqdoc-tree", "-j", str(threads), source, output]

    def clear() -> None:
        shutil.rmtree(output, ignore_errors=True)
        os.sync()  # or the kernel would finish one run's writes in the next one's time

    def seconds(source: Path, threads: int, before: Callable[[], None] | None) -> float:
        (timing,) = bench.clock.race([Job([convert(source, threads)], before=before)], 1)
        for page in pages[source]:
            require((output / f"{page.removesuffix('.gz')}.html").is_file(), f"no HTML for {page}")
        return timing.seconds

    # One round at a time, since the summary line holds a time and so varies.
    turns = ((larger_tree, 2, clear), (tree, 1, clear), (tree, 2, clear), (tree, 2, None))
    rounds = [[seconds(*turn) for turn in turns] for _ in range(bench.rounds)]
    larger, one, two, again = (min(times) for times in zip(*rounds))
    (workloads.WORK / "tree.txt").write_text("\0".join(pages[tree]))
    script: Command = ["xargs", "-0", "-a", "../tree.txt", "-P2", "-n1", *mandoc("html")]
    (peer,) = bench.clock.race([Job([script], tree)], 1)

    title = "eqdoc-tree, 2 threads"
    yield Row(title, two, "xargs -P2 -n1 mandoc", peer.seconds, is_charted=False)
    yield Row(title, two, "eqdoc-tree, 1 thread", one, is_charted=False)
    yield Row("eqdoc-tree, nothing changed", again, "its first run", two, is_charted=False)
    yield Row(title, two, "a tree ten times as large", larger, is_charted=False)
    for name, source in ((title, tree), ("a tree ten times as large", larger_tree)):
        clear()
        yield Row(f"Peak memory, {name}", peak_megabytes(convert(source, 2)), unit="MB")
    for folder in (output, larger_tree):
        shutil.rmtree(folder)


def memory(bench: Bench) -> Iterator[Row]:
    largest = bench.inputs.largest()
    for output, theirs in PEER_OUTPUT.items():
        own = peak_megabytes(bench.eqdoc(output, largest), PAGES)
        peer = peak_megabytes(mandoc(theirs, largest), PAGES)
        title = f"Peak memory, largest page, -T {output}"
        yield Row(title, own, f"mandoc -T {theirs}", peer, unit="MB")
    everything = peak_megabytes(bench.eqdoc("html", *bench.inputs.kinds["all"]), PAGES)
    yield Row("Peak memory, corpus, -T html", everything, unit="MB")


RACES: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "corpus": whole_corpus,
    "kinds": kinds_of_page,
    "others": other_formatters,
    "equations": equations,
    "single": single_pages,
    "site": site,
    "memory": memory,
    "scaling": lambda bench: scaling.rows(bench.build / "eqdoc", bench.rounds),
}
