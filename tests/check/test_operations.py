"""Each operation of nfold-check and of the fuzzer. See checking.py for the arguments."""
import re
import subprocess
import sys
import unittest

from checking import BUILT, ROOT, SUBJECT, Case, shipped, vector

MANUAL = (ROOT / "docs/checking.md").read_text()
PROGRAMS = dict(re.findall(r"```python\n# (\w+)\n(.*?)```", MANUAL, re.S))
LATER = ("multiple", "subsets", "convolve", "symmetry")
BINDING_CAPS = ("cap", "above-cap", "word-boundary", "overshoot")

# A flaw of flawed.c, the tag that is meant to catch it, and the input that it shrinks to. None
# stands for large numbers, which take many runs.
FLAWS = (
    ("multiple", "at-most", "exactly-h", "'0 2' '1 1'"),
    ("multiple", "stop-when-stable", "moving-coset", "'4 3' '2 1 3'"),
    ("multiple", "int-times", "large-times", "'3 4294967296' '1 1'"),
    ("multiple", "late-wrap", "wrap", "'2 2' '1 1'"),
    ("subsets", "reuse", "single-use", "'0 4' '2 3 1'"),
    ("subsets", "as-set", "equal-items", "'3 2' '2 1 1'"),
    ("subsets", "open-cap", "cap", "'0 1' '1 1'"),
    ("subsets", "early-cap", "overshoot", "'0 1' '2 2 -1'"),
    ("subsets", "stop-when-stable", "stalled", "'6 5' '3 3 3 1'"),
    ("subsets", "signed", "64-bit", None),
    ("convolve", "overwrite", "collisions", "'0' '2 0 1 1 1' '2 0 1 1 1'"),
    ("convolve", "one-prime", "32-bit", None),
    ("convolve", "double", "53-bit", None),
    ("convolve", "late-wrap", "wrap", "'2' '1 1 1' '1 1 1'"),
    ("symmetry", "first-period", "least-period", "'4' '4 0 1 2 3'"),
    ("symmetry", "no-wrap", "wrap", "'3' '2 0 1'"),
)


def protocol(v):
    """The lines of a vector's input, and the numbers of its answer."""
    lists = v.get("sets", v.get("vectors", [v.get("set", v.get("items"))]))
    second = [len(lists)] if "sets" in v else [v[key] for key in ("times", "max") if key in v]
    answer = v.get("sum", v.get("convolution", [v.get("period")]))
    lines = [[v["modulus"], *second], *([len(entries), entries] for entries in lists)]
    return [" ".join(numbers(line)) for line in lines], numbers(answer)


def numbers(value):
    return re.findall(r"-?\d+", str(value))


class Vectors(Case):
    def test_are_enough_and_have_their_own_names(self):
        for operation in LATER:
            self.assertGreaterEqual(len(shipped(operation)), 100)
            for tag in {v["tag"] for v in shipped(operation)}:
                self.assertIn(f"`{tag}`", MANUAL)
        everything = shipped(None)
        self.assertEqual(len({v["id"] for v in everything}), len(everything))

    def test_agree_with_the_documented_programs(self):
        for operation in LATER:
            for v in shipped(operation):
                (lines, answer), printed = protocol(v), []
                exec(PROGRAMS[operation], {"input": iter(lines).__next__,
                                           "print": lambda *values: printed.extend(values)})
                found = sorted(printed[0].items() if operation == "convolve" else printed)
                self.assertEqual(numbers(found), answer, v["id"])

    def test_keep_the_protocols(self):
        for v in (v for operation in LATER for v in shipped(operation)):
            m = int(v["modulus"])
            lists = ([[int(i) for i, _ in terms] for terms in v["vectors"]] if "vectors" in v
                     else [[int(x) for x in v.get("set", v.get("items"))]])
            for s in lists:
                self.assertTrue("items" in v or len(s) == len(set(s)), v["id"])
                self.assertTrue("items" in v or v["tag"] == "unsorted" or s == sorted(s), v["id"])
                self.assertTrue(m == 0 or all(0 <= x < m for x in s), v["id"])
            if "items" in v and (m or v["tag"] not in BINDING_CAPS):
                idle = m - 1 if m else sum(x for x in lists[0] if x > 0)
                self.assertEqual(int(v["max"]), idle, v["id"])

    def test_malformed(self):
        terms = [["0", "1"]]
        for operation, right, faults in (
            ("multiple", {"times": "1", "set": ["1"]}, [{"times": "-1"}, {"set": [["1"]]}]),
            ("subsets", {"max": "0", "items": ["1"], "sum": ["0"]}, [{"max": 5}, {"modulus": "7"}]),
            ("convolve", {"vectors": [terms, terms], "convolution": terms},
             [{"vectors": [terms]}, {"vectors": [terms, [["0", "0"]]]}, {"convolution": terms * 2},
              {"convolution": [["0", "1", "2"]]}]),
            ("symmetry", {"modulus": "2", "set": ["1"], "period": "2"},
             [{"modulus": "0"}, {"period": ["2"]}]),
        ):
            def run(fields):
                return ["--operation", operation, *self.own(vector(operation=operation, **fields)),
                        SUBJECT, "", operation]

            self.expect(0, "1 passed", *run(right))
            for fault in faults:
                self.expect(2, "own.jsonl:1: ", *run({**right, **fault}))


class Programs(Case):
    def test_right_ones(self):
        for operation in LATER:
            self.expect(0, f"{len(shipped(operation)) + 40} passed, 0 failed\n", "--operation",
                        operation, "--random", 40, SUBJECT, "", operation)
            self.expect(0, "1 passed", "--operation", operation, "--id", f"{operation}-wrap-001",
                        sys.executable, "-c", PROGRAMS[operation])

    def test_tags_catch_their_bugs_and_shrink_them(self):
        for operation, flaw, tag, shrunk in FLAWS:
            with self.subTest(f"{operation} {flaw}"):
                report = self.expect(1, f"({tag}): wrong answer: ", "--operation", operation,
                                     "--tag", tag, "--jobs", 1, "--shrink", 60 if shrunk else 0,
                                     SUBJECT, flaw, operation)
                if shrunk:
                    self.assertIn(f"a minimal case:\n  printf '%s\\n' {shrunk} | ", report)

    def test_shrinking_keeps_an_idle_cap_idle(self):
        """Or a program that ignores the cap, and says so by its tags, would be blamed for it."""
        loses_nine = PROGRAMS["subsets"].replace("s <= u", "s != 9")
        own = self.own(vector(operation="subsets", max="9", items=["2", "7"],
                              sum=["0", "2", "7", "9"]))[:2]
        self.expect(1, "'0 9' '2 2 7' |", *own, "--operation", "subsets", sys.executable, "-IS",
                    "-c", loses_nine)

    def test_verdicts_on_convolutions(self):
        own = self.own(vector(operation="convolve",
                              vectors=[[["1", "2"]], [["0", "3"], ["4", "1"]]],
                              convolution=[["1", "6"], ["5", "2"]]))
        for output, status, text in (
            ("{5: 2, 1: 6}", 0, "1 passed"), ("[(0, 0), (1, 6), (5, 2)]", 0, "1 passed"),
            ("1 6 5 3", 1, "the weight at 5 is 3 in place of 2"), ("1 6", 1, "5 is missing"),
            ("1 6 2 1 5 2", 1, "2 is not a sum"), ("1 3 1 3 5 2", 1, "1 is repeated"),
            ("1 6 5 2 5 2", 1, "5 is repeated"), ("1 6 5", 1, "has no weight"),
        ):
            self.expect(status, text, *own, "--operation", "convolve", "echo", output)

    def test_verdicts_on_periods(self):
        own = self.own(vector(operation="symmetry", modulus="4", set=["0", "2"], period="2"))
        for output, text in (("4", "4 in place of 2"), ("", "0 numbers"), ("2 2", "2 numbers")):
            self.expect(1, text, *own, "--operation", "symmetry", "echo", output)


class Functions(unittest.TestCase):
    def fuzz(self, flaw):
        return subprocess.run([BUILT / "fuzz_flawed", flaw], capture_output=True, text=True)

    def test_right_ones(self):
        self.assertEqual(self.fuzz("none").returncode, 0)

    def test_one_is_enough(self):
        run = subprocess.run([BUILT / "fuzz_one_function"], capture_output=True, text=True)
        self.assertRegex(run.stderr, "^downstream_period\n")

    def test_a_bug_in_each_is_found(self):
        for flaw, function in (("repeat", "sumset"), ("at-most", "multiple"),
                               ("reuse", "subset_sums"), ("overwrite", "convolve"),
                               ("first-period", "period")):
            run = self.fuzz(flaw)
            self.assertNotEqual(run.returncode, 0, flaw)
            self.assertRegex(run.stderr, rf"(?s)^downstream_{function}\nmodulus = .*\nfound = ")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
