#include "common/text.h"

#include <stdlib.h>
#include <string.h>

/* Sets may be far too large to write out, so the sink refuses more than this. */
enum { MOST_BYTES = 1 << 17, MOST_LISTED = 1 << 11 };

void fuzz_append(fuzz_text *text, const char *bytes, size_t length) {
    if (text->length + length >= text->room) {
        text->room = 2 * (text->length + length) + 1;
        char *moved = realloc(text->bytes, text->room);
        REQUIRE(moved != NULL);
        text->bytes = moved;
    }
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
}

static void put_unit(fuzz_text *text, unsigned unit, bool low_first) {
    char bytes[] = {(char)(unit >> 8), (char)(unit & 0xFF), (char)(unit >> 8)};
    fuzz_append(text, bytes + low_first, 2);
}

/* With a byte-order mark: 0 for UTF-8, 1 and 2 for the two orders of UTF-16. */
static fuzz_text with_mark(fuzz_text text, uint64_t encoding) {
    fuzz_text out = {0};
    fuzz_append(&out, (const char *[]){"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}[encoding],
                encoding ? 2 : 3);
    if (encoding == 0)
        fuzz_append(&out, text.bytes, text.length);
    for (size_t i = 0; encoding && i < text.length;) {
        unsigned code = (unsigned char)text.bytes[i++];
        unsigned more = (unsigned)(code >= 0xC0) + (code >= 0xE0) + (code >= 0xF0);
        for (code &= more ? 0x3FU >> more : 0x7F; more; more--)
            code = code << 6 | ((unsigned char)text.bytes[i++] & 0x3F);
        if (code > 0xFFFF)
            put_unit(&out, 0xD800 + ((code - 0x10000) >> 10), encoding == 1);
        put_unit(&out, code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code, encoding == 1);
    }
    free(text.bytes);
    return out;
}

fuzz_text fuzz_encode(fuzz_text text, fuzz_input *input) {
    uint64_t encoding = fuzz_below(input, 8);
    return encoding >= 5 ? with_mark(text, encoding - 5) : text;
}

void fuzz_require_printable(const char *text) {
    for (const unsigned char *p = (const unsigned char *)text; *p;) {
        REQUIRE(*p >= ' ' && *p != 0x7F && (*p < 0x80 || *p >= 0xC2) &&
                (*p != 0xC2 || p[1] >= 0xA0));
        int more = (*p >= 0xC0) + (*p >= 0xE0) + (*p >= 0xF0);
        for (p++; more > 0; more--, p++)
            REQUIRE((*p & 0xC0) == 0x80);
    }
}

static bool collect(void *user, const char *bytes, size_t length) {
    fuzz_text *text = user;
    if (text->length + length > MOST_BYTES)
        return false;
    fuzz_append(text, bytes, length);
    return true;
}

/* Each attempt of a writer starts afresh. */
static fuzz_text *emptied(fuzz_text *text) {
    text->length = 0;
    fuzz_append(text, "", 0);
    return text;
}

fuzz_sets fuzz_read_sets(fuzz_run *run, const char *bytes, size_t length, uint64_t modulus,
                         nfold_layout layout) {
    char *copy = memcpy(test_allocate(length, 1), bytes, length);
    fuzz_sets out = {0};
    FUZZ_TRY(run, out,
             nfold_read_sets(run->context, &out.sets, &out.count, copy, length, modulus, layout))
    free(copy);
    return out;
}

void fuzz_free_sets(fuzz_sets sets) {
    test_free_sets(sets.sets, sets.count);
    nfold_array_free(sets.sets);
}

bool fuzz_require_same_sum(fuzz_run *run, const char *bytes, size_t length, uint64_t modulus,
                           nfold_layout layout) {
    fuzz_sets all = fuzz_read_sets(run, bytes, length, modulus, layout), few = {0};
    nfold_status status[2] = {run->faults.status};
    FUZZ_TRY(
        run, few,
        nfold_read_summands(run->context, &few.sets, &few.count, bytes, length, modulus, layout))
    status[1] = run->faults.status;
    nfold_set *sums[2] = {NULL};
    if (status[0] == NFOLD_OK && status[1] == NFOLD_OK) {
        status[0] = nfold_sum(run->context, &sums[0], all.sets, all.count, modulus);
        status[1] = nfold_sum(run->context, &sums[1], few.sets, few.count, modulus);
    }
    bool fitted = status[0] != NFOLD_ERROR_MEMORY && status[1] != NFOLD_ERROR_MEMORY;
    REQUIRE(!fitted || status[0] == status[1]);
    REQUIRE(!sums[0] || !sums[1] || nfold_set_equal(sums[0], sums[1]));
    test_free_sets(sums, 2);
    fuzz_free_sets(all);
    fuzz_free_sets(few);
    return fitted && few.count < all.count;
}

void fuzz_require_set_returns(fuzz_run *run, const nfold_set *set, nfold_format format) {
    fuzz_text text = {0};
    FUZZ_TRY(run, format, nfold_write_set(run->context, collect, emptied(&text), set, format))
    bool json = format == NFOLD_FORMAT_JSON || format == NFOLD_FORMAT_COMPACT;
    if (json && run->context->decimals > 0) {
        REQUIRE(run->faults.status == NFOLD_ERROR_ARGUMENT && text.length == 0);
    } else if (nfold_set_size(set) <= MOST_LISTED || run->faults.status != NFOLD_ERROR_WRITE) {
        REQUIRE_OK(run->context, run->faults.status);
    }
    bool no_lines = format < NFOLD_FORMAT_JSON && nfold_set_size(set) == 0;
    if (run->faults.status == NFOLD_OK && (json || format < NFOLD_FORMAT_JSON) && !no_lines) {
        fuzz_sets back =
            fuzz_read_sets(run, text.bytes, text.length, nfold_set_modulus(set), NFOLD_LAYOUT_AUTO);
        REQUIRE_OK(run->context, run->faults.status);
        REQUIRE(back.count == 1 && nfold_set_equal(back.sets[0], set));
        fuzz_free_sets(back);
    }
    REQUIRE((text.length == 0) == no_lines || run->faults.status != NFOLD_OK);
    free(text.bytes);
}

/* Whether the reader takes every weight: it refuses integers above 2^63 - 1. */
static bool is_readable(const nfold_vector *vector) {
    int64_t index;
    uint64_t high, low;
    for (size_t i = 0; nfold_vector_integer_term(&index, &high, &low, vector, i); i++)
        if (high > 0 || low > INT64_MAX)
            return false;
    return nfold_vector_size(vector) > 0;
}

void fuzz_require_vector_returns(fuzz_run *run, const nfold_vector *vector, uint64_t modulus) {
    fuzz_text text = {0};
    if (nfold_vector_size(vector) > MOST_LISTED / 2)
        return;
    FUZZ_CALL(run, modulus, nfold_write_vector(run->context, collect, emptied(&text), vector));
    if (is_readable(vector)) {
        nfold_vector *back = NULL;
        FUZZ_CALL(run, back,
                  nfold_read_vector(run->context, &back, text.bytes, text.length, modulus, false));
        REQUIRE(nfold_vector_size(back) == nfold_vector_size(vector));
        int64_t index, index_back;
        double weight, weight_back;
        for (size_t i = 0; nfold_vector_real_term(&index, &weight, vector, i); i++) {
            REQUIRE(nfold_vector_real_term(&index_back, &weight_back, back, i));
            REQUIRE(index == index_back && weight == weight_back);
        }
        nfold_vector_free(back);
    }
    free(text.bytes);
}
