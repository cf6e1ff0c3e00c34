"""Inputs on which the shortcuts of reading pay."""


def bulk_read(rng):
    """half a million triples"""
    rows = [rng.sample(range(100003), 3) for _ in range(500000)]
    return rows, "sum --rows --count -m 100003"


ROWS = {"bulk_read": bulk_read}
