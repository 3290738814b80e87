#!/usr/bin/env python3
"""Runs clang-format and clang-tidy on the C and C++, mypy on the Python, and shellcheck."""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SCRIPTS = ("dev", ".ci/run")
COMMON_HEADERS = ("algorithm", "array", "charconv", "memory", "optional", "span", "string", "vector")

Command = list[str]


def project_files() -> list[str]:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(command, cwd=ROOT, text=True).split("\0")
    return [name for name in names if (ROOT / name).is_file()]


def precompiled_header(build: Path) -> Path:
    """Parsing the standard headers for each file would take most of the time."""
    source, compiled = build / "lint.h", build / "lint.h.pch"
    source.write_text("".join(f"#include <{name}>\n" for name in COMMON_HEADERS))
    flags = ["-std=c++20", "-fpch-instantiate-templates", "-x", "c++-header"]
    subprocess.run(["clang++-22", *flags, source, "-o", compiled], check=True)
    return compiled


def preprocessor_flags(entry: dict[str, str]) -> list[str]:
    """Those of one compile command, with its folders made absolute."""
    found = re.findall(r"(?s) (-I|-isystem|-D) ?(\S+)", " ".join(shlex.split(entry["command"])))
    folder = Path(entry["directory"])
    return [flag + (value if flag == "-D" else str(folder / value)) for flag, value in found]


def sources_of(entry: dict[str, str]) -> list[Path]:
    """Meson compiles a library as one unit, which includes its source files."""
    unit = Path(entry["directory"], entry["file"])
    names = re.findall(r"#include<(.+)>", unit.read_text()) if "-unity" in unit.name else [str(unit)]
    return [Path(name).resolve() for name in names]


def tidy_commands(sources: list[str], build: Path) -> list[Command]:
    """Headers are checked where they are included. The largest files go first."""
    if not sources:
        return []
    entries = json.loads((build / "compile_commands.json").read_text())
    built = {source: entry for entry in entries for source in sources_of(entry)}
    cpp = ["-std=c++20", "-include-pch", str(precompiled_header(build))]
    commands = []
    for source in sorted(sources, key=lambda name: -(ROOT / name).stat().st_size):
        entry = built.get(ROOT / source)
        flags = preprocessor_flags(entry) if entry else ["-I.", "-Iapi/include"]
        language = ["-std=c99"] if source.endswith(".c") else cpp
        commands.append(["clang-tidy-22", "--quiet", source, "--", *language, *flags])
    return commands


def commands_for(files: list[str], build: Path) -> list[Command]:
    def ending(*suffixes: str) -> list[str]:
        return [name for name in files if name.endswith(suffixes)]

    tools = (
        (["clang-format-19", "--dry-run", "--Werror"], ending(".c", ".cpp", ".h", ".hpp")),
        (["mypy"], ending(".py")),
        (["shellcheck"], ending(".sh") + [name for name in files if name in SCRIPTS]),
        (["shellcheck", "--shell=bash"], ending(".bash")),
    )
    quick = [tool + names for tool, names in tools if names]
    return quick + tidy_commands(ending(".c", ".cpp"), build)


def passes(command: Command) -> bool:
    done = subprocess.run(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
    )
    if done.returncode != 0:
        findings = re.sub(r"(?m)^\d+ warnings? generated\.\n", "", done.stdout)
        print(f"FAILED {' '.join(command[:3])}\n{findings}", flush=True)
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, help="files or folders (default: all)")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="a configured folder")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    paths = [path.resolve() for path in options.paths] or [ROOT]
    files = [name for name in project_files() if any(map((ROOT / name).is_relative_to, paths))]
    with ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(passes, commands_for(files, options.build.resolve())))
    print(f"lint: {results.count(True)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
