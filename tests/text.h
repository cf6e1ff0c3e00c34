/* What the tests of readers and writers share. */
#ifndef NFOLD_TESTS_TEXT_H
#define NFOLD_TESTS_TEXT_H

#include "support/random.h"
#include "support/sets.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* A growing string. A zeroed one is empty, with `text` NULL. */
typedef struct {
    char *text;
    size_t length, capacity;
} buffer;

static inline bool append(void *to, const char *bytes, size_t length) {
    buffer *b = to;
    if (!b->text || b->length + length >= b->capacity) {
        b->capacity = 2 * (b->length + length) + 1;
        char *grown = realloc(b->text, b->capacity);
        if (!grown)
            abort();
        b->text = grown;
    }
    memcpy(b->text + b->length, bytes, length);
    b->length += length;
    b->text[b->length] = '\0';
    return true;
}

static inline void append_text(buffer *b, const char *text) { append(b, text, strlen(text)); }

static inline buffer repeated(const char *text, size_t count) {
    size_t length = strlen(text);
    buffer b = {.text = calloc(length * count + 1, 1), .length = length * count};
    if (!b.text)
        abort();
    for (size_t i = 0; i < b.length; i++)
        b.text[i] = text[i % length];
    return b;
}

/* The text without a terminator, so that a sanitizer sees any read past its end. With `padded`,
 * enough blank lines follow for the scanner to take its short cut. */
static inline buffer exact_copy(const char *text, size_t length, bool padded) {
    buffer b = {.length = length + (padded ? 80 : 0)};
    b.text = malloc(b.length ? b.length : 1);
    if (!b.text)
        abort();
    memset(b.text, '\n', b.length);
    memcpy(b.text, text, length);
    return b;
}

static inline buffer written(nfold_context *context, const nfold_set *set, nfold_format format) {
    buffer b = {0};
    assert_int_equal(nfold_write_set(context, append, &b, set, format), NFOLD_OK);
    return b;
}

static inline void assert_mentions(const char *text, const char *part, const char *input) {
    if (!strstr(text, part))
        fail_msg("for <%.80s>, <%s> lacks <%s>", input, text, part);
}

static inline int open_context(void **state) {
    *state = test_context(test_tuning());
    return 0;
}

static inline int close_context(void **state) {
    nfold_context_free(*state);
    return 0;
}

#endif
