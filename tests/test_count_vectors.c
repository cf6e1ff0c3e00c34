/* corpus/vectors/ways.jsonl, against the library and, where it is their source, the reference. */
#include "common/counts.h"
#include "common/text.h"
#include "support/suite.h"
#include "support/variants.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_OPERANDS = 4, MOST_NUMBERS = 1000 };

static int64_t number_of(const json_t *string) {
    return string ? strtoll(json_string_value(string), NULL, 10) : 0;
}

static int64_t field(const json_t *row, const char *key) {
    return number_of(json_object_get(row, key));
}

static unsigned flag(const json_t *row, const char *key, unsigned value) {
    return json_object_get(row, key) ? value : 0;
}

static size_t numbers_of(int64_t *out, const json_t *array) {
    REQUIRE(json_array_size(array) <= MOST_NUMBERS);
    for (size_t i = 0; i < json_array_size(array); i++)
        out[i] = number_of(json_array_get(array, i));
    return json_array_size(array);
}

static bool keep_text(void *text, const char *bytes, size_t length) {
    fuzz_append(text, bytes, length);
    return true;
}

/* A list of [index, weight] as nfold_write_vector() prints it. */
static fuzz_text text_of(const json_t *terms) {
    fuzz_text text = {0};
    for (size_t i = 0; i < 2 * json_array_size(terms); i++) {
        const json_t *string = json_array_get(json_array_get(terms, i / 2), i % 2);
        fuzz_append(&text, json_string_value(string), json_string_length(string));
        fuzz_append(&text, i % 2 ? "\n" : "\t", 1);
    }
    return text;
}

/* Cuts `expected` to the target or the cap, and frees it. */
static void require_reference(const json_t *row, const nfold_vector *vector, ref_vector expected) {
    ref_vector kept = expected;
    ref_term term = {
        .index = number_of(json_array_get(json_array_get(json_object_get(row, "weights"), 0), 0))};
    if (json_object_get(row, "target")) {
        for (size_t i = 0; i < expected.size; i++)
            term = expected.terms[i].index == term.index ? expected.terms[i] : term;
        kept = (ref_vector){&term, 1};
    }
    while (json_object_get(row, "max") && kept.size &&
           kept.terms[kept.size - 1].index > field(row, "max"))
        kept.size--;
    fuzz_require_weights(vector, kept, (uint64_t)field(row, "weight_modulus"));
    free(expected.terms);
}

static ref_question reference_of(const json_t *row, const nfold_question *q, const ref_set *lists) {
    bool unbounded = q->flags & NFOLD_SUBSETS_UNBOUNDED;
    uint64_t enough = unbounded ? (uint64_t)(q->max + field(row, "target")) : q->count;
    return (ref_question){.modulus = q->modulus,
                          .count = q->count,
                          .summands = lists,
                          .times = q->flags & NFOLD_WITH_TIMES ? q->times : 1,
                          .items = q->items,
                          .subsets = q->flags & NFOLD_SUBSETS,
                          .nonempty = q->flags & NFOLD_SUBSETS_NONEMPTY,
                          .unbounded = unbounded,
                          .signs = q->flags & NFOLD_SUBSETS_SIGNED,
                          .least_terms = q->least_terms,
                          .most_terms = q->flags & NFOLD_WITH_TERMS ? q->most_terms : enough,
                          .has_min = q->flags & NFOLD_WITH_MIN,
                          .min = q->min};
}

static nfold_vector *run_ways(nfold_context *context, const json_t *row, bool with_reference) {
    const json_t *sets = json_object_get(row, "sets"), *terms = json_object_get(row, "terms");
    nfold_question q = {
        .flags = flag(row, "items", NFOLD_SUBSETS) | flag(row, "nonempty", NFOLD_SUBSETS_NONEMPTY) |
                 flag(row, "unbounded", NFOLD_SUBSETS_UNBOUNDED) |
                 flag(row, "signed", NFOLD_SUBSETS_SIGNED) | flag(row, "times", NFOLD_WITH_TIMES) |
                 flag(row, "terms", NFOLD_WITH_TERMS) | flag(row, "min", NFOLD_WITH_MIN) |
                 flag(row, "max", NFOLD_WITH_MAX),
        .modulus = (uint64_t)field(row, "modulus"),
        .times = (uint64_t)field(row, "times"),
        .least_terms = (uint64_t)number_of(json_array_get(terms, 0)),
        .most_terms = (uint64_t)number_of(json_array_get(terms, 1)),
        .min = field(row, "min"),
        .max = field(row, "max")};
    int64_t numbers[MOST_NUMBERS];
    nfold_set *summands[MOST_OPERANDS];
    ref_set lists[MOST_OPERANDS];
    size_t set_count = json_array_size(sets);
    REQUIRE(set_count <= MOST_OPERANDS);
    for (size_t i = 0; i < set_count; i++) {
        size_t size = numbers_of(numbers, json_array_get(sets, i));
        lists[i] = ref_set_of(numbers, size, q.modulus);
        REQUIRE_OK(context,
                   nfold_set_from_elements(context, &summands[i], numbers, size, q.modulus));
    }
    q.count = sets ? set_count : numbers_of(numbers, json_object_get(row, "items"));
    q.summands = sets ? summands : NULL;
    q.items = sets ? NULL : numbers;

    nfold_vector *ways;
    uint64_t p = (uint64_t)field(row, "weight_modulus");
    REQUIRE_OK(context, json_object_get(row, "target")
                            ? nfold_ways_at(context, &ways, &q, field(row, "target"), p)
                            : nfold_ways(context, &ways, &q, p));
    ref_question reference = reference_of(row, &q, lists);
    if (with_reference)
        require_reference(row, ways, ref_ways(&reference));
    for (size_t i = 0; i < set_count; i++) {
        nfold_set_free(summands[i]);
        ref_free(&lists[i]);
    }
    return ways;
}

static ref_vector reference_vector(const nfold_vector *vector) {
    ref_vector out = {test_allocate(nfold_vector_size(vector), sizeof(ref_term)), 0};
    int64_t index;
    const uint64_t *limbs;
    for (size_t length; nfold_vector_limbs_term(&index, &limbs, &length, vector, out.size);) {
        out.terms[out.size].index = index;
        memcpy(out.terms[out.size++].digits, limbs, length * sizeof *limbs);
    }
    return out;
}

static nfold_vector *run_power(nfold_context *context, const json_t *row, bool with_reference) {
    const json_t *all = json_object_get(row, "vectors");
    uint64_t m = (uint64_t)field(row, "modulus");
    uint64_t times = json_object_get(row, "times") ? (uint64_t)field(row, "times") : 1;
    nfold_vector *vectors[MOST_OPERANDS], *product;
    ref_vector references[MOST_OPERANDS];
    size_t count = json_array_size(all);
    REQUIRE(count <= MOST_OPERANDS);
    for (size_t i = 0; i < count; i++) {
        fuzz_text text = text_of(json_array_get(all, i));
        REQUIRE_OK(context,
                   nfold_read_big_vector(context, &vectors[i], text.bytes, text.length, m, false));
        references[i] = reference_vector(vectors[i]);
        free(text.bytes);
    }
    int64_t max = field(row, "max");
    REQUIRE_OK(context, nfold_convolve_all(context, &product, vectors, count, m, times,
                                           json_object_get(row, "max") ? &max : NULL,
                                           (uint64_t)field(row, "weight_modulus")));
    if (with_reference)
        require_reference(row, product, ref_convolve_all(references, count, m, times));
    for (size_t i = 0; i < count; i++) {
        nfold_vector_free(vectors[i]);
        free(references[i].terms);
    }
    return product;
}

static bool says(const json_t *row, const char *key, const char *value) {
    return strcmp(json_string_value(json_object_get(row, key)), value) == 0;
}

static void check_row(const json_t *row, nf_policy policy) {
    nfold_context *context = test_variant(NFOLD_ALGORITHM_AUTO, false);
    test_switch_all(&context->tuning, policy);
    bool with_reference = policy == NF_BY_COST && says(row, "source", "reference");
    nfold_vector *vector =
        (says(row, "operation", "ways") ? run_ways : run_power)(context, row, with_reference);
    fuzz_text found = {0}, expected = text_of(json_object_get(row, "weights"));
    REQUIRE_OK(context, nfold_write_vector(context, keep_text, &found, vector));
    if (found.length != expected.length ||
        (found.length && memcmp(found.bytes, expected.bytes, found.length) != 0))
        fail_msg("%s is wrong", json_string_value(json_object_get(row, "id")));
    free(found.bytes);
    free(expected.bytes);
    nfold_vector_free(vector);
    nfold_context_free(context);
}

static void every_vector_holds(void **state) {
    (void)state;
    FILE *file = fopen(NFOLD_SOURCE_DIR "/corpus/vectors/ways.jsonl", "r");
    REQUIRE(file);
    char *line = NULL;
    size_t capacity = 0, rows = 0;
    for (; getline(&line, &capacity, file) > 0; rows++) {
        json_t *row = json_loads(line, 0, NULL);
        REQUIRE(row && json_integer_value(json_object_get(row, "format")) == 1);
        check_row(row, NF_BY_COST);
        check_row(row, NF_ALWAYS);
        json_decref(row);
    }
    assert_true(rows >= 50);
    free(line);
    fclose(file);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_vector_holds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
