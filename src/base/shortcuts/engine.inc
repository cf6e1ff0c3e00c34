/* Whole sums. */
NF_SHORTCUT(TINY, "tiny", "A sum that fits a few words is plain shift-or on the stack.")
NF_SHORTCUT(LIFT, "lift",
            "Every element's coordinates are checked exactly, and the map back is additive.")
NF_SHORTCUT(SATURATE, "saturate",
            "If P + Q holds an interval as long as Y's widest gap, P + Q + Y is the whole group.")
NF_SHORTCUT(ABSORB, "absorb", "Addition is associative, so summands may be merged early.")
NF_SHORTCUT(NO_WRAP, "no_wrap", "No two of m consecutive integers are congruent modulo m.")
NF_SHORTCUT(OUTLIER_ELEMENTS, "outlier_elements", "Addition distributes over unions.")
NF_SHORTCUT(SIEVE, "sieve", "A residue that no pair of residues gives belongs to no sum.")
NF_SHORTCUT(HALF_PAIRS, "half_pairs", "In A + A, the pairs with x >= y give every sum.")
