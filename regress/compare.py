#!/usr/bin/env python3
"""Formats the pages of any tree with `eqdoc --compat` and with the installed mandoc.

Prints the share of identical pages for each output, and groups the others by their first
difference, commonest first. Links and pages that only include another are left out, and
-T man and -T markdown take only the mdoc pages. -T lint runs with -W warning.
mandoc's output is kept in .downloads/peer-cache, so only a first run is slow. With --stored,
output that was saved earlier stands in for the program, and only its pages are taken.

The status is 1 if eqdoc dies on a page or an output stays below --at-least.
"""

import argparse
import collections
import hashlib
import itertools
import re
import shlex
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from tools import harness, notation
from tools.first_difference import Difference, first_difference
from tools.formatters import Eqdoc, Peer, StoredPeer, arguments_for, batches
from tools.page_tree import Page, add_page_arguments, chosen_pages, is_alias, language_of

EQDOC_DIED = "EQDOC DIED"


@dataclass(frozen=True)
class Verdict:
    page: Page
    difference: Difference | None
    full_difference: str = ""


class Comparison:
    """Of one output."""

    def __init__(self, output: str, options: argparse.Namespace, scratch: Path) -> None:
        self._stored = StoredPeer(options.stored, output) if options.stored else None
        arguments = arguments_for(output, StoredPeer.SYSTEM if self._stored else "Test")
        arguments += shlex.split(options.args)
        own = [f"--profile={options.profile}", *shlex.split(options.eqdoc_args)]
        self._output = output
        self._options = options
        self._language = "mdoc" if output in ("man", "markdown") else options.language
        self._mandoc = self._stored or Peer("mandoc", arguments)
        self._eqdoc = Eqdoc([str(options.eqdoc), *own, *arguments], scratch)
        key = repr(([str(tree.absolute()) for tree in options.trees], arguments, own))
        name = f"{output}-{hashlib.sha1(key.encode()).hexdigest()[:8]}.txt"
        self.record = Path(options.eqdoc).parent / "compare" / name

    def run(self, pages: list[Page]) -> list[Verdict]:
        earlier = set(self.record.read_text().splitlines()) if self.record.exists() else set()
        if self._options.failed:
            pages = [page for page in pages if str(page.path) in earlier]
        with ThreadPoolExecutor(self._options.jobs) as pool:
            verdicts = list(itertools.chain(*pool.map(self._judge_batch, batches(pages))))
        differing = earlier - {str(verdict.page.path) for verdict in verdicts}
        differing |= {str(verdict.page.path) for verdict in verdicts if verdict.difference}
        self.record.parent.mkdir(exist_ok=True)
        self.record.write_text("".join(f"{path}\n" for path in sorted(differing)))
        return verdicts

    def _takes(self, page: Page, source: bytes) -> bool:
        if self._stored and not self._stored.file_of(page, source):
            return False
        return not is_alias(source) and (not self._language or self._language == language_of(source))

    def _judge_batch(self, batch: list[Page]) -> list[Verdict]:
        sources = {page: source for page in batch if self._takes(page, source := page.source())}
        if self._stored:
            results = [self._eqdoc.format_piped(source) for source in sources.values()]
        else:
            results = self._eqdoc.format(list(sources))
        return [
            self._judge(page, self._mandoc.format(page, source), result)
            for (page, source), result in zip(sources.items(), results)
        ]

    def _judge(self, page: Page, theirs: harness.Result, ours: harness.Result) -> Verdict:
        if ours.died:
            return Verdict(page, Difference(EQDOC_DIED, 0, "", ours.cause_of_death()))
        if theirs.died:
            return Verdict(page, Difference("mandoc died", 0, theirs.cause_of_death(), ""))
        expected, actual = theirs.output, ours.output
        if self._output == "lint":
            expected, actual = (re.sub(rb"(?m)^\w+: ", b"", text) for text in (expected, actual))
        if expected == actual:
            return Verdict(page, None)
        difference = first_difference(expected, actual, self._output == "lint")
        if not self._options.diff:
            return Verdict(page, difference)
        whole = harness.difference(notation.show(expected), notation.show(actual))
        return Verdict(page, difference, whole)


def print_groups(verdicts: list[Verdict], options: argparse.Namespace) -> None:
    groups = collections.defaultdict(list)
    for verdict in verdicts:
        if verdict.difference:
            groups[verdict.difference.kind].append((verdict, verdict.difference))
    ranked = sorted(groups.items(), key=lambda group: (group[0] != EQDOC_DIED, -len(group[1])))
    for kind, members in ranked[: options.groups]:
        print(f"{len(members):6}  {kind}")
        members.sort(key=lambda member: member[0].page.path.stat().st_size)
        for verdict, difference in members[: options.examples]:
            print(f"        {verdict.page.path}, output line {difference.line}")
            print(
                verdict.full_difference
                or f"          mandoc |{difference.expected[:200]}\n"
                f"          eqdoc  |{difference.actual[:200]}"
            )
    if rest := ranked[options.groups :]:
        print(f"{sum(len(members) for _, members in rest):6}  in {len(rest)} more groups")


def compare(output: str, pages: list[Page], options: argparse.Namespace) -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        comparison = Comparison(output, options, Path(scratch))
        verdicts = comparison.run(pages)
    kinds = [verdict.difference.kind for verdict in verdicts if verdict.difference]
    identical = len(verdicts) - len(kinds)
    share = 100 * identical / len(verdicts) if verdicts else 0.0
    print(f"-T {output}: {identical} of {len(verdicts)} pages identical ({share:.2f}%)")
    if kinds and options.groups:
        print_groups(verdicts, options)
        print(f"        all that differ: {comparison.record}")
    return share >= options.at_least and EQDOC_DIED not in kinds


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add_page_arguments(parser)
    add("-T", dest="outputs", default="utf8,html", help="outputs, parted by commas (%(default)s)")
    add("--profile", default="1.14.6", help="the mandoc that eqdoc follows (%(default)s)")
    add("--stored", type=Path, metavar="FOLDER", help="saved output, with its pages.tsv")
    add("--language", choices=("man", "mdoc"), help="only pages in this language")
    add("--failed", action="store_true", help="only the pages that differed when last run")
    add("--args", default="", help="more arguments for both, as in --args='-O width=60'")
    add("--eqdoc-args", default="--compat", metavar="ARGS", help="for eqdoc alone (%(default)s)")
    add("--groups", type=int, default=15, metavar="N", help="groups to show (%(default)s)")
    add("--examples", type=int, default=1, metavar="N", help="pages to show a group, smallest first")
    add("--diff", action="store_true", help="show more than the first difference of each example")
    add("--at-least", type=float, default=0, metavar="PERCENT", help="the share that passes")
    harness.add_common_arguments(parser)
    return parser.parse_intermixed_args()


def main() -> int:
    options = parse_options()
    harness.require_program(options.eqdoc)
    pages = chosen_pages(options)
    passes = [compare(output, pages, options) for output in options.outputs.split(",")]
    return 0 if all(passes) else 1


if __name__ == "__main__":
    sys.exit(main())
