"""Measure how much of src/ the tests and the corpus reach."""
import json
import os
import shutil
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path

import project

TARGETS = {"lines": 95, "branches": 90}
TREE = project.ROOT / "build/coverage"
SOURCES = project.ROOT / "src"
PROFILE = TREE / "merged.profdata"


def run_tests() -> bool:
    raw = TREE / "profiles"
    shutil.rmtree(raw, ignore_errors=True)
    environment = {**os.environ, "LLVM_PROFILE_FILE": f"{raw}/%m.profraw"}
    tests = subprocess.run(["ctest", "--test-dir", TREE, "--output-on-failure",
                            "--parallel", str(project.JOBS)], env=environment, stdout=sys.stderr)
    subprocess.run(["llvm-profdata", "merge", "-sparse", "-o", PROFILE,
                    *raw.iterdir()], check=True)
    return tests.returncode == 0


def llvm_cov(*arguments: str) -> str:
    """The shared library holds every function, whether or not tests link it."""
    programs = [path for folder in ("src/cli", "src/check")
                for path in (TREE / folder).glob("nfold*")
                if path.is_file() and os.access(path, os.X_OK)]
    return subprocess.run(
        ["llvm-cov", *arguments, f"-instr-profile={PROFILE}",
         str(TREE / "libnfold.so"), *(f"-object={path}" for path in programs),
         str(SOURCES)], stdout=subprocess.PIPE, text=True, check=True).stdout


def tally() -> dict[str, Counter[tuple[str, str]]]:
    """For each folder of src/, and for all, what is covered and counted."""
    report = json.loads(llvm_cov("export", "-summary-only"))["data"][0]
    totals: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for file in report["files"]:
        if file["summary"]["lines"]["count"] == 0:
            continue
        folder = Path(file["filename"]).relative_to(SOURCES).parts[0]
        for kind in TARGETS:
            for field in ("covered", "count"):
                totals[folder][kind, field] += file["summary"][kind][field]
    totals["all"] = sum(totals.values(), Counter())
    return totals


def percent(counts: Counter[tuple[str, str]], kind: str) -> float:
    return 100 * counts[kind, "covered"] / max(counts[kind, "count"], 1)


def main() -> int:
    # Unchecked, as shipped: an assertion is a branch that must never be taken.
    project.build(project.ROOT, TREE, "all", "-DCMAKE_C_FLAGS_DEBUG=",
                  "-DCMAKE_C_FLAGS=-O1 -fprofile-instr-generate "
                  "-fcoverage-mapping")
    passed = run_tests()
    listing = TREE / "lines.txt"
    listing.write_text(llvm_cov("show", "-show-branches=count"))
    totals = tally()
    print(f"{'src/':8}", *(f"{kind:>22}" for kind in TARGETS))
    for folder, counts in totals.items():
        print(f"{folder:8}", *(
            f"{counts[kind, 'covered']:>8} /{counts[kind, 'count']:>5} "
            f"{percent(counts, kind):5.1f}%" for kind in TARGETS))
    print(f"line by line: {listing}")
    short = [f"{target}% of {kind}" for kind, target in TARGETS.items()
             if percent(totals["all"], kind) < target]
    if short:
        print("coverage: below " + " and ".join(short))
    if not passed:
        print("coverage: a test failed")
    return 0 if passed and not short else 1


if __name__ == "__main__":
    sys.exit(main())
