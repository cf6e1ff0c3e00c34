"""The rows for the shortcuts of whole sums."""
MERSENNE = 2**61 - 1


def uniform(rng, count, least, most):
    return [rng.randint(least, most) for _ in range(count)]


def square(rng, count, side):
    """Points of a square, as residues mod 2^61 - 1."""
    u, v = uniform(rng, 2, 1, MERSENNE - 1)
    return [(rng.randrange(side) * u + rng.randrange(side) * v) % MERSENNE for _ in range(count)]


def tiny(rng):
    """two sets of 10 mod 100, added 200,000 times over"""
    rows = [uniform(rng, 10, 0, 99) for _ in range(2)]
    return rows, "NFOLD_REPEAT=200000 sum --rows --count -m 100"


def lift(rng):
    """128 sets of 6 points of a hidden square"""
    points = square(rng, 128 * 6, 8)
    return [points[i::128] for i in range(128)], f"sum --rows --count -m {MERSENNE}"


def saturate(rng):
    """1000 random triples mod 2^30 + 3"""
    m = 2**30 + 3
    return [uniform(rng, 3, 0, m - 1) for _ in range(1000)], f"sum --rows --count -m {m}"


def absorb(rng):
    """200 items from 2 to 33 million, up to 2^26"""
    return [uniform(rng, 200, 2**21, 2**25)], f"subsets --count --max {2**26}"


def no_wrap(rng):
    """a million items of either sign, modulo 2^61 - 1"""
    return [uniform(rng, 10**6, -10**9, 10**9)], f"subsets --nonempty --count -m {MERSENNE}"


def long_run(rng):
    """20,000 items below 10^8"""
    return [uniform(rng, 20000, 1, 10**8)], "subsets --count"


def mirror(rng):
    """10,000 items from 1 to 2 million"""
    return [uniform(rng, 10000, 10**6, 2 * 10**6)], "subsets --count"


def spread(rng):
    """5000 items from 300,000 to 400,000"""
    return [uniform(rng, 5000, 3 * 10**5, 4 * 10**5)], "subsets --count"


def below_cap(rng):
    """300,000 items of which no two fit under the cap"""
    return [uniform(rng, 300000, 6 * 10**8, 10**9)], f"subsets --count --max {10**9}"


def pigeonhole(rng):
    """twice the subset sums of 26 items, which fill most of a group of 50 million"""
    m = 5 * 10**7 + 1
    return [[0, item] for item in uniform(rng, 26, 1, m)], f"sum --rows --count -m {m} --times 2"


def outlier_elements(rng):
    """2 sets of 30,000 below 300,000, each with 20 more below 2^50"""
    rows = [uniform(rng, 30000, 0, 300000) + uniform(rng, 20, 0, 2**50) for _ in range(2)]
    return rows, "sum --rows --count"


def sieve(rng):
    """the squares below 2^25, three times"""
    return 3 * [[root**2 for root in range(5792)]], f"sum --rows --count --max {2**25}"


def half_pairs(rng):
    """a set of 20,000 below 2^27, twice"""
    return 2 * [uniform(rng, 20000, 0, 2**27)], "sum --rows --count"


def outlier_summands(rng):
    """3000 multiples of 100, and two other items"""
    return [[100 * item for item in uniform(rng, 3000, 1, 500)] + [199, 49]], "subsets --count"


def early_period(rng):
    """a million items mod 10^9 + 7"""
    return [uniform(rng, 10**6, 1, 10**9)], f"subsets --count -m {10**9 + 7}"


def unwrap(rng):
    """3 sets of 300 numbers of either sign up to 30 million, mod 10^9 + 7"""
    rows = [uniform(rng, 300, -3 * 10**7, 3 * 10**7) for _ in range(3)]
    return rows, f"sum --rows --count -m {10**9 + 7}"


def dilated_steps(rng):
    """a set of three, 100,000 times"""
    return [[0, rng.randrange(1000, 2000), 4001]], "sum --count --times 100000"


def extreme_points(rng):
    """2000 points of a square of side 64, 300 times"""
    return [[rng.randrange(64) + (rng.randrange(64) << 32) for _ in range(2000)]], (
        "sum --count --times 300")


def kneser(rng):
    """20 residues mod 10^9 + 7, 10^8 times"""
    return [uniform(rng, 20, 0, 10**9)], f"sum --count -m {10**9 + 7} --times {10**8}"


def unit_element(rng):
    """3 residues mod 10^9 + 7, a million times"""
    return [uniform(rng, 3, 0, 10**9)], f"sum --count -m {10**9 + 7} --times {10**6}"


def zero_sample(rng):
    """whether some of 5000 items add up to 0 mod 10^9 + 7"""
    return [uniform(rng, 5000, 1, 10**9)], f"subsets --nonempty --count -m {10**9 + 7}"


def proved_tree(rng):
    """13 random items, then 12 that generate a subgroup, by proved code"""
    m = (2**31 - 1) << 12
    items = uniform(rng, 13, 1, m - 1) + [m >> k for k in range(1, 13)]
    return [items], f"subsets --algorithm proved --count -m {m}"


ROWS = {row.__name__: row for row in (
    tiny, lift, saturate, absorb, no_wrap, long_run, mirror, spread, below_cap, pigeonhole,
    outlier_elements, sieve, half_pairs, outlier_summands, early_period, unwrap, dilated_steps,
    extreme_points, kneser, unit_element, zero_sample, proved_tree)}
