"""Installs the build into a scratch folder, and uses it from there as another project would."""

import gzip
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from tools import harness

EXAMPLES = harness.ROOT / "examples" / "library"
PAGE = b""".TH SQUARE 3 2020-01-01
.SH NAME
square, sqr \\- multiply a number by itself
.SH DESCRIPTION
.EQ
x sup 2
.EN
.IP
"""
PUBLIC_SYMBOL = re.compile(r"eqdoc_\w+$|((typeinfo|typeinfo name|vtable) for )?eqdoc::")


def call(*command: str | Path, **variables: str) -> str:
    result = subprocess.run(
        command, env=harness.ENVIRONMENT | variables, capture_output=True, text=True, check=False
    )
    if result.returncode != 0:
        raise AssertionError(f"{command} failed:\n{result.stdout}{result.stderr}")
    return result.stdout


class InstallTest(unittest.TestCase):
    work: Path
    page: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.work = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.work)
        build = harness.build_folder()
        call("meson", "install", "-C", build, "--no-rebuild", "--destdir", cls.work / "root")
        cls.page = cls.work / "square.3.gz"
        cls.page.write_bytes(gzip.compress(PAGE))

    def installed(self, ending: str) -> Path:
        found = list((self.work / "root").glob(f"**/{ending}"))
        self.assertEqual(len(found), 1, ending)
        return found[0]

    def search_paths(self) -> dict[str, str]:
        return {
            "PKG_CONFIG_PATH": str(self.installed("eqdoc.pc").parent),
            "PKG_CONFIG_SYSROOT_DIR": str(self.work / "root"),
            "LD_LIBRARY_PATH": str(self.installed("libeqdoc.so").parent),
        }

    def flags(self, *options: str) -> list[str]:
        return shlex.split(call("pkg-config", *options, "eqdoc", **self.search_paths()))

    def examples_project(self, name: str) -> Path:
        return Path(shutil.copytree(EXAMPLES, self.work / name))

    def assert_makes_html(self, program: Path, **variables: str) -> None:
        html = call(program, self.page, **variables)
        self.assertIn("<msup>", html)
        self.assertNotIn("<html", html)

    def assert_describes(self, program: Path, **variables: str) -> None:
        self.assertEqual(
            call(program, self.page, **variables),
            "square(3) - multiply a number by itself\n"
            "sqr(3) - multiply a number by itself\n"
            "  line 2: NAME\n"
            "  line 4: DESCRIPTION\n",
        )

    def test_manuals_and_completions_are_in_place(self) -> None:
        for ending in ("completions/eqdoc", "completions/eqdoc-tree", "_eqdoc", "_eqdoc-tree"):
            self.assertGreater(self.installed(ending).stat().st_size, 0)
        manuals = map(self.installed, ("man1/eqdoc.1", "man1/eqdoc-tree.1", "man3/eqdoc.3"))
        self.assertEqual(call(self.installed("bin/eqdoc"), "-T", "lint", "-W", "warning", *manuals), "")

    def test_the_manuals_make_a_styled_site(self) -> None:
        site = self.work / "site"
        call(self.installed("bin/eqdoc-tree"), "--check", self.installed("share/man"), site)
        self.assertIn('href="../eqdoc.css"', (site / "man1" / "eqdoc.1.html").read_text())
        self.assertEqual((site / "eqdoc.css").read_text(), self.installed("eqdoc.css").read_text())

    def test_eqman_finds_its_own_manual(self) -> None:
        manuals = self.installed("share/man")
        self.assertIn("--explain", call(self.installed("bin/eqman"), "-M", manuals, "eqman", "--explain"))

    def test_the_program_formats_a_packed_page(self) -> None:
        self.assertIn("<msup>", call(self.installed("bin/eqdoc"), "-T", "html", self.page))

    def test_the_program_loads_no_cpp_or_xml_library(self) -> None:
        needed = call("readelf", "--dynamic", self.installed("bin/eqdoc"))
        self.assertIn("libc.so", needed)
        self.assertNotRegex(needed, r"libstdc\+\+|libxml2|libeqdoc|cairo|harfbuzz|sqlite|pcre")

    def test_the_libraries_export_only_the_public_symbols(self) -> None:
        declared = set(re.findall(r"EXPORT [^(]*?(eqdoc_\w+)\(", self.installed("eqdoc.h").read_text()))
        self.assertIn("eqdoc_render", declared)
        for library, table in (("libeqdoc.so", "--dynamic"), ("libeqdoc.a", "--extern-only")):
            listing = call("nm", "--demangle", "--defined-only", table, self.installed(library))
            symbols = re.findall(r"(?m)^[0-9a-f]+ \w (.*)", listing)
            self.assertEqual([name for name in symbols if not PUBLIC_SYMBOL.match(name)], [])
            self.assertEqual([name for name in symbols if re.search("::(State|Values)", name)], [])
            self.assertEqual({name for name in symbols if name.startswith("eqdoc_")}, declared)

    def test_the_examples_link_through_pkg_config(self) -> None:
        project, paths = self.examples_project("with-pkg-config"), self.search_paths()
        call("meson", "setup", "-Dwerror=true", "-Dwarning_level=3", project / "build", project, **paths)
        call("ninja", "-C", project / "build", **paths)
        self.assert_makes_html(project / "build" / "to_html", **paths)
        self.assert_describes(project / "build" / "whatis", **paths)

    def test_the_examples_link_the_static_library(self) -> None:
        flags = self.flags("--static", "--cflags", "--libs")
        flags[flags.index("-leqdoc")] = str(self.installed("libeqdoc.a"))
        call("cc", EXAMPLES / "to_html.c", *flags, "-o", self.work / "to_html")
        self.assert_makes_html(self.work / "to_html")
        call("c++", "-std=c++20", EXAMPLES / "whatis.cpp", *flags, "-o", self.work / "whatis")
        self.assert_describes(self.work / "whatis")

    def test_the_examples_take_eqdoc_as_a_subproject(self) -> None:
        project = self.examples_project("with-subproject")
        (project / "subprojects").mkdir()
        (project / "subprojects" / "eqdoc").symlink_to(harness.ROOT)
        call("meson", "setup", "--force-fallback-for=eqdoc", project / "build", project)
        if os.environ.get("EQDOC_SLOW_TESTS"):
            call("ninja", "-C", project / "build")
            self.assert_makes_html(project / "build" / "to_html")
            self.assert_describes(project / "build" / "whatis")
        else:
            # Linking would compile the whole library once more.
            call("ninja", "-C", project / "build", "whatis.p/whatis.cpp.o")
            self.assertIn("libeqdoc.so", call("ninja", "-C", project / "build", "-t", "query", "whatis"))

    def test_a_library_is_loaded_from_the_private_prefix_where_the_build_found_it(self) -> None:
        prefix, build = self.work / "private prefix", self.work / "private-build"
        prefix.mkdir()
        (prefix / "libzstd.pc").write_text(f"libdir={prefix}\nName: zstd\nDescription: none\nVersion: 1.5\n")
        (prefix / "kiln.c").write_text("int fire(void) { return 7; }\n")
        call("cc", "-shared", "-fPIC", "-o", prefix / "libkiln.so.1", prefix / "kiln.c")
        call("meson", "setup", "-Dunity=off", build, harness.ROOT, PKG_CONFIG_PATH=str(prefix))
        loader = "core/libcore.a.p/shared_library.cpp.o"
        call("ninja", "-C", build, loader)
        (prefix / "user.cpp").write_text(
            '#include "core/shared_library.h"\n'
            'int main() { return eqd::SharedLibrary("kiln", {"1"}).find<int()>("fire")() - 7; }\n'
        )
        call("c++", "-std=c++20", "-I", harness.ROOT, prefix / "user.cpp", build / loader, "-ldl", "-o", build / "user")
        call(build / "user")


if __name__ == "__main__":
    harness.run_unit_tests()
