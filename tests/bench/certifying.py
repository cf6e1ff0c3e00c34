"""What --certify costs on each workload, or how soon it refuses."""
import subprocess
import time
from collections.abc import Iterator, Sequence

from harness import DECLINED, PATIENCE, Failure, Harness
from tables import costs, figure, heading, require_equal, row
from workloads import Workload


def seconds_to_refuse(command: Sequence[str]) -> float:
    start = time.monotonic()
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    if done.returncode != DECLINED or "too large for proved code" not in done.stderr:
        raise Failure(f"{' '.join(command)} neither answered nor gave its reason")
    return time.monotonic() - start


def certifying(harness: Harness, workloads: Sequence[Workload], scale: float) -> Iterator[str]:
    yield heading("workload", "sum s", "sum MiB", "certified s", "certified MiB")
    for workload in workloads:
        problem = harness.problem(workload, scale)
        command = harness.nfold(problem, "--count", "--certify")
        plain, certified = harness.race([harness.nfold(problem, "--count"), command])
        if not plain:
            raise Failure(f"{workload.name} reached a limit")
        if certified:
            require_equal(workload.name, certified.output, plain.output, "the plain run")
            yield row(workload.name, *costs(plain), *costs(certified))
        else:
            refusal = f"refused in {figure(seconds_to_refuse(command), 2)}"
            yield row(workload.name, *costs(plain), refusal, "")
