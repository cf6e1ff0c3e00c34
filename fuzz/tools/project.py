"""Where the harnesses and their inputs are, and how they are built."""
import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HARNESSES = sorted(path.stem for path in ROOT.glob("fuzz/harness/*.c"))
FAILURES = ROOT / "corpus/failures"
MOST_BYTES = 512
JOBS = int(os.environ.get("NFOLD_JOBS", os.cpu_count() or 1))


def build(source: Path, tree: Path, target: str, *options: str) -> None:
    """Configure `tree` with clang, and bring one target up to date."""
    for command in (
        ["-S", str(source), "-B", str(tree), "-G", "Ninja",
         "-DCMAKE_C_COMPILER=clang", "-DCMAKE_CXX_COMPILER=clang++",
         "-DCMAKE_BUILD_TYPE=Debug", *options],
        ["--build", str(tree), "--parallel", str(JOBS), "--target", target],
    ):
        done = subprocess.run(["cmake", *command], stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True)
        if done.returncode != 0:
            sys.exit(done.stdout)


def build_fuzzers(source: Path, tree: Path, target: str = "fuzzers") -> Path:
    """Return the folder of the programs fuzz_NAME."""
    build(source, tree, target, "-DNFOLD_FUZZ=ON", "-DBUILD_TESTING=OFF",
          "-DNFOLD_CHECKED=ON", "-DNFOLD_SANITIZE=address,undefined",
          "-DCMAKE_C_FLAGS=-O1", "-DCMAKE_C_FLAGS_DEBUG=-gline-tables-only")
    return tree / "fuzz"


def seed_file(harness: str) -> Path:
    return ROOT / f"corpus/seeds/{harness}.hex"


def saved_inputs(harness: str) -> dict[str, bytes]:
    """The seeds and the past failures, under the names libFuzzer gives."""
    seeds = seed_file(harness)
    lines = seeds.read_text().splitlines() if seeds.exists() else []
    inputs = [bytes.fromhex(line) for line in lines]
    inputs += [path.read_bytes() for path in FAILURES.glob(f"{harness}-*")]
    return {hashlib.sha1(data).hexdigest(): data for data in inputs}


def unpack(harness: str, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in saved_inputs(harness).items():
        (folder / name).write_bytes(data)


def dictionary(harness: str) -> Path:
    """The harness's dictionary, which most do not have."""
    return ROOT / f"fuzz/harness/{harness}.dict"


def fuzz_command(programs: Path, harness: str, seconds: int, inputs: Path,
                 failures: Path) -> list[str]:
    words = dictionary(harness)
    return [
        str(programs / f"fuzz_{harness}"), str(inputs),
        f"-max_total_time={seconds}", f"-artifact_prefix={failures}/{harness}-",
        f"-max_len={MOST_BYTES}", "-len_control=0", "-timeout=60",
        "-report_slow_units=60", "-entropic_scale_per_exec_time=1",
        "-print_final_stats=1",
        *([f"-dict={words}"] if words.exists() else []),
    ]
