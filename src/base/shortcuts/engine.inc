/* Whole sums. */
NF_SHORTCUT(TINY, "tiny", "A sum that fits a few words is plain shift-or on the stack.")
NF_SHORTCUT(LIFT, "lift",
            "Every element's coordinates are checked exactly, and the map back is additive.")
NF_SHORTCUT(SATURATE, "saturate",
            "If P + Q holds an interval as long as Y's widest gap, P + Q + Y is the whole group.")
NF_SHORTCUT(ABSORB, "absorb", "Addition is associative, so summands may be merged early.")
NF_SHORTCUT(NO_WRAP, "no_wrap", "No two of m consecutive integers are congruent modulo m.")
