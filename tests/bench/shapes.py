"""Inputs of other kinds, on which nfold must be four times as fast as the best peer."""
import itertools
import math
from collections.abc import Sequence

from workloads import DENSE, MERSENNE, SPARSE, Box, Input, Settings, Workload, items, uniform


def power_support(terms: Sequence[int], degree: int) -> set[int]:
    """The packed exponents of (1 + the terms)^degree."""
    return {sum(each) for each in itertools.combinations_with_replacement([0, *terms], degree)}


def variables(count: int, bits: int) -> list[int]:
    return [1 << bits * i for i in range(count)]


def lopsided_sparse(s: Settings) -> Input:
    """1.5 million random residues mod 2^61 - 1, plus 6"""
    large = uniform(s.random, 1, s.times(15e5), MERSENNE)
    return Input(MERSENNE, large + uniform(s.random, 1, 6, MERSENNE))


def lopsided_dense(s: Settings) -> Input:
    """a million numbers below 2^28, plus 200"""
    bound = s.times(2**28)
    return Input(0, uniform(s.random, 1, s.times(1e6), bound) + uniform(s.random, 1, 200, bound))


def lopsided_narrow(s: Settings) -> Input:
    """20,000 numbers below 2^40, plus 500 below 2000"""
    return Input(0, uniform(s.random, 1, s.times(20000), 2**40) + uniform(s.random, 1, 500, 2000))


def outlier_set(s: Settings) -> Input:
    """300 triples of a hidden progression, plus 20 random residues"""
    triples = Box.hidden(s.random, 1, 500).subsets(s.random, s.times(300), 3)
    return Input(MERSENNE, triples + uniform(s.random, 1, 20, MERSENNE))


def outlier_items(s: Settings) -> Input:
    """250 items below 2000, and 4 near 10^15"""
    return Input(0, items(s.random, s.times(250), 1, 2000) + items(s.random, 4, 10**14, 10**15))


def outlier_elements(s: Settings) -> Input:
    """2 sets of 10,000 below 100,000, each with 20 more below 2^50"""
    near = uniform(s.random, 2, s.times(1e4), s.times(1e5))
    return Input(0, [bulk + s.random.sample(range(2**50), 20) for bulk in near])


def one_odd_item(s: Settings) -> Input:
    """2000 items that are multiples of 6 below 60,000, and the item 1"""
    multiples = [[0, 6 * item] for _, item in items(s.random, s.times(2000), 1, 10000)]
    return Input(0, [[0, 1], *multiples])


def rank_4_sets(s: Settings) -> Input:
    """11 sets of 12 points of a hidden cube of rank 4 and side 4"""
    return Input(MERSENNE, Box.hidden(s.random, 4, 4).subsets(s.random, s.times(11, 4), 12))


def rank_6_pair(s: Settings) -> Input:
    """2 sets of 3500 points of a hidden cube of rank 6 and side 6"""
    return Input(MERSENNE, Box.hidden(s.random, 6, 6).subsets(s.random, 2, s.times(3500)))


def rank_12_sets(s: Settings) -> Input:
    """4 sets of 70 corners of a hidden cube of rank 12"""
    return Input(MERSENNE, Box.hidden(s.random, 12, 2).subsets(s.random, 4, s.times(70, 4)))


def crowded_progression(s: Settings) -> Input:
    """3000 triples of a hidden progression, whose sum fills 60% of a group of 10 million"""
    modulus = s.times(10**7) + 19
    line = Box.hidden(s.random, 1, 4000, modulus)
    return Input(modulus, line.subsets(s.random, s.times(3000), 3))


def dense_polynomial(s: Settings) -> Input:
    """the square of (1 + x + y + z + t)^20, with 15 bits a variable"""
    return Input(0, 2 * [power_support(variables(4, 15), s.times(20, 4))])


def sparse_polynomial(s: Settings) -> Input:
    """(1 + x + y + z^2 + t^3 + u^5)^12 times its mirror image, with 12 bits a variable"""
    powers = (1, 1, 2, 3, 5)
    terms = ([p * x for p, x in zip(powers, variables(5, 12)[::way])] for way in (1, -1))
    return Input(0, [power_support(factor, s.times(12, 5)) for factor in terms])


def many_variables(s: Settings) -> Input:
    """the square of (1 + x1 + ... + x10)^6, with 5 bits a variable"""
    return Input(0, 2 * [power_support(variables(10, 5), s.times(6, 10))])


def many_factors(s: Settings) -> Input:
    """28 polynomials of 5 terms in 3 variables of degree below 5, with 20 bits a variable"""
    return Input(0, Box(variables(3, 20), 5, MERSENNE).subsets(s.random, s.times(28, 3), 5))


def huge_items(s: Settings) -> Input:
    """24 items below 2^55"""
    return Input(0, items(s.random, 24 + round(math.log2(s.scale)), 1, 2**55))


def large_items(s: Settings) -> Input:
    """200 items below 5 million"""
    return Input(0, items(s.random, 200, 1, s.times(5e6)))


def few_large_items(s: Settings) -> Input:
    """32 items below 100 million, whose sums are dense but far from an interval"""
    return Input(0, items(s.random, 32, 1, s.times(1e8)))


def near_multiples(s: Settings) -> Input:
    """60 items within 40 of one of the first 40 multiples of 10^12"""
    grid = Box([1, 10**12], 40, MERSENNE).subsets(s.random, s.times(60, 2), 1)
    return Input(0, [[0, 10**12 + item] for item, in grid])


def modular_items(s: Settings) -> Input:
    """30 items mod 10^9 + 7, whose sums fill two thirds of the group"""
    modulus = s.times(10**9) + 7
    return Input(modulus, items(s.random, 30, 1, modulus - 1))


def million_items(s: Settings) -> Input:
    """a million items from 1 to 4"""
    return Input(0, items(s.random, s.times(1e6), 1, 4))


def million_triples(s: Settings) -> Input:
    """a million random triples mod 1,000,003"""
    return Input(1000003, uniform(s.random, s.times(1e6), 3, 1000003))


def million_in_cosets(s: Settings) -> Input:
    """a million pairs of multiples of 5 mod 5000, plus {0, 1}"""
    return Input(5000, [[0, 1], *Box([5], 1000, 5000).subsets(s.random, s.times(1e6), 2)])


def gapped_digits(s: Settings) -> Input:
    """the numbers of 13 digits in base 5 that use only 0 and 1, twice; the sum has no long run"""
    places = [(0, 5**digit) for digit in range(13 + round(math.log(s.scale, 3)))]
    return Input(0, 2 * [[sum(digits) for digits in itertools.product(*places)]])


def four_cubes(s: Settings) -> Input:
    """the cubes below 2^24, four times"""
    return Input(0, 4 * [[root**3 for root in range(s.times(256, 3))]])


def clusters(s: Settings) -> Input:
    """2 sets of 100 random clusters below 2^50, each cluster 60 of 200 neighbours"""
    centres = uniform(s.random, 2, s.times(100, 2), 2**50)
    return Input(0, [[c + d for c in row for d in s.random.sample(range(200), 60)]
                     for row in centres])


def thin_pair(s: Settings) -> Input:
    """2 sets of 15,000 numbers below 2^28"""
    return Input(0, uniform(s.random, 2, s.times(15000, 2), s.times(2**28)))


def bohr_pair(s: Settings) -> Input:
    """2 halves of a Bohr set of rank 4 mod 2^24 - 3, in no thin progression: a job for the FFT"""
    modulus = s.times(2**24) - 3
    bohr: Sequence[int] = range(modulus)
    for _ in range(4):
        frequency = s.random.randrange(1, modulus)
        bohr = [x for x in bohr if x * frequency % modulus < 0.4 * modulus]
    return Input(modulus, [s.random.sample(bohr, len(bohr) // 2) for _ in range(2)])


BITS = ("bitset", "scatter", "merge", *DENSE)
PAIRS = ("scatter", "bitset", *SPARSE)
PRODUCT = ("flint-sparse", "hash", "merge")

SHAPES = (
    Workload(lopsided_sparse, SPARSE),
    Workload(lopsided_dense, PAIRS),
    Workload(lopsided_narrow, SPARSE),
    Workload(outlier_set, SPARSE),
    Workload(outlier_items, SPARSE),
    Workload(outlier_elements, PRODUCT),
    Workload(one_odd_item, BITS),
    Workload(rank_4_sets, SPARSE),
    Workload(rank_6_pair, PRODUCT),
    Workload(rank_12_sets, SPARSE),
    Workload(crowded_progression, BITS),
    Workload(dense_polynomial, PRODUCT),
    Workload(sparse_polynomial, PRODUCT),
    Workload(many_variables, PRODUCT),
    Workload(many_factors, SPARSE),
    Workload(huge_items, SPARSE),
    Workload(large_items, BITS),
    Workload(few_large_items, BITS),
    Workload(near_multiples, SPARSE),
    Workload(modular_items, BITS),
    Workload(million_items, (*DENSE, "bitset")),
    Workload(million_triples, BITS),
    Workload(million_in_cosets, BITS),
    Workload(gapped_digits, PAIRS),
    Workload(four_cubes, BITS),
    Workload(clusters, SPARSE),
    Workload(thin_pair, PAIRS),
    Workload(bohr_pair, ("fftw", "gmp", "flint-dense")),
)
