"""Settings, threads and interruption."""

import os
import random
import signal
import sys
import threading
import time
import tracemalloc
import unittest
from concurrent.futures import ThreadPoolExecutor

import nfold


def scattered(seed, size, bound):
    return nfold.Set(random.Random(seed).sample(range(bound), size))


def long_call(**settings):
    """Takes seconds, and far longer than the first poll takes to come."""
    return nfold.sumset([scattered(seed, 10**5, 10**8) for seed in range(8)], **settings)


class Calls(unittest.TestCase):
    def test_settings_change_no_answer(self):
        sets = [scattered(seed, 50, 10**4) for seed in range(3)]
        self.assertEqual(
            nfold.sumset(sets, 10007),
            nfold.sumset(sets, 10007, algorithm="prime", seed=2**64 - 1, threads=3, memory=2**30))

    def test_settings_reach_the_library(self):
        self.assertRaisesRegex(ValueError, "prime", nfold.sumset, [{1}, {2}], 12, algorithm="prime")
        a = scattered(0, 3000, 10**15)
        self.assertRaisesRegex(MemoryError, "budget", nfold.sumset, [a, a], memory=2**20)

    def test_bad_settings(self):
        self.assertRaisesRegex(TypeError, "modulo", nfold.sumset, [], modulo=12)
        self.assertRaisesRegex(ValueError, "las-vegas", nfold.sumset, [], algorithm="fast")
        self.assertRaises(ValueError, nfold.sumset, [], threads=-1)
        self.assertRaises(TypeError, nfold.sumset, [], progress=True)

    def test_progress_may_compute_and_may_cancel(self):
        def progress(fraction):
            self.assertTrue(0 <= fraction <= 1)
            raise LookupError(nfold.sumset([{1}, {2}]))

        self.assertRaisesRegex(LookupError, "3", long_call, progress=progress)

    def test_ctrl_c_interrupts_and_the_gil_is_free(self):
        # The callback runs no bytecode, so only the library can release the GIL or see the signal.
        polls = []

        def interrupt():
            while not polls:
                time.sleep(0.001)
            os.kill(os.getpid(), signal.SIGINT)
            polls.append("signalled")

        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)
        thread = threading.Thread(target=interrupt, daemon=True)
        thread.start()
        self.assertRaises(KeyboardInterrupt, long_call, progress=polls.append)
        thread.join()
        self.assertEqual(polls[-1], "signalled")

    def test_threads_share_sets(self):
        a = scattered(1, 1000, 10**6)
        with ThreadPoolExecutor(4) as pool:
            sums = list(pool.map(lambda shift: a + (a + shift), range(8)))
        self.assertEqual(sums, [a + a + shift for shift in range(8)])

    def test_none_is_returned_with_a_reference(self):
        def calls():
            for _ in range(1000):
                nfold.witness([{1}], 2), nfold.Set().longest_run(), nfold.Set().next(0)

        calls()
        before = sys.getrefcount(None)
        calls()
        self.assertLess(abs(sys.getrefcount(None) - before), 500)

    def test_certify(self):
        sets = [scattered(seed, 50, 10**4) for seed in range(3)]
        self.assertEqual(nfold.sumset(sets, certify=True), nfold.sumset(sets, algorithm="proved"))
        self.assertRaises(ValueError, nfold.ways, sets, certify=True)

    def test_calls_leak_no_python_object(self):
        def calls():
            for _ in range(300):
                repr(nfold.sumset([{0, 300}, range(400)], 1000, seed=1))
                nfold.witness([{0, 300}, {400}], 700)
                nfold.subset_witness([300, 400], 700)
                list(nfold.subset_witnesses([300, 400, 700], 700))
                nfold.subset_ways(range(100), 300), nfold.apery_set([300, 301])
                nfold.convolve_all([[2**70]], times=3), nfold.Set([300]) - nfold.Set(range(3))
                self.assertRaises(TypeError, nfold.Set, [300, None])
                nfold.convolve({300: 2**62}, [1, 2**62])
                self.assertRaises(ValueError, nfold.subset_sums, [-1], unbounded=True)

        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        calls()
        before, _ = tracemalloc.get_traced_memory()
        calls()
        self.assertLess(tracemalloc.get_traced_memory()[0] - before, 300 * 16)
