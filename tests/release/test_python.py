"""Pickles and Python expressions of release 1.0.0 keep working."""

import pickle
import unittest

import nfold
from release import load

NAMES = {name: getattr(nfold, name) for name in nfold.__all__}


def outcome(expression):
    """The value's repr, or the name of the exception."""
    try:
        return repr(eval(expression, NAMES))
    except Exception as error:
        return type(error).__name__


class Release(unittest.TestCase):
    def test_pickles_open(self):
        for record in load("pickles.jsonl"):
            with self.subTest(record["expression"]):
                opened = pickle.loads(bytes.fromhex(record["pickle"]))
                made = eval(record["expression"], NAMES)
                self.assertEqual((type(opened), opened), (type(made), made))

    def test_expressions(self):
        for record in load("python.jsonl"):
            with self.subTest(record["expression"]):
                self.assertEqual(outcome(record["expression"]), record["outcome"])


if __name__ == "__main__":
    unittest.main()
