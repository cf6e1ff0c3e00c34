"""What the packaging tests share."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONSUMER = Path(__file__).resolve().parent / "consumer"
VERSION = ".".join(re.findall(r"#define NFOLD_VERSION_[A-Z]+ (\d+)",
                              (ROOT / "src/include/nfold.h").read_text()))
CONSUMER_OUTPUT = f"{VERSION}: 0 3 4 7\n"


def run(*command, cwd=None, **environment):
    """The standard output of a command that must succeed."""
    done = subprocess.run([str(word) for word in command], cwd=cwd, text=True,
                          env={**os.environ, **{k: str(v) for k, v in environment.items()}},
                          stdin=subprocess.DEVNULL, capture_output=True)
    if done.returncode != 0:
        raise AssertionError(f"{done.args} exited {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout


def build(source, tree, *options, target="all"):
    run("cmake", "-S", source, "-B", tree, *options)
    run("cmake", "--build", tree, "--parallel", "2", "--target", target)


class InScratchFolder(unittest.TestCase):
    """Gives the class `scratch`, outside the checkout, and `tree`, the build under test."""

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="nfold-")
        cls.addClassCleanup(folder.cleanup)
        cls.scratch, cls.tree = Path(folder.name), Path(os.environ["NFOLD_BUILD"])

    def assert_consumers_work(self, tree):
        for program in ("from_c", "from_cpp"):
            self.assertEqual(run(tree / program), CONSUMER_OUTPUT)
        run(tree / "exact")
