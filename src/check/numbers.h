/* Growing lists of numbers, and how nfold-check gives up. */
#ifndef NFOLD_CHECK_NUMBERS_H
#define NFOLD_CHECK_NUMBERS_H

#include "nfold.h"

/* Prints a one-line error and exits with status 2. */
__attribute__((format(printf, 1, 2))) _Noreturn void check_die(const char *format, ...);

/* The program's one context, which lasts until it exits. */
nfold_context *check_context(void);

/* Makes room for item `size` of an array that only this function has grown. */
__attribute__((returns_nonnull)) void *check_grow(void *array, size_t size, size_t item_size);

/* Reads digits, with or without a sign, that end at `end`. */
bool parse_integer(int64_t *out, const char *text, const char *end);

static inline uint64_t magnitude(int64_t x) { return x < 0 ? -(uint64_t)x : (uint64_t)x; }

/* Starts zeroed. It holds entries of some width: elements (1), or indices with weights (2). */
typedef struct {
    int64_t *at;
    size_t size; /* in numbers */
} number_list;

void numbers_add(number_list *list, int64_t number);
number_list numbers_copy(number_list list);
bool numbers_equal(number_list a, number_list b);

/* Removes the numbers from `first` up to, but without, `end`. */
void numbers_remove(number_list *list, size_t first, size_t end);

/* Sorts the entries by their first number, and drops all but one of those that share it. Returns
 * whether any did, and stores such a number in *repeated. */
bool numbers_sort(number_list *list, size_t width, int64_t *repeated);

#endif
