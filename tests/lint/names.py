"""Checks that the given C files define no type name twice."""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

NOISE = re.compile(r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\])*"|\'(?:\\.|[^\'\\])*\'|^#[^\n]*',
                   re.DOTALL | re.MULTILINE)
TAG = re.compile(r"\b(?:struct|union|enum)\s+(\w+)\s*\{")
BODY = re.compile(r"\{[^{}]*\}")
TYPEDEF = re.compile(r"\btypedef\b([^;]*);")
FORWARD = re.compile(r"\s*(?:struct|union|enum)\s+(\w+)\s+\1\s*")
# The name of a pointer to a function, of a function, or of anything else.
DECLARATOR = re.compile(r"\(\s*\*\s*(\w+)\s*\)|(\w+)\s*\((?!\s*\*)|(\w+)\s*(?:\[.*)?$", re.DOTALL)
ATTRIBUTE = re.compile(r"__attribute__\s*\(\(.*\)\)", re.DOTALL)


def type_names(source: str) -> Iterator[str]:
    text = NOISE.sub(" ", source)
    yield from TAG.findall(text)
    while BODY.search(text):
        text = BODY.sub(" ", text)
    for declaration in TYPEDEF.findall(text):
        match = DECLARATOR.search(ATTRIBUTE.sub(" ", declaration))
        if match and not FORWARD.fullmatch(declaration):
            yield next(name for name in match.groups() if name)


def main() -> int:
    homes: dict[str, set[str]] = defaultdict(set)
    for path in sys.argv[1:]:
        for name in type_names(Path(path).read_text()):
            homes[name].add(path)
    faults = {name: paths for name, paths in homes.items() if len(paths) > 1}
    for name, paths in sorted(faults.items()):
        print(f"the type {name} is defined in {', '.join(sorted(paths))}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
