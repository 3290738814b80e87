#!/usr/bin/env python3
"""Fetches the regression suite of mandoc 1.14.6 into .downloads/, unless it is there.

apt-get downloads Debian's source package, with a private list of sources made from the machine's
own, so this needs no root and changes nothing outside the project. Only the suite is kept.
"""

import hashlib
import re
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path, PurePosixPath

from tools import harness

SUITE = harness.DOWNLOADS / "mandoc-1.14.6-regress"
ARCHIVE = "mdocml_1.14.6.orig.tar.gz"
SHA256 = "8bf0d570f01e70a6e124884088870cbed7537f36328d512909eb10cd53179d9c"
APT = Path("/etc/apt")
SECONDS_PER_STEP = 180
# The machine's hooks are for its own lists, and some delete files.
SETTINGS = """
Dir::Etc::SourceList "/dev/null";
Dir::Etc::SourceParts "{work}/sources";
Dir::State::Lists "{work}/lists";
Dir::Cache "{work}";
Acquire::Retries "0";
Acquire::http::Timeout "20";
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
"""


class Unavailable(Exception):
    pass


def as_source_list(text: str) -> str:
    """The same archives, for source packages. It takes both of apt's formats."""
    text = re.sub(r"(?mi)^(Types:).*", r"\1 deb-src", text)
    return re.sub(r"(?m)^[ \t]*deb(?=\s)", "deb-src", text)


def download(work: Path) -> Path:
    if not shutil.which("apt-get"):
        raise Unavailable("there is no apt-get")
    sources = work / "sources"
    sources.mkdir()
    (work / "lists" / "partial").mkdir(parents=True)
    for path in (*APT.glob("sources.list"), *APT.glob("sources.list.d/*")):
        if path.suffix in (".list", ".sources"):
            (sources / path.name).write_text(as_source_list(path.read_text()))
    (work / "apt.conf").write_text(SETTINGS.format(work=work))
    apt_get = ["apt-get", "-qq", "--config-file", str(work / "apt.conf")]
    # One broken source must not stand in the way of the others, so only the archive counts.
    causes: list[str] = []
    for step in (["update"], ["source", "--download-only", "mandoc"]):
        errors = harness.run([*apt_get, *step], cwd=work, timeout=SECONDS_PER_STEP).errors
        causes += errors.decode(errors="replace").splitlines()[-1:]
    if not (work / ARCHIVE).is_file():
        raise Unavailable("\n  ".join([f"apt-get gave no {ARCHIVE}", *causes]))
    return work / ARCHIVE


def unpack(archive: Path, folder: Path, sha256: str = SHA256) -> None:
    """Writes the plain files below the archive's regress/."""
    if hashlib.sha256(archive.read_bytes()).hexdigest() != sha256:
        raise Unavailable(f"{archive.name} is not the released file: its SHA-256 differs")
    with tarfile.open(archive) as tar:
        for member in tar:
            parts = PurePosixPath(member.name).parts
            content = tar.extractfile(member) if member.isfile() else None
            if content is None or parts[1:2] != ("regress",):
                continue
            path = folder.joinpath(*parts[2:])
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.read())


def main() -> int:
    if SUITE.is_dir():
        return 0
    print("fetching mandoc's regression suite", file=sys.stderr)
    SUITE.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=SUITE.parent) as name:
        work = Path(name)
        try:
            unpack(download(work), work / "suite")
        except Unavailable as cause:
            print(f"cannot fetch the suite: {cause}", file=sys.stderr)
            return 1
        # The folder appears whole or not at all.
        (work / "suite").rename(SUITE)
    return 0


if __name__ == "__main__":
    sys.exit(main())
