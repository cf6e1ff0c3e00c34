/* Reading. */
NF_SHORTCUT(BULK_READ, "bulk_read",
            "Plain integers between separators mean the same wherever the text is cut.")
