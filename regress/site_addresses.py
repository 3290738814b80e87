#!/usr/bin/env python3
"""Lists each address and anchor of one site of eqdoc-tree that another lacks."""

import argparse
import html
import re
import sys
from pathlib import Path


def ids_in(page: Path) -> set[str]:
    return {html.unescape(each) for each in re.findall(r'<[^<>]*\sid="([^"]*)"', page.read_text())}


def addresses_of(site: Path) -> set[str]:
    """Each published file, and each of its anchors as FILE#ID."""
    found: set[str] = set()
    for file in site.rglob("*"):
        path = file.relative_to(site)
        if file.is_file() and ".eqdoc-tree" not in path.parts:
            found.add(str(path))
            if file.suffix == ".html":
                found.update(f"{path}#{each}" for each in ids_in(file))
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", type=Path)
    parser.add_argument("new", type=Path)
    args = parser.parse_args()
    old = addresses_of(args.old)
    lost = sorted(old - addresses_of(args.new))
    print(*lost, f"{len(lost)} of {len(old)} addresses and anchors are lost", sep="\n")
    return 1 if lost or not old else 0


if __name__ == "__main__":
    sys.exit(main())
