#!/usr/bin/env python3
"""Unpacks the manual pages of Debian packages into .downloads/corpus/PACKAGE.

The packages are downloaded with apt-get and not installed. One that is there already is kept.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

CORPUS = Path(__file__).resolve().parent.parent / ".downloads" / "corpus"
PACKAGES = (
    "manpages manpages-dev freebsd-manpages perl-doc git-man libssl-doc tcl8.6-doc "
    "libx11-doc ncurses-doc manpages-de manpages-ja manpages-ru groff"
).split()
MANUALS = Path("usr/share/man")


def unpack(package: str, folder: Path) -> None:
    """The package's folder appears whole or not at all."""
    with tempfile.TemporaryDirectory(dir=folder.parent) as name:
        work = Path(name)
        download = subprocess.run(
            ["apt-get", "download", package], cwd=work, capture_output=True, text=True, check=False
        )
        if download.returncode != 0:
            sys.exit(f"{download.stderr}cannot download {package}; is `apt-get update` due?")
        subprocess.run(["dpkg-deb", "-x", next(work.glob("*.deb")), work / "all"], check=True)
        if not (work / "all" / MANUALS).is_dir():
            sys.exit(f"{package} has no manual pages")
        (work / "package" / MANUALS.parent).mkdir(parents=True)
        (work / "all" / MANUALS).rename(work / "package" / MANUALS)
        (work / "package").rename(folder / package)


def ensure(packages: Iterable[str], folder: Path = CORPUS) -> list[Path]:
    """Returns each package's tree of pages."""
    folder.mkdir(parents=True, exist_ok=True)
    trees = []
    for package in packages:
        if not (folder / package).is_dir():
            if not shutil.which("apt-get"):
                sys.exit(f"without apt-get, unpack Debian's {package} into {folder / package}")
            print(f"downloading {package}", file=sys.stderr)
            unpack(package, folder)
        trees.append(folder / package / MANUALS)
    return trees


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packages", nargs="*", default=PACKAGES, help="default: the whole corpus")
    parser.add_argument("--into", type=Path, default=CORPUS, help="another folder to unpack into")
    options = parser.parse_args()
    for tree in ensure(options.packages, options.into.absolute()):
        print(tree)


if __name__ == "__main__":
    main()
