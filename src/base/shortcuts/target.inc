/* One target. These may change which witness is found, never whether there is one. */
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
