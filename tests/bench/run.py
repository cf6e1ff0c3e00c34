#!/usr/bin/env python3
"""Measures nfold against its peers, and prints the Markdown of docs/performance.md."""
import argparse
import os
import platform
import re
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import tables
from baseline import against_baseline
from certifying import certifying
from harness import BUILD, ROOT, Failure, Harness, note
from plot import plot
from questions import QUESTIONS, against_specialists
from shapes import SHAPES
from shortcuts import shortcuts
from workloads import WORKLOADS, Workload

MODES = {
    "table": "the twelve workloads against their peers (the default)",
    "shapes": "other kinds of input against their peers",
    "questions": "targets, terms, counts and more against their specialists",
    "shortcuts": "each shortcut against its own absence",
    "baseline": "the workloads and shapes against another build of nfold",
    "certify": "what --certify costs, or how soon it refuses",
    "sweep": "the chosen method against each forced one, by size and density",
    "small": "the time of a small call through the API",
    "scaling": "a tenth of the scale, the scale, and ten times the scale",
    "threads": "one thread against two",
    "witness": "a witness against the sum",
    "plot": "time against the number of summands, as a picture under build/bench",
}
PAGE = ROOT / "docs" / "performance.md"
PICTURE = "time-against-n.svg"
BY_NAME = {workload.name: workload for workload in (*WORKLOADS, *SHAPES)}
QUESTION_BY_NAME = {question.name: question for question in QUESTIONS}


def positive(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise ValueError(text)
    return float(text)


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    listing = ["modes:", *(f"  {name:20}{purpose}" for name, purpose in MODES.items()),
               "", "workloads and shapes:",
               *(f"  {name:20}{each.generate.__doc__}" for name, each in BY_NAME.items()),
               "", "questions:",
               *(f"  {each.name:20}{each.generate.__doc__}" for each in QUESTIONS)]
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__,
                                     epilog="\n".join(listing),
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="modes, or `all`; and the rows to restrict them to")
    parser.add_argument("--nfold", type=Path, required=True, metavar="PATH",
                        help="the program to measure, which ./dev supplies")
    parser.add_argument("--seed", type=int, default=1, help="of the inputs (default 1)")
    parser.add_argument("--scale", type=positive, default=1.0,
                        help="multiplies input plus output (default 1)")
    parser.add_argument("--peers", choices=("likely", "all"), default="likely",
                        help="those with a chance (default), or all")
    parser.add_argument("--patience", type=positive, default=25.0, metavar="SECONDS",
                        help="after which a peer of `table` or `shapes` is stopped (default 25)")
    parser.add_argument("--sum-difference", type=Path, metavar="FILE",
                        help="the published set that the workload sum_difference needs")
    parser.add_argument("--baseline", type=Path, metavar="PATH",
                        help="the other build, which the mode baseline needs")
    parser.add_argument("--write", action="store_true",
                        help="also put the results into docs/performance.md")
    options = parser.parse_intermixed_args(arguments)
    for name in options.names:
        if name not in (*MODES, "all", *BY_NAME, *QUESTION_BY_NAME):
            parser.error(f"{name} is no mode, workload, shape or question; --help lists them")
    if "baseline" in options.names and not options.baseline:
        parser.error("baseline needs --baseline PATH")
    if options.write and (options.scale != 1 or set(options.names) - {*MODES, "all"}):
        parser.error("--write records whole tables at scale 1")
    return options


def hardware() -> str:
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", details.read_text() if details.exists() else "")
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"


def record(mode: str, lines: Sequence[str]) -> None:
    """Replaces what the page holds between the mode's two comments."""
    page = PAGE.with_name("verification.md") if mode == "certify" else PAGE
    opening, closing = f"<!-- {mode} -->", f"<!-- end of {mode} -->"
    before, _, rest = page.read_text().partition(opening)
    if closing not in rest:
        raise Failure(f"{page} has no place for {mode}")
    page.write_text("\n".join([before + opening, "", *lines, "", rest[rest.index(closing):]]))


def run(options: argparse.Namespace) -> None:
    harness = Harness(options.nfold.resolve(), options.seed, options.sum_difference)
    named = [BY_NAME[name] for name in options.names if name in BY_NAME]
    asked = [QUESTION_BY_NAME[name] for name in options.names if name in QUESTION_BY_NAME]
    scale = options.scale

    def chosen(usual: Sequence[Workload]) -> list[Workload]:
        usable = [each for each in named or usual if harness.data or not each.needs_data]
        if len(usable) < len(named or usual):
            note("sum_difference is skipped: it needs --sum-difference FILE")
        return usable

    def against_peers(usual: Sequence[Workload]) -> Iterable[str]:
        return tables.against_peers(harness, chosen(usual), scale, options.peers, options.patience)

    def output_of(program: str) -> list[str]:
        return subprocess.check_output([harness.program(program)], text=True).splitlines()

    actions: dict[str, Callable[[], Iterable[str]]] = {
        "table": lambda: against_peers(WORKLOADS),
        "shapes": lambda: against_peers(SHAPES),
        "questions": lambda: against_specialists(harness, asked or QUESTIONS),
        "shortcuts": lambda: shortcuts(harness),
        "baseline": lambda: against_baseline(harness, options.baseline.resolve(),
                                             chosen((*WORKLOADS, *SHAPES)), scale),
        "certify": lambda: certifying(harness, chosen(WORKLOADS), scale),
        "sweep": lambda: output_of("sweep"),
        "small": lambda: output_of("small_calls"),
        "scaling": lambda: tables.scaling(harness, chosen(WORKLOADS), scale),
        "threads": lambda: tables.threads(harness, chosen((*WORKLOADS, *SHAPES)), scale),
        "witness": lambda: tables.witnesses(harness, chosen(WORKLOADS), scale),
        "plot": lambda: plot(harness, (PAGE.parent if options.write else BUILD) / PICTURE),
    }
    note(f"{hardware()}; seed {options.seed}, scale {scale:g}")
    modes = [mode for mode in MODES if {mode, "all"} & set(options.names)]
    if not options.baseline and "baseline" in modes:
        modes.remove("baseline")
    for mode in modes or ["questions" if asked else "table"]:
        note(mode)
        lines = []
        for line in actions[mode]():
            print(line, flush=True)
            lines.append(line)
        print(flush=True)
        if options.write and mode != "baseline":
            record(mode, lines)


def main() -> int:
    try:
        run(parse(sys.argv[1:]))
    except (Failure, OSError, ValueError, subprocess.CalledProcessError) as error:
        note(str(error))
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
