#!/usr/bin/env python3
"""Counts, for each repair, the pages of any tree whose output it changes.

A repair explains a page if the output changes when that repair alone is turned on, or when it
alone is turned off. The status is 1 if the default output of a page differs from that of
--compat and no repair explains it.
"""

import argparse
import re
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from tools import harness
from tools.formatters import Eqdoc, arguments_for, batches
from tools.page_tree import Page, add_page_arguments, chosen_pages, is_alias


def repair_names(program: Path) -> list[str]:
    listed = re.search(r"Repairs:\n(.*?)\n\n", harness.run([program, "--help"]).output.decode(), re.S)
    return listed[1].split() if listed else sys.exit(f"{program} --help lists no repairs")


def digests(command: list[str], pages: list[Page]) -> dict[Page, int]:
    with tempfile.TemporaryDirectory() as scratch:
        eqdoc = Eqdoc(command, Path(scratch))
        return {
            page: hash(result.output)
            for batch in batches(pages)
            for page, result in zip(batch, eqdoc.format(batch))
        }


def changed_by(program: Path, output: str, pages: list[Page]) -> dict[str, set[Page]]:
    """The key "" has the pages that no repair explains."""

    def with_repairs(repairs: str, some: list[Page]) -> dict[Page, int]:
        return digests([str(program), f"--repairs={repairs}", *arguments_for(output)], some)

    none, every = with_repairs("none", pages), with_repairs("all", pages)
    differing = [page for page in pages if none[page] != every[page]]
    changed: dict[str, set[Page]] = {}

    # Most repairs change few pages, so halving the list finds them soonest.
    def narrow(names: list[str], some: list[Page]) -> None:
        alone = with_repairs(",".join(["none", *names]), some)
        without = with_repairs(",".join(["all", *(f"no-{name}" for name in names)]), some)
        some = [p for p in some if alone[p] != none[p] or without[p] != every[p]]
        if len(names) == 1 or not some:
            changed.update({name: set(some) for name in names})
        else:
            narrow(names[: len(names) // 2], some)
            narrow(names[len(names) // 2 :], some)

    narrow(repair_names(program), differing)
    return changed | {"": set(differing).difference(*changed.values())}


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add_page_arguments(parser)
    parser.add_argument("-T", dest="outputs", default="utf8,html", help="(%(default)s)")
    parser.add_argument("--examples", type=int, default=0, metavar="N", help="pages to name a repair")
    harness.add_common_arguments(parser)
    options = parser.parse_intermixed_args()
    harness.require_program(options.eqdoc)

    pages = [page for page in chosen_pages(options) if not is_alias(page.source())]
    changed: dict[str, set[Page]] = defaultdict(set)
    for output in options.outputs.split(","):
        for name, some in changed_by(options.eqdoc, output, pages).items():
            changed[name] |= some
    for name, some in changed.items():
        print(f"{len(some):6}  {name or 'UNEXPLAINED'}")
        for path in sorted(page.path for page in some)[: options.examples if name else None]:
            print(f"        {path}")
    print(f"{len(set().union(*changed.values()))} of {len(pages)} pages differ from --compat")
    return 1 if changed[""] or not pages else 0


if __name__ == "__main__":
    sys.exit(main())
