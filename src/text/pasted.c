/* What Python, NumPy, Sage, GAP, PARI and spreadsheets print around numbers, or instead of them. */
#include "text/scan.h"

static const char *skip_name(const char *p, const char *end) {
    while (p < end && (nf_is_letter(*p) || nf_is_digit(*p) || *p == '_' || *p == '%'))
        p++;
    return p;
}

const char *nf_match_wrapper(const char *p, const char *end) {
    static const char *const wrappers[] = {"set(",      "frozenset(", "Set(",       "List(",
                                           "Vecsmall(", "array(",     "np.array(",  "np.int32(",
                                           "np.int64(", "np.uint32(", "np.uint64(", "np.float64("};
    if (p == end || !nf_is_letter(*p))
        return NULL;
    for (size_t i = 0; i < sizeof wrappers / sizeof *wrappers; i++)
        if (nf_starts_with(p, end, wrappers[i]))
            return p + strlen(wrappers[i]);
    return NULL;
}

bool nf_is_tuple(const char *p, const char *end) {
    if (!nf_starts_with(p, end, "("))
        return false;
    nf_decimal first;
    const char *rest = nf_parse_decimal(&first, p + 1, end);
    if (!rest)
        return nf_starts_with(p, end, "()");
    return nf_starts_with(rest, end, ", ") || nf_starts_with(rest, end, ",)");
}

const char *nf_match_label(const char *p, const char *end) {
    if (end - p > NF_MAX_WORD)
        end = p + NF_MAX_WORD;
    const char *name = p;
    if (nf_is_quote(*name)) {
        do
            p++;
        while (p < end && *p != *name && !(nf_class(*p) & NF_LINE_END));
        if (p == end || *p++ != *name)
            return NULL;
    } else if (!nf_is_digit(*name)) {
        p = skip_name(p, end);
    }
    if (p == name)
        return NULL;
    const char *sign = nf_skip(p, end, NF_BLANK);
    p = sign + nf_starts_with(sign, end, ":");
    p += nf_starts_with(p, end, "=");
    const char *next = nf_skip(p, end, NF_BLANK | NF_LINE_END);
    if (p == sign || next == end)
        return NULL;
    return *next == '{' || *next == '[' || nf_match_wrapper(next, end) ? p : NULL;
}

static bool is_word(const char *p, const char *end, const char *lower_case) {
    for (; *lower_case; p++, lower_case++)
        if (p == end || (nf_is_letter(*p) ? *p | ('a' - 'A') : *p) != *lower_case)
            return false;
    return p == end || nf_class(*p) || nf_is_quote(*p);
}

bool nf_is_missing_value(const char *p, const char *end) {
    static const char *const words[] = {"nan",    "inf",   "infinity", "na",     "<na>",    "n/a",
                                        "null",   "none",  "#div/0!",  "#n/a",   "#value!", "#ref!",
                                        "#name?", "#num!", "#null!",   "#spill!"};
    p += p < end && (*p == '-' || *p == '+');
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (is_word(p, end, words[i]))
            return true;
    return false;
}
