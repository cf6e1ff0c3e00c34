/* make_vectors FOLDER: writes each operation's conformance vectors, with answers from the
 * reference. */
#include "families.h"
#include "operations.h"
#include "questions.h"
#include "vectors.h"

#include <inttypes.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Beyond this many copies the reference is too slow, and doubling takes its place. */
enum { MOST_NAIVE_TIMES = 1000 };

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

/* ---- The reference's answers. No family overflows. ---- */

static ref_set set_of(const check_case *question, size_t list) {
    return ref_set_of(question->lists[list].at, question->lists[list].size, question->modulus);
}

/* Frees the set. */
static number_list elements_of(ref_set set, bool fits) {
    if (!fits)
        check_die("a case overflows");
    number_list elements = numbers_copy((number_list){set.elements, set.size});
    ref_free(&set);
    return elements;
}

static number_list reference_sum(const check_case *question) {
    ref_set *sets = NULL, sum;
    for (size_t i = 0; i < question->count; i++) {
        sets = check_grow(sets, i, sizeof *sets);
        sets[i] = set_of(question, i);
    }
    bool fits = ref_fold(&sum, sets, question->count, question->modulus);
    for (size_t i = 0; i < question->count; i++)
        ref_free(&sets[i]);
    free(sets);
    return elements_of(sum, fits);
}

static number_list reference_multiple(const check_case *question) {
    uint64_t times = (uint64_t)question->parameter, m = question->modulus;
    unsigned doublings = 0;
    while (times >> doublings > MOST_NAIVE_TIMES)
        doublings++;
    ref_set a = set_of(question, 0), sum;
    bool fits = ref_multiple(&sum, &a, 1, m, times >> doublings, NULL);
    while (fits && doublings--) {
        ref_set summands[] = {sum, sum, a};
        fits = ref_fold(&sum, summands, 2 + (times >> doublings) % 2, m);
        ref_free(&summands[0]);
    }
    ref_free(&a);
    return elements_of(sum, fits);
}

static number_list reference_subsets(const check_case *question) {
    ref_set sums;
    bool fits =
        ref_subset_sums(&sums, question->lists[0].at, question->lists[0].size, question->modulus,
                        false, false, question->modulus ? NULL : &question->parameter);
    return elements_of(sums, fits);
}

static number_list reference_convolution(const check_case *question) {
    number_list indices[2] = {0}, weights[2] = {0}, answer = {0};
    ref_set supports[2], sum;
    for (size_t i = 0; i < 2; i++) {
        number_list terms = numbers_copy(question->lists[i]);
        numbers_sort(&terms, 2, &(int64_t){0});
        for (size_t j = 0; j < terms.size; j++)
            numbers_add(j % 2 ? &weights[i] : &indices[i], terms.at[j]);
        supports[i] = (ref_set){indices[i].at, indices[i].size};
        free(terms.at);
    }
    bool fits = ref_sumset(&sum, supports[0], supports[1], question->modulus);
    ref_u128 *out = calloc(sum.size + 1, sizeof *out);
    fits = fits && out &&
           ref_convolve(out, sum, supports[0], (uint64_t *)weights[0].at, supports[1],
                        (uint64_t *)weights[1].at, question->modulus);
    for (size_t k = 0; fits && k < sum.size; k++) {
        numbers_add(&answer, sum.elements[k]);
        numbers_add(&answer, (int64_t)out[k]);
        fits = out[k] <= INT64_MAX;
    }
    free(elements_of(sum, fits).at);
    free(out);
    for (size_t i = 0; i < 2; i++) {
        free(indices[i].at);
        free(weights[i].at);
    }
    return answer;
}

static number_list reference_period(const check_case *question) {
    ref_set a = set_of(question, 0);
    number_list answer = {0};
    numbers_add(&answer, (int64_t)ref_period(a, question->modulus));
    ref_free(&a);
    return answer;
}

/* ---- Writing ---- */

typedef struct {
    const char *name, *id_prefix;
    uint64_t draws; /* of each family. Ids are a promise: raising this adds and changes none. */
    number_list (*reference)(const check_case *question);
} vector_file;

static const vector_file FILES[OPERATION_COUNT] = {
    [OPERATION_SUM] = {"sums.jsonl", "", 21, reference_sum},
    [OPERATION_MULTIPLE] = {"multiples.jsonl", "multiple-", 7, reference_multiple},
    [OPERATION_SUBSETS] = {"subsets.jsonl", "subsets-", 8, reference_subsets},
    [OPERATION_CONVOLVE] = {"convolutions.jsonl", "convolve-", 7, reference_convolution},
    [OPERATION_SYMMETRY] = {"symmetries.jsonl", "symmetry-", 8, reference_period},
};

static json_t *string_of(int64_t number) { return json_sprintf("%" PRId64, number); }

static json_t *entries_of(number_list list, size_t width) {
    json_t *array = json_array();
    for (size_t i = 0; i < list.size; i += width)
        json_array_append_new(array, width == 1 ? string_of(list.at[i])
                                                : json_pack("[o,o]", string_of(list.at[i]),
                                                            string_of(list.at[i + 1])));
    return array;
}

static json_t *question_of(const check_case *question) {
    const check_operation *operation = question->operation;
    json_t *asked = json_pack("{s:o}", "modulus", string_of((int64_t)question->modulus));
    if (operation->parameter != PARAMETER_NONE)
        json_object_set_new(asked, operation_parameter_key(operation),
                            string_of(question->parameter));
    json_t *lists = json_array();
    for (size_t i = 0; i < question->count; i++)
        json_array_append_new(lists, entries_of(question->lists[i], operation->width));
    json_object_set(asked, operation->lists_key,
                    operation->lists == 1 ? json_array_get(lists, 0) : lists);
    json_decref(lists);
    return asked;
}

/* Skips a question that is in `seen`, and adds it otherwise. */
static void write_vector(FILE *file, json_t *seen, const check_case *question, const char *source) {
    const check_operation *operation = question->operation;
    json_t *asked = question_of(question);
    for (size_t i = 0; i < json_array_size(seen); i++)
        if (json_equal(asked, json_array_get(seen, i))) {
            json_decref(asked);
            return;
        }
    json_t *vector =
        json_pack("{s:i,s:s,s:s,s:s,s:s}", "format", VECTORS_FORMAT, "id", question->id, "tag",
                  question->tag, "source", source, "operation", operation->name);
    json_t *answer = operation->single ? string_of(question->answer.at[0])
                                       : entries_of(question->answer, operation->width);
    if (json_object_update(vector, asked) ||
        json_object_set_new(vector, operation->answer_key, answer) ||
        json_array_append_new(seen, asked) || json_dumpf(vector, file, JSON_COMPACT))
        check_die("cannot write %s", question->id);
    fputc('\n', file);
    json_decref(vector);
}

static void write_family(FILE *file, operation_id id, const check_family *family) {
    json_t *seen = json_array();
    for (uint64_t number = 1; number <= FILES[id].draws; number++) {
        check_case question = family_case(&OPERATIONS[id], family, number);
        snprintf(question.id, sizeof question.id, "%s%s-%03" PRIu64, FILES[id].id_prefix,
                 family->tag, number);
        question.answer = FILES[id].reference(&question);
        write_vector(file, seen, &question, "reference");
        case_free(&question);
    }
    json_decref(seen);
}

static void write_published(FILE *file) {
    json_t *seen = json_array();
    for (size_t i = 0; i < sizeof published / sizeof *published; i++) {
        check_case question = {.operation = &OPERATIONS[OPERATION_SUM], .tag = "published"};
        snprintf(question.id, sizeof question.id, "%s", published[i].id);
        for (const char *text = published[i].sets; *text;)
            text = strchr(take_numbers(case_add_list(&question), text), ';') + 1;
        take_numbers(&question.answer, published[i].sum);
        number_list ours = reference_sum(&question);
        if (!numbers_equal(ours, question.answer))
            check_die("the reference disagrees with %s", question.id);
        write_vector(file, seen, &question, published[i].source);
        free(ours.at);
        case_free(&question);
    }
    json_decref(seen);
}

int main(int argc, char **argv) {
    if (argc != 2 || chdir(argv[1]) != 0)
        check_die("make_vectors needs a folder");
    for (operation_id id = 0; id < OPERATION_COUNT; id++) {
        FILE *file = fopen(FILES[id].name, "w");
        if (!file)
            check_die("cannot write %s", FILES[id].name);
        for (const check_family *family = OPERATIONS[id].families; family->tag; family++)
            write_family(file, id, family);
        if (id == OPERATION_SUM)
            write_published(file);
        if (ferror(file) | (fclose(file) != 0))
            check_die("cannot write %s", FILES[id].name);
    }
    return 0;
}
