"""Sets: what they are made from, and how they behave."""

import collections.abc
import copy
import itertools
import operator
import pickle
import random
import unittest
from array import array
from xml.etree import ElementTree

import numpy

import nfold
from nfold import Set

LEAST, GREATEST = -2**63, 2**63 - 1


class Inputs(unittest.TestCase):
    def test_any_iterable_of_integers(self):
        for elements in ([3, 1, 3], (1, 3), {1, 3}, {1: 0, 3: 0}, iter([1, 3]), b"\1\3" * 4,
                         array("h", [1, 3]), [True, numpy.uint8(3)], Set([1, 3])):
            self.assertEqual(list(Set(elements)), [1, 3])

    def test_ranges(self):
        for r in (range(0), range(5, 0), range(-3, 9, 4), range(9, -3, -4), range(7, 8, 10**30),
                  range(GREATEST - 2, GREATEST + 1), range(LEAST, LEAST + 2)):
            self.assertEqual(list(Set(r)), sorted(r))
        wide = range(LEAST, GREATEST + 1, 2**64 - 1)
        self.assertEqual(Set(wide, 1000), {x % 1000 for x in wide})
        self.assertEqual(len(Set(range(0, 10**18, 7))), len(range(0, 10**18, 7)))
        union = Set.from_ranges([range(10**12, 10**13), range(0), range(5)])
        self.assertEqual(list(union.runs()), [range(5), range(10**12, 10**13)])

    def test_numpy_arrays(self):
        class NotIterable(numpy.ndarray):
            __iter__ = None

        for dtype in "i1", "u2", "i4", ">i8", "u8":
            block = numpy.arange(10).astype(dtype).view(NotIterable)
            self.assertEqual(list(Set(block[::-3])), [0, 3, 6, 9])
        unaligned = numpy.frombuffer(b"\0" + array("q", [5, 6]).tobytes(), "i8", offset=1)
        self.assertEqual(list(Set(unaligned)), [5, 6])
        self.assertEqual(list(Set(numpy.array([4], object))), [4])
        self.assertEqual(list(Set(numpy.array([]))), [])
        self.assertEqual(list(nfold.sumset(numpy.array([[0, 3], [0, 4]]))), [0, 3, 4, 7])
        self.assertEqual(nfold.convolve(numpy.array([True, True]), numpy.float32([0, 0.5])),
                         {1: 0.5, 2: 0.5})

    def test_an_integer_that_does_not_fit_raises(self):
        for elements in ([2**63], [LEAST - 1], [2**64], range(2**63 + 1), range(LEAST - 1, 0),
                         numpy.array([2**63], "u8"), numpy.array([2**64], object)):
            self.assertRaises(OverflowError, Set, elements, 12)
        self.assertRaises(OverflowError, nfold.sumset, [{GREATEST}, {1}])
        for keyword in "modulus", "times", "max", "seed", "threads", "memory":
            self.assertRaises(OverflowError, nfold.sumset, [{1}], **{keyword: 2**64 + 1})
        self.assertRaises(OverflowError, nfold.witness, [{1}], 2**64 + 1)

    def test_what_is_not_an_integer_raises(self):
        for elements in [1.5], [2.0], "12", [None], 5, numpy.array([1.5]), numpy.array([True]):
            self.assertRaises(TypeError, Set, elements)
        self.assertRaises(TypeError, Set, [1], 12.0)
        self.assertRaises(TypeError, nfold.sumset, [{1}], max=1.5)
        self.assertRaises(TypeError, nfold.sumset, [1, 2])

    def test_bad_values(self):
        for modulus in 0, -12:
            self.assertRaises(ValueError, Set, [1], modulus)
        self.assertRaises(ValueError, Set, numpy.zeros((2, 2), int))
        self.assertRaises(ValueError, Set, numpy.ma.array([1, 2], mask=[False, True]))
        self.assertRaises(ValueError, nfold.multiple, {1}, -1)


class Behaviour(unittest.TestCase):
    def test_is_a_collection(self):
        self.assertIsInstance(Set(), collections.abc.Collection)
        self.assertFalse(Set())
        self.assertRaises(ValueError, Set().min)
        self.assertEqual(Set().longest_run(), range(0))

    def test_membership(self):
        a = Set({-1, 3})
        self.assertEqual([x for x in (-1, 0, 3.0, 3.5, "3", None, 2**64 + 3) if x in a], [-1, 3.0])
        self.assertIn(12 * 10**30 + 3, Set({3}, 12))

    def test_iteration_and_export_across_chunks(self):
        for size in 0, 1, 63, 64, 65, 320, 2**16, 2**17 + 1:
            for step in 1, 3:
                elements = range(GREATEST - step * (size - 1), GREATEST + 1, step)
                a = Set(elements)
                self.assertEqual(list(a), list(elements))
                self.assertEqual(a.to_numpy().tolist(), list(elements))
                self.assertEqual([x for run in a.runs() for x in run], list(elements))
        self.assertEqual(numpy.asarray(Set({2, 1})).tolist(), [1, 2])

    def test_a_huge_set_is_never_expanded(self):
        a = Set(range(10**15)) + {0, 2 * 10**15}
        self.assertEqual((len(a), a.min(), a.max()), (2 * 10**15, 0, 3 * 10**15 - 1))
        self.assertEqual(next(iter(a)), 0)
        self.assertEqual(a.count_between(10**15 - 5, 10**30), 10**15 + 5)
        self.assertEqual(a.longest_run(), range(10**15))
        self.assertEqual(a.complement(), Set(range(10**15, 2 * 10**15)))
        self.assertEqual(hash(a), hash(a + 0))
        self.assertTrue(a != {0} and Set(range(10**14)) < a)
        self.assertLess(len(repr(a)), 100)
        self.assertTrue(ElementTree.fromstring(a.to_svg()).tag.endswith("svg"))
        self.assertEqual(Set(range(2**63)).size, 2**63)

    def test_equality_and_hash(self):
        a = Set({0, 3}, 12)
        self.assertTrue(a == Set({12, 15}, 12) and a == {0, 3} and frozenset({0, 3}) == a)
        for other in Set({0, 3}), Set({0, 3}, 13), {0, 15}, {0}, [0, 3], None:
            self.assertNotEqual(a, other)
        self.assertEqual({frozenset({0, 3}): "found"}[a], "found")

    def test_subsets(self):
        sets = [set(), {1}, {1, 2}, {2, 3}, {1, 2, 4}]
        for a in sets:
            for b in sets:
                for x, y in (Set(a), Set(b)), (Set(a), b), (a, Set(b)):
                    self.assertEqual((x <= y, x < y, x >= y, x > y), (a <= b, a < b, a >= b, a > b))

    def test_order_agrees_with_equality(self):
        elements = [set(), {0}, {12}, {0, 1}, {0, 1, 3}, {12, 13, 15}, {0, 1, 3, 12}, {-1, 0, 1, 3}]
        sets = [*elements, *(Set(a, m) for a in elements for m in (None, 12))]
        for a, b in itertools.product(sets, repeat=2):
            with self.subTest(a=a, b=b):
                self.assertEqual(a <= b, set(a) < set(b) or a == b)
                self.assertEqual((a < b, b > a, b >= a), (set(a) < set(b),) * 2 + (a <= b,))
        self.assertFalse({"x"} <= Set({1}))
        self.assertRaises(TypeError, lambda: Set({1}) < [1, 2])

    def test_algebra(self):
        generator = random.Random(3)
        for _ in range(200):
            m = generator.choice([None, 1, 12, 97])
            a, b = ({x % m if m else x for x in generator.sample(range(-30, 30), size)}
                    for size in (generator.randint(0, 40), generator.randint(0, 40)))
            for combine in operator.or_, operator.and_, operator.xor:
                for x, y in (Set(a, m), Set(b, m)), (Set(a, m), list(b)), (a, Set(b, m)):
                    self.assertEqual(combine(x, y), Set(combine(a, b), m))
            self.assertEqual(Set(a, m).difference(b), a - b)
            self.assertEqual(Set(a, m).isdisjoint(b), a.isdisjoint(b))
            x = generator.randint(-32, 32)
            self.assertEqual(Set(a, m).dilate(x), Set([x * y for y in a], m))
            self.assertEqual(Set(a, m).next(x), min((y for y in a if y > x), default=None))
            self.assertEqual(Set(a, m).previous(x), max((y for y in a if y < x), default=None))
            self.assertEqual(list(Set(a, m)[x:-2]), sorted(a)[x:-2])
            self.assertEqual(list(reversed(Set(a, m))), sorted(a, reverse=True))
        self.assertRaises(TypeError, lambda: Set({1}) | 2)

    def test_algebra_expands_nothing(self):
        evens, all_ = Set(range(0, 10**12, 2)), Set(range(10**12))
        self.assertTrue(evens <= all_ and evens < all_ and not all_ <= evens)
        self.assertEqual(all_.difference(evens), Set(range(1, 10**12, 2)))
        self.assertEqual(evens & range(0, 10**12, 3), Set(range(0, 10**12, 6)))
        self.assertEqual(len(evens | range(0, 10**12, 3)), 666666666667)
        self.assertEqual((evens[10**11], evens[-1]), (2 * 10**11, 10**12 - 2))
        self.assertEqual((evens.next(-10**30), evens.next(10**30)), (0, None))
        for rank in 5 * 10**11, -5 * 10**11 - 1, 2**64:
            self.assertRaises(IndexError, evens.__getitem__, rank)

    def test_a_product_names_both_meanings(self):
        for product in lambda a: 3 * a, lambda a: a * 3, lambda a: numpy.int64(3) * a:
            self.assertRaisesRegex(TypeError, "multiple.*dilate", product, Set({0, 1}))

    def test_numpy_functions(self):
        a = Set({1, 2, 4})
        for name in "max", "amin", "sum", "prod", "ptp", "any", "all", "mean", "size", "diff":
            self.assertEqual(str(getattr(numpy, name)(a)), str(getattr(numpy, name)([1, 2, 4])))
        self.assertEqual(numpy.max(a, initial=9), 9)
        self.assertEqual(numpy.concatenate([a, a]).tolist(), [1, 2, 4] * 2)
        self.assertEqual(numpy.max(Set(range(10**15))), 10**15 - 1)

    def test_tiny_sets_agree_with_the_general_case(self):
        generator = random.Random(4)
        for size in 0, 1, 8, 64, 65:
            for m, bound in itertools.product([None, 12, 2**63 - 1], [40, 10**4, 2**59]):
                a, b = ([generator.randint(-bound, bound) for _ in range(size)] for _ in "ab")
                x, y = Set(tuple(a), m), Set(set(b), modulus=m)
                self.assertEqual(x, Set(iter(a), m))
                self.assertEqual(x + y, Set((s + t for s in a for t in b), m))
                self.assertEqual(x - y, Set((s - t for s in a for t in b), m))
        self.assertRaises(OverflowError, lambda: Set([GREATEST]) + Set([1]))
        self.assertRaises(ValueError, lambda: Set([1], 5) + Set([1], 7))
        self.assertRaises(TypeError, Set, [1], modulo=5)

    def test_subclasses(self):
        class Named(Set):
            pass

        for a in Named([1, 2]), Named(range(1, 3)), Named.from_ranges([range(1, 3)]):
            a.name = "kept"
            self.assertEqual((type(a), a + a), (Named, {2, 3, 4}))

    def test_arithmetic(self):
        a = Set({0, 1, 3})
        self.assertEqual(a + a, {0, 1, 2, 3, 4, 6})
        self.assertEqual(a - a, set(range(-3, 4)))
        self.assertEqual({10} - a, {7, 9, 10})
        self.assertEqual(-Set(a, 12), Set({0, 9, 11}, 12))
        self.assertEqual(a - Set({1}, 12), Set({0, 2, 11}, 12))
        self.assertEqual(a + 5, {5, 6, 8})
        self.assertEqual(sum([a, a]), a + a)
        self.assertEqual(numpy.array([0, 10]) + a, {0, 1, 3, 10, 11, 13})
        self.assertRaises(TypeError, lambda: a + 1.5)

    def test_repr(self):
        self.assertEqual(repr(Set({3, 0}, 12)), "Set({0, 3}, modulus=12)")
        self.assertEqual(repr(Set(range(99))), "Set({0, 1, 2, 3, 4, 5, 6, 7, ..., 98}, size=99)")
        for size in 9, 48:
            self.assertEqual(repr(Set(range(size))), f"Set({set(range(size))})")
        self.assertEqual(Set({3})._repr_svg_(), Set({3}).to_svg())

    def test_pickles_stay_compact(self):
        periodic = Set({0, 1, 3}, 7 * 2**50) + range(0, 7 * 2**50, 7)
        for a in (Set(), Set((), 5), Set({LEAST, -1}), Set(range(10**15)),
                  Set(range(-5, 10**15, 7)), periodic, Set(range(0, 10**8, 7)) + {0, 1}):
            saved = pickle.dumps(a)
            self.assertLess(len(saved), 1000)
            self.assertEqual((pickle.loads(saved), pickle.loads(saved).modulus), (a, a.modulus))
            self.assertEqual(copy.deepcopy(a), a)
