"""Questions that show what the shortcuts for terms and windows save."""


def terms_halves(rng):
    """Few terms of many items."""
    return [rng.sample(range(1, 10**7), 1500)], "subsets --terms 3 --count"


def terms_core(rng):
    """Many terms of many small items."""
    return [rng.sample(range(1, 10**6), 3000)], "subsets --terms 400 --count"


def terms_sample(rng):
    """Few terms of very many items."""
    return [rng.sample(range(1, 10**6), 200000)], "subsets --terms 3 --count"


def terms_outliers(rng):
    """Round prices, and two odd ones."""
    prices = [100 * x for x in rng.sample(range(1, 10**5), 1000)]
    return [prices + [77777, 1234599]], "subsets --terms 100 --count"


def sign_patterns(rng):
    """Very many terms of few items."""
    return [rng.sample(range(50, 200), 4)], "subsets --unbounded --signed --terms 3000 --count"


def window_operands(rng):
    """A narrow window in the middle of a large result."""
    items = [rng.randrange(2**50) for _ in range(27)]
    middle = sum(items) // 2
    return [items], f"subsets --min {middle} --max {middle + 2**45} --count"


def window_pairs(rng):
    """Two thin sets, and about as many sums in the window as they have elements."""
    sets = [rng.sample(range(10**12), 200000) for _ in range(2)]
    return sets, f"sum --rows --min {10**12} --max {10**12 + 10**7} --count"


ROWS = {row.__name__: row for row in (terms_halves, terms_core, terms_sample, terms_outliers,
                                      sign_patterns, window_operands, window_pairs)}
