/* make_vectors FILE: writes the conformance vectors, with answers from the reference. */
#include "families.h"
#include "reference.h"
#include "vectors.h"

#include <inttypes.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

/* Ids are a promise: raising this adds vectors and changes none. */
enum { DRAWS_PER_FAMILY = 21 };

/* The published answers are given as text, so that the reference is checked against them too. */
static const struct {
    const char *id, *source, *sets, *sum;
} published[] = {
    {"published-conway", "Conway; Penman and Wells, INTEGERS 13 (2013)",
     "0 2 3 4 7 11 12 14; 0 2 3 4 7 11 12 14;",
     "0 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 21 22 23 24 25 26 28"},
    {"published-nine-elements", "Conway; Penman and Wells, INTEGERS 13 (2013)",
     "1 2 3 5 8 9 13 15 16; 1 2 3 5 8 9 13 15 16;",
     "2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 28 29 30 31 32"},
    {"published-ortools-basic", "OR-Tools", "1 2 4; 0 1 2 3;", "1 2 3 4 5 6 7"},
    {"published-ortools-empty", "OR-Tools", "3 4; ;", ""},
};

static const char *take_numbers(number_list *list, const char *text) {
    for (char *end;; text = end) {
        int64_t x = strtoll(text, &end, 10);
        if (end == text)
            return text;
        numbers_add(list, x);
    }
}

static number_list reference_sum(const check_case *question) {
    ref_set *sets = NULL, sum;
    for (size_t i = 0; i < question->count; i++) {
        sets = check_grow(sets, i, sizeof *sets);
        sets[i] = ref_set_of(question->sets[i].at, question->sets[i].size, question->modulus);
    }
    if (!ref_fold(&sum, sets, question->count, question->modulus))
        check_die("%s overflows", question->id);
    number_list answer = numbers_copy((number_list){sum.elements, sum.size});
    ref_free(&sum);
    for (size_t i = 0; i < question->count; i++)
        ref_free(&sets[i]);
    free(sets);
    return answer;
}

static json_t *strings_of(number_list numbers) {
    json_t *array = json_array();
    for (size_t i = 0; i < numbers.size; i++)
        json_array_append_new(array, json_sprintf("%" PRId64, numbers.at[i]));
    return array;
}

static json_t *sets_of(const check_case *question) {
    json_t *sets = json_array();
    for (size_t i = 0; i < question->count; i++)
        json_array_append_new(sets, strings_of(question->sets[i]));
    return sets;
}

/* Skips a question that is in `seen`, and adds it otherwise. */
static void write_vector(FILE *file, json_t *seen, const check_case *question, const char *source) {
    json_t *asked = json_pack("{s:o,s:o}", "modulus", json_sprintf("%" PRIu64, question->modulus),
                              "sets", sets_of(question));
    for (size_t i = 0; i < json_array_size(seen); i++)
        if (json_equal(asked, json_array_get(seen, i))) {
            json_decref(asked);
            return;
        }
    json_t *vector =
        json_pack("{s:i,s:s,s:s,s:s,s:s}", "format", VECTORS_FORMAT, "id", question->id, "tag",
                  question->tag, "source", source, "operation", "sum");
    if (json_object_update(vector, asked) ||
        json_object_set_new(vector, "sum", strings_of(question->sum)) ||
        json_array_append_new(seen, asked) || json_dumpf(vector, file, JSON_COMPACT))
        check_die("cannot write %s", question->id);
    fputc('\n', file);
    json_decref(vector);
}

static void write_family(FILE *file, size_t family) {
    json_t *seen = json_array();
    for (uint64_t number = 1; number <= DRAWS_PER_FAMILY; number++) {
        check_case question = family_case(family, number);
        snprintf(question.id, sizeof question.id, "%s-%03" PRIu64, family_tag(family), number);
        question.sum = reference_sum(&question);
        write_vector(file, seen, &question, "reference");
        case_free(&question);
    }
    json_decref(seen);
}

static void write_published(FILE *file) {
    json_t *seen = json_array();
    for (size_t i = 0; i < sizeof published / sizeof *published; i++) {
        check_case question = {.tag = "published"};
        snprintf(question.id, sizeof question.id, "%s", published[i].id);
        for (const char *text = published[i].sets; *text;)
            text = strchr(take_numbers(case_add_set(&question), text), ';') + 1;
        take_numbers(&question.sum, published[i].sum);
        number_list ours = reference_sum(&question);
        if (ours.size != question.sum.size ||
            (ours.size && memcmp(ours.at, question.sum.at, ours.size * sizeof *ours.at) != 0))
            check_die("the reference disagrees with %s", question.id);
        write_vector(file, seen, &question, published[i].source);
        free(ours.at);
        case_free(&question);
    }
    json_decref(seen);
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "w") : NULL;
    if (!file)
        check_die("make_vectors needs a file that it can write");
    for (size_t family = 0; family_tag(family); family++)
        write_family(file, family);
    write_published(file);
    return ferror(file) | (fclose(file) != 0);
}
