"""Progress and Ctrl-C, on a pseudo-terminal."""
import fcntl
import os
import pty
import select
import signal
import subprocess
import termios
import time
import unittest

from harness import TIMEOUT, Case

ENDLESS = ["nfold", "sum", "{0..1e18}"]


def take_terminal():
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    fcntl.ioctl(2, termios.TIOCSCTTY, 0)


class Terminal(Case):
    def start(self, command):
        self.screen, device = pty.openpty()
        self.addCleanup(os.close, self.screen)
        process = subprocess.Popen(command, stdin=device, stdout=subprocess.DEVNULL, stderr=device,
                                   start_new_session=True, preexec_fn=take_terminal)
        os.close(device)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def read(self, until=None):
        """What the terminal shows, up to `until` or the program's end."""
        shown = b""
        while until is None or until not in shown:
            self.assertTrue(select.select([self.screen], [], [], TIMEOUT)[0], shown)
            try:
                shown += os.read(self.screen, 4096)
            except OSError:
                break
        return shown.decode()

    def test_long_work_shows_progress_until_interrupted(self):
        started = time.monotonic()
        process = self.start(ENDLESS)
        self.assertRegex(self.read(b" s)"), r"\A\rnfold: writing +0% \(\d+ s\)")
        self.assertGreaterEqual(time.monotonic() - started, 1)
        os.write(self.screen, b"\x03")
        self.assertEqual(process.wait(TIMEOUT), -signal.SIGINT)
        self.assertRegex(self.read(), r"\r +\r(\^C)?\Z")

    def test_typed_input(self):
        process = self.start(["nfold", "sum", "--contains", "3"])
        self.assertIn("Ctrl-D", self.read(b"\n"))
        os.write(self.screen, b"{1} {2}\n\x04")
        self.assertEqual(process.wait(TIMEOUT), 0)

    def test_no_progress_without_a_terminal(self):
        done = self.shell("nfold sum '{0..1e5}' | { sleep 1.2; wc -l; }")
        self.assertEqual((done.stdout, done.stderr), ("100001\n", ""))


if __name__ == "__main__":
    unittest.main()
