/* NF_SHORTCUT(ID, "name", "why it is exact") */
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
