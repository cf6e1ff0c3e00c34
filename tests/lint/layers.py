"""Checks that the given files of src/ and spec/ include only what their layer may use,
and that no module (a header and its source) includes itself by way of others."""

import graphlib
import re
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = ROOT / "src/include/nfold.h"
NUMBER_PARSER = ROOT / "src/cli/expression.h"  # which the two programs share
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
        return header == PUBLIC or (layer == "check" and header == NUMBER_PARSER)
    if header.is_relative_to(ROOT / "spec"):
        # The kernels' contracts use the vocabulary there, but no code may use the reference.
        return layer == "kernel" and not header.with_suffix(".c").exists()
    usable = layers[:layers.index(layer) + 1]
    return header == PUBLIC or any(header.is_relative_to(ROOT / "src" / name) for name in usable)


def module(path: Path) -> str:
    return str(path.relative_to(ROOT).with_suffix(""))


def has_cycle(uses: dict[str, set[str]]) -> bool:
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        print("an include cycle:", " -> ".join(cycle))
        has_cycle({**uses, cycle[0]: uses[cycle[0]] - {cycle[1]}})  # to report the others too
        return True
    return False


def main() -> int:
    layers, faults = library_layers(), 0
    uses: dict[str, set[str]] = defaultdict(set)
    for name in sys.argv[1:]:
        source = Path(name).resolve()
        roots = [source.parent, ROOT / "src", PUBLIC.parent, ROOT / "spec", ROOT / "tests", ROOT]
        for number, line in enumerate(source.read_text().splitlines(), 1):
            match = INCLUDE.match(line)
            found = [root / match[1] for root in roots if match and (root / match[1]).is_file()]
            if found and not may_include(source, found[0].resolve(), layers):
                print(f"{name}:{number}: this layer may not have {line.strip()}")
                faults += 1
            if found and module(found[0].resolve()) != module(source):
                uses[module(source)].add(module(found[0].resolve()))
    return 1 if has_cycle(uses) or faults else 0


if __name__ == "__main__":
    sys.exit(main())
