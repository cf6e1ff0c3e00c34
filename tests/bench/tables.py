"""The measurements that give the lines of a Markdown table, with a row for each workload."""
import math
from collections.abc import Iterator, Sequence
from random import Random

from harness import PEERS, Failure, Harness, Problem, Run
from workloads import Workload

THREADED = ("bohr_pair", "goldbach", "three_squares", "sum_difference", "scattered")
HASHED = "sparse_pair"


def row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


def heading(*titles: str, words: int = 1) -> str:
    """The first columns hold words, and the others figures."""
    return row(*titles) + "\n" + row(*("---" if i < words else "---:" for i in range(len(titles))))


def figure(value: float, digits: int = 3) -> str:
    return f"{value:.{max(0, digits - 1 - math.floor(math.log10(value)))}f}"


def factor(value: float) -> str:
    return figure(value, 2) + "x"


def costs(run: Run) -> tuple[str, str]:
    return figure(run.seconds), f"{run.mebibytes:.0f}"


def times(run: Run) -> tuple[str, str]:
    return figure(run.seconds), figure(max(run.processor_seconds, 1e-4))


def verdict(ratio: float, target: float) -> str:
    return f"{target:g}x" + ("" if ratio >= target else ", missed")


def require_equal(name: str, ours: str, theirs: str, who: str) -> None:
    if ours != theirs:
        raise Failure(f"{name}: nfold gives {ours}, but {who} gives {theirs}")


def best_peer(harness: Harness, workload: Workload, problem: Problem, which: str, digest: str,
              patience: float) -> str | None:
    """Runs the peers in turn, and stops each once it is slower than the best before it."""
    best = None
    for name in dict.fromkeys([*workload.peers, *(PEERS if which == "all" else ())]):
        run = harness.once(harness.peer(name, problem), patience)
        if run is not None:
            require_equal(workload.name, digest, run.output, name)
            best, patience = name, run.seconds
    return best


def against_peers(harness: Harness, workloads: Sequence[Workload], scale: float, which: str,
                  patience: float) -> Iterator[str]:
    yield heading("workload", "best peer", "peer s", "its CPU s", "nfold s", "its CPU s", "its MiB",
                  "faster by", "target", words=2)
    for workload in workloads:
        problem = harness.problem(workload, scale)
        digest = harness.digest(problem)
        name = best_peer(harness, workload, problem, which, digest, patience)
        ours, *theirs = harness.must_race(harness.nfold(problem, "--count"),
                                          *([harness.peer(name, problem)] if name else []))
        require_equal(workload.name, ours.output, digest.split()[0], "its own list")
        ratio = (theirs[0].seconds if theirs else patience) / ours.seconds
        peer = (name, *times(theirs[0])) if name else ("none finished", f"> {patience:g}", "")
        yield row(workload.name, *peer, *times(ours), f"{ours.mebibytes:.0f}",
                  ("" if name else "> ") + factor(ratio), verdict(ratio, workload.target))


def scaling(harness: Harness, workloads: Sequence[Workload], scale: float) -> Iterator[str]:
    scales = (scale / 10, scale, scale * 10)
    yield heading("workload", *(f"s at {each:g}" for each in scales), "size grows", "time grows")
    for workload in workloads:
        seconds, sizes = [], []
        for each in scales[:2] if workload.needs_data else scales:
            problem = harness.problem(workload, each)
            run = harness.time(harness.nfold(problem, "--count"))
            if run is None:
                break
            seconds.append(run.seconds)
            sizes.append(float(run.output) + sum(map(len, problem.rows())))
        growths = (", ".join(factor(b / a) for a, b in zip(series, series[1:]))
                   for series in (sizes, seconds))
        blanks = [""] * (len(scales) - len(seconds))
        yield row(workload.name, *map(figure, seconds), *blanks, *growths)


def threads(harness: Harness, workloads: Sequence[Workload], scale: float) -> Iterator[str]:
    yield heading("workload", "s on one thread", "s on two", "faster by")
    for workload in workloads:
        if workload.name not in (*THREADED, HASHED):
            continue
        problem = harness.problem(workload, scale)
        one, two = harness.must_race(*(
            [harness.program("hashed"), count, str(problem.modulus), str(problem.path)]
            if workload.name == HASHED else harness.nfold(problem, "--count", "--threads", count)
            for count in "12"))
        require_equal(workload.name, one.output, two.output, "a second thread")
        yield row(workload.name + (", hashed and not lifted" if workload.name == HASHED else ""),
                  figure(one.seconds), figure(two.seconds), factor(one.seconds / two.seconds))


def witnesses(harness: Harness, workloads: Sequence[Workload], scale: float) -> Iterator[str]:
    yield heading("workload", "sum s", "sum MiB", "witness s", "witness MiB", "time", "memory")
    for workload in workloads:
        problem = harness.problem(workload, scale)
        random, modulus = Random(harness.seed), problem.modulus or 2**64
        target = sum(int(random.choice(elements)) for elements in problem.rows()) % modulus
        plain, witness = harness.must_race(harness.nfold(problem, "--count"),
                                           harness.nfold(problem, "--witness", str(target)))
        total = sum(int(line.split()[1]) for line in witness.output.splitlines()) % modulus
        require_equal(workload.name, str(total), str(target), "the target")
        yield row(workload.name, *costs(plain), *costs(witness),
                  factor(witness.seconds / plain.seconds),
                  factor(witness.mebibytes / plain.mebibytes))
