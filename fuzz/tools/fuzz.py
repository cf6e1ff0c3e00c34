"""Fuzz the harnesses, sharing the time among them."""
import argparse
import hashlib
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import project

TREE = project.ROOT / "build/fuzz"
MINIMISING_SECONDS = 10  # without finding a shorter input


def grown_corpus(harness: str) -> Path:
    """The saved inputs, and what earlier runs in this checkout added."""
    folder = TREE / "corpus" / harness
    project.unpack(harness, folder)
    return folder


def minimise(programs: Path, harness: str, path: Path) -> Path:
    """Replace a failing input by the shortest one found that still fails."""
    with tempfile.TemporaryDirectory() as folder:
        shortest = Path(folder, "shortest")
        subprocess.run([programs / f"fuzz_{harness}", "-minimize_crash=1",
                        f"-max_total_time={MINIMISING_SECONDS}",
                        f"-exact_artifact_path={shortest}", path], capture_output=True, cwd=folder)
        if not shortest.exists():
            return path
        data = shortest.read_bytes()
    path.unlink()
    kept = path.with_name(f"{harness}-crash-{hashlib.sha1(data).hexdigest()}")
    kept.write_bytes(data)
    return kept


def fuzz(programs: Path, harness: str, seconds: int) -> bool:
    command = project.fuzz_command(programs, harness, seconds,
                                   grown_corpus(harness), project.FAILURES)
    earlier, start = set(project.FAILURES.iterdir()), time.monotonic()
    done = subprocess.run(command, stderr=subprocess.PIPE, text=True,
                          errors="replace")
    if done.returncode != 0:
        report = re.sub(r"(?m)^(#\d+\t|INFO: ).*\n", "", done.stderr)
        print(f"{report}{harness}: FAILED", flush=True)
        for path in set(project.FAILURES.glob(f"{harness}-crash-*")) - earlier:
            print(f"{harness}: kept as {minimise(programs, harness, path)}", flush=True)
        return False
    runs = re.findall(r"number_of_executed_units: (\d+)", done.stderr)[-1]
    edges = re.findall(r" cov: (\d+)", done.stderr)[-1]
    print(f"{harness}: {runs} runs in {time.monotonic() - start:.0f} s, "
          f"{edges} edges", flush=True)
    return True


def save_seeds(programs: Path, harness: str) -> None:
    """Replace the seeds by few inputs that reach every edge reached."""
    with tempfile.TemporaryDirectory() as kept:
        subprocess.run([programs / f"fuzz_{harness}", "-set_cover_merge=1",
                        "-use_counters=0", kept, grown_corpus(harness)],
                       stderr=subprocess.DEVNULL, cwd=TREE, check=True)
        lines = sorted(path.read_bytes().hex() + "\n"
                       for path in Path(kept).iterdir())
    project.seed_file(harness).write_text("".join(lines))


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev fuzz", description=__doc__)
    parser.add_argument("seconds", nargs="?", type=int, default=60,
                        help="the time for all, after building (default 60)")
    parser.add_argument("--only", nargs="+", choices=project.HARNESSES,
                        default=project.HARNESSES, metavar="HARNESS")
    parser.add_argument("--save", action="store_true",
                        help="afterwards, renew corpus/seeds")
    arguments = parser.parse_args()
    if arguments.seconds < 1:
        parser.error("the time must be at least 1 second")
    harnesses = arguments.only
    programs = project.build_fuzzers(project.ROOT, TREE)
    project.FAILURES.mkdir(exist_ok=True)
    rounds = -(-len(harnesses) // project.JOBS)
    share = max(arguments.seconds // rounds, 1)
    with ThreadPoolExecutor(project.JOBS) as pool:
        passed = list(pool.map(lambda name: fuzz(programs, name, share),
                               harnesses))
        if arguments.save and all(passed):
            list(pool.map(lambda name: save_seeds(programs, name), harnesses))
    print(f"fuzz: {sum(passed)} passed, {passed.count(False)} failed")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
