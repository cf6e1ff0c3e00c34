"""Terms, signs, windows, targets and counts, against the list of all choices."""

import inspect
import itertools
import random
import tempfile
import unittest
from collections import Counter
from decimal import Decimal, localcontext
from pathlib import Path

import numpy

import nfold
from test_sums import ROUNDS


def random_subsets(generator):
    """Items, a modulus, keywords, and the coefficients of each sum's choices."""
    items = [generator.randint(-9, 12) for _ in range(generator.randint(0, 4))]
    m = generator.choice([None, None, 7, 12])
    options = {name: generator.random() < 0.3 for name in ("nonempty", "unbounded", "signed")}
    terms = range(5)
    if options["unbounded"] or generator.random() < 0.5:
        first = generator.randint(0, 2)
        terms = options["terms"] = range(first, first + generator.randint(1, 2))
    if not m:
        options.update(min=generator.choice([None, -5]), max=generator.choice([None, 9]))
    most, choices = 3 if options["unbounded"] else 1, {}
    for choice in itertools.product(range(-most * options["signed"], most + 1), repeat=len(items)):
        total, size = sum(c * x for c, x in zip(choice, items)), sum(map(abs, choice))
        if size in terms and size >= options["nonempty"] and \
                (options.get("min") or -999) <= total <= (options.get("max") or 999):
            choices.setdefault(total % m if m else total, []).append(choice)
    return items, m, options, choices


def coefficients(terms, count):
    times = {term.position: term.times for term in terms}
    return tuple(times.get(position, 0) for position in range(count))


class Questions(unittest.TestCase):
    def test_random_subsets(self):
        generator = random.Random(5)
        for _ in range(ROUNDS):
            items, m, options, choices = random_subsets(generator)
            target = generator.randrange(m) if m else generator.randint(-12, 12)
            wanted = choices.get(target, [])
            with self.subTest(items=items, modulus=m, target=target, **options):
                self.assertEqual(nfold.subset_sums(items, m, **options), set(choices))
                self.assertEqual(nfold.count_subset_sums(items, m, **options), len(choices))
                self.assertEqual(nfold.subset_ways(items, None, m, **options),
                                 {total: len(each) for total, each in choices.items()})
                self.assertEqual(nfold.subset_ways(items, target, m, **options), len(wanted))
                self.assertEqual(nfold.subset_contains(items, target, m, **options), bool(wanted))
                found = nfold.subset_witnesses(items, target, m, **options)
                self.assertCountEqual([coefficients(w, len(items)) for w in found], wanted)
                fewest = nfold.subset_witness(items, target, m, fewest=True, **options)
                self.assertEqual(None if fewest is None else sum(abs(t.times) for t in fewest),
                                 min((sum(map(abs, c)) for c in wanted), default=None))

    def test_sums_of_sets(self):
        sets = [{0, 1, 10}, {-3, 5}]
        counts = Counter(map(sum, itertools.product(*sets * 2)))
        self.assertEqual(nfold.ways(sets, times=2), counts)
        self.assertEqual(nfold.ways(sets, 3, times=2, ways_mod=3), counts[3] % 3)
        self.assertEqual(nfold.count_sums(sets, times=2, min=3), sum(x >= 3 for x in counts))
        self.assertEqual(nfold.ways([range(1, 7)], 150, times=100).bit_length(), 134)

    def test_intervals_and_closest(self):
        def total(target, **options):
            terms = nfold.witness([{0, 10}, {0, 4}], target, **options)
            return terms and sum(term.element for term in terms)

        self.assertEqual([total(t) for t in (range(1, 11), (5, 10), range(5, 10))], [4, 10, None])
        self.assertEqual([total(7, closest=side) for side in ("below", "above", "either")],
                         [4, 10, 4])
        self.assertIsNone(total(15, closest="above"))
        for target, closest in (range(0, 9, 2), None), ((2, 1), None), ((1, 2), "below"), (1, "up"):
            self.assertRaises(ValueError, total, target, closest=closest)

    def test_witnesses_are_lazy(self):
        endless = nfold.subset_witnesses([0, 1], 1, unbounded=True)
        self.assertTrue(inspect.isgenerator(endless))
        self.assertEqual(len(set(map(tuple, itertools.islice(endless, 50)))), 50)
        self.assertRaises(ValueError, nfold.subset_witnesses, [1], 1, 5, max=3)

    def test_keywords_belong_to_their_kind(self):
        self.assertRaisesRegex(TypeError, "signed", nfold.sumset, [], signed=True)
        self.assertRaisesRegex(TypeError, "times", nfold.subset_sums, [], times=2)
        self.assertRaisesRegex(TypeError, "max", nfold.frobenius, [1], max=2)
        self.assertRaisesRegex(ValueError, "factor", nfold.frobenius, [4, 6])


class Amounts(unittest.TestCase):
    def units(self, amount, decimals=2):
        return nfold.sumset([[amount]], decimals=decimals).units.min()

    def test_every_spelling_is_exact(self):
        for amount in "1002.10", "$1,002.10", Decimal("1002.100"), 1002.1, numpy.float32(1002.1):
            self.assertEqual(self.units(amount), 100210)
        for amount, units in (7, 700), ("(3.25)", -325), (-0.29, -29), ("0e-99", 0):
            self.assertEqual(self.units(amount), units)
        with localcontext(prec=3):
            (largest,) = nfold.sumset([["92233720368547758.07"]], decimals=2)
        self.assertEqual(largest, Decimal("92233720368547758.07"))

    def test_nothing_is_rounded(self):
        for amount in 0.1 + 0.2, "0.125", Decimal("1e-999999999"), float("nan"), "3,50", "x", "":
            self.assertRaises(ValueError, self.units, amount)
        for amount in "1e999999999", 10**17:
            self.assertRaises(OverflowError, self.units, amount)
        self.assertRaises(TypeError, self.units, None)
        self.assertRaises(ValueError, self.units, 1, 19)
        self.assertRaises(TypeError, nfold.subset_sums, "12", decimals=2)
        self.assertRaisesRegex(TypeError, "decimals", nfold.subset_witness, [1], Decimal("0.5"))

    def test_answers_are_decimals(self):
        items = ["0.10", "0.25", "0.15"]
        self.assertEqual(nfold.subset_ways(items, decimals=2, max="0.25"),
                         {0: 1, Decimal("0.1"): 1, Decimal("0.15"): 1, Decimal("0.25"): 2})
        self.assertEqual(nfold.subset_witness(items, ("0.2", "0.3"), fewest=True, decimals=2),
                         [(1, Decimal("0.25"), 1)])

    def test_a_table(self):
        table = 'Ref,To,Amount\nA-17,"North, Ltd",$410.25\n#88,West,"$1,002.10"\nB 9,East,$77.40\n'
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "ledger.csv")
            path.write_text(table, "utf-16")
            items, labels = nfold.read_column(path, "amount", label=1, decimals=2)
        terms = nfold.subset_witness(items, "487.65", decimals=2)
        self.assertEqual([labels[term.position] for term in terms], ["A-17", "B 9"])
        self.assertRaisesRegex(ValueError, "Amount", nfold.read_column, table.encode(), "Total")
        with self.assertWarnsRegex(UserWarning, "total"):
            nfold.read_column(b"a,b\nx,1\ny,2\nz,4\nTotal,7\n", "b")
