"""Runs a mutant on real inputs. An open goal alone may only mean that the prover gave up."""

import subprocess
from pathlib import Path

from obligations import Mutant, Unit
from prover import ToolError

# No NFOLD_CHECKED: a mutant must give a wrong result or a run-time error, not trip an assertion.
FLAGS = ("-std=c11", "-w", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")
SUPPORT = ("tests/support/random.c", "src/base/random.c")
PROCESSOR_SECONDS = 5  # a test takes under one, so a mutant that needs more does not end


def test_of(unit: Unit, mutant: Mutant) -> tuple[str, str]:
    suite, _, cases = unit.test.partition(":")
    return f"tests/test_{suite}.c", mutant.test or cases


class Suites:
    """The test programs of some units, compiled once. Each chosen case must pass as it stands."""

    def __init__(self, root: Path, work: Path, units: list[Unit]) -> None:
        self.root, self.work = root, work
        tests = sorted({test_of(unit, mutant) for unit in units for mutant in unit.mutants})
        self.library = [unit_path.relative_to(root).as_posix() for folder in ("src/kernel", "spec")
                        for unit_path in sorted((root / folder).glob("*.c"))
                        if unit_path.name != "simd.c"]
        sources = {*self.library, *SUPPORT, *(suite for suite, _ in tests)}
        self.objects = {source: self.compile(root, source, work) for source in sorted(sources)}
        for suite, cases in tests:
            done = self.run(work, suite, cases, self.objects)
            if done.returncode != 0 or "[       OK ]" not in done.stdout:
                raise ToolError(f"{cases} of {suite} must exist and pass:\n{done.stdout}")

    def gcc(self, *arguments: str) -> None:
        done = subprocess.run(["gcc", *FLAGS, *arguments], capture_output=True, text=True)
        if done.returncode != 0:
            raise ToolError(f"gcc failed:\n{done.stderr}")

    def compile(self, tree: Path, source: str, folder: Path) -> Path:
        """`tree` may hold only some of the sources; its headers come first."""
        output = folder / f"{source.replace('/', '-')}.o"
        includes = [f"-I{top / below}" for top in (tree, self.root)
                    for below in ("src", "spec", "src/include", "tests")]
        path = tree / source if (tree / source).exists() else self.root / source
        self.gcc(*includes, "-c", str(path), "-o", str(output))
        return output

    def run(self, folder: Path, suite: str, cases: str,
            objects: dict[str, Path]) -> subprocess.CompletedProcess[str]:
        program = folder / Path(suite).stem
        self.gcc(*(str(objects[source]) for source in (*self.library, *SUPPORT, suite)),
                 "-lcmocka", "-o", str(program))
        limited = ["sh", "-c", f'ulimit -t {PROCESSOR_SECONDS}; exec "$@"', "sh"]
        return subprocess.run([*limited, str(program), cases], text=True, errors="replace",
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def fails(self, copy: Path, unit: Unit, mutant: Mutant) -> bool:
        """Whether the mutant's test fails, given a copy of the sources that holds the mutant."""
        suite, cases = test_of(unit, mutant)
        changed = [unit.path] if unit.path.endswith(".c") else [*self.library, suite]
        objects = self.objects | {source: self.compile(copy, source, copy) for source in changed}
        return self.run(copy, suite, cases, objects).returncode != 0
