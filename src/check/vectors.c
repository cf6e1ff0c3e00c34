#include "vectors.h"

#include "operations.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static bool read_integer(int64_t *out, const json_t *string) {
    const char *text = json_string_value(string);
    return text && parse_integer(out, text, text + json_string_length(string));
}

static bool read_natural(int64_t *out, const json_t *string) {
    return read_integer(out, string) && *out >= 0;
}

/* An element, or a pair of an index and a positive weight. */
static bool read_entry(number_list *list, const json_t *entry, size_t width) {
    for (size_t i = 0; i < width; i++) {
        int64_t number;
        if (!read_integer(&number, width == 1 ? entry : json_array_get(entry, i)) ||
            (i > 0 && number <= 0))
            return false;
        numbers_add(list, number);
    }
    return width == 1 || json_array_size(entry) == width;
}

static bool read_list(number_list *list, const json_t *array, size_t width) {
    for (size_t i = 0; i < json_array_size(array); i++)
        if (!read_entry(list, json_array_get(array, i), width))
            return false;
    return json_is_array(array);
}

static bool read_lists(check_case *out, const json_t *value) {
    const check_operation *operation = out->operation;
    if (operation->lists == 1)
        return read_list(case_add_list(out), value, operation->width);
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!read_list(case_add_list(out), json_array_get(value, i), operation->width))
            return false;
    return json_is_array(value) && (operation->lists == 0 || out->count == operation->lists);
}

static bool read_answer(check_case *out, const json_t *value) {
    size_t width = out->operation->width;
    if (out->operation->single)
        return read_entry(&out->answer, value, width);
    return read_list(&out->answer, value, width) &&
           !numbers_sort(&out->answer, width, &(int64_t){0});
}

/* Names go into reports as they are, so they hold nothing that means something there. */
static bool read_name(char *name, const json_t *string) {
    const char *text = json_string_value(string);
    size_t length = json_string_length(string);
    if (length == 0 || length >= CHECK_NAME_SIZE)
        return false;
    for (size_t i = 0; i <= length; i++) {
        if (i < length && (text[i] <= ' ' || text[i] > '~' || text[i] == '#' || text[i] == ','))
            return false;
        name[i] = text[i];
    }
    return true;
}

/* The message lasts until the next. */
static const char *must_be(const char *key, const char *form, const char *entries) {
    static char message[200];
    snprintf(message, sizeof message, "\"%s\" must be %s%s", key, form, entries);
    return message;
}

/* Returns what is wrong with the vector, or NULL. */
static const char *read_case(check_case *out, const json_t *vector) {
    const check_operation *operation = out->operation;
    if (!read_name(out->id, json_object_get(vector, "id")) ||
        !read_name(out->tag, json_object_get(vector, "tag")))
        return "\"id\" and \"tag\" must be words of 1 to 63 characters, without '#' or ','";
    int64_t modulus;
    if (!read_natural(&modulus, json_object_get(vector, "modulus")) || modulus < operation->modular)
        return must_be("modulus", "a string that holds ",
                       operation->modular ? "1 to 2^63 - 1" : "0 to 2^63 - 1");
    out->modulus = (uint64_t)modulus;
    const char *key = operation_parameter_key(operation);
    if (key && !read_natural(&out->parameter, json_object_get(vector, key)))
        return must_be(key, "a string that holds ", "0 to 2^63 - 1");

    static const char *const LISTS[] = {"a list of lists of ", "a list of ", "two lists of "};
    const char *entries = operation->width == 1
                              ? "strings that hold 64-bit integers"
                              : "[index, weight], strings that hold 64-bit integers, weight > 0";
    if (!read_lists(out, json_object_get(vector, operation->lists_key)))
        return must_be(operation->lists_key, LISTS[operation->lists], entries);
    if (operation->parameter == PARAMETER_CAP && modulus && out->parameter != modulus - 1)
        return must_be(key, "one less than the modulus", "");
    if (!read_answer(out, json_object_get(vector, operation->answer_key)))
        return operation->single
                   ? must_be(operation->answer_key, "a string that holds a 64-bit integer", "")
                   : must_be(operation->answer_key, "a list, without repeats, of ", entries);
    return NULL;
}

static const char *read_vector(case_list *cases, const check_operation *operation,
                               const json_t *vector) {
    if (json_integer_value(json_object_get(vector, "format")) != VECTORS_FORMAT)
        return "this nfold-check reads only vectors whose \"format\" is 1";
    const char *name = json_string_value(json_object_get(vector, "operation"));
    if (!name)
        return "\"operation\" must be a string";
    if (strcmp(name, operation->name) != 0)
        return NULL;
    cases_add(cases, (check_case){.operation = operation});
    return read_case(&cases->at[cases->size - 1], vector);
}

static void read_file(case_list *cases, const check_operation *operation, const char *path) {
    FILE *file = fopen(path, "r");
    if (!file)
        check_die("%s: %s", path, strerror(errno));
    char *line = NULL;
    size_t capacity = 0, number = 1;
    for (ssize_t length; (length = getline(&line, &capacity, file)) >= 0; number++) {
        if (strspn(line, " \t\r\n") == (size_t)length)
            continue;
        json_error_t error;
        json_t *vector = json_loadb(line, (size_t)length, JSON_REJECT_DUPLICATES, &error);
        const char *fault = vector ? read_vector(cases, operation, vector) : error.text;
        json_decref(vector);
        if (fault)
            check_die("%s:%zu: %s", path, number, fault);
    }
    if (!feof(file))
        check_die("%s: %s", path, strerror(errno));
    free(line);
    fclose(file);
}

static int holds_vectors(const struct dirent *entry) {
    return fnmatch("*.jsonl", entry->d_name, FNM_PERIOD) == 0;
}

void vectors_read(case_list *cases, const check_operation *operation, const char *path) {
    struct dirent **entries;
    int count = scandir(path, &entries, holds_vectors, alphasort);
    if (count < 0) {
        read_file(cases, operation, path);
        return;
    }
    for (int i = 0; i < count; i++) {
        char *file;
        if (asprintf(&file, "%s/%s", path, entries[i]->d_name) < 0)
            check_die("out of memory");
        read_file(cases, operation, file);
        free(file);
        free(entries[i]);
    }
    free(entries);
}
