"""Mutation testing: move one boundary in the engine at a time, and see whether a test notices."""
import argparse
import random
import re
import resource
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import project

SCRATCH = project.ROOT / "build/mutation"
SOURCE, TREE = SCRATCH / "source", SCRATCH / "tree"
HARMLESS = Path(__file__).with_name("harmless.txt")
# The kernels have mutants of their own, which the proofs must catch.
ENGINE = "set pair lift convolve fold multiple subsets terms sums window target count".split()
CHANGES = {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " + 1": "", " - 1": ""}
BOUNDARY = re.compile(r" [<>]=? | [-+] 1(?![\w.]| [*/%])")
NOT_CODE = re.compile(r'/\*.*?\*/|"(?:\\.|[^"\\])*"|^#.*?$|NF_CHECK\(.*?\);', re.S | re.M)
# A function that returns a double is an estimate, which may change the time and never the answer.
ESTIMATE = re.compile(r"^(?:static )?(?:inline )?double \w+\([^;{]*\{(?:[^\n]*\}$|.*?^\})",
                      re.S | re.M)
MOST_BYTES = 8 << 30
SLOWDOWN, LEAST_SECONDS = 10, 20  # beyond which a test counts as hanging


class Mutant(NamedTuple):
    file: str
    text: str  # of the whole file, changed
    line: int

    @property
    def name(self) -> str:
        """The changed line, which unlike its number survives edits elsewhere."""
        return f"{self.file}: {self.text.splitlines()[self.line].strip()}"


def blank(pattern: re.Pattern[str], text: str) -> str:
    return pattern.sub(lambda match: re.sub(r"[^\n]", "_", match[0]), text)


def mutants(layers: list[str]) -> Iterator[Mutant]:
    for path in sorted(path for layer in layers for path in SOURCE.glob(f"src/{layer}/*.c")):
        text = path.read_text()
        for match in BOUNDARY.finditer(blank(ESTIMATE, blank(NOT_CODE, text))):
            yield Mutant(str(path.relative_to(SOURCE)),
                         text[:match.start()] + CHANGES[match[0]] + text[match.end():],
                         text.count("\n", 0, match.start()))


def copy_if_changed(source: str, target: str) -> None:
    if not Path(target).exists() or Path(source).read_bytes() != Path(target).read_bytes():
        shutil.copy(source, target)


def copy_sources() -> None:
    """Unchanged files keep their times, so that they are not compiled again."""
    shutil.copytree(project.ROOT, SOURCE, copy_function=copy_if_changed, dirs_exist_ok=True,
                    ignore=shutil.ignore_patterns("build", ".git"))
    for path in list(SOURCE.rglob("*.c")):
        if not (project.ROOT / path.relative_to(SOURCE)).exists():
            path.unlink()


def build(test: str) -> None:
    """Checked and optimised. Undefined behaviour traps, which costs far less than ASan would."""
    target = "all" if not test else "fuzz_replay" if test.startswith("corpus_") else test
    project.build(SOURCE, TREE, target, "-DNFOLD_CHECKED=ON", "-DNFOLD_PROGRAMS=OFF",
                  "-DCMAKE_C_FLAGS=-O2 -fsanitize=undefined -fsanitize-trap=undefined",
                  "-DCMAKE_C_FLAGS_DEBUG=")


def passes(test: str, seconds: float) -> bool:
    done = subprocess.run(
        ["ctest", "--test-dir", TREE, "-R", f"^{test}$", "--timeout", str(seconds)],
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES)))
    return done.returncode == 0


def time_tests() -> dict[str, float]:
    """The seconds of each suite in C and of each harness's corpus, the quickest first."""
    build("")
    done = subprocess.run(["ctest", "--test-dir", TREE, "-R", "^(test|corpus)_"],
                          capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{done.stdout}The tests fail without a mutant.")
    passed = re.findall(r"#\d+: (\w+) \.+ +Passed +([\d.]+) sec", done.stdout)
    return dict(sorted(((name, float(seconds)) for name, seconds in passed), key=lambda t: t[1]))


def killer(mutant: Mutant, tests: dict[str, float]) -> str | None:
    """The first test that fails."""
    path = SOURCE / mutant.file
    original = path.read_text()
    path.write_text(mutant.text)
    try:
        for test, seconds in tests.items():
            build(test)
            if not passes(test, SLOWDOWN * seconds + LEAST_SECONDS):
                return test
        return None
    finally:
        path.write_text(original)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev mutate", description=__doc__)
    parser.add_argument("count", nargs="?", type=int, default=100, help="of mutants (default 100)")
    parser.add_argument("--seed", type=int, default=1, help="of the sample")
    parser.add_argument("--layers", nargs="+", choices=ENGINE, default=ENGINE, metavar="LAYER")
    parser.add_argument("--only", default="", metavar="TEXT",
                        help="just the mutants whose printed name holds this")
    arguments = parser.parse_args()
    copy_sources()
    candidates = [each for each in mutants(arguments.layers) if arguments.only in each.name]
    sample = random.Random(arguments.seed).sample(candidates, min(arguments.count, len(candidates)))
    tests, harmless = time_tests(), HARMLESS.read_text().splitlines()
    killed = excused = 0
    for mutant in sample:
        test = None if mutant.name in harmless else killer(mutant, tests)
        killed += test is not None
        excused += mutant.name in harmless
        verdict = test or ("harmless" if mutant.name in harmless else "SURVIVED")
        print(f"{verdict:22} {mutant.name}", flush=True)
    print(f"of {len(sample)} mutants, among {len(candidates)}: {killed} killed, "
          f"{excused} harmless, {len(sample) - killed - excused} survived")
    return 0 if sample and killed + excused == len(sample) else 1


if __name__ == "__main__":
    sys.exit(main())
