"""Checks that the given files of src/ and spec/ include only what their layer may use."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = ROOT / "src/include/nfold.h"
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def library_layers() -> list[str]:
    """The layers that the build compiles, lowest first."""
    match = re.search(r"set\(layers ([a-z\s]+)\)", (ROOT / "cmake/library.cmake").read_text())
    assert match
    return match[1].split()


def may_include(source: Path, header: Path, layers: list[str]) -> bool:
    if source.parent == header.parent:
        return True
    if source.is_relative_to(ROOT / "spec"):
        return False
    layer = source.relative_to(ROOT / "src").parts[0]
    if layer not in layers:
        return header == PUBLIC
    if header.is_relative_to(ROOT / "spec"):
        # The kernels' contracts use the vocabulary there, but no code may use the reference.
        return layer == "kernel" and not header.with_suffix(".c").exists()
    usable = layers[:layers.index(layer) + 1]
    return header == PUBLIC or any(header.is_relative_to(ROOT / "src" / name) for name in usable)


def main() -> int:
    layers, faults = library_layers(), 0
    for name in sys.argv[1:]:
        source = Path(name).resolve()
        roots = [source.parent, ROOT / "src", PUBLIC.parent, ROOT / "spec", ROOT / "tests", ROOT]
        for number, line in enumerate(source.read_text().splitlines(), 1):
            match = INCLUDE.match(line)
            found = [root / match[1] for root in roots if match and (root / match[1]).is_file()]
            if found and not may_include(source, found[0].resolve(), layers):
                print(f"{name}:{number}: this layer may not have {line.strip()}")
                faults += 1
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
