/* A question for the program under test, with its answer. */
#ifndef NFOLD_CHECK_CASE_H
#define NFOLD_CHECK_CASE_H

#include "nfold.h"

#include <stdio.h>

enum { CHECK_NAME_SIZE = 64 };

/* Every list starts zeroed. */
typedef struct {
    int64_t *at;
    size_t size;
} number_list;

typedef struct {
    char id[CHECK_NAME_SIZE], tag[CHECK_NAME_SIZE];
    uint64_t modulus;
    number_list *sets;
    size_t count;
    number_list sum; /* increasing */
} check_case;

typedef struct {
    check_case *at;
    size_t size;
} case_list;

/* Prints a one-line error and exits with status 2. */
__attribute__((format(printf, 1, 2))) _Noreturn void check_die(const char *format, ...);

/* Makes room for item `size` of an array that only this function has grown. */
__attribute__((returns_nonnull)) void *check_grow(void *array, size_t size, size_t item_size);

void numbers_add(number_list *list, int64_t number);
number_list numbers_copy(number_list list);

/* Sorts and drops repeats. Returns whether there were any, and stores one in *repeated. */
bool numbers_sort(number_list *list, int64_t *repeated);

/* Appends an empty set. The pointer is valid until the next is added. */
number_list *case_add_set(check_case *question);

check_case case_copy(const check_case *question);
void case_free(check_case *question);

/* Takes over the case. */
void cases_add(case_list *list, check_case question);
void cases_free(case_list *list);

/* Replaces the case's sum by the library's. Returns false if that fails. */
bool case_solve(nfold_context *context, check_case *question);

/* Writes the program's input, with each line between `before` and `after`. */
void case_write(FILE *stream, const check_case *question, const char *before, const char *after);

#endif
