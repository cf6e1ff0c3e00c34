"""Runs Frama-C's WP on one file, and reads its reports."""

import csv
import json
import re
import subprocess
from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from obligations import UNITS, Mutant, Unit
from prover import ToolError, environment

# A goal is decided by CVC4's step count, which repeats exactly. The time limit is a backstop.
STEPS = 200_000
SECONDS = 300
# A smoke test passes by using up its steps. Reading a goal takes up to 20,000 of them.
SMOKE_STEPS = 30_000

OPEN_GOAL = re.compile(r"Goal (?:typed_)?(\w+) : (?!Valid)([A-Z][a-z ]*[a-z])")
STEPS_TAKEN = re.compile(r"^\[wp\] \[CVC4 .* : Valid .*\((\d+)\)$", re.M)
SMOKE_TEST = re.compile(r"\[(Passed|Failed)\] Smoke-test (?:typed_)?(\w+)")
PROVER_FAILURE = re.compile(r"Why3 Error|\(failed: \d+\)")
SUMMARY = re.compile(r"Proved goals: +(\d+) / (\d+)")

INCLUDE = re.compile(r'^#include "((?:kernel|proofs|spec)/\w+\.h)"', re.M)
# A function in a header: inline, or a ghost lemma.
DEFINITION = re.compile(r"^(?:static inline |  )\w+ (\w+)\([^;]*?\) \{", re.M)
LEMMA = re.compile(r"\blemma \w+[{:]")
ONLY_LEMMAS = ["-wp-prop=@lemma"]


class Property(NamedTuple):
    path: str
    line: str
    function: str
    kind: str
    status: str


class Report(NamedTuple):
    goals: dict[str, tuple[int, int]]  # (proved, total) by function or lemma
    properties: list[Property]
    failures: list[str]


def own_files(root: Path, unit: Unit) -> list[Path]:
    """The unit's file, and its lemmas if it has any."""
    source, lemmas = root / unit.path, root / "proofs" / f"{Path(unit.path).stem}.h"
    return [source, lemmas] if lemmas.exists() and lemmas != source else [source]


def without_others(root: Path, unit: Unit) -> list[str]:
    """Options that leave out the included functions which another unit proves."""
    own = own_files(root, unit)
    reached = list(own)
    for file in reached:
        for name in INCLUDE.findall(file.read_text()):
            header = root / ("src" if name.startswith("kernel/") else "") / name
            if header not in reached:
                reached.append(header)
    others = {file for other in UNITS for file in own_files(root, other)} - set(own)
    names = [name for file in reached if file in others
             for name in DEFINITION.findall(file.read_text())]
    return ["-wp-skip-fct", ",".join(names)] if names else []


def run(root: Path, unit: Unit, log: Path, options: list[str],
        steps: int = STEPS) -> Generator[str, None, None]:
    """Yields Frama-C's output as it comes. Closing the iterator stops it."""
    includes = "-Isrc -I." + "".join(f" -include {lemmas.relative_to(root)}"
                                     for lemmas in own_files(root, unit)[1:])
    command = [
        "frama-c", "-c11", "-machdep", "gcc_x86_64", f"-cpp-extra-args={includes}", unit.path,
        "-no-warn-unsigned-overflow" if unit.words else "-warn-unsigned-overflow",
        "-warn-unsigned-downcast", "-warn-signed-downcast",
        "-wp", "-wp-rte", "-wp-definitions-terminate", "-wp-declarations-terminate",
        "-wp-prover", "cvc4", "-wp-par", "1",
        "-wp-cache", "none", "-wp-steps", str(steps), "-wp-timeout", str(SECONDS), *options,
    ]
    # Frama-C resolves relative paths against $PWD, and leaves files in $TMPDIR when stopped.
    with TemporaryDirectory() as scratch, log.open("w", buffering=1) as copy, subprocess.Popen(
        command, cwd=root, env=environment(unit.words) | {"PWD": str(root), "TMPDIR": scratch},
        text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
    ) as process:
        assert process.stdout
        try:
            for line in process.stdout:
                copy.write(line)
                yield line
            if process.wait() != 0:
                raise ToolError(f"Frama-C failed on {unit.path}: see {log}")
        finally:
            process.terminate()


def read_goals(path: Path) -> dict[str, tuple[int, int]]:
    report = json.loads(path.read_text())
    sections = {name: goals["wp:section"]
                for name, goals in report.get("wp:functions", {}).items()}
    for group in report.get("wp:axiomatics", {}).values():
        sections.update({name: goal for name, goal in group.items() if name != "wp:section"})
    return {name: (section["wp:main"].get("valid", 0), section["wp:main"]["total"])
            for name, section in sections.items()}


def read_properties(path: Path) -> list[Property]:
    with path.open(encoding="utf-8") as table:
        return [Property(f"{row['directory']}/{row['file']}", row["line"], row["function"],
                         row["property kind"], row["status"])
                for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)
                if row["status"] and not row["directory"].startswith("FRAMAC_SHARE")]


def prove_goals(root: Path, unit: Unit, stem: Path, selection: list[str]) -> Report:
    """Frama-C exits 0 even if some goals stay open."""
    log, goals, table = (stem.with_suffix(suffix) for suffix in (".log", ".json", ".csv"))
    options = ["-wp-report-json", str(goals), "-then", "-report-untried", "-report-csv", str(table)]
    output = "".join(run(root, unit, log, selection + options))

    failures = [f"open goal {name}: {why}" for name, why in OPEN_GOAL.findall(output)]
    summary = SUMMARY.search(output)
    if not summary or summary[1] != summary[2] or summary[2] == "0":
        failures.append(f"{unit.path} is not proved: see {log}")
    taken = [int(steps) for steps in STEPS_TAKEN.findall(output)]
    if taken and min(taken) > SMOKE_STEPS * 2 // 3 and selection != ONLY_LEMMAS:
        failures.append(f"the easiest goal of {unit.path} takes {min(taken)} steps, so its smoke "
                        "tests could hardly fail: raise SMOKE_STEPS")
    return Report(read_goals(goals), read_properties(table), failures)


def prove(root: Path, unit: Unit, work: Path) -> Report:
    """Tries every goal of the unit."""
    stem, selection = Path(unit.path).stem, without_others(root, unit)
    report = prove_goals(root, unit, work / stem, selection)
    if not selection or not any(LEMMA.search(file.read_text()) for file in own_files(root, unit)):
        return report
    # Once functions are selected, WP assumes the ACSL lemmas. They get a run of their own.
    lemmas = prove_goals(root, unit, work / f"{stem}-lemmas", ONLY_LEMMAS)
    properties = [claim for claim in report.properties if claim.kind != "lemma"]
    properties += [claim for claim in lemmas.properties if claim.kind == "lemma"]
    return Report(report.goals | lemmas.goals, properties, report.failures + lemmas.failures)


def smoke(root: Path, unit: Unit, work: Path) -> tuple[int, list[str]]:
    """Tries to prove false at each entry, loop and branch. Returns the count, and the failures."""
    log = work / f"{Path(unit.path).stem}-smoke.log"
    claims = "ensures assert assigns requires invariant variant terminates lemma".split()
    options = [*without_others(root, unit), "-wp-smoke-tests", "-wp-smoke-timeout", str(SECONDS),
               "-wp-prop=" + ",".join(f"-@{claim}" for claim in claims)]
    output = "".join(run(root, unit, log, options, SMOKE_STEPS))
    tests = SMOKE_TEST.findall(output)
    failures = [f"failed smoke test {name}" for verdict, name in tests if verdict == "Failed"]
    # WP counts a smoke test as passed even if the prover never started.
    if not failures and (not tests or PROVER_FAILURE.search(output)):
        failures.append(f"the smoke tests of {unit.path} did not run: see {log}")
    return len(tests), failures


def first_open_goal(root: Path, unit: Unit, mutant: Mutant) -> str | None:
    """The first goal of the mutant's clause that the prover does not close, if there is one."""
    log = root / "wp.log"
    options = ["-wp-fct", mutant.function, "-wp-prop", mutant.clause]
    with closing(run(root, unit, log, options)) as lines:
        for line in lines:
            if found := OPEN_GOAL.search(line):
                if found[2] == "Failed":
                    raise ToolError(f"the prover did not run: see {log}")
                return found[1]
    return None
