/* NF_SHORTCUT(ID, "name", "why it is exact") */
NF_SHORTCUT(RESIDUE_CLASSES, "residue_classes",
            "a set is the disjoint union of its parts in the residue classes of any stride")
