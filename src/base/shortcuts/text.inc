/* NF_SHORTCUT(ID, "name", "why it is exact") */
