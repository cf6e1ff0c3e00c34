"""usage: record.py BUILD_FOLDER

Writes stored/ with a build of release 1.0.0 (commit 5f0a61f, with NFOLD_PYTHON=ON). Never give it
a later build: the files say what users have on disk and in their scripts. To add a command line or
a Python expression, append a record with that one key to its file, and run this."""

import ctypes
import hashlib
import itertools
import os
import pickle
import sys
from pathlib import Path

from release import STORED, load, save, shell

# Arguments of `nfold sum`, and the formats in which the result is small.
ALL, COMPACT = ("elements", "ranges", "json"), ("json",)
SETS = [
    ("'{-7, 1..4, 20..30:5}'", ALL),
    ("'{-9223372036854775808, -2}'", ALL),
    ("'{9223372036854775806, 9223372036854775807}'", ALL),
    ("'{0..1e15, 2e15}'", ("ranges", "json")),
    ("'{}'", COMPACT),
    ("-m 12 '{}'", COMPACT),
    ("-m 1 '{0}'", COMPACT),
    ("-m 12 '{0,3,4,7}'", COMPACT),
    ("-m 2^63-1 '{-2..3}'", COMPACT),
    ("-m 6e12 '{0,1,4}' '{0..6e12:6}'", COMPACT),
    ("'{5..3e12:3}'", COMPACT),
    ("'{0..3e12:3}' --missing", COMPACT),
    ("-m 1000003 '{0..900000:9}' --missing", COMPACT),
    ("'{0..2100:7}' '{0,1}'", COMPACT),
]

PICKLED = [
    "Set()", "Set({-2**63, -2})", "Set({0, 3, 4, 7}, 12)", "Set(range(10**15))",
    "Set(range(0, 3 * 10**12, 3)).complement()", "Set({0, 1, 4}, 6 * 10**12) + range(0, 10**13, 6)",
    "[Term(0, 3, 1), Term(2, -9, 4)]", "Symmetry(4, 3)",
]


def record_commands():
    runs = {record["command"]: shell(record["command"]) for record in load("commands.jsonl")}
    save("commands.jsonl", ({"command": command, "status": run.returncode, "output": run.stdout}
                            for command, run in runs.items()))


def record_sets():
    def output(arguments):
        run = shell(f"nfold sum {arguments}")
        run.check_returncode()
        return run.stdout

    save("sets.jsonl", ({"text": output(f"{arguments} --format={form}"), "format": form,
                         "summary": output(f"{arguments} --summary")}
                        for arguments, forms in SETS for form in forms))


def record_counters(build):
    name_of = ctypes.CDLL(build / "libnfold.so").nfold_counter_name
    name_of.argtypes, name_of.restype = [ctypes.c_size_t], ctypes.c_char_p
    names = [name.decode() for name in itertools.takewhile(bool, map(name_of, itertools.count()))]
    printed = shell("nfold sum '{0}' --stats").stderr.split()[::2]
    save("counters.jsonl", ({"name": name, "always printed": name in printed and
                             not name.startswith("method_")} for name in names))


def record_python(build):
    sys.path.insert(0, str(build / "python"))
    from test_python import NAMES, outcome
    save("python.jsonl", [{**record, "outcome": outcome(record["expression"])}
                          for record in load("python.jsonl")])
    save("pickles.jsonl", ({"expression": expression,
                            "pickle": pickle.dumps(eval(expression, NAMES), protocol).hex()}
                           for expression in PICKLED for protocol in (0, 4)))


def record_vectors(build):
    """One vector of each tag, and a digest of them all."""
    text = (build / "src/check/nfold-vectors/sums.jsonl").read_bytes()
    shortest = {}
    for line in sorted(text.splitlines(keepends=True), key=len, reverse=True):
        shortest[line.split(b'"tag":')[1].split(b",")[0]] = line
    (STORED / "vectors.jsonl").write_bytes(b"".join(sorted(shortest.values())))
    save("digest.jsonl", [{"bytes": len(text), "sha256": hashlib.sha256(text).hexdigest()}])


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    build = Path(sys.argv[1]).resolve()
    os.environ["PATH"] = f"{build}/src/cli{os.pathsep}{os.environ['PATH']}"
    if shell("nfold frobenius '{2,3}'").returncode == 0:
        sys.exit("That build is later than release 1.0.0.")
    record_commands()
    record_sets()
    record_counters(build)
    record_python(build)
    record_vectors(build)


if __name__ == "__main__":
    main()
