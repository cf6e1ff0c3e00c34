/* A question for the program under test, with its answer.
 *
 * Every operation has the same shape of question: a modulus, perhaps one parameter, and lists. */
#ifndef NFOLD_CHECK_CASE_H
#define NFOLD_CHECK_CASE_H

#include "numbers.h"

#include <stdio.h>

enum { CHECK_NAME_SIZE = 64 };

typedef struct check_operation check_operation;

typedef struct {
    const check_operation *operation;
    char id[CHECK_NAME_SIZE], tag[CHECK_NAME_SIZE];
    uint64_t modulus;
    int64_t parameter; /* not negative; 0 if the operation has none */
    number_list *lists;
    size_t count;
    number_list answer; /* entries in increasing order */
} check_case;

typedef enum {
    PARAMETER_NONE,
    PARAMETER_TIMES, /* H, the number of copies */
    PARAMETER_CAP    /* U, the greatest sum to keep */
} parameter_kind;

/* All that tells one operation from another. */
struct check_operation {
    const char *name;
    size_t lists; /* how many; 0 for any number, which the first line then gives */
    size_t width; /* of the entries of the lists and the answer */
    parameter_kind parameter;
    bool repeats; /* whether a list holds items, in any order and with repeats, and not a set */
    bool modular; /* whether the modulus cannot be 0 */
    bool single;  /* whether the answer is one number */
    const char *lists_key, *answer_key; /* in a vector */
    /* Appends the library's answer. Returns false if that fails, or has over `most` entries. */
    bool (*solve)(number_list *answer, const check_case *question, size_t most);
    const struct check_family *families; /* the last has no tag */
};

/* Starts zeroed. */
typedef struct {
    check_case *at;
    size_t size;
} case_list;

/* Appends an empty list. The pointer is valid until the next is added. */
number_list *case_add_list(check_case *question);

check_case case_copy(const check_case *question);
void case_free(check_case *question);

/* Takes over the case. */
void cases_add(case_list *list, check_case question);
void cases_free(case_list *list);

/* Replaces the case's answer by the library's. Returns false as the operation's solve() does. */
bool case_solve(check_case *question, size_t most);

/* The least cap that drops no sum of the items; INT64_MAX if there is none. */
int64_t case_idle_cap(const check_case *question);

/* Whether `a` has fewer lists and entries than `b`, or as many and smaller numbers. */
bool case_is_smaller(const check_case *a, const check_case *b);

/* Writes the program's input, with each line between `before` and `after`. */
void case_write(FILE *stream, const check_case *question, const char *before, const char *after);

/* The program's input, for free(). */
char *case_input(size_t *size, const check_case *question);

#endif
