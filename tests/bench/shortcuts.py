"""Each shortcut of src/base/shortcuts.inc against its own absence, on its row."""
import runpy
import subprocess
from collections.abc import Callable, Iterable, Iterator, Sequence
from random import Random

from harness import BUILD, HERE, Failure, Harness, Run
from questions import number_of_terms
from tables import factor, figure, heading, row

LEAST_GAIN = 1.3
PATIENCE = 5.0  # seconds, after which a run without the shortcut is stopped
MEMORY = "4G"

# Gives the rows of the input file, and the arguments that go before the file's name. They may
# start with NFOLD_REPEAT=N, for which see switched.c.
Row = Callable[[Random], tuple[Iterable[Iterable[object]], str]]


def all_rows() -> dict[str, Row]:
    files = sorted((HERE / "shortcut_rows").glob("*.py"))
    return {name: make for file in files
            for name, make in runpy.run_path(str(file))["ROWS"].items()}


def table_of_shortcuts(program: str) -> list[str]:
    command = ["env", "NFOLD_WITHOUT=?", program, "sum", "{0}"]
    return subprocess.check_output(command, text=True).split()


def command_for(harness: Harness, name: str, make: Row) -> list[str]:
    rows, arguments = make(Random(harness.seed))
    path = BUILD / "inputs" / f"shortcut-{name}.txt"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(" ".join(map(str, numbers)) + "\n" for numbers in rows))
    budget = [] if "--memory" in arguments else ["--memory", MEMORY]
    words = arguments.split()
    variables = [words.pop(0)] if words[0].startswith("NFOLD_") else []
    return ["env", *variables, harness.program("switched"), *words, *budget, str(path)]


def is_reached(name: str, command: Sequence[str]) -> bool:
    done = subprocess.run([*command, "--stats"], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                          text=True)
    return f"\nshortcut_{name} " in done.stderr


def measure(harness: Harness, name: str, command: Sequence[str]) -> tuple[Run, Run | None]:
    """With the shortcut and without; None if it then reaches a limit or is stopped."""
    taken, spared = harness.race([command, ["env", f"NFOLD_WITHOUT={name}", *command[1:]]],
                                 PATIENCE)
    if taken is None:
        raise Failure(f"the row of {name} reaches a limit")
    # A switch may change which witness has the fewest terms, but not how many that is.
    answer = number_of_terms if "--fewest" in command else str
    if spared and answer(spared.output) != answer(taken.output):
        raise Failure(f"the answer changes without {name}")
    return taken, spared


def shortcuts(harness: Harness, chosen: Sequence[str] = ()) -> Iterator[str]:
    """Fails at the end if a shortcut has no row, is not reached by it, or does not pay."""
    rows, names = all_rows(), table_of_shortcuts(harness.program("switched"))
    faults = [f"{name} has a row but is no shortcut" for name in rows if name not in names]
    yield heading("shortcut", "input", "with, s", "without, s", "gain", words=2)
    for name in chosen or names:
        if name not in rows:
            faults.append(f"{name} has no row")
            continue
        command = command_for(harness, name, rows[name])
        if not is_reached(name, command):
            faults.append(f"{name} is not reached by its row")
            continue
        taken, spared = measure(harness, name, command)
        if spared and spared.seconds < LEAST_GAIN * taken.seconds:
            faults.append(f"{name} gains less than {LEAST_GAIN}x")
        without = (figure(spared.seconds), factor(spared.seconds / taken.seconds)) if spared else (
            f"over {PATIENCE:g}, or refused", "")
        about = " ".join((rows[name].__doc__ or "").split())
        yield row(f"`{name}`", about, figure(taken.seconds), *without)
    if faults:
        raise Failure("; ".join(faults))
