#!/usr/bin/env python3
"""Builds the libraries and programs for other systems with zig's C++ compiler.

The build for musl on aarch64 also runs the golden cases, under qemu-user. The others are
only compiled, and linked on request. Third-party libraries lend their headers from this machine, and are
stood in for by stubs that define the same names; only the build that runs has a real zlib.
"""

import argparse
import json
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DOWNLOADS = ROOT / ".downloads"
HEADERS = Path("/usr/include")
ZIG = "zig=0.15.2"


@dataclass(frozen=True)
class Target:
    triple: str
    system: str  # as Meson calls it
    emulator: str = ""

    @property
    def cpu(self) -> str:
        return self.triple.split("-")[0]


TARGETS = {
    "musl": Target("aarch64-linux-musl", "linux", emulator="qemu-aarch64"),
    "macos": Target("aarch64-macos", "darwin"),
    "freebsd": Target("x86_64-freebsd", "freebsd"),
}


@dataclass(frozen=True)
class Package:
    name: str  # for pkg-config
    headers: tuple[str, ...]  # files and folders of HEADERS
    searched: str = ""  # the folders that its users' includes are relative to
    library: str = ""  # empty if nothing is linked


PACKAGES = (
    Package("zlib", ("zlib.h", "zconf.h"), library="z"),
    Package("bzip2", ("bzlib.h",)),
    Package("liblzma", ("lzma.h", "lzma")),
    Package("libzstd", ("zstd.h",)),
    Package("CLI11", ("CLI",)),
    Package("nlohmann_json", ("nlohmann",)),
    Package("libxxhash", ("xxhash.h",), library="xxhash"),
    Package("libxml-2.0", ("libxml2", "unicode"), "libxml2", "xml2"),
    Package("libutf8proc", ("utf8proc.h",), library="utf8proc"),
    Package("sqlite3", ("sqlite3.h",), library="sqlite3"),
    Package("libpcre2-8", ("pcre2.h",), library="pcre2-8"),
    Package("cairo-ft", ("cairo", "freetype2"), "cairo freetype2"),
    *(Package(f"cairo-{surface}", ()) for surface in ("pdf", "ps", "svg")),
    Package("fontconfig", ("fontconfig",)),
    Package("harfbuzz", ("harfbuzz",), "harfbuzz"),
)


def call(*command: str | Path) -> str:
    done = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
    )
    if done.returncode != 0:
        shown = [line[:300] for line in done.stdout.splitlines() if not line.startswith("[")]
        raise RuntimeError("\n".join([" ".join(map(str, command)), *shown[-80:]]))
    return done.stdout


def from_conda_forge(folder: Path, wanted: str, *arguments: str) -> Path:
    if not (folder / wanted).exists():
        if shutil.which("micromamba") is None:
            sys.exit(f"portability: micromamba is needed, to fetch {arguments[-1]} from conda-forge")
        call("micromamba", "create", "-y", "-q", "-p", folder, "-c", "conda-forge", *arguments)
    return folder / wanted


def write_script(path: Path, command: str, first: str = "") -> Path:
    path.write_text(f'#!/bin/sh\n{first}exec {command} "$@"\n')
    path.chmod(0o755)
    return path


class Toolchain:
    """Compilers, headers and libraries for one target, in one folder."""

    def __init__(self, target: Target, folder: Path) -> None:
        self._target = target
        self._folder = folder
        for name in ("include", "lib"):
            (folder / name).mkdir(parents=True)
        zig = from_conda_forge(DOWNLOADS / "zig", "bin/zig", ZIG)
        flags = f"-target {target.triple} -g0 -fno-sanitize=undefined"
        # Meson 1.0 does not know zig's linker by name. It takes the flags of one of LLVM's two.
        linker = "ld64.lld" if target.system == "darwin" else "ld.lld"
        introduction = f"case $1 in -Wl,--version | -Wl,-v) echo LLD 20.1; echo {linker} >&2; exit ;; esac\n"
        self._cc = write_script(folder / "cc", f"'{zig}' cc {flags}")
        self._cxx = write_script(folder / "c++", f"'{zig}' c++ {flags}", introduction)
        # Nor does that linker read thin archives, which Meson makes if the help of `ar` offers them.
        self._ar = write_script(folder / "ar", f"'{zig}' ar", 'test "$1" != -h || exit 0\n')
        for package in PACKAGES:
            self._add(package)
        if target.system == "darwin":
            self._add_stub("iconv", ["iconv", "iconv_open", "iconv_close"], [])
        if target.emulator:
            platform = ("--platform", f"linux-{target.cpu}", "--no-deps")
            zlib = from_conda_forge(DOWNLOADS / f"zlib-{target.cpu}", "lib/libz.a", *platform, "zlib")
            shutil.copy(zlib, folder / "lib")
            # It was built for glibc, which has a second name for lseek.
            seek = "long lseek(int, long, int);\nlong lseek64(int f, long o, int w) { return lseek(f, o, w); }"
            self._add_source("z", seek)

    def _add(self, package: Package) -> None:
        include, lib = self._folder / "include", self._folder / "lib"
        for name in package.headers:
            (include / name).symlink_to(HEADERS / name)
        searched = [include / name for name in ("", *package.searched.split())]
        (lib / f"{package.name}.pc").write_text(
            f"Name: {package.name}\nDescription: lent by the build machine\n"
            f"Version: {self._version_of(package)}\n"
            f"Cflags: {' '.join(f'-isystem {folder}' for folder in searched)}\n"
            f"Libs: {f'-L{lib} -l{package.library}' if package.library else ''}\n"
        )
        if package.library:
            real = call("cc", f"-print-file-name=lib{package.library}.so").strip()
            listing = call("nm", "--dynamic", "--defined-only", "--without-symbol-versions", real)
            symbols = [line.split()[1:] for line in listing.splitlines()]
            functions = {name for kind, name in symbols if kind == "T"}
            data = {name for kind, name in symbols if kind in "BDR"}
            self._add_stub(package.library, sorted(functions), sorted(data))

    @staticmethod
    def _version_of(package: Package) -> str:
        command = ["pkg-config", "--modversion", package.name]
        return subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip()

    def _add_stub(self, library: str, functions: list[str], data: list[str]) -> None:
        lines = [f"void {name}(void) {{}}" for name in functions] + [f"long {name};" for name in data]
        self._add_source(library, "\n".join(lines))

    def _add_source(self, library: str, text: str) -> None:
        source = self._folder / "lib" / f"{library}.c"
        source.write_text(text)
        call(self._cc, "-fPIC", "-c", source, "-o", source.with_suffix(".o"))
        call(self._ar, "rcs", source.with_name(f"lib{library}.a"), source.with_suffix(".o"))

    def cross_file(self) -> Path:
        path, lib = self._folder / "cross.ini", self._folder / "lib"
        path.write_text(
            f"[binaries]\ncpp = '{self._cxx}'\nar = '{self._ar}'\npkgconfig = 'pkg-config'\n"
            f"[built-in options]\ncpp_link_args = ['-L{lib}']\n"
            f"[properties]\nneeds_exe_wrapper = true\npkg_config_libdir = '{lib}'\n"
            f"[host_machine]\nsystem = '{self._target.system}'\nendian = 'little'\n"
            f"cpu_family = '{self._target.cpu}'\ncpu = '{self._target.cpu}'\n"
        )
        return path


def check(target: Target, folder: Path, options: argparse.Namespace) -> str:
    """Says what was done, or raises RuntimeError."""
    build = folder / "build"
    if not (build / "build.ninja").exists():
        shutil.rmtree(folder, ignore_errors=True)
        cross_file = Toolchain(target, folder / "tools").cross_file()
        flags = "-Dwerror=true -Doptimization=0 -Db_ndebug=false"
        flags += " -Dsite=enabled -Deqman=enabled -Dpdf=enabled"
        call("meson", "setup", build, ROOT, "--cross-file", cross_file, *flags.split())
    if not target.emulator and not options.link:
        entries = json.loads((build / "compile_commands.json").read_text())
        call("ninja", "-C", build, "-k", "5", *(entry["output"] for entry in entries))
        return f"compiled {len(entries)} units"
    call("ninja", "-C", build, "-k", "5")
    if not target.emulator:
        return "compiled and linked"
    eqdoc = write_script(folder / "eqdoc", f"{target.emulator} '{build / 'eqdoc'}'")
    tally = call(sys.executable, ROOT / "regress" / "run_cases.py", "-j2", "--eqdoc", eqdoc)
    return f"golden cases under {target.emulator}: {tally.strip()}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", help=f"of {', '.join(TARGETS)} (default: all)")
    parser.add_argument("--build", type=Path, default=ROOT / "build-portability")
    parser.add_argument("--link", action="store_true", help="link for every target: minutes more")
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"there is no target called {unknown.pop()}")
    failed = 0
    for name in options.targets or TARGETS:
        try:
            outcome = check(TARGETS[name], options.build.resolve() / name, options)
        except RuntimeError as error:
            outcome = f"FAILED\n{error}"
            failed += 1
        print(f"{TARGETS[name].triple}: {outcome}", flush=True)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
