"""What the tests of nfold-check share. Their arguments are NFOLD-CHECK and the folder of the
programs that are built from this one."""
import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CHECK, BUILT = sys.argv[1], Path(sys.argv[2])
SUBJECT = BUILT / "subject"
ROOT = Path(__file__).resolve().parents[2]
VECTORS = ROOT / "corpus/vectors"


def check(*arguments, program=CHECK):
    return subprocess.run([program, *map(str, arguments)], capture_output=True, text=True,
                          timeout=120)


def vector(**fields):
    return json.dumps({"format": 1, "id": "own", "tag": "mine", "operation": "sum",
                       "modulus": "0", "sets": [["1"]], "sum": ["1"], **fields}) + "\n"


def shipped(operation="sum"):
    """With None, the vectors of all operations."""
    vectors = [json.loads(line) for path in sorted(VECTORS.glob("*.jsonl"))
               for line in path.read_text().splitlines()]
    return [v for v in vectors if operation in (v["operation"], None)]


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def expect(self, status, text, *arguments):
        run = check(*arguments)
        self.assertEqual(run.returncode, status, run.stdout + run.stderr)
        self.assertIn(text, run.stderr if status == 2 else run.stdout)
        if status == 2:
            self.assertEqual((run.stdout, run.stderr.count("\n")), ("", 1))
        return run.stdout

    def own(self, text):
        path = self.folder / "own.jsonl"
        path.write_text(text)
        return ["--vectors", path, "--shrink", "0"]
