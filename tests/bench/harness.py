"""Builds the programs, caches the inputs, and times whole processes."""
import hashlib
import signal
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

from workloads import Input, Settings, Workload

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BUILD = ROOT / "build" / "bench"

PEERS = ("bitset", "scatter", "merge", "hash", "flint-sparse", "fftw", "gmp", "flint-dense")
DECLINED = 3  # the status of a peer that cannot take an input, and of nfold at a limit
TIMED_OUT = 128 + signal.SIGALRM
PATIENCE = 1200.0  # seconds
# A run starts if those before it took less than this in all. The second matters most: on a virtual
# machine the first may spend seconds on memory that the host has yet to supply.
REPEAT_SECONDS = (PATIENCE, 12.0, 2.0, 2.0, 2.0)


class Failure(Exception):
    """A wrong answer or a broken program, after which no figure counts."""


@dataclass(frozen=True)
class Run:
    seconds: float
    mebibytes: float
    output: str


@dataclass(frozen=True)
class Problem:
    """A file with a comment that names the modulus, and then a summand a line."""
    path: Path

    @property
    def modulus(self) -> int:
        with self.path.open() as file:
            return int(file.readline().split()[-1])

    def rows(self) -> Iterable[list[str]]:
        with self.path.open() as file:
            file.readline()
            yield from map(str.split, file)


def note(message: str) -> None:
    print(f"bench: {message}", file=sys.stderr)


def cached(name: str, generate: Callable[[], Input]) -> Problem:
    """An input, made afresh whenever a generator's source has changed."""
    sources = b"".join((HERE / file).read_bytes() for file in ("workloads.py", "shapes.py"))
    path = BUILD / "inputs" / hashlib.sha256(sources).hexdigest()[:8] / f"{name}.txt"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        made, partial = generate(), path.with_suffix(".partial")
        with partial.open("w") as file:
            file.write(f"# modulus {made.modulus}\n")
            file.writelines(" ".join(map(str, sorted(set(row)))) + "\n" for row in made.summands)
        partial.replace(path)
    return Problem(path)


class Harness:
    def __init__(self, nfold: Path, seed: int, data: Path | None) -> None:
        self.nfold_path, self.seed, self.data = nfold, seed, data
        self.built: set[str] = set()

    def program(self, name: str) -> str:
        if name not in self.built:
            steps = [["cmake", "--build", str(BUILD), "--target", f"bench_{name}"]]
            if not (BUILD / "build.ninja").exists():
                steps.insert(0, ["cmake", "-S", str(HERE), "-B", str(BUILD), "-G", "Ninja",
                                 "-DCMAKE_BUILD_TYPE=Release"])
            for step in steps:
                done = subprocess.run(step, capture_output=True, text=True)
                if done.returncode:
                    raise Failure(f"cannot build {name}:\n{done.stdout}{done.stderr}")
            self.built.add(name)
        return str(BUILD / f"bench_{name}")

    def problem(self, workload: Workload, scale: float) -> Problem:
        name = f"{workload.name}-{self.seed}-{scale:g}"
        if workload.needs_data and self.data:
            name += "-" + hashlib.sha256(self.data.read_bytes()).hexdigest()[:8]
        settings = Settings(Random(self.seed), scale, self.data)
        return cached(name, lambda: workload.generate(settings))

    def once(self, command: Sequence[str], limit: float) -> Run | None:
        done = subprocess.run([self.program("timed"), str(limit), *command], check=True,
                              capture_output=True, text=True)
        *output, figures = done.stdout.splitlines()
        seconds, kibibytes, status = map(float, figures.split())
        if status in (DECLINED, TIMED_OUT):
            return None
        if status:
            raise Failure(f"{' '.join(command)} ended with status {status:g}\n{done.stderr}")
        return Run(seconds, kibibytes / 1024, "\n".join(output))

    def time(self, command: Sequence[str], limit: float = PATIENCE) -> Run | None:
        """The fastest of a few runs; None if the program declines or passes the limit."""
        runs: list[Run] = []
        for allowance in REPEAT_SECONDS:
            spent = sum(each.seconds for each in runs)
            run = self.once(command, limit) if spent < allowance else None
            if run is None:
                break
            runs.append(run)
        return min(runs, key=lambda each: each.seconds) if runs else None

    def must_time(self, command: Sequence[str]) -> Run:
        run = self.time(command)
        if run is None:
            raise Failure(f"{' '.join(command)} reached a limit")
        return run

    def nfold(self, problem: Problem, *options: str) -> list[str]:
        group = ["-m", str(problem.modulus)] if problem.modulus else []
        return [str(self.nfold_path), "sum", "--rows", *group, *options, str(problem.path)]

    def peer(self, name: str, problem: Problem) -> list[str]:
        return [self.program("peers"), name, str(problem.path)]

    def digest(self, problem: Problem) -> str:
        """What a peer must print: the size of nfold's sum, and its elements' exclusive or."""
        command = self.nfold(problem, "--format=ranges")
        with subprocess.Popen(command, stdout=subprocess.PIPE) as nfold:
            digest = subprocess.check_output([self.program("peers"), "digest"],
                                             stdin=nfold.stdout, text=True)
        if nfold.returncode:
            raise Failure(f"{' '.join(command)} failed")
        return digest.strip()
