"""Unpacks the source archive into a git repository, and builds from it as others would."""

import shutil
import sys
import unittest
import zipfile

from tools import CONSUMER, VERSION, InScratchFolder, build, run

USE = """
import sys, nfold
print(nfold.__version__, list(nfold.sumset([{0, 3}, {0, 4}], modulus=12)), "numpy" in sys.modules)
weights = [1 + i * i * 7919 % 997 for i in range(2000)]
square = nfold.convolve(weights, weights)
print("installed:", nfold.__file__.startswith(sys.prefix),
      "exact:", all(square[k] == sum(weights[i] * weights[k - i] for i in range(k + 1))
                    for k in range(0, 2000, 7)),
      "subnormal:", sys.float_info.min / 2 > 0)
"""

# Flags that a user may have set for everything. Less optimisation keeps the test short.
FAST_MATH = {"CMAKE_BUILD_TYPE": "None", "CFLAGS": "-O1 -ffast-math", "LDFLAGS": "-Ofast"}


class FromSource(InScratchFolder):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        run("cpack", "--config", "CPackSourceConfig.cmake", "-B", cls.scratch, cwd=cls.tree)
        run("tar", "xf", f"nfold-{VERSION}.tar.gz", cwd=cls.scratch)
        cls.source = cls.scratch / f"nfold-{VERSION}"
        cls.archived = {path.name for path in cls.source.iterdir()}
        git = ["git", "-C", cls.source, "-c", "user.name=test", "-c", "user.email=test@localhost",
               "-c", "commit.gpgsign=false"]
        run(*git, "init", "--initial-branch=main")
        run(*git, "add", "--all")
        run(*git, "commit", "--message=Source archive")

    def assert_brings_only_the_library(self, tree):
        self.assertIn("Total Tests: 0", run("ctest", "--show-only", cwd=tree))
        cache = (tree / "CMakeCache.txt").read_text()
        for unwanted in ("CMOCKA", "JANSSON", "Python3"):
            self.assertNotIn(unwanted, cache)
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", cache)

    def test_archive_holds_no_build_and_no_history(self):
        self.assertLessEqual({"CMakeLists.txt", "dev", "src", "tests"}, self.archived)
        self.assertFalse({"build", ".git"} & self.archived)

    def test_fast_math_does_not_compile_without_cmake(self):
        for compiler in filter(shutil.which, ("gcc", "clang")):
            command = [compiler, "-fsyntax-only", "-Isrc", "-Isrc/include", "-Ispec", "-I.",
                       "src/fft/vector.c"]
            run(*command, cwd=self.source)
            for flags in ("-ffast-math", "-Ofast", "-ffinite-math-only",
                          "-funsafe-math-optimizations"):
                with self.assertRaisesRegex(AssertionError, "nfold needs IEEE 754"):
                    run(*command, flags, cwd=self.source)

    def test_fetch_content(self):
        tree = self.scratch / "fetched"
        build(CONSUMER, tree, f"-DFROM_GIT={self.source.as_uri()}")
        self.assert_consumers_work(tree)
        self.assert_brings_only_the_library(tree)

    def test_add_subdirectory(self):
        # FetchContent ends in add_subdirectory, so the test above has compiled this route too.
        tree = self.scratch / "nested"
        run("cmake", "-S", CONSUMER, "-B", tree, f"-DFROM_FOLDER={self.source}")
        self.assert_brings_only_the_library(tree)

    def test_pip_installs_from_git_and_from_the_wheel_that_it_built(self):
        # pip keeps the wheel of a URL that names a commit, so one compilation serves both.
        commit = run("git", "-C", self.source, "rev-parse", "HEAD").strip()
        cache = self.scratch / "cache"
        install = ["install", "--no-index", "--no-build-isolation", "--cache-dir", cache]
        seeing, bare = self.scratch / "seeing", self.scratch / "bare"
        run(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages", seeing)
        run(seeing / "bin/python", "-m", "pip", *install, f"git+{self.source.as_uri()}@{commit}",
            **FAST_MATH)
        (wheel,) = cache.rglob(f"nfold-{VERSION}-cp311-abi3-*.whl")
        with zipfile.ZipFile(wheel) as archive:
            self.assertLessEqual({"nfold/py.typed", "nfold/_core.pyi"}, set(archive.namelist()))
        run(sys.executable, "-m", "venv", "--without-pip", bare)
        run(sys.executable, "-m", "pip", "--python", bare / "bin/python", *install, wheel)
        for environment in seeing, bare:
            self.assertEqual(run(environment / "bin/python", "-I", "-c", USE),
                             f"{VERSION} [0, 3, 4, 7] False\n"
                             "installed: True exact: True subnormal: True\n")
            self.assertEqual(run(environment / "bin/nfold", "sum", "-m", "12", "{0,3}", "{0,4}"),
                             "0\n3\n4\n7\n")
        run(sys.executable, "-m", "pip", "--python", bare / "bin/python", "uninstall", "--yes",
            "nfold")
        self.assertFalse((bare / "bin/nfold").exists())


if __name__ == "__main__":
    unittest.main()
