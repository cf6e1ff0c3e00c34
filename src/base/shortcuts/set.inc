/* NF_SHORTCUT(ID, "name", "why it is exact") */
NF_SHORTCUT(RESIDUE_CLASSES, "residue_classes",
            "a set is the disjoint union of its parts in the residue classes of any stride")
NF_SHORTCUT(CLUSTERS, "clusters",
            "a shift moves the elements that share a word as it moves each of them")
NF_SHORTCUT(MASK_TABLE, "mask_table",
            "the sums of two words' elements depend on their masks alone, up to a translation")
