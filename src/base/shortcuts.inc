/* The table of shortcuts: NF_SHORTCUT(ID, name, why it is exact).
 *
 * A row gives a switch (nf_try_shortcut) and a counter (nf_took_shortcut). Tests and fuzzers turn
 * every switch, the seed corpus must reach every counter, and `./dev bench shortcuts` needs a row
 * in tests/bench/shortcut_rows that is slower without it. */

/* ---- Whole sums ---- */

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
NF_SHORTCUT(MIRROR, "mirror",
            "If the summands' mirror images are the summands, the sum is its own.")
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
NF_SHORTCUT(PROVED_TREE, "proved_tree", "The proved driver's theorem holds for any tree.")

/* ---- Sets, and scattering pairs into them ---- */

NF_SHORTCUT(RESIDUE_CLASSES, "residue_classes",
            "a set is the disjoint union of its parts in the residue classes of any stride")
NF_SHORTCUT(CLUSTERS, "clusters",
            "a shift moves the elements that share a word as it moves each of them")
NF_SHORTCUT(MASK_TABLE, "mask_table",
            "the sums of two words' elements depend on their masks alone, up to a translation")

/* ---- Terms, signs and windows ---- */

NF_SHORTCUT(TERMS_HALVES, "terms_halves",
            "A choice of k terms has i in one half of the items and k - i in the other.")
NF_SHORTCUT(TERMS_CORE, "terms_core",
            "A run among the sums of a few terms bridges every stride that the others can take.")
NF_SHORTCUT(SIGN_PATTERNS, "sign_patterns",
            "A signed choice is an unsigned one, once each item has been given its sign.")
NF_SHORTCUT(WINDOW_OPERANDS, "window_operands",
            "A sum in a window is a sum of two halves, each of which the other can carry into it.")
NF_SHORTCUT(WINDOW_PAIRS, "window_pairs",
            "In sorted lists, the partners that bring an element into a window are consecutive.")
NF_SHORTCUT(TERMS_SAMPLE, "terms_sample",
            "A run among the sums of some of the items is a run among the sums of all.")
NF_SHORTCUT(TERMS_OUTLIERS, "terms_outliers",
            "A choice of k terms has j of the outliers and k - j of the other items.")

/* ---- One target ---- */

NF_SHORTCUT(FOUR_LISTS, "four_lists",
            "Every pair from two lists is visited in some round, and a filter drops only "
            "sums that have no partner.")
NF_SHORTCUT(FEW_TERMS, "few_terms", "It only ever answers yes, and with a choice that it found.")
NF_SHORTCUT(PLENTIFUL, "plentiful", "It only ever answers yes, and with a choice that it found.")
NF_SHORTCUT(BULK, "bulk", "It only ever answers yes, and with a choice that it found.")
NF_SHORTCUT(APERY_SIEVE, "apery_sieve",
            "A positive number is a sum just if it is a generator more than a sum.")
NF_SHORTCUT(FEWEST_RESIDUES, "fewest_residues",
            "The least deficit in the target's class bounds the terms, and a choice attains it.")

/* ---- Counting ---- */

NF_SHORTCUT(COUNT_TRANSFORM, "count_transform",
            "The primes multiply to more than any true value, which its residues then determine.")
NF_SHORTCUT(COUNT_LEMMA, "count_lemma",
            "A sum that is alone in its bucket among the undecided ones has the bucket's value.")
NF_SHORTCUT(COUNT_RECURRENCE, "count_recurrence",
            "g = f^n satisfies f g' = n f' g, which gives each coefficient from earlier ones.")
NF_SHORTCUT(COUNT_TABLE, "count_table",
            "A factor 1 + x^a or 1 / (1 - x^a) adds the table to itself, a places further on.")
NF_SHORTCUT(COUNT_SERIES, "count_series",
            "A series is the exponential of its logarithm wherever 1 to the cap are invertible.")
NF_SHORTCUT(COUNT_HALVING, "count_halving",
            "1 / (1 - x^a) = (1 + x^a) / (1 - x^2a), so only the target's parity matters.")
NF_SHORTCUT(COUNT_LAYER_TREE, "count_layer_tree",
            "A choice of k terms takes j of them from one half of the items and k - j from the "
            "other.")
NF_SHORTCUT(COUNT_FIXED_POINT, "count_fixed_point",
            "Doubles are whole numbers times one power of two, and their exact product is rounded "
            "once.")

/* ---- Reading ---- */

NF_SHORTCUT(BULK_READ, "bulk_read",
            "Plain integers between separators mean the same wherever the text is cut.")
NF_SHORTCUT(BUNDLES, "bundles",
            "Subsets of 1, 2, 4, ... copies of a weight and a rest make up every number of copies.")
