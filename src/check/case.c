#include "case.h"

#include <inttypes.h>
#include <stdlib.h>

__extension__ typedef unsigned __int128 total;

number_list *case_add_list(check_case *question) {
    question->lists = check_grow(question->lists, question->count, sizeof *question->lists);
    question->lists[question->count] = (number_list){0};
    return &question->lists[question->count++];
}

check_case case_copy(const check_case *question) {
    check_case copy = *question;
    copy.lists = NULL;
    copy.count = 0;
    for (size_t i = 0; i < question->count; i++)
        *case_add_list(&copy) = numbers_copy(question->lists[i]);
    copy.answer = numbers_copy(question->answer);
    return copy;
}

void case_free(check_case *question) {
    for (size_t i = 0; i < question->count; i++)
        free(question->lists[i].at);
    free(question->lists);
    free(question->answer.at);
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

bool case_solve(check_case *question, size_t most) {
    question->answer.size = 0;
    return question->operation->solve(&question->answer, question, most);
}

int64_t case_idle_cap(const check_case *question) {
    if (question->modulus)
        return (int64_t)question->modulus - 1;
    int64_t cap = 0;
    number_list items = question->lists[0];
    for (size_t i = 0; i < items.size; i++)
        if (items.at[i] > 0 && __builtin_add_overflow(cap, items.at[i], &cap))
            return INT64_MAX;
    return cap;
}

enum { MEASURES = 4 };

/* In order of importance. */
static void measure(total measures[MEASURES], const check_case *question) {
    total length = question->count, magnitudes = 0;
    for (size_t i = 0; i < question->count; i++) {
        length += question->lists[i].size;
        for (size_t j = 0; j < question->lists[i].size; j++)
            magnitudes += magnitude(question->lists[i].at[j]);
    }
    measures[0] = length;
    measures[1] = question->modulus;
    measures[2] = magnitude(question->parameter);
    measures[3] = magnitudes;
}

bool case_is_smaller(const check_case *a, const check_case *b) {
    total of_a[MEASURES], of_b[MEASURES];
    measure(of_a, a);
    measure(of_b, b);
    for (size_t i = 0; i < MEASURES; i++)
        if (of_a[i] != of_b[i])
            return of_a[i] < of_b[i];
    return false;
}

void case_write(FILE *stream, const check_case *question, const char *before, const char *after) {
    const check_operation *operation = question->operation;
    fprintf(stream, "%s%" PRIu64, before, question->modulus);
    if (operation->lists == 0)
        fprintf(stream, " %zu", question->count);
    if (operation->parameter != PARAMETER_NONE)
        fprintf(stream, " %" PRId64, question->parameter);
    fputs(after, stream);
    for (size_t i = 0; i < question->count; i++) {
        fprintf(stream, "%s%zu", before, question->lists[i].size / operation->width);
        for (size_t j = 0; j < question->lists[i].size; j++)
            fprintf(stream, " %" PRId64, question->lists[i].at[j]);
        fputs(after, stream);
    }
}

char *case_input(size_t *size, const check_case *question) {
    char *input = NULL;
    FILE *stream = open_memstream(&input, size);
    if (stream)
        case_write(stream, question, "", "\n");
    if (!stream || ferror(stream) || fclose(stream) != 0)
        check_die("out of memory");
    return input;
}
