"""Fails if the shared library breaks the ABI in nfold.abi, or that of release 1.0.0. Additions are
not breaks."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from tools import ROOT, build, run

BASELINE = Path(__file__).with_name("nfold.abi")
RELEASE = ROOT / "tests/release/nfold.abi"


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
        current = Path(folder) / "current.abi"
        current.write_text(describe(Path(folder)))
        # Renewing the baseline cannot hide a loss: the release's file is compared in any case.
        for promised in [RELEASE] if update else [RELEASE, BASELINE]:
            if subprocess.run(["abidiff", "--no-added-syms", promised, current]).returncode != 0:
                sys.exit(f"The ABI of {promised.relative_to(ROOT)} is broken. Mend it: within one "
                         "major version the ABI only grows.")
        if update:
            BASELINE.write_text(current.read_text())
    print(f"The ABI agrees with {BASELINE.relative_to(ROOT)}.")


if __name__ == "__main__":
    main()
