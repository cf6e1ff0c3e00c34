"""The twelve workloads that have targets. A scale multiplies the input plus the output."""
import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

MERSENNE = 2**61 - 1


@dataclass(frozen=True)
class Settings:
    random: Random
    scale: float
    data: Path | None

    def times(self, amount: float, dimensions: int = 1) -> int:
        """An amount that is one of `dimensions` equal factors of the job's size."""
        return max(1, round(amount * math.pow(self.scale, 1 / dimensions)))


@dataclass(frozen=True)
class Input:
    modulus: int  # 0 for the integers
    summands: Iterable[Iterable[int]]


Generator = Callable[[Settings], Input]


@dataclass(frozen=True)
class Workload:
    generate: Generator
    peers: Sequence[str]  # those with a chance, the likeliest first
    target: float = 4
    needs_data: bool = False

    @property
    def name(self) -> str:
        return self.generate.__name__


class Box:
    """A cube of grid points, and a linear map from it into Z_modulus."""

    def __init__(self, generators: Sequence[int], side: int, modulus: int) -> None:
        self.generators, self.side, self.modulus = generators, side, modulus
        self.volume = int(side ** len(generators))

    @staticmethod
    def hidden(random: Random, rank: int, side: int, modulus: int = MERSENNE) -> "Box":
        return Box([random.randrange(1, modulus) for _ in range(rank)], side, modulus)

    def image(self, cell: int) -> int:
        total = 0
        for generator in self.generators:
            cell, coordinate = divmod(cell, self.side)
            total += coordinate * generator
        return total % self.modulus

    def subsets(self, random: Random, count: int, size: int) -> list[list[int]]:
        cells = range(self.volume)
        return [list(map(self.image, random.sample(cells, size))) for _ in range(count)]


def uniform(random: Random, count: int, size: int, bound: int) -> list[list[int]]:
    return [random.sample(range(bound), size) for _ in range(count)]


def items(random: Random, count: int, least: int, most: int) -> list[list[int]]:
    return [[0, random.randint(least, most)] for _ in range(count)]


def octal_cosets(random: Random, digits: int, count: int) -> Input:
    """One set that meets three cosets of the multiples of 7, and digit sets that fill those."""
    order = 8**digits
    places = itertools.cycle(7 * 8**digit for digit in range(digits))
    digit_sets = [range(0, 8 * place, place) for place in itertools.islice(places, count)]
    return Input(7 * order, [(0, 1, 7 * random.randrange(order) + 3), *digit_sets])


def saturating(s: Settings) -> Input:
    """1000 random triples, of which about twenty fill the group"""
    modulus = s.times(2**28) | 1
    return Input(modulus, uniform(s.random, 1000, 3, modulus))


def cosets(s: Settings) -> Input:
    """1025 small sets whose sum is three cosets of a subgroup"""
    return octal_cosets(s.random, 8, s.times(1024))


def subset_sum(s: Settings) -> Input:
    """20,000 items from 1000 to 4000"""
    return Input(0, items(s.random, s.times(20000), 1000, 4000))


def multiple_choice(s: Settings) -> Input:
    """1500 classes of 30 weights below 20,000"""
    return Input(0, uniform(s.random, s.times(1500), 30, 20000))


def hidden_progression(s: Settings) -> Input:
    """4000 triples below 500, times a random unit mod 2^61 - 1"""
    return Input(MERSENNE, Box.hidden(s.random, 1, 500).subsets(s.random, s.times(4000), 3))


def lattice(s: Settings) -> Input:
    """256 sets of 6 points of an 8 by 8 square, mapped to residues mod 2^61 - 1"""
    return Input(MERSENNE, Box.hidden(s.random, 2, 8).subsets(s.random, s.times(256, 2), 6))


def scattered(s: Settings) -> Input:
    """4 random sets of 64 mod 2^61 - 1; no two sums agree"""
    last = uniform(s.random, 1, s.times(64), MERSENNE)
    return Input(MERSENNE, uniform(s.random, 3, 64, MERSENNE) + last)


def sparse_pair(s: Settings) -> Input:
    """2 sets of 60,000 points of a cube of side 50, mapped to residues mod 2^61 - 1"""
    cube = Box.hidden(s.random, 3, s.times(50, 3))
    return Input(MERSENNE, cube.subsets(s.random, 2, cube.volume * 48 // 100))


def dense_pair(s: Settings) -> Input:
    """2 sets of 840,000 in a Bohr set mod 2^25 - 39; the sum fills 40% of the group"""
    modulus = s.times(2**25) - 39
    golden = int(modulus * (math.sqrt(5) - 1) / 2)
    unit = next(g for g in itertools.count(golden) if math.gcd(g, modulus) == 1)
    return Input(modulus, Box([unit], modulus // 5, modulus).subsets(s.random, 2, modulus // 40))


def goldbach(s: Settings) -> Input:
    """the primes below 30 million, twice"""
    bound = s.times(30_000_000)
    is_prime = bytearray(2) + b"\1" * (bound - 2)
    for factor in range(math.isqrt(bound) + 1):
        if is_prime[factor]:
            is_prime[2 * factor::factor] = bytes((bound - 1) // factor - 1)
    return Input(0, 2 * [list(itertools.compress(range(bound), is_prime))])


def three_squares(s: Settings) -> Input:
    """the squares below 2^24, three times"""
    return Input(0, 3 * [[root**2 for root in range(s.times(4096, 2))]])


def sum_difference(s: Settings) -> Input:
    """U - U for a published set of 54,265 with far more differences than sums"""
    assert s.data is not None
    published = sorted(int(number) for number in s.data.read_text().split())
    kept = published[:s.times(len(published))]
    return Input(0, [kept, [kept[-1] - element for element in kept]])


SPARSE = ("merge", "flint-sparse", "hash")
DENSE = ("gmp", "fftw", "flint-dense")

WORKLOADS = (
    Workload(saturating, ("bitset",)),
    Workload(cosets, ("bitset", "merge"), 100),
    Workload(subset_sum, ("bitset", "fftw", "gmp"), 200),
    Workload(multiple_choice, ("bitset", "fftw", "gmp"), 30),
    Workload(hidden_progression, SPARSE, 10),
    Workload(lattice, SPARSE),
    Workload(scattered, SPARSE),
    Workload(sparse_pair, SPARSE, 15),
    Workload(dense_pair, ("fftw", "gmp", "flint-dense"), 12),
    Workload(goldbach, DENSE, 8),
    Workload(three_squares, ("bitset", "fftw", "gmp")),
    Workload(sum_difference, ("scatter", "merge"), 6, needs_data=True),
)
