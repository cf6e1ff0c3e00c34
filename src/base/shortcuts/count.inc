/* NF_SHORTCUT(ID, "name", "why it is exact") */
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
