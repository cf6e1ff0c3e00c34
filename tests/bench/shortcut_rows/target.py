"""A question for each shortcut of src/target, which is slower without it."""
from collections.abc import Callable
from random import Random

Row = tuple[list[list[int]], str]


def four_lists(rng: Random) -> Row:
    """A target that is no sum of 48 large items."""
    items = [rng.randrange(2**56) for _ in range(48)]
    return [items], f"subsets --contains {sum(items) // 2}"


def few_terms(rng: Random) -> Row:
    """Three of a thousand large items."""
    items = [rng.randrange(2**50) for _ in range(1000)]
    return [items], f"subsets --contains {sum(rng.sample(items, 3))}"


def plentiful(rng: Random) -> Row:
    """Far more subsets than sums."""
    items = [rng.randrange(10**10) for _ in range(100)]
    return [items], f"subsets --contains {sum(items) // 2}"


def bulk(rng: Random) -> Row:
    """A high multiple of a thin set."""
    elements = [rng.randrange(10**11) for _ in range(1000)]
    return [elements], f"sum --times 1000000 --contains {3 * 10**16}"


def apery_sieve(rng: Random) -> Row:
    """A dozen large generators."""
    return [[rng.randrange(2 * 10**7, 4 * 10**7) for _ in range(12)]], "frobenius"


def fewest_residues(rng: Random) -> Row:
    """The fewest coins for a large amount."""
    coins = [1, *rng.sample(range(2, 200000), 30)]
    return [coins], f"subsets --unbounded --fewest --witness {10**10 + rng.randrange(1000)}"


ROWS: dict[str, Callable[[Random], Row]] = {
    row.__name__: row for row in (four_lists, few_terms, plentiful, bulk, apery_sieve,
                                  fewest_residues)
}
