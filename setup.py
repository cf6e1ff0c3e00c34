"""Builds the Python package, leaving its extension (and libnfold inside it) to CMake."""

import os
import re
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        self.spawn(["cmake", "-S", str(ROOT), "-B", self.build_temp, "-DNFOLD_PYTHON=ON",
                    "-DBUILD_TESTING=OFF", "-DNFOLD_PROGRAMS=OFF",
                    f"-DPython3_EXECUTABLE={sys.executable}"])
        self.spawn(["cmake", "--build", self.build_temp, "--target", "nfold_python",
                    "--parallel", str(os.cpu_count() or 1)])
        target = self.get_ext_fullpath(extension.name)
        self.mkpath(os.path.dirname(target))
        self.copy_file(f"{self.build_temp}/python/nfold/_core.abi3.so", target)


header = (ROOT / "src/include/nfold.h").read_text()
setup(version=".".join(re.findall(r"#define NFOLD_VERSION_[A-Z]+ (\d+)", header)),
      ext_modules=[Extension("nfold._core", sources=[], py_limited_api=True)],
      cmdclass={"build_ext": BuildWithCMake},
      options={"bdist_wheel": {"py_limited_api": "cp311"}})
