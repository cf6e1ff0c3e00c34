"""This tree against another build of nfold, such as the latest release."""
from collections.abc import Iterator, Sequence
from pathlib import Path

from harness import Failure, Harness
from tables import figure, heading, row, times
from workloads import Workload

SLOWEST = 1.2  # times the other build's median


def against_baseline(harness: Harness, other: Path, workloads: Sequence[Workload],
                     scale: float) -> Iterator[str]:
    """Fails at the end if a row has become too slow."""
    yield heading("input", "this, s", "processor", "other, s", "processor", "this / other")
    slower = []
    for workload in workloads:
        command = harness.nfold(harness.problem(workload, scale), "--count")
        ours, theirs = harness.must_race(command, [str(other), *command[1:]])
        if ours.output != theirs.output:
            raise Failure(f"the two builds disagree on {workload.name}")
        ratio = ours.seconds / theirs.seconds
        if ratio > SLOWEST:
            slower.append(workload.name)
        yield row(workload.name, *times(ours), *times(theirs), figure(ratio))
    if slower:
        raise Failure(f"over {SLOWEST - 1:.0%} slower: {', '.join(slower)}")
