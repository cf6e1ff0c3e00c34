"""Installs the build, moves the installation, and uses it as other projects would."""

import re
import shlex
import shutil
import subprocess
import unittest
from pathlib import Path

from tools import CONSUMER, CONSUMER_OUTPUT, ROOT, VERSION, InScratchFolder, build, run

FILES = ["bin/nfold", "bin/nfold-check", "include/nfold.h", "share/man/man1/nfold.1",
         "share/man/man1/nfold-check.1", "share/bash-completion/completions/nfold",
         "share/bash-completion/completions/nfold-check"]


class Installed(InScratchFolder):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        run("cmake", "--install", cls.tree, "--prefix", cls.scratch / "first")
        cls.prefix = (cls.scratch / "first").rename(cls.scratch / "moved")
        cls.lib = next(cls.prefix.rglob("libnfold.so")).parent
        cls.consumer = shutil.copytree(CONSUMER, cls.scratch / "consumer")

    def compile(self, compiler, source, *pkg_config_options):
        flags = run("pkg-config", "--cflags", "--libs", *pkg_config_options, "nfold",
                    PKG_CONFIG_PATH=self.lib / "pkgconfig")
        program = self.scratch / "program"
        run(*compiler.split(), "-Wall", "-Wextra", "-Wpedantic", "-Werror", source, "-o", program,
            *shlex.split(flags))
        return program

    def test_files(self):
        self.assertEqual([name for name in FILES if not (self.prefix / name).is_file()], [])

    def test_soname(self):
        self.assertIn(f"soname: [libnfold.so.{VERSION.split('.')[0]}]",
                      run("readelf", "--dynamic", self.lib / "libnfold.so", LC_ALL="C"))

    def test_libraries_export_the_header_and_nothing_else(self):
        header = (self.prefix / "include/nfold.h").read_text()
        declared = set(re.findall(r"^NFOLD_API [^(;]*\b(nfold_\w+)\(", header, re.M))
        for option, library in ("--dynamic", "libnfold.so"), ("--extern-only", "libnfold.a"):
            listing = run("nm", "--defined-only", option, self.lib / library)
            self.assertEqual(set(re.findall(r"^\w+ \w (\S+)$", listing, re.M)), declared)

    def test_library_never_prints_exits_or_aborts(self):
        used = run("nm", "--dynamic", "--undefined-only", self.lib / "libnfold.so")
        banned = r" (abort|_?exit|__assert_fail|stdout|stderr|puts|printf|perror)\b"
        self.assertEqual(re.findall(banned, used), [])

    def test_find_package(self):
        build(self.consumer, self.scratch / "found", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.assert_consumers_work(self.scratch / "found")

    def test_find_package_gives_the_paths_of_dependencies(self):
        """Here they lie in a prefix that the linker does not search, and as archives."""
        elsewhere, tree = self.scratch / "elsewhere", self.scratch / "found-elsewhere"
        (elsewhere / "lib").mkdir(parents=True)
        archives = [elsewhere / f"lib/lib{name}.a" for name in ("gmp", "fftw3_threads", "fftw3")]
        for archive in archives:
            archive.symlink_to(run("cc", f"-print-file-name={archive.name}").strip())
        run("cmake", "-S", self.consumer, "-B", tree,
            f"-DCMAKE_PREFIX_PATH={self.prefix};{elsewhere}")
        log = run("cmake", "--build", tree, "--target", "exact", "--verbose")
        self.assertEqual([archive for archive in archives if str(archive) not in log], [])
        run(tree / "exact")

    def test_pkg_config(self):
        program = self.compile("cc -std=c11", self.consumer / "main.c")
        self.assertEqual(run(program, LD_LIBRARY_PATH=self.lib), CONSUMER_OUTPUT)
        program = self.compile("c++ -std=c++11 -static", self.consumer / "main.cpp", "--static")
        self.assertEqual(run(program), CONSUMER_OUTPUT)

    def test_programs(self):
        self.assertEqual(run(self.prefix / "bin/nfold", "sum", "-m", "12", "{0,3}", "{0,4}"),
                         "0\n3\n4\n7\n")
        listing = run(self.prefix / "bin/nfold-check", "--list", cwd=self.scratch)
        self.assertGreater(len(listing.splitlines()), 100)

    def test_program_loads_no_library_where_archives_exist(self):
        cache = (self.tree / "CMakeCache.txt").read_text()
        if "NFOLD_STATIC_PROGRAM:BOOL=ON" not in cache or "PIE_RUNS:INTERNAL=1" not in cache:
            self.skipTest("the program is linked dynamically")
        self.assertNotIn("NEEDED", run("readelf", "--dynamic", self.prefix / "bin/nfold"))

    def test_program_reserves_its_heap_however_malloc_is_tuned(self):
        for tunables in "", "glibc.malloc.hugetlb=1":
            with subprocess.Popen([self.prefix / "bin/nfold", "sum", "{0..1e6}"],
                                  env={"GLIBC_TUNABLES": tunables},
                                  stdout=subprocess.PIPE) as nfold:
                nfold.stdout.read(1)  # it has started, and now waits for the pipe
                maps = Path(f"/proc/{nfold.pid}/maps").read_text()
            heap = re.findall(r"^(\w+)-(\w+) .*\[heap\]$", maps, re.M)
            self.assertGreater(sum(int(end, 16) - int(start, 16) for start, end in heap), 1 << 27)

    def test_c_examples_in_the_manual(self):
        """Each ```c block with a main() is a program; the ```text block after it is its output."""
        programs = 0
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            blocks = re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(), re.M | re.S)
            for (language, code), after in zip(blocks, blocks[1:] + [None]):
                if language != "c" or "int main(" not in code:
                    continue
                programs += 1
                with self.subTest(page=page.name):
                    (self.scratch / "example.c").write_text(code)
                    program = self.compile("cc -std=c11", self.scratch / "example.c")
                    self.assertEqual(("text", run(program, LD_LIBRARY_PATH=self.lib)), after)
        self.assertGreater(programs, 0)

    def test_debian_package(self):
        run("cpack", "-B", self.scratch / "deb", cwd=self.tree)
        (package,) = (self.scratch / "deb").glob(f"nfold_{VERSION}_*.deb")
        depends = run("dpkg-deb", "--field", package, "Depends")
        self.assertIn("libfftw3-double3", depends)
        self.assertIn("libgmp10", depends)
        run("dpkg-deb", "--extract", package, self.scratch / "root")
        usr = self.scratch / "root/usr"
        self.assertEqual([name for name in FILES if not (usr / name).is_file()], [])
        self.assertIn(VERSION, run(usr / "bin/nfold", "--version"))


if __name__ == "__main__":
    unittest.main()
