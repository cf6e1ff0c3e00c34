"""Inputs on which the shortcuts of reading pay."""


def bulk_read(rng):
    """half a million triples"""
    rows = [rng.sample(range(100003), 3) for _ in range(500000)]
    return rows, "sum --rows --count -m 100003"


def bundles(rng):
    """300,000 pairs, of a thousand different weights"""
    return [[0, rng.randint(1, 1000)] for _ in range(300000)], "sum --rows --count"


ROWS = {"bulk_read": bulk_read, "bundles": bundles}
