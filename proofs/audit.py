"""Finds what would let a proof succeed without meaning anything."""

import re
from collections.abc import Iterator
from pathlib import Path

from obligations import TRUSTED, UNITS
from wp import Report

ANNOTATION = re.compile(r"/\*@.*?\*/|//@[^\n]*", re.S)
ASSUMPTION = re.compile(r"\b(admit|axiom|axiomatic|inductive)\b")
UNNAMED = re.compile(r"\b(requires|ensures|assert|invariant)\s+(?!\w+:)\S")
CLAIM = re.compile(r"\b(requires|ensures|assigns|assert|check|invariant|lemma)\b")
# A contract, then the name of the function that it stands before. Ghost code writes /@ ... @/.
CONTRACT = re.compile(
    r"/\*?@\s*(?:requires|assigns|ensures|terminates)\b.*?[*@]/[\w\s*]*?(\w+)\s*\(", re.S)
GHOST_PREFIX = "lemma_"


def sources(root: Path) -> Iterator[tuple[str, str]]:
    for folder in ("src", "spec", "proofs"):
        for path in sorted((root / folder).rglob("*.[ch]")):
            yield path.relative_to(root).as_posix(), path.read_text()


def contracts(root: Path) -> set[str]:
    return {name for _, text in sources(root) for name in CONTRACT.findall(text)} - TRUSTED


def before_proving(root: Path) -> Iterator[str]:
    """Assumptions, unnamed clauses, and functions that no mutant tests."""
    for path, text in sources(root):
        for annotation in ANNOTATION.finditer(text):
            for pattern, complaint in ((ASSUMPTION, "is not allowed"), (UNNAMED, "has no name")):
                for found in pattern.finditer(annotation[0]):
                    line = text.count("\n", 0, annotation.start() + found.start()) + 1
                    yield f"{path}:{line}: '{found[1]}' {complaint}"

    specified = {name for name in contracts(root) if not name.startswith(GHOST_PREFIX)}
    mutated = {mutant.function for unit in UNITS for mutant in unit.mutants}
    yield from (f"{name} has a contract but no mutant" for name in sorted(specified - mutated))
    yield from (f"{name} must have a contract" for name in sorted(mutated - specified))
    for unit in UNITS:
        text = (root / unit.path).read_text()
        for mutant in unit.mutants:
            if text.count(mutant.right) != 1:
                yield f"{unit.path}: a mutant needs exactly one {mutant.right!r}"


def after_proving(root: Path, reports: list[Report]) -> Iterator[str]:
    """Contracts and annotations that no proof covers."""
    proved = {name for report in reports for name in report.goals}
    yield from (f"no proof covers {name}" for name in sorted(contracts(root) - proved))

    seen = {claim.path for report in reports for claim in report.properties}
    for path, text in sources(root):
        if path not in seen and any(map(CLAIM.search, ANNOTATION.findall(text))):
            yield f"no proof covers the annotations of {path}"

    for report in reports:
        for claim in report.properties:
            # An entry point's preconditions are its callers' duty, and a function that is only
            # declared or included here has its proof in its own unit. What rests on that is
            # partially proven, and each thing that it rests on passes through this loop.
            elsewhere = claim.function not in report.goals and claim.function in proved | TRUSTED
            closed = claim.status in ("Valid", "Partially proven")
            if not closed and claim.kind != "precondition" and not elsewhere:
                yield f"{claim.path}:{claim.line}: {claim.kind}: {claim.status}"
