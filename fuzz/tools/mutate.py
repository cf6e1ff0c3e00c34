"""Mutation testing: move one boundary in the engine at a time, and see whether a test notices."""
import argparse
import hashlib
import json
import math
import os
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
FUNCTION = re.compile(r"^\w[^(\n]*?(\w+)\(", re.M)
# A loop that runs one step too far is the commonest mutant, and often only ASan sees it.
SANITIZE = "-fsanitize=address,bounds,shift,signed-integer-overflow -fsanitize-trap=undefined"
ASAN_OPTIONS = "symbolize=0:malloc_context_size=0:hard_rss_limit_mb=3000"
SLOWDOWN, LEAST_SECONDS = 3, 2  # of processor time, beyond which a test counts as hanging
WAIT_SECONDS = 600  # by the clock, for a test that hangs without using the processor
LAUNCH_SECONDS = 0.1  # to link and start a test


class Mutant(NamedTuple):
    file: str
    line: int  # from 1
    name: str  # the function and the changed line, which unlike a number survive edits elsewhere
    text: str  # of the whole file, changed


class Test(NamedTuple):
    name: str
    command: list[str]
    seconds: float
    executions: dict[str, int]  # of each FILE:LINE that it reaches


def blank(pattern: re.Pattern[str], text: str) -> str:
    return pattern.sub(lambda match: re.sub(r"[^\n]", "_", match[0]), text)


def mutants(layers: list[str]) -> Iterator[Mutant]:
    for path in sorted(path for layer in layers for path in SOURCE.glob(f"src/{layer}/*.c")):
        text = path.read_text()
        for match in BOUNDARY.finditer(blank(ESTIMATE, blank(NOT_CODE, text))):
            before = text[:match.start()]
            changed = before + CHANGES[match[0]] + text[match.end():]
            file, line = str(path.relative_to(SOURCE)), before.count("\n")
            function = "".join(FUNCTION.findall(before)[-1:])
            name = f"{file} {function}: {changed.splitlines()[line].strip()}"
            yield Mutant(file, line + 1, name, changed)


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


def build_all() -> None:
    """Checked and sanitized, with a counter on each line of the engine."""
    counted, trusted = SCRATCH / "counted.txt", SCRATCH / "trusted.txt"
    trusted.write_text(f"src:{SOURCE}/spec/*\n")  # the reference, which takes much of the time
    counted.write_text("".join(f"src:*/src/{layer}/*.c\n" for layer in ENGINE))
    lld = shutil.which("ld.lld")
    project.build(SOURCE, TREE, "all", "-DNFOLD_CHECKED=ON", "-DNFOLD_PROGRAMS=OFF",
                  f"-DCMAKE_C_FLAGS=-O1 {SANITIZE} -fsanitize-ignorelist={trusted} "
                  f"-fprofile-instr-generate -fcoverage-mapping -fprofile-list={counted}",
                  "-DCMAKE_C_FLAGS_DEBUG=",
                  *([f"-DCMAKE_LINKER={lld}", "-DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld"]
                    if lld else []))


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def passes(command: list[str], seconds: float, profile: str = os.devnull) -> bool:
    """The limit is on processor time, so that a busy machine kills no mutant."""
    def set_limits() -> None:
        for kind, most in (resource.RLIMIT_CORE, 0), (resource.RLIMIT_CPU, math.ceil(seconds)):
            resource.setrlimit(kind, (most, most))

    try:
        return subprocess.run(command, cwd=TREE, capture_output=True, timeout=WAIT_SECONDS,
                              env={**os.environ, "LLVM_PROFILE_FILE": profile,
                                   "ASAN_OPTIONS": ASAN_OPTIONS},
                              preexec_fn=set_limits).returncode == 0
    except subprocess.TimeoutExpired:
        return False


def seconds_used() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def line_counts(program: str, profile: Path) -> dict[str, int]:
    merged = profile.with_suffix(".profdata")
    output("llvm-profdata", "merge", "-sparse", "-o", merged, profile)
    counts, file = {}, ""
    for record in output("llvm-cov", "export", "-format=lcov", "-skip-functions",
                         f"-instr-profile={merged}", program).splitlines():
        if record.startswith("SF:"):
            file = record.removeprefix(f"SF:{SOURCE}/")
        elif record.startswith("DA:") and not record.endswith(",0"):
            line, count = record.removeprefix("DA:").split(",")
            counts[f"{file}:{line}"] = int(count)
    return counts


def measure(name: str, command: list[str], most_seconds: float) -> Test | None:
    """Runs a test without a mutant, unless its program and inputs are as they were last time."""
    digest = hashlib.sha1(f"{name} {most_seconds}".encode())
    for word in filter(os.path.isfile, command):
        digest.update(Path(word).read_bytes())
    saved = SCRATCH / f"{name}-{digest.hexdigest()}.json"
    if not saved.exists():
        profile, start = SCRATCH / "test.profraw", seconds_used()
        passed = passes(command, most_seconds, str(profile))
        seconds = seconds_used() - start
        saved.write_text(json.dumps(
            [seconds, line_counts(command[0], profile)] if passed else None))
    figures = json.loads(saved.read_text())
    if figures is None:
        print(f"left out: {name} fails, or takes over {most_seconds} s, without a mutant")
        return None
    return Test(name, command, *figures)


def measure_tests(pattern: str, most_seconds: float) -> list[Test]:
    listed = json.loads(output("ctest", "--test-dir", TREE, "--show-only=json-v1",
                               "-R", "^(test|corpus)_"))["tests"]
    tests = [measure(each["name"], each["command"], most_seconds)
             for each in listed if re.search(pattern, each["name"])]
    return [test for test in tests if test]


def tests_for(mutant: Mutant, tests: list[Test], seconds: float) -> list[Test]:
    """Those that reach the line and fit in the time, the most executions a second first."""
    lines = {f"{mutant.file}:{mutant.line}"}
    # Of two static functions of one name, in files of one name, llvm-cov reports only one.
    if not any(lines & test.executions.keys() for test in tests):
        lines = {line for test in tests for line in test.executions
                 if line.startswith(f"{mutant.file}:")}

    def rate(test: Test) -> float:
        return sum(test.executions.get(line, 0) for line in lines) / cost(test)

    def cost(test: Test) -> float:
        return test.seconds + LAUNCH_SECONDS

    chosen = []
    for test in sorted(filter(rate, tests), key=rate, reverse=True):
        if cost(test) <= seconds:
            seconds -= cost(test)
            chosen.append(test)
    return chosen


def killer(mutant: Mutant, tests: list[Test]) -> str | None:
    """The first test that fails."""
    path = SOURCE / mutant.file
    original = path.read_text()
    path.write_text(mutant.text)
    try:
        built = set()
        for test in tests:
            program = Path(test.command[0]).name
            if program not in built:
                output("ninja", "-C", TREE, program)
                built.add(program)
            if not passes(test.command, SLOWDOWN * test.seconds + LEAST_SECONDS):
                return test.name
        return None
    finally:
        path.write_text(original)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev mutate", description=__doc__)
    parser.add_argument("count", nargs="?", type=int, default=100, help="of mutants (default 100)")
    parser.add_argument("--seed", type=int, default=1, help="of the sample")
    parser.add_argument("--layers", nargs="+", choices=ENGINE, default=ENGINE, metavar="LAYER")
    parser.add_argument("--only", nargs="+", default=[""], metavar="TEXT",
                        help="just the mutants whose printed name holds one of these")
    parser.add_argument("--tests", default="", metavar="REGEX",
                        help="just the tests whose name matches")
    parser.add_argument("--seconds", type=float, default=60,
                        help="of tests for one mutant, at most (default 60)")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    copy_sources()
    candidates = [each for each in mutants(arguments.layers)
                  if any(text in each.name for text in arguments.only)]
    # Ordered by a hash of the name, a sample stays much the same as the sources change.
    candidates.sort(
        key=lambda each: hashlib.sha1(f"{arguments.seed} {each.name}".encode()).digest())
    sample = candidates[:arguments.count]
    build_all()
    tests = measure_tests(arguments.tests, arguments.seconds)
    harmless = HARMLESS.read_text().splitlines()
    killed = excused = 0
    for mutant in sample:
        if mutant.name in harmless:
            excused += 1
            verdict = "harmless"
        else:
            chosen = tests_for(mutant, tests, arguments.seconds)
            test = killer(mutant, chosen)
            killed += test is not None
            verdict = test or f"SURVIVED {len(chosen)} tests"
        print(f"{verdict:22} {mutant.name}", flush=True)
    print(f"of {len(sample)} mutants, among {len(candidates)}: {killed} killed, "
          f"{excused} harmless, {len(sample) - killed - excused} survived")
    return 0 if sample and killed + excused == len(sample) else 1


if __name__ == "__main__":
    sys.exit(main())
