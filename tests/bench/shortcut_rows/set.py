"""The rows for the shortcuts in src/base/shortcuts/set.inc."""


def strided_range_and_odd_elements(rng):
    step = rng.randrange(70, 130)
    odd = ",".join(str(rng.randrange(10**9)) for _ in range(3))
    return [[0]], f"sum {{0..{3 * 10**9}:{step},{odd}}} --summary"


ROWS = {"residue_classes": strided_range_and_odd_elements}
