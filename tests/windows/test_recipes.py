"""Runs the recipes of docs/windows.md on this machine, and kills one of their workers on the way.

NFOLD_PROGRAMS names the folder of the nfold program, and PYTHONPATH that of the nfold package.
"""
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PAGE = (Path(__file__).resolve().parents[2] / "docs/windows.md").read_text()
TIMEOUT = 300

# Stands in for nfold. The window that starts at $VICTIM dies in its first $DEATHS attempts.
MORTAL = """#!/bin/sh
case "$*" in *"--min $VICTIM "*)
    echo >> attempts
    [ "$(wc -l < attempts)" -gt "$DEATHS" ] || kill -KILL $$
esac
exec "$REAL_NFOLD" "$@"
"""

# Loaded by every Python process of the Dask test. It stops a socket before it leaves the loopback.
LOOPBACK_ONLY = """
import sys

def guard(event, arguments):
    if event in ("socket.bind", "socket.connect", "socket.sendto"):
        address = arguments[1]
        if isinstance(address, tuple) and address[0] != "127.0.0.1":
            with open("strays", "a") as file:
                print(event, address, file=file)
            raise PermissionError(f"{address} is not the loopback")

sys.addaudithook(guard)
"""

# Two workers, of which the first to start its third task kills itself.
CLUSTER = """
from sitecustomize import guard  # fails unless the guard above is in place
import os, signal, subprocess, sys
from distributed import Client, LocalCluster, WorkerPlugin

class Mortal(WorkerPlugin):
    started = 0

    def transition(self, key, start, finish, **kwargs):
        self.started += finish == "executing"
        if self.started == 3:
            try:
                os.mkdir("killed")
            except FileExistsError:
                return
            os.kill(os.getpid(), signal.SIGKILL)

if __name__ == "__main__":
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", protocol="tcp",
                      scheduler_port=0, dashboard_address="127.0.0.1:0",
                      worker_dashboard_address="127.0.0.1:0", local_directory=".",
                      scheduler_kwargs={"dashboard": False}) as cluster:
        with Client(cluster) as client:
            client.register_worker_plugin(Mortal())
        status = subprocess.call([sys.executable, "recipe.py", cluster.scheduler_address])
    sys.exit(status)
"""


def recipe(language):
    [text] = re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.M | re.S)
    return text


class Recipes(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        rng = random.Random(1)
        # The multiples of 10^9 have sums that agree, and sums on the windows' borders.
        a, b = ({rng.randrange(10**12) for _ in range(200)} | set(range(0, 10**12, 5 * 10**9))
                for _ in range(2))
        for name, elements in ("a.txt", a), ("b.txt", b):
            (self.folder / name).write_text("".join(f"{x}\n" for x in elements))
        self.total = f"{len({x + y for x in a for y in b})}\n"

    def run_in_folder(self, command, **variables):
        return subprocess.run(command, cwd=self.folder, stdin=subprocess.DEVNULL, text=True,
                              env={**os.environ, "HOME": str(self.folder), **variables},
                              capture_output=True, timeout=TIMEOUT)

    def run_parallel(self, deaths):
        real = shutil.which("nfold", path=os.environ["NFOLD_PROGRAMS"])
        (self.folder / "nfold").write_text(MORTAL)
        (self.folder / "nfold").chmod(0o755)
        return self.run_in_folder(["sh", "-c", recipe("sh")], REAL_NFOLD=os.path.abspath(real),
                                  PATH=f"{self.folder}{os.pathsep}{os.environ['PATH']}",
                                  VICTIM=str(10**12), DEATHS=str(deaths))

    def test_parallel_runs_a_killed_window_again(self):
        done = self.run_parallel(deaths=1)
        self.assertEqual((done.stdout, done.returncode), (self.total, 0), done.stderr)
        self.assertEqual((self.folder / "attempts").read_text(), "\n\n")

    def test_parallel_gives_no_total_without_a_window(self):
        done = self.run_parallel(deaths=99)
        self.assertEqual(done.stdout, "")
        self.assertNotEqual(done.returncode, 0)

    def test_dask_outlives_a_worker(self):
        for name, text in [("sitecustomize.py", LOOPBACK_ONLY), ("cluster.py", CLUSTER),
                           ("recipe.py", recipe("python"))]:
            (self.folder / name).write_text(text)
        path = [self.folder, *os.environ["PYTHONPATH"].split(os.pathsep)]
        done = self.run_in_folder([sys.executable, "-B", "cluster.py"],
                                  PYTHONPATH=os.pathsep.join(map(os.path.abspath, path)))
        self.assertEqual((done.stdout, done.returncode), (self.total, 0), done.stderr)
        self.assertTrue((self.folder / "killed").exists())
        self.assertFalse((self.folder / "strays").exists())


if __name__ == "__main__":
    unittest.main()
