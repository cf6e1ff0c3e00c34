"""What the tests of release 1.0.0 share with the script that records it."""

import json
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
STORED = HERE / "stored"


def shell(command):
    """Runs in an empty folder. A failure anywhere in a pipeline counts."""
    with tempfile.TemporaryDirectory() as folder:
        return subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=120)


def load(name):
    return [json.loads(line) for line in (STORED / name).read_text().splitlines()]


def save(name, records):
    (STORED / name).write_text("".join(json.dumps(record) + "\n" for record in records))
