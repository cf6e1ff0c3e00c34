"""Runs the built programs, whose folders NFOLD_PROGRAMS lists, in a scratch folder."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TIMEOUT = 120
COMMANDS = ["sum", "subsets", "frobenius", "symmetry", "convolve"]

os.environ["PATH"] = os.environ["NFOLD_PROGRAMS"] + os.pathsep + os.environ["PATH"]


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def shell(self, command, stderr=subprocess.PIPE):
        return subprocess.run(["bash", "-c", command], cwd=self.folder, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=stderr, text=True, timeout=TIMEOUT)

    def prints(self, command, lines, status=0, note=None):
        """The output is `lines`, with a bar for each line end but the last."""
        with self.subTest(command):
            done = self.shell(command)
            expected = lines.replace("|", "\n") + "\n" if lines else ""
            self.assertEqual((done.stdout, done.returncode), (expected, status), done.stderr)
            if note:
                self.assertIn(note, done.stderr)
            else:
                self.assertEqual(done.stderr, "")

    def fails(self, command, cause, status=2):
        """There is no output, and one line of error that holds `cause`."""
        with self.subTest(command):
            done = self.shell(command)
            self.assertEqual((done.stdout, done.returncode), ("", status), done.stderr)
            self.assertRegex(done.stderr, r"\Anfold: [^\n]+\n\Z")
            self.assertIn(cause, done.stderr)
