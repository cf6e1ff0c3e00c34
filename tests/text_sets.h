/* What the tests of the reader of sets share. */
#ifndef NFOLD_TESTS_TEXT_SETS_H
#define NFOLD_TESTS_TEXT_SETS_H

#include "text.h"

#define AUTO NFOLD_LAYOUT_AUTO
#define ROWS NFOLD_LAYOUT_ROWS
#define COLUMNS NFOLD_LAYOUT_COLUMNS
#define FLAT NFOLD_LAYOUT_FLAT
#define NBSP "\xC2\xA0"
#define BOM "\xEF\xBB\xBF"
#define MINUS "\xE2\x88\x92"

/* The sets as their ranges, with a bar between sets; or "!" and the message. */
static inline buffer outcome(nfold_context *context, buffer input, nfold_layout layout) {
    nfold_set **sets = NULL;
    size_t count = 0;
    buffer b = repeated("", 0);
    if (nfold_read_sets(context, &sets, &count, input.text, input.length, 0, layout) != NFOLD_OK) {
        assert_null(sets);
        append_text(&b, "!");
        append_text(&b, nfold_context_message(context));
        assert_null(strchr(b.text, '\n'));
        free(input.text);
        return b;
    }
    for (size_t i = 0; i < count; i++) {
        REQUIRE_OK(context, nfold_write_set(context, append, &b, sets[i], NFOLD_FORMAT_RANGES));
        if (nfold_set_size(sets[i]) == 0)
            append_text(&b, "{}\n");
        b.text[b.length - 1] = i + 1 < count ? '|' : '\0';
    }
    for (char *p = b.text; (p = strchr(p, '\n'));)
        *p = ' ';
    test_free_sets(sets, count);
    nfold_array_free(sets);
    free(input.text);
    return b;
}

typedef struct {
    nfold_layout layout;
    const char *text;
    const char *expected; /* the sets, or a part of the message */
    const char *note;     /* a part of it; NULL if there must be none */
} example;

static inline void check_accepted(nfold_context *context, const example *e, size_t count) {
    for (size_t i = 0; i < 2 * count; i++) {
        const example *x = &e[i / 2];
        buffer b = outcome(context, exact_copy(x->text, strlen(x->text), i % 2), x->layout);
        if (strcmp(b.text, x->expected) != 0)
            fail_msg("<%s> gave <%s>, not <%s>", x->text, b.text, x->expected);
        if (x->note)
            assert_mentions(nfold_context_note(context), x->note, x->text);
        else
            assert_string_equal(nfold_context_note(context), "");
        free(b.text);
    }
}

static inline void check_refused(nfold_context *context, const example *e, size_t count) {
    for (size_t i = 0; i < 2 * count; i++) {
        const example *x = &e[i / 2];
        buffer b = outcome(context, exact_copy(x->text, strlen(x->text), i % 2), x->layout);
        assert_mentions(b.text, "!", x->text);
        assert_mentions(b.text, x->expected, x->text);
        free(b.text);
    }
}

#endif
