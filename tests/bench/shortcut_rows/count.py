"""Inputs on which the shortcuts of counting pay."""


def transform(rng):
    """all the counts of two dense sets, up to a cap"""
    sets = [rng.sample(range(400000), 100000) for _ in range(2)]
    return sets, "sum --rows --ways --max 400000"


def lemma(rng):
    """residues of a high power of three elements far apart"""
    return [[0, 1, rng.randrange(10**14, 10**15)]], "sum --times 600 --ways --ways-mod 1000003"


def recurrence(rng):
    """one count of 3,000 dice with 20 faces"""
    return [range(1, 21)], f"sum --times 3000 --ways={31000 + rng.randrange(500)}"


def table(rng):
    """change in twelve kinds of coin, for amounts up to half a million"""
    return [[1] + rng.sample(range(2, 500), 11)], "subsets --unbounded --ways --max 500000"


def series(rng):
    """subsets of 200,000 items, modulo a prime"""
    items = [rng.randint(1, 100000) for _ in range(200000)]
    return [items], "subsets --ways=100000 --ways-mod 998244353"


def halving(rng):
    """change for one large amount"""
    target = 10**7 + rng.randrange(1000)
    return [[1] + rng.sample(range(2, 2000), 7)], f"subsets --unbounded --ways={target}"


def layer_tree(rng):
    """pairs of different items among 30,000"""
    return [rng.sample(range(1, 300000), 30000)], "subsets --terms 2 --ways"


def fixed_point(rng):
    """the square of 300,000 doubles"""
    return [[rng.random()] for _ in range(300000)], "convolve --dense --times 2"


ROWS = {f"count_{row.__name__}": row for row in (transform, lemma, recurrence, table, series,
                                                 halving, layer_tree, fixed_point)}
