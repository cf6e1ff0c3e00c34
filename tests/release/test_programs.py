"""Command lines, texts and vectors of release 1.0.0 keep working with the programs in PATH."""

import argparse
import hashlib
import shlex
import shutil
import sys
import unittest
from collections import Counter

from release import HERE, STORED, load, shell

# The protocol of release 1.0.0.
SUMSET_PROGRAM = """
m, n = map(int, input().split())
sums = {0}
for _ in range(n):
    elements = [int(word) for word in input().split()[1:]]
    sums = {(s + x) % m if m else s + x for s in sums for x in elements}
print(*sums)
"""


def parse_question(command):
    """Takes plain numbers and literals only, which is what the stored witnesses use."""
    def literal(text):
        return [int(word) for word in text.strip("{}").split(",")]

    parser = argparse.ArgumentParser()
    parser.add_argument("operands", nargs="+")
    parser.add_argument("--minus", type=literal, action="append", default=[])
    for option in ("-m", "--max", "--witness", "--times"):
        parser.add_argument(option, type=int)
    for option in ("--unbounded", "--nonempty"):
        parser.add_argument(option, action="store_true")
    question = parser.parse_intermixed_args(shlex.split(command)[1:])
    question.subsets = question.operands[0] == "subsets"
    question.sets = [*map(literal, question.operands[1:]),
                     *([-x for x in minus] for minus in question.minus)]
    return question


class Commands(unittest.TestCase):
    def assert_witness(self, question, output):
        terms = [tuple(map(int, line.split("\t"))) for line in output.splitlines()]
        self.assertEqual(terms, sorted(terms))
        excess = sum(element * count for _, element, count in terms) - question.witness
        self.assertEqual(excess % question.m if question.m else excess, 0)
        choices = [[item] for item in question.sets[0]] if question.subsets else question.sets
        used = Counter()
        for position, element, count in terms:
            self.assertGreater(min(position, count), 0)
            self.assertIn(element, choices[position - 1])
            used[position] += count
        if question.subsets:
            self.assertTrue(terms or not question.nonempty)
            self.assertTrue(question.unbounded or set(used.values()) <= {1})
        else:
            times = 1 if question.times is None else question.times
            self.assertEqual([used[i + 1] for i in range(len(choices))], [times] * len(choices))

    def test_output_and_status(self):
        for record in load("commands.jsonl"):
            with self.subTest(record["command"]):
                run = shell(record["command"])
                self.assertEqual(run.returncode, record["status"], run.stderr)
                if "--witness" in record["command"] and run.returncode == 0:
                    self.assert_witness(parse_question(record["command"]), run.stdout)
                else:
                    self.assertEqual(run.stdout, record["output"])

    def test_stats_keep_their_names(self):
        lines = shell("nfold sum '{0}' --stats").stderr.splitlines()
        printed = {name: int(value) for name, value in map(str.split, lines)}
        for counter in load("counters.jsonl"):
            self.assertTrue(counter["name"] in printed or not counter["always printed"], counter)


class StoredSets(unittest.TestCase):
    def test_read_back_and_are_written_as_before(self):
        for record in load("sets.jsonl"):
            with self.subTest(record["text"][:200]):
                read = f"nfold sum <<<{shlex.quote(record['text'])}"
                run = shell(f"{read} --summary && {read} --format={record['format']}")
                self.assertEqual(run.stdout, record["summary"] + record["text"], run.stderr)


class Vectors(unittest.TestCase):
    def test_shipped_ones_are_only_added_to(self):
        (digest,) = load("digest.jsonl")
        shipped = (HERE.parents[1] / "corpus/vectors/sums.jsonl").read_bytes()
        self.assertEqual(hashlib.sha256(shipped[:digest["bytes"]]).hexdigest(), digest["sha256"])

    @unittest.skipUnless(shutil.which("nfold-check"), "nfold-check is not built")
    def test_stored_ones_run_by_the_same_protocol(self):
        run = shell(shlex.join(["nfold-check", "--vectors", str(STORED / "vectors.jsonl"), "--",
                                sys.executable, "-IS", "-c", SUMSET_PROGRAM]))
        self.assertEqual((run.stdout, run.returncode),
                         (f"{len(load('vectors.jsonl'))} passed, 0 failed\n", 0), run.stderr)


if __name__ == "__main__":
    unittest.main()
