"""Proves the kernels and the reference with Frama-C; docs/verification.md explains."""

import argparse
import os
import shutil
import sys
import tempfile
from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path

import audit
import concrete
import prover
import wp
from obligations import UNITS, Mutant, Unit

ROOT = Path(__file__).resolve().parent.parent


def prove(pool: Executor, units: list[Unit], work: Path) -> list[str]:
    """Prints the goals of each function, and returns what is wrong."""
    reports: list[wp.Report] = []
    goals: dict[str, tuple[int, int]] = {}
    for unit, report in zip(units, pool.map(lambda u: wp.prove(ROOT, u, work), units)):
        reports.append(report)
        print(unit.path)
        for name, (proved, total) in report.goals.items():
            print(f"  {name:<40} {proved:4} / {total}", flush=True)
        goals.update(report.goals)
    proved, total = map(sum, zip(*goals.values()))
    print(f"proved {proved} of {total} goals in {len(goals)} functions and lemmas")

    failures = [failure for report in reports for failure in report.failures]
    if not failures and len(units) == len(UNITS):
        failures += audit.after_proving(ROOT, reports)
    return failures


def smoke(pool: Executor, units: list[Unit], work: Path) -> list[str]:
    """Returns the contradictory contracts and the dead code."""
    results = list(pool.map(lambda unit: wp.smoke(ROOT, unit, work), units))
    failures = [failure for _, found in results for failure in found]
    print(f"ran {sum(count for count, _ in results)} smoke tests: {len(failures)} failed")
    return failures


def try_mutant(unit: Unit, mutant: Mutant, suites: concrete.Suites) -> tuple[str | None, bool]:
    """The goal that the mutant breaks and whether it fails its test, in a copy of the sources."""
    copy = Path(tempfile.mkdtemp(prefix=f"{mutant.function}-", dir=suites.work))
    for folder in ("src/kernel", "spec", "proofs"):
        shutil.copytree(ROOT / folder, copy / folder)
    source = copy / unit.path
    source.write_text(source.read_text().replace(mutant.right, mutant.wrong))
    return wp.first_open_goal(copy, unit, mutant), suites.fails(copy, unit, mutant)


def mutate(pool: Executor, units: list[Unit], work: Path) -> list[str]:
    """Prints the goal that each mutant breaks, and returns the survivors."""
    suites = concrete.Suites(ROOT, work, units)
    trials = [(mutant, pool.submit(try_mutant, unit, mutant, suites))
              for unit in units for mutant in unit.mutants]
    survivors = []
    for mutant, trial in trials:
        goal, fails = trial.result()
        verdict = f"breaks {goal} and its test" if goal and fails else "SURVIVES"
        print(f"{mutant.function:<24} {verdict}", flush=True)
        if not goal or not fails:
            how = "passes its test" if goal else f"still proves '{mutant.clause}'"
            survivors.append(f"{mutant.function} {how} with {mutant.wrong!r}")
    print(f"caught {len(trials) - len(survivors)} of {len(trials)} mutants")
    return survivors


def main() -> int:
    names = {Path(unit.path).stem: unit for unit in UNITS}
    parser = argparse.ArgumentParser(prog="dev prove", description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--smoke", action="store_true",
                      help="only the smoke tests, which look for contradictions and dead code")
    mode.add_argument("--mutants", action="store_true",
                      help="plant bugs, one at a time: each must break a proof and a test")
    # Frama-C sleeps between its looks at the prover, for about a quarter of a job's time.
    jobs = 2 * len(os.sched_getaffinity(0))
    parser.add_argument("--jobs", type=int, default=jobs, metavar="N",
                        help="provers to run at once (default: two a core)")
    parser.add_argument("units", nargs="*", metavar="UNIT", help=f"only these: {', '.join(names)}")
    options = parser.parse_args()
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    for name in options.units:
        if name not in names:
            parser.error(f"no unit '{name}'; the units are {', '.join(names)}")
    units = [unit for name, unit in names.items() if name in (options.units or names)]

    work = ROOT / "build" / ("mutants" if options.mutants else "proofs")
    shutil.rmtree(work, ignore_errors=True)
    work.mkdir(parents=True)
    failures = list(audit.before_proving(ROOT))
    pool = ThreadPoolExecutor(options.jobs)
    try:
        if not failures:
            prover.configure(work)
            stages = [mutate] if options.mutants else [smoke] if options.smoke else [prove, smoke]
            for stage in stages:
                failures += stage(pool, units, work)
    except (prover.ToolError, OSError) as error:
        failures.append(str(error))
    finally:
        pool.shutdown(cancel_futures=True)
    for failure in failures:
        print(f"prove: {failure}", file=sys.stderr)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
