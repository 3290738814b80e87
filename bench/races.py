"""Each comparison of ./dev bench. A function gives some rows of the table."""

import os
import re
import shutil
import time
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import checks
import lookups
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

    def eqdoc(self, output: str, *files: str | Path, jobs: int = 1) -> Command:
        return [self.build / "eqdoc", f"-j{jobs}", "-I", "os=Test", "-T", output, *files]

    def share(self, count: int) -> int:
        """`count` for the whole corpus, and less for a sample of it."""
        return max(3, min(count, count * len(self.inputs.packed) // 2000))


def mandoc(output: str, *files: str | Path) -> Command:
    return ["mandoc", "-I", "os=Test", "-T", output, *files]


def _beside_mandoc(
    bench: Bench, title: str, names: list[str], rounds: int, cores: tuple[int, ...] = (1,)
) -> Iterator[Row]:
    for ours, theirs in PEER_OUTPUT.items():
        jobs = [Job([bench.eqdoc(ours, *names, jobs=count)], PAGES) for count in cores]
        peer, *timings = bench.clock.race([Job([mandoc(theirs, *names)], PAGES), *jobs], rounds)
        for count, own in zip(cores, timings):
            checks.require_same_pages(own.output, peer.output)
            workload = f"{title}, -T {ours}" + (f", {count} cores" if count > 1 else "")
            yield Row(workload, own.seconds, f"mandoc -T {theirs}", peer.seconds)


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
    rows = list(_beside_mandoc(bench, _describe("Corpus", names), names, bench.rounds, (1, 2)))
    yield from rows
    floor = _zlib_seconds(bench)
    yield Row("Corpus, -T html", rows[0].own, "zlib, only unpacking", floor, is_charted=False)


def pages_of_equations(bench: Bench) -> Iterator[Row]:
    if names := bench.inputs.kinds["equations"]:
        yield from _beside_mandoc(bench, _describe("Equation pages", names), names, 5 * bench.rounds)


def conversions(bench: Bench) -> Iterator[Row]:
    page = workloads.single_page("bash", "bash")
    pandoc = Job([["pandoc", "-f", "man", "-t", "gfm", page]])
    own, peer = bench.clock.race([Job([bench.eqdoc("gfm", page)]), pandoc], 5 * bench.rounds)
    checks.require_same_words(own.output, peer.output)
    yield Row("bash(1), -T gfm", own.seconds, "pandoc", peer.seconds, is_charted=False)

    # Each PDF holds the time at which it was made.
    commands: list[Command] = [bench.eqdoc("pdf", page), ["groff", "-k", "-t", "-man", "-Tpdf", page]]
    own, peer = bench.clock.race([Job([each], repeats_itself=False) for each in commands], bench.rounds)
    checks.require_same_words(checks.text_of_pdf(own.output), checks.text_of_pdf(peer.output))
    yield Row("bash(1), -T pdf", own.seconds, "groff -Tpdf", peer.seconds)


def equations(bench: Bench) -> Iterator[Row]:
    count = bench.share(20000)
    document = workloads.equation_document(count)
    for ours, theirs, mark in (("troff", "ps", b"\nIt follows that"), ("mathml", "MathML", b"<math")):
        jobs = [Job([bench.eqdoc(ours, document)]), Job([["eqn", f"-T{theirs}", document]])]
        own, peer = bench.clock.race(jobs, 5 * bench.rounds)
        for timing in (own, peer):
            checks.require_count(timing.output, mark, count)
        require(b"sqrt {" not in re.sub(b"<annotation.*", b"", own.output), "eqn was left as it is")
        title = f"{count:,} equations, -T {ours}"
        yield Row(title, own.seconds, f"GNU eqn -T{theirs}", peer.seconds)


def single_pages(bench: Bench) -> Iterator[Row]:
    for package, name in (("coreutils", "ls"), ("bash", "bash")):
        page = workloads.single_page(package, name)
        arguments = ["-I", "os=Test", "-T", "utf8", str(page)]
        programs: Command = [bench.build / "eqdoc", "mandoc"]
        own, peer = bench.clock.race([Job([[program, *arguments]]) for program in programs], 50 * bench.rounds)
        checks.require_same_words(own.output, peer.output)
        title = f"{name}(1) in a new process"
        yield Row(title, own.seconds, "mandoc -T utf8", peer.seconds)


def site(bench: Bench) -> Iterator[Row]:
    tree, output = workloads.merged_tree(bench.inputs), workloads.WORK / "site"

    def clear() -> None:
        shutil.rmtree(output, ignore_errors=True)
        os.sync()  # or the kernel would finish one run's writes in the next one's time

    def convert(before: Callable[[], None] | None) -> Job:
        return Job([[bench.build / "eqdoc-tree", "-j2", tree, output]], before=before, repeats_itself=False)

    # mandoc's best case: two processes, pages that are unpacked already, and no output to store.
    names = bench.inputs.kinds["all"]
    (workloads.WORK / "names.txt").write_text("\0".join(names))
    halves: Command = ["xargs", "-0", "-a", "../names.txt", "-P2", f"-n{len(names) // 2 + 1}"]
    discarding: Command = ["sh", "-c", '"$@" >/dev/null', "sh"]
    mandocs = Job([[*halves, "-s1000000", *discarding, *mandoc("html")]], PAGES)
    jobs = [mandocs, convert(clear), convert(None)]
    peer, full, again = bench.clock.race(jobs, bench.rounds)
    for page in workloads.files_in(tree):
        require((output / f"{page.removesuffix('.gz')}.html").is_file(), f"no HTML for {page}")

    yield Row("eqdoc-tree, the corpus, 2 cores", full.seconds, "2 mandocs, -T html", peer.seconds)
    used = full.processor_seconds
    yield Row("Its processor time, nothing changed", again.processor_seconds, "its first run", used, is_charted=False)
    clear()
    yield Row("Peak memory, eqdoc-tree", peak_megabytes(jobs[-2].commands[0]), unit="MB")
    shutil.rmtree(output)


def memory(bench: Bench) -> Iterator[Row]:
    largest = bench.inputs.largest()
    for output, theirs in PEER_OUTPUT.items():
        own = peak_megabytes(bench.eqdoc(output, largest), PAGES)
        peer = peak_megabytes(mandoc(theirs, largest), PAGES)
        title = f"Peak memory, largest page, -T {output}"
        yield Row(title, own, f"mandoc -T {theirs}", peer, unit="MB")
    everything = peak_megabytes(bench.eqdoc("html", *bench.inputs.kinds["all"], jobs=2), PAGES)
    yield Row("Peak memory, corpus, 2 cores", everything, unit="MB")


RACES: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "corpus": whole_corpus,
    "pages": pages_of_equations,
    "equations": equations,
    "single": single_pages,
    "conversions": conversions,
    "site": site,
    "lookups": lambda b: lookups.rows(b.build / "eqman", b.inputs, b.clock, b.rounds),
    "memory": memory,
    "scaling": lambda bench: scaling.rows(bench.build / "eqdoc", 1),
}
