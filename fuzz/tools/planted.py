"""Plant bugs in a scratch copy, one at a time; a fuzzer must find each within a minute."""
import argparse
import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple, Optional

import project

SECONDS = 60
SCRATCH = project.ROOT / "build/planted"


class Bug(NamedTuple):
    name: str
    harness: str
    file: str
    right: str
    wrong: str


BUGS = [
    Bug("dropped-carry-word", "pair", "pair/shift.c",
        "loops->shift_or(b->words, united, b->count, phase);",
        "united[b->count] = 0; loops->shift_or(b->words, united, b->count, phase);"),
    Bug("wrap-one-late", "pair", "pair/shifts.c",
        "pair->modulus - other->last :", "pair->modulus - other->last + 1 :"),
    Bug("run-bridges-wider-gap", "pair", "pair/fringe.c",
        "<= run.last - run.first + 1;", "<= run.last - run.first + 2;"),
    Bug("no-second-moment", "pair", "pair/hashed_table.c",
        "moments->second == r * choose_two(q))", "true)"),
    Bug("period-off-by-one", "shape", "set/period.c",
        "shape->last == modulus - 1;", "shape->last + 2 >= modulus;"),
    Bug("border-restarts", "shape", "kernel/borders.c",
        "k = borders[k - 1];", "k = 0;"),
    Bug("loose-rounding", "convolve", "fft/grid.h",
        "NF_ERROR_ALLOWED 0.125", "NF_ERROR_ALLOWED 1024.0"),
    Bug("overflow-one-late", "set", "set/construct.c",
        "greatest - least > INT64_MAX)", "greatest - least - 1 > INT64_MAX)"),
    Bug("semigroup-stops-early", "subsets", "subsets/semigroup.c",
        "cap - least + 1, cap) == (uint64_t)least / gcd)",
        "cap - least, cap) >= (uint64_t)least / gcd)"),
    Bug("left-fold-for-tree", "sum", "fold/driver.c",
        "return policy == NF_ALWAYS;", "return true;"),
]


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def hunt(programs: Path, harness: str, seeded: bool) -> Optional[float]:
    """The processor seconds until the harness fails, if it does."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        inputs = folder / "inputs"
        inputs.mkdir()
        if seeded:
            project.unpack(harness, inputs)
        start = children_seconds()
        subprocess.run(project.fuzz_command(programs, harness, SECONDS, inputs, folder),
                       stderr=subprocess.DEVNULL)
        return children_seconds() - start if any(folder.glob(f"{harness}-*")) else None


def plant_and_hunt(bug: Bug, seeded: bool) -> Optional[float]:
    path = SCRATCH / "source/src" / bug.file
    original = path.read_text()
    if original.count(bug.right) != 1:
        sys.exit(f"{bug.name}: src/{bug.file} must hold this once: {bug.right}")
    path.write_text(original.replace(bug.right, bug.wrong))
    try:
        programs = project.build_fuzzers(SCRATCH / "source", SCRATCH / "tree",
                                         f"fuzz_{bug.harness}")
        return hunt(programs, bug.harness, seeded)
    finally:
        path.write_text(original)


def copy_if_changed(source: str, target: str) -> None:
    if not Path(target).exists() or Path(source).read_bytes() != Path(target).read_bytes():
        shutil.copy(source, target)


def copy_sources() -> None:
    """Unchanged files keep their times, so that they are not compiled again."""
    copy = SCRATCH / "source"
    shutil.copytree(project.ROOT, copy, copy_function=copy_if_changed, dirs_exist_ok=True,
                    ignore=shutil.ignore_patterns("build", ".git"))
    for path in list(copy.rglob("*.c")):
        if not (project.ROOT / path.relative_to(copy)).exists():
            path.unlink()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these bugs")
    parser.add_argument("--no-seeds", action="store_true", help="start from an empty corpus")
    arguments = parser.parse_args()
    bugs = [bug for bug in BUGS if not arguments.names or bug.name in arguments.names]
    if not bugs:
        parser.error("the bugs are " + ", ".join(bug.name for bug in BUGS))
    copy_sources()
    missed = 0
    for bug in bugs:
        seconds = plant_and_hunt(bug, not arguments.no_seeds)
        missed += seconds is None
        print(f"{bug.name:24} {bug.harness:9}",
              "MISSED" if seconds is None else f"found in {seconds:.1f} s", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
