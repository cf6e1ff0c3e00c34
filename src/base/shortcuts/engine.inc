/* Whole sums. */
NF_SHORTCUT(TINY, "tiny", "A sum that fits a few words is plain shift-or on the stack.")
NF_SHORTCUT(LIFT, "lift",
            "Every element's coordinates are checked exactly, and the map back is additive.")
NF_SHORTCUT(SATURATE, "saturate",
            "If P + Q holds an interval as long as Y's widest gap, P + Q + Y is the whole group.")
NF_SHORTCUT(ABSORB, "absorb", "Addition is associative, so summands may be merged early.")
NF_SHORTCUT(NO_WRAP, "no_wrap", "No two of m consecutive integers are congruent modulo m.")
NF_SHORTCUT(LONG_RUN, "long_run",
            "Copies of a run overlap if no gap between them is longer, and the sums on either side "
            "are computed in full.")
NF_SHORTCUT(EQUAL_ENDS, "equal_ends", "A sum of symmetric sets is symmetric.")
NF_SHORTCUT(EXTREME_POINTS, "extreme_points",
            "If (g + 1)B = gB + C for a subset C of B, adding B shows the same for every later g.")
NF_SHORTCUT(SPREAD, "spread", "Addition is commutative, so summands may be read in any order.")
NF_SHORTCUT(BELOW_CAP, "below_cap",
            "No summand is negative, so a choice whose nonzero terms pass the cap gives no sum.")
NF_SHORTCUT(PIGEONHOLE, "pigeonhole", "If |A| + |B| > m, then A meets x - B for every x.")
NF_SHORTCUT(OUTLIER_ELEMENTS, "outlier_elements", "Addition distributes over unions.")
NF_SHORTCUT(SIEVE, "sieve", "A residue that no pair of residues gives belongs to no sum.")
NF_SHORTCUT(HALF_PAIRS, "half_pairs", "In A + A, the pairs with x >= y give every sum.")
NF_SHORTCUT(OUTLIER_SUMMANDS, "outlier_summands",
            "A sum is the union of the sums of its summands' residue classes.")
NF_SHORTCUT(EARLY_PERIOD, "early_period", "A period of a partial sum is a period of the whole sum.")
NF_SHORTCUT(UNWRAP, "unwrap", "Shifting a summand shifts the sum by as much.")
NF_SHORTCUT(DILATED_STEPS, "dilated_steps",
            "Among enough summands of a multiple, one element occurs d times.")
NF_SHORTCUT(KNESER, "kneser",
            "By Kneser's theorem, the multiples of a generating set grow until they are the group.")
NF_SHORTCUT(UNIT_ELEMENT, "unit_element", "Multiplying by a unit is an automorphism of Z_n.")
NF_SHORTCUT(ZERO_SAMPLE, "zero_sample",
            "A subset of a sample is a subset of the items; failing that, all are searched.")
