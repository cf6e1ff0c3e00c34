"""The rows for the shortcuts in the set value and the scatter method."""


def strided_range_and_odd_elements(rng):
    step = rng.randrange(70, 130)
    odd = ",".join(str(rng.randrange(10**9)) for _ in range(3))
    return [[0]], f"sum {{0..{3 * 10**9}:{step},{odd}}} --summary"


def clumps(rng):
    """Random clumps, each within a word, plus scattered numbers."""
    centres = rng.sample(range(2**27), 4000)
    clumped = [centre + x for centre in centres for x in rng.sample(range(48), 12)]
    return [clumped, rng.sample(range(2**27), 20000)], "sum --rows --count"


def three_patterns(rng):
    """Two sets of translates of three short patterns."""
    patterns = [rng.sample(range(48), 6) for _ in range(3)]
    sides = [[centre + x for centre in rng.sample(range(0, 2**27, 64), 7000)
              for x in rng.choice(patterns)] for _ in range(2)]
    return sides, "sum --rows --count"


ROWS = {"residue_classes": strided_range_and_odd_elements, "clusters": clumps,
        "mask_table": three_patterns}
