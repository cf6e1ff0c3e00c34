"""Builds the programs, caches the inputs, and times whole processes."""
import hashlib
import signal
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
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
# How often a program runs if its first run took less than so many seconds; otherwise three times.
ROUNDS = ((0.2, 9), (2.0, 5))


class Failure(Exception):
    """A wrong answer or a broken program, after which no figure counts."""


@dataclass(frozen=True)
class Run:
    seconds: float
    processor_seconds: float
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


def median(runs: Sequence[Run]) -> Run:
    return Run(statistics.median(run.seconds for run in runs),
               statistics.median(run.processor_seconds for run in runs),
               max(run.mebibytes for run in runs), runs[0].output)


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

    def build(self, target: str) -> None:
        if target in self.built:
            return
        steps = [["cmake", "--build", str(BUILD), "--target", target]]
        if not self.built:
            steps.insert(0, ["cmake", "-S", str(HERE), "-B", str(BUILD), "-G", "Ninja",
                             "-DCMAKE_BUILD_TYPE=Release", "-DNFOLD_PYTHON=ON",
                             f"-DPython3_EXECUTABLE={sys.executable}"])
        for step in steps:
            done = subprocess.run(step, capture_output=True, text=True)
            if done.returncode:
                raise Failure(f"cannot build {target}:\n{done.stdout}{done.stderr}")
        self.built.add(target)

    def program(self, name: str) -> str:
        self.build(f"bench_{name}")
        return str(BUILD / f"bench_{name}")

    def python_package(self) -> Path:
        """The folder from which nfold can be imported."""
        self.build("nfold_python")
        return BUILD / "nfold" / "python"

    def problem(self, workload: Workload, scale: float) -> Problem:
        name = f"{workload.name}-{self.seed}-{scale:g}"
        if workload.needs_data and self.data:
            name += "-" + hashlib.sha256(self.data.read_bytes()).hexdigest()[:8]
        settings = Settings(Random(self.seed), scale, self.data)
        return cached(name, lambda: workload.generate(settings))

    def once(self, command: Sequence[str], limit: float) -> Run | None:
        """None if the program declines or passes the limit."""
        done = subprocess.run([self.program("timed"), str(limit), *command], check=True,
                              capture_output=True, text=True)
        *output, figures = done.stdout.splitlines()
        seconds, processor_seconds, kibibytes, status = map(float, figures.split())
        if status in (DECLINED, TIMED_OUT):
            return None
        if status and output != ["no"]:
            raise Failure(f"{' '.join(command)} ended with status {status:g}\n{done.stderr}")
        run = Run(seconds, processor_seconds, kibibytes / 1024, "\n".join(output))
        if output and output[-1].startswith("call "):  # the program timed one call itself
            wall, processor = map(float, output.pop().split()[1:])
            run = replace(run, seconds=wall, processor_seconds=processor, output="\n".join(output))
        return run

    def race(self, commands: Sequence[Sequence[str]], limit: float = PATIENCE) -> list[Run | None]:
        """The medians of runs that take turns, so that a change in the machine's speed hits all.

        None stands for a program that declined or passed the limit."""
        firsts = [self.once(command, limit) for command in commands]
        runs = [[first] if first else [] for first in firsts]
        slowest = max((first.seconds for first in firsts if first), default=0)
        for _ in range(next((count for bound, count in ROUNDS if slowest < bound), 3) - 1):
            for command, earlier in zip(commands, runs):
                if earlier and (run := self.once(command, PATIENCE)):
                    earlier.append(run)
        return [median(each) if each else None for each in runs]

    def must_race(self, *commands: Sequence[str]) -> list[Run]:
        runs = self.race(commands)
        if None in runs:
            raise Failure(f"{' '.join(commands[runs.index(None)])} reached a limit")
        return [run for run in runs if run]

    def time(self, command: Sequence[str], limit: float = PATIENCE) -> Run | None:
        return self.race([command], limit)[0]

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
