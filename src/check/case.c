#include "case.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>

void check_die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("nfold-check: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

void *check_grow(void *array, size_t size, size_t item_size) {
    /* The room is always a power of two. */
    if (!array || (size & (size - 1)) == 0)
        array = reallocarray(array, size ? 2 * size : 1, item_size);
    if (!array)
        check_die("out of memory");
    return array;
}

void numbers_add(number_list *list, int64_t number) {
    list->at = check_grow(list->at, list->size, sizeof *list->at);
    list->at[list->size++] = number;
}

number_list numbers_copy(number_list list) {
    number_list copy = {0};
    for (size_t i = 0; i < list.size; i++)
        numbers_add(&copy, list.at[i]);
    return copy;
}

static int compare_numbers(const void *left, const void *right) {
    const int64_t *a = left, *b = right;
    return (*a > *b) - (*a < *b);
}

bool numbers_sort(number_list *list, int64_t *repeated) {
    size_t size = list->size;
    if (size < 2)
        return false;
    qsort(list->at, size, sizeof *list->at, compare_numbers);
    list->size = 1;
    for (size_t i = 1; i < size; i++) {
        if (list->at[i] != list->at[list->size - 1])
            list->at[list->size++] = list->at[i];
        else
            *repeated = list->at[i];
    }
    return list->size < size;
}

number_list *case_add_set(check_case *question) {
    question->sets = check_grow(question->sets, question->count, sizeof *question->sets);
    question->sets[question->count] = (number_list){0};
    return &question->sets[question->count++];
}

check_case case_copy(const check_case *question) {
    check_case copy = *question;
    copy.sets = NULL;
    copy.count = 0;
    for (size_t i = 0; i < question->count; i++)
        *case_add_set(&copy) = numbers_copy(question->sets[i]);
    copy.sum = numbers_copy(question->sum);
    return copy;
}

void case_free(check_case *question) {
    for (size_t i = 0; i < question->count; i++)
        free(question->sets[i].at);
    free(question->sets);
    free(question->sum.at);
}

void cases_add(case_list *list, check_case question) {
    list->at = check_grow(list->at, list->size, sizeof *list->at);
    list->at[list->size++] = question;
}

void cases_free(case_list *list) {
    for (size_t i = 0; i < list->size; i++)
        case_free(&list->at[i]);
    free(list->at);
}

bool case_solve(nfold_context *context, check_case *question) {
    nfold_set **sets = NULL, *sum = NULL;
    nfold_status status = NFOLD_OK;
    size_t made = 0;
    for (; made < question->count && status == NFOLD_OK; made++) {
        sets = check_grow(sets, made, sizeof *sets);
        sets[made] = NULL;
        status = nfold_set_from_elements(context, &sets[made], question->sets[made].at,
                                         question->sets[made].size, question->modulus);
    }
    if (status == NFOLD_OK)
        status = nfold_sum(context, &sum, sets, made, question->modulus);
    question->sum.size = 0;
    for (int64_t x = INT64_MIN; status == NFOLD_OK && nfold_set_elements(&x, 1, sum, x); x++) {
        numbers_add(&question->sum, x);
        if (x == INT64_MAX)
            break;
    }
    nfold_set_free(sum);
    while (made > 0)
        nfold_set_free(sets[--made]);
    free(sets);
    return status == NFOLD_OK;
}

void case_write(FILE *stream, const check_case *question, const char *before, const char *after) {
    fprintf(stream, "%s%" PRIu64 " %zu%s", before, question->modulus, question->count, after);
    for (size_t i = 0; i < question->count; i++) {
        fprintf(stream, "%s%zu", before, question->sets[i].size);
        for (size_t j = 0; j < question->sets[i].size; j++)
            fprintf(stream, " %" PRId64, question->sets[i].at[j]);
        fputs(after, stream);
    }
}
