#include "vectors.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

bool parse_integer(int64_t *out, const char *text, const char *end) {
    int sign = text < end && *text == '-' ? -1 : 1;
    text += text < end && (*text == '-' || *text == '+');
    int64_t value = 0;
    for (const char *digit = text; digit < end; digit++)
        if (*digit < '0' || *digit > '9' || __builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, sign * (*digit - '0'), &value))
            return false;
    *out = value;
    return text < end;
}

static bool read_integer(int64_t *out, const json_t *string) {
    const char *text = json_string_value(string);
    return text && parse_integer(out, text, text + json_string_length(string));
}

static bool read_numbers(number_list *list, const json_t *array) {
    int64_t number;
    for (size_t i = 0; i < json_array_size(array); i++) {
        if (!read_integer(&number, json_array_get(array, i)))
            return false;
        numbers_add(list, number);
    }
    return json_is_array(array);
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

/* Returns what is wrong with the vector, or NULL. */
static const char *read_sum(check_case *out, const json_t *vector) {
    if (!read_name(out->id, json_object_get(vector, "id")) ||
        !read_name(out->tag, json_object_get(vector, "tag")))
        return "\"id\" and \"tag\" must be words of 1 to 63 characters, without '#' or ','";
    int64_t number;
    if (!read_integer(&number, json_object_get(vector, "modulus")) || number < 0)
        return "\"modulus\" must be a string that holds 0 to 2^63 - 1";
    out->modulus = (uint64_t)number;
    const json_t *sets = json_object_get(vector, "sets");
    bool valid = json_is_array(sets);
    for (size_t i = 0; valid && i < json_array_size(sets); i++)
        valid = read_numbers(case_add_set(out), json_array_get(sets, i));
    if (!valid)
        return "\"sets\" must be a list of lists of strings that hold 64-bit integers";
    if (!read_numbers(&out->sum, json_object_get(vector, "sum")) ||
        numbers_sort(&out->sum, &number))
        return "\"sum\" must be a list of strings that hold different 64-bit integers";
    return NULL;
}

static const char *read_vector(case_list *cases, const json_t *vector) {
    if (json_integer_value(json_object_get(vector, "format")) != VECTORS_FORMAT)
        return "this nfold-check reads only vectors whose \"format\" is 1";
    const char *operation = json_string_value(json_object_get(vector, "operation"));
    if (!operation)
        return "\"operation\" must be a string";
    if (strcmp(operation, "sum") != 0)
        return NULL;
    cases_add(cases, (check_case){0});
    return read_sum(&cases->at[cases->size - 1], vector);
}

static void read_file(case_list *cases, const char *path) {
    FILE *file = fopen(path, "r");
    if (!file)
        check_die("%s: %s", path, strerror(errno));
    char *line = NULL;
    size_t room = 0, number = 1;
    for (ssize_t length; (length = getline(&line, &room, file)) >= 0; number++) {
        if (strspn(line, " \t\r\n") == (size_t)length)
            continue;
        json_error_t error;
        json_t *vector = json_loadb(line, (size_t)length, JSON_REJECT_DUPLICATES, &error);
        const char *fault = vector ? read_vector(cases, vector) : error.text;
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

void vectors_read(case_list *cases, const char *path) {
    struct dirent **entries;
    int count = scandir(path, &entries, holds_vectors, alphasort);
    if (count < 0) {
        read_file(cases, path);
        return;
    }
    for (int i = 0; i < count; i++) {
        char *file;
        if (asprintf(&file, "%s/%s", path, entries[i]->d_name) < 0)
            check_die("out of memory");
        read_file(cases, file);
        free(file);
        free(entries[i]);
    }
    free(entries);
}
