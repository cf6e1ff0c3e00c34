/* What programming languages, algebra systems and spreadsheets print around numbers, or instead of
 * them. */
#include "text/scan.h"

static const char *skip_name(const char *p, const char *end) {
    while (p < end && (nf_is_letter(*p) || nf_is_digit(*p) || *p == '_' || *p == '%' || *p == '.'))
        p++;
    return p;
}

const char *nf_match_wrapper(const char *p, const char *end) {
    static const char *const wrappers[] = {"set(",      "frozenset(",  "Set(",       "List(",
                                           "Vecsmall(", "array(",      "np.array(",  "np.int32(",
                                           "np.int64(", "np.uint32(",  "np.uint64(", "np.float64(",
                                           "BitSet(",   "Set{Int64}(", "list("};
    if (p == end || !nf_is_letter(*p))
        return NULL;
    /* R's vector, but not a header such as c(n). */
    if (nf_starts_with(p, end, "c(") && !(end - p > 2 && nf_is_letter(p[2])))
        return p + strlen("c(");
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

/* As in Int32[4, 7]. */
static bool is_julia_type(nf_substring name) {
    static const char *const types[] = {"Int8",   "Int16",  "Int32", "Int64",
                                        "Int128", "BigInt", "Any"};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (nf_length(name) == strlen(types[i]) && nf_starts_with(name.start, name.end, types[i]))
            return true;
    return false;
}

const char *nf_match_label(const char *p, const char *end) {
    if (end - p > NF_MAX_WORD)
        end = p + NF_MAX_WORD;
    const char *name = p;
    if (nf_is_quote(*name)) {
        do
            p += *p == '\\' && end - p > 1 ? 2 : 1;
        while (p < end && *p != *name && !(nf_class(*p) & NF_LINE_END));
        if (p == end || *p++ != *name)
            return NULL;
    } else if (nf_starts_with(p, end, "Out[")) {
        p = nf_skip_digits(p + strlen("Out["), end);
        p += nf_starts_with(p, end, "]");
    } else if (!nf_is_digit(*name) && *name != '.') {
        p = skip_name(p, end);
    }
    if (p == name)
        return NULL;
    if (nf_starts_with(p, end, "[") && is_julia_type((nf_substring){name, p}))
        return p;
    const char *sign = nf_skip(p, end, NF_BLANK);
    p = sign + nf_starts_with(sign, end, ":");
    p += nf_starts_with(p, end, "<-") ? 2 : nf_starts_with(p, end, "=");
    const char *next = nf_skip(p, end, NF_BLANK | NF_LINE_END);
    if (p == sign || next == end)
        return NULL;
    return *next == '{' || *next == '[' || nf_match_wrapper(next, end) ? p : NULL;
}

bool nf_opens_set(const char *p, const char *end) {
    p = nf_skip_spaces(p, end);
    return p < end &&
           (*p == '{' || *p == '[' || nf_match_wrapper(p, end) || nf_match_label(p, end));
}

const char *nf_match_row_index(const char *p, const char *end) {
    if (!nf_starts_with(p, end, "["))
        return NULL;
    const char *close = nf_skip_digits(p + 1, end);
    if (close == p + 1)
        return NULL;
    close += nf_starts_with(close, end, ",");
    if (!nf_starts_with(close, end, "] "))
        return NULL;
    const char *stop = nf_find(close + 1, end, NF_LINE_END | NF_PUNCTUATION);
    bool numbers = nf_has_digit((nf_substring){close, stop}) &&
                   (stop == end || *stop == '#' || (nf_class(*stop) & NF_LINE_END));
    return numbers ? close + 1 : NULL;
}

static bool ends_with(nf_substring text, const char *suffix) {
    size_t length = strlen(suffix);
    return nf_length(text) >= length && nf_starts_with(text.end - length, text.end, suffix);
}

const char *nf_match_caption(const char *p, const char *end) {
    const char *count = nf_skip_digits(p, end);
    bool array = count > p && (nf_starts_with(count, end, "-element ") ||
                               nf_starts_with(count, end, "\xC3\x97"));
    bool set = nf_starts_with(p, end, "Set{") || nf_starts_with(p, end, "BitSet with ");
    bool member = nf_starts_with(p, end, "[[") || (end - p > 1 && *p == '$' && nf_is_letter(p[1]));
    if (!array && !set && !member)
        return NULL;
    const char *stop = nf_find(p, end, NF_LINE_END);
    nf_substring line = nf_trim((nf_substring){p, stop});
    if (!member)
        return ends_with(line, array ? "}:" : ":") ? stop : NULL;
    bool named = *p == '$' ? skip_name(p + 1, end) == line.end
                           : nf_skip_digits(p + 2, end) == line.end - 2 && ends_with(line, "]]");
    return named && nf_match_row_index(nf_skip(stop, end, NF_GAP), end) ? stop : NULL;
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
