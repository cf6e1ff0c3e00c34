#include "numbers.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void check_die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("nfold-check: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

nfold_context *check_context(void) {
    static nfold_context *context;
    if (!context && nfold_context_new(&context) != NFOLD_OK)
        check_die("out of memory");
    return context;
}

void *check_grow(void *array, size_t size, size_t item_size) {
    /* The capacity is always a power of two. */
    if (!array || (size & (size - 1)) == 0)
        array = reallocarray(array, size ? 2 * size : 1, item_size);
    if (!array)
        check_die("out of memory");
    return array;
}

bool parse_integer(int64_t *out, const char *text, const char *end) {
    /* The library would take 1.0 and 1e3 too, which here are signs of inexact arithmetic. */
    for (const char *at = text; at < end; at++)
        if (!isdigit((unsigned char)*at) && (at > text || (*at != '-' && *at != '+')))
            return false;
    return text < end &&
           nfold_read_number(check_context(), out, text, (size_t)(end - text)) == NFOLD_OK;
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

bool numbers_equal(number_list a, number_list b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.at, b.at, a.size * sizeof *a.at) == 0);
}

void numbers_remove(number_list *list, size_t first, size_t end) {
    if (end < list->size)
        memmove(list->at + first, list->at + end, (list->size - end) * sizeof *list->at);
    list->size -= end - first;
}

static int compare_numbers(const void *left, const void *right) {
    const int64_t *a = left, *b = right;
    return (*a > *b) - (*a < *b);
}

bool numbers_sort(number_list *list, size_t width, int64_t *repeated) {
    size_t size = list->size, entry_bytes = width * sizeof *list->at;
    if (size < 2 * width)
        return false;
    qsort(list->at, size / width, entry_bytes, compare_numbers);
    list->size = width;
    for (size_t i = width; i < size; i += width) {
        if (list->at[i] == list->at[list->size - width]) {
            *repeated = list->at[i];
        } else {
            memmove(list->at + list->size, list->at + i, entry_bytes);
            list->size += width;
        }
    }
    return list->size < size;
}
