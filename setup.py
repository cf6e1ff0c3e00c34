"""Builds the Python package, leaving its extension and the `nfold` command to CMake. Each has
libnfold inside it."""

import os
import re
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.install_scripts import install_scripts

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        self.spawn(["cmake", "-S", str(ROOT), "-B", self.build_temp, "-DNFOLD_PYTHON=ON",
                    "-DBUILD_TESTING=OFF", "-DNFOLD_PROGRAMS=ON", "-DNFOLD_INSTALL=OFF",
                    f"-DPython3_EXECUTABLE={sys.executable}"])
        self.spawn(["cmake", "--build", self.build_temp, "--target", "nfold_python", "nfold-cli",
                    "--parallel", str(os.cpu_count() or 1)])
        target = self.get_ext_fullpath(extension.name)
        self.mkpath(os.path.dirname(target))
        self.copy_file(f"{self.build_temp}/python/nfold/_core.abi3.so", target)


class InstallCommand(install_scripts):  # type: ignore[misc]
    """Installs the program itself: starting Python in front of it would outlast most jobs."""

    def run(self) -> None:
        super().run()
        self.run_command("build_ext")
        built = self.get_finalized_command("build_ext").build_temp
        target = os.path.join(self.install_dir, "nfold")
        self.mkpath(self.install_dir)
        self.copy_file(f"{built}/src/cli/nfold", target)
        self.outfiles.append(target)


header = (ROOT / "src/include/nfold.h").read_text()
setup(version=".".join(re.findall(r"#define NFOLD_VERSION_[A-Z]+ (\d+)", header)),
      ext_modules=[Extension("nfold._core", sources=[], py_limited_api=True)],
      cmdclass={"build_ext": BuildWithCMake, "install_scripts": InstallCommand},
      options={"bdist_wheel": {"py_limited_api": "cp311"}})
