"""The computations, against their definitions."""

import itertools
import math
import os
import random
import unittest

import numpy

import nfold

ROUNDS = math.ceil(200 * float(os.environ.get("NFOLD_TEST_SCALE", 1)))
MODULI = [None, 1, 2, 12, 97, 2**63 - 1]


def reduced(numbers, modulus):
    return sorted({x % modulus if modulus else x for x in numbers})


def random_list(generator, longest):
    return [generator.randint(-40, 40) for _ in range(generator.randint(0, longest))]


class Sums(unittest.TestCase):
    def assert_adds_up(self, terms, target, modulus):
        total = sum(term.element * term.times for term in terms)
        self.assertEqual(reduced([total], modulus), reduced([target], modulus))

    def test_random_sumsets_and_witnesses(self):
        generator = random.Random(1)
        for _ in range(ROUNDS):
            modulus, times = generator.choice(MODULI), generator.randint(0, 2)
            sets = [random_list(generator, 4) for _ in range(generator.randint(0, 3))]
            expected = reduced(map(sum, itertools.product(*sets * times)), modulus)
            algorithm = generator.choice(["auto", "las-vegas", "deterministic"])
            result = nfold.sumset(sets, modulus, times=times, algorithm=algorithm)
            self.assertEqual((list(result), result.modulus), (expected, modulus))
            target = generator.choice(expected + [0, 1])
            terms = nfold.witness(sets, target, modulus, times=times)
            self.assertEqual(terms is not None, target in result)
            if terms is not None:
                self.assert_adds_up(terms, target, modulus)
                for position, element, _ in terms:
                    self.assertIn(element, reduced(sets[position], modulus))

    def test_random_subset_sums_and_witnesses(self):
        generator = random.Random(2)
        for _ in range(ROUNDS):
            modulus, nonempty = generator.choice(MODULI), generator.random() < 0.5
            items = random_list(generator, 7)
            expected = reduced((sum(subset) for size in range(nonempty, len(items) + 1)
                                for subset in itertools.combinations(items, size)), modulus)
            result = nfold.subset_sums(items, modulus, nonempty=nonempty)
            self.assertEqual(list(result), expected)
            target = generator.choice(expected + [0, 1])
            terms = nfold.subset_witness(items, target, modulus, nonempty=nonempty)
            self.assertEqual(terms is not None, target in result)
            if terms is not None:
                self.assert_adds_up(terms, target, modulus)
                self.assertEqual([t.element for t in terms], [items[t.position] for t in terms])

    def test_unbounded_items(self):
        payable = nfold.subset_sums([6, 9, 20], unbounded=True, max=1000)
        self.assertEqual(payable.complement().max(), 43)
        self.assertIsNone(nfold.subset_witness([6, 9, 20], 43, unbounded=True))
        self.assertEqual(nfold.subset_witness([6, 9, 20], 40, unbounded=True), [(2, 20, 2)])

    def test_multiples(self):
        self.assertEqual(len(nfold.multiple({0, 1, 3}, 10**12)), 3 * 10**12)
        self.assertEqual(list(nfold.multiple({-1, 5}, 3, max=3)), [-3, 3])

    def test_sum_within(self):
        self.assertEqual(list(nfold.sum_within({0, 3}, {0, 4}, range(8), 12)), [0, 3, 4, 7])
        self.assertRaises(ValueError, nfold.sum_within, {0, 3}, {0, 4}, range(7), 12)

    def test_symmetry(self):
        self.assertEqual(nfold.symmetry({0, 1, 4, 5, 8, 9}, 12), (4, 3))
        self.assertEqual(nfold.symmetry(nfold.Set(range(0, 2**62, 8), 2**62)).order, 2**59)
        self.assertRaisesRegex(ValueError, "needs a modulus", nfold.symmetry, {1})

    def test_operands_bring_their_modulus(self):
        a = nfold.Set({0, 11}, 12)
        self.assertEqual(nfold.sumset([{1}, a]), nfold.Set({0, 1}, 12))
        self.assertEqual(nfold.sumset(iter([nfold.Set({13}), a])), nfold.Set({0, 1}, 12))
        self.assertEqual(nfold.sumset([a], 4), nfold.Set({0, 3}, 4))
        self.assertEqual(nfold.subset_sums(a).modulus, 12)
        self.assertRaises(ValueError, nfold.sumset, [a], 5)
        self.assertRaisesRegex(ValueError, "different moduli", nfold.sumset, [a, nfold.Set({}, 6)])

    def test_sets_outside_a_list_get_a_hint(self):
        for arguments in ({0, 3}, {0, 4}), (nfold.Set({0}), nfold.Set({1})), ({0, 3},):
            self.assertRaisesRegex(TypeError, r"sumset\(\[A, B\]\)", nfold.sumset, *arguments)

    def test_a_cap_cuts_a_range_of_items(self):
        self.assertEqual(nfold.subset_sums(range(4, 10**15), max=9), {0, 4, 5, 6, 7, 8, 9})

    def test_a_generator_may_reuse_what_it_yields(self):
        for modulus in None, 100:
            groups = (group for _, group in itertools.groupby([1, 3, 10, 20], lambda x: x % 2))
            self.assertEqual(list(nfold.sumset(groups, modulus)), [11, 13, 21, 23])

    def test_wide_elements_are_reduced_before_their_span_matters(self):
        wide = [-2**63, 2**63 - 1]
        self.assertEqual(list(nfold.sumset(iter([wide, nfold.Set({0}, 10)]))), reduced(wide, 10))


class Convolution(unittest.TestCase):
    def test_sparse_dense_and_cyclic(self):
        self.assertEqual(nfold.convolve([1, 1], [1, 0, 2]), {0: 1, 1: 1, 2: 2, 3: 2})
        self.assertEqual(nfold.convolve({-5: 2, 10**15: 3}, [0, 7]), {-4: 14, 10**15 + 1: 21})
        self.assertEqual(nfold.convolve([1, 1], [1, 0, 2], 3), {0: 3, 1: 1, 2: 2})
        self.assertEqual(nfold.convolve({}, [1]), {})

    def test_integers_are_exact(self):
        for a, b in (314159265, 314159265), (2, 2**62), (2**32, 2**32), (2**63 - 1, 2**63 - 1):
            (weight,) = nfold.convolve([a], [b]).values()
            self.assertEqual((weight, type(weight)), (a * b, int))
        self.assertRaises(OverflowError, nfold.convolve, [2**63 - 1] * 5, [2**63 - 1] * 5)

    def test_reals(self):
        result = nfold.convolve([0.5, 1e-150], {3: 2})
        self.assertEqual(list(result), [3, 4])
        self.assertTrue(math.isclose(result[3], 1) and math.isclose(result[4], 2e-150))

    def test_a_series_keeps_its_index(self):
        class Series:
            """What matters of pandas' class."""
            index = numpy.array([10, 20, 10])
            items = None

            def __array__(self, dtype=None, copy=None):
                return numpy.array([1, 2, 4])

        self.assertEqual(nfold.convolve(Series(), [3]), {10: 15, 20: 6})
        self.assertEqual(nfold.convolve_all([Series()]), {10: 5, 20: 2})

    def test_many_vectors_and_big_weights(self):
        self.assertEqual(nfold.convolve_all([[1, 1]], times=300),
                         {k: math.comb(300, k) for k in range(301)})
        self.assertEqual(nfold.convolve_all([{1: 3**200, 2: 0}, {2: 2**64}, [1, 1]], 4),
                         {0: 3**200 * 2**64, 3: 3**200 * 2**64})
        self.assertEqual(nfold.convolve_all([[1, 1]], times=2, weights_mod=2), {0: 1, 1: 0, 2: 1})
        self.assertEqual(nfold.convolve_all([]), {0: 1})
        self.assertRaises(ValueError, nfold.convolve_all, [[2**70, -1]])

    def test_bad_vectors(self):
        for weight in -1, -0.5, math.nan, math.inf:
            self.assertRaises(ValueError, nfold.convolve, [weight], [1])
        self.assertRaises(OverflowError, nfold.convolve, [2**63], [1])
        for vector in ["1"], [1j], {1, 2}, nfold.Set({1, 2}), {0.5: 1}:
            self.assertRaises(TypeError, nfold.convolve, vector, [1])
