"""Fails if the shared library breaks the ABI in nfold.abi. Additions are not breaks."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from tools import ROOT, build, run

BASELINE = Path(__file__).with_name("nfold.abi")


def describe(folder):
    """The exported functions and the types that nfold.h defines, without paths or addresses."""
    build(ROOT, folder, "-DCMAKE_BUILD_TYPE=Debug", "-DBUILD_TESTING=OFF", "-DNFOLD_PROGRAMS=OFF",
          "-DCMAKE_C_COMPILER=gcc", f"-DCMAKE_C_FLAGS=-fdebug-prefix-map={ROOT}/=", target="nfold")
    return run("abidw", "--headers-dir", ROOT / "src/include", "--drop-private-types",
               "--exported-interfaces-only", "--drop-undefined-syms", "--no-architecture",
               "--no-corpus-path", "--no-comp-dir-path", "--no-elf-needed", "--no-show-locs",
               "--no-parameter-names", "--type-id-style", "hash", folder / "libnfold.so")


def main():
    parser = argparse.ArgumentParser(prog="./dev abi", description=__doc__)
    parser.add_argument("--update", action="store_true", help="renew the baseline")
    update = parser.parse_args().update
    with tempfile.TemporaryDirectory(prefix="nfold-") as folder:
        current = BASELINE if update else Path(folder) / "current.abi"
        current.write_text(describe(Path(folder)))
        if subprocess.run(["abidiff", "--no-added-syms", BASELINE, current]).returncode != 0:
            sys.exit("The ABI is broken. Mend it, or raise the major version and renew the "
                     "baseline with ./dev abi --update.")
    print(f"The ABI agrees with {BASELINE.relative_to(ROOT)}.")


if __name__ == "__main__":
    main()
