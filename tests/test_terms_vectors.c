/* Every vector of corpus/vectors/terms.jsonl, against the library and the reference. */
#include "spec/choices.h"
#include "support/sets.h"
#include "support/suite.h"

#include <jansson.h>
#include <stdlib.h>

static int64_t integer_of(const json_t *text) {
    char *end;
    assert_true(json_is_string(text));
    int64_t number = strtoll(json_string_value(text), &end, 10);
    assert_int_equal(*end, '\0');
    return number;
}

static ref_set list_of(const json_t *array) {
    assert_true(json_is_array(array));
    ref_set list = {test_allocate(json_array_size(array) + 1, sizeof(int64_t)), 0};
    for (; list.size < json_array_size(array); list.size++)
        list.elements[list.size] = integer_of(json_array_get(array, list.size));
    return list;
}

/* 0 if the key is absent; otherwise `flag` is added to the question. */
static int64_t option(nfold_question *question, const json_t *vector, const char *key,
                      unsigned flag) {
    const json_t *value = json_object_get(vector, key);
    question->flags |= value && !json_is_false(value) ? flag : 0;
    return json_is_string(value) ? integer_of(value) : 0;
}

static void check_vector(nfold_context *context, const json_t *vector) {
    ref_set items = list_of(json_object_get(vector, "items"));
    ref_set expected = list_of(json_object_get(vector, "sum")), listed;
    nfold_question q = {.flags = NFOLD_SUBSETS, .items = items.elements, .count = items.size};
    q.modulus = (uint64_t)option(&q, vector, "modulus", 0);
    q.least_terms = (uint64_t)option(&q, vector, "least_terms", NFOLD_WITH_TERMS);
    q.most_terms = (uint64_t)option(&q, vector, "most_terms", NFOLD_WITH_TERMS);
    q.min = option(&q, vector, "min", NFOLD_WITH_MIN);
    q.max = option(&q, vector, "max", NFOLD_WITH_MAX);
    option(&q, vector, "signed", NFOLD_SUBSETS_SIGNED);
    option(&q, vector, "unbounded", NFOLD_SUBSETS_UNBOUNDED);
    option(&q, vector, "nonempty", NFOLD_SUBSETS_NONEMPTY);
    nfold_set *sums;
    REQUIRE_OK(context, nfold_sums(context, &sums, &q));
    test_require_set(sums, expected, q.modulus);

    ref_question reference = {.modulus = q.modulus,
                              .count = q.count,
                              .items = q.items,
                              .subsets = true,
                              .nonempty = q.flags & NFOLD_SUBSETS_NONEMPTY,
                              .unbounded = q.flags & NFOLD_SUBSETS_UNBOUNDED,
                              .signs = q.flags & NFOLD_SUBSETS_SIGNED,
                              .least_terms = q.least_terms,
                              .most_terms = q.flags & NFOLD_WITH_TERMS ? q.most_terms : q.count,
                              .has_min = q.flags & NFOLD_WITH_MIN,
                              .has_max = q.flags & NFOLD_WITH_MAX,
                              .min = q.min,
                              .max = q.max};
    assert_true(ref_sums(&listed, &reference));
    test_require_set(sums, listed, q.modulus);
    nfold_set_free(sums);
    ref_free(&items);
    ref_free(&expected);
    ref_free(&listed);
}

static void every_vector(void **state) {
    (void)state;
    FILE *file = fopen(NFOLD_SOURCE_DIR "/corpus/vectors/terms.jsonl", "r");
    assert_non_null(file);
    nfold_context *context = test_context(test_tuning());
    size_t count = 0;
    for (json_t *vector; (vector = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)); count++) {
        check_vector(context, vector);
        json_decref(vector);
    }
    assert_true(feof(file) && count > 100);
    nfold_context_free(context);
    fclose(file);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_vector)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
