/* corpus/vectors/targets.jsonl is what the reference gives for the cases below, and the library
 * gives the same. With an argument, the program writes the file anew to that path. */
#include "spec/targets.h"
#include "support/sets.h"
#include "support/suite.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { CASES = 48, MOST_NUMBERS = 9, MOST_SETS = 3, SET_SIZE = 3, MOST_TEXT = 1 << 17 };

typedef struct {
    int64_t numbers[MOST_NUMBERS], target, last;
    ref_set lists[MOST_SETS];
    nfold_set *sets[MOST_SETS];
    nfold_question question;
    ref_question reference;
} vector_case;

static const char *const KINDS[] = {"subsets",   "nonempty",         "terms", "signed",
                                    "unbounded", "signed-unbounded", "sum",   "multiple"};

static void make_case(nfold_context *context, vector_case *c, size_t id) {
    enum { TERMS = NFOLD_WITH_TERMS, MANY = NFOLD_SUBSETS_UNBOUNDED, SIGNS = NFOLD_SUBSETS_SIGNED };
    static const unsigned flags[] = {0,     NFOLD_SUBSETS_NONEMPTY, TERMS,
                                     SIGNS, MANY | TERMS,           MANY | SIGNS | TERMS};
    uint64_t random = id, modulus = id / 8 % 3 == 2 ? 61 : 0, kind = id % 8;
    int64_t scale = id / 24 && !modulus ? 1000000007 : 1, shift = id / 8 % 3 == 1 ? 12 : 0;
    for (size_t i = 0; i < MOST_NUMBERS; i++)
        c->numbers[i] = ((int64_t)(nf_random_next(&random) % 30) - shift) * scale;
    c->target =
        kind == 1 ? 0 : c->numbers[0] + c->numbers[3] + c->numbers[6] + (int64_t)(id / 8 % 2);
    c->last = c->target + 9 * scale;
    nfold_question *q = &c->question;
    *q = (nfold_question){.modulus = modulus, .count = MOST_SETS};
    if (kind < TEST_LENGTH(flags)) {
        q->flags = NFOLD_SUBSETS | flags[kind];
        q->items = c->numbers;
        q->count = q->flags & (MANY | SIGNS) ? 5 : MOST_NUMBERS;
        q->least_terms = q->flags & TERMS ? 3 : 0;
        q->most_terms = q->flags & TERMS ? 4 : 0;
    } else {
        q->summands = c->sets;
        q->flags = kind == 7 ? NFOLD_WITH_TIMES : 0;
        q->times = kind == 7 ? 2 : 0;
        c->target *= kind == 7 ? 2 : 1;
        c->last = c->target + 9 * scale;
    }
    for (size_t i = 0; i < MOST_SETS; i++) {
        c->lists[i] = ref_set_of(c->numbers + i * SET_SIZE, SET_SIZE, modulus);
        c->sets[i] = test_set_of(context, c->numbers + i * SET_SIZE, SET_SIZE, modulus);
    }
    c->reference = (ref_question){.modulus = modulus,
                                  .count = q->count,
                                  .summands = c->lists,
                                  .times = q->times ? q->times : 1,
                                  .items = c->numbers,
                                  .subsets = q->items != NULL,
                                  .nonempty = q->flags & NFOLD_SUBSETS_NONEMPTY,
                                  .unbounded = q->flags & MANY,
                                  .signs = q->flags & SIGNS,
                                  .least_terms = q->least_terms,
                                  .most_terms = q->flags & TERMS ? q->most_terms : q->count};
}

static void write_list(FILE *file, const int64_t *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        fprintf(file, "%c\"%" PRId64 "\"", i ? ',' : '[', numbers[i]);
    fputc(']', file);
}

static void write_number(FILE *file, const char *key, bool present, int64_t number) {
    if (present)
        fprintf(file, ",\"%s\":\"%" PRId64 "\"", key, number);
}

static void write_head(FILE *file, const char *operation, size_t id, const char *tag) {
    fprintf(file,
            "{\"format\":1,\"id\":\"%s-%zu\",\"tag\":\"%s\",\"source\":\"reference\","
            "\"operation\":\"%s\"",
            operation, id, tag, operation);
}

static void write_question(FILE *file, const ref_question *r, bool with_terms) {
    write_number(file, "modulus", true, (int64_t)r->modulus);
    fputs(r->subsets ? ",\"items\":" : ",\"sets\":", file);
    if (r->subsets)
        write_list(file, r->items, r->count);
    for (size_t i = 0; !r->subsets && i < r->count; i++) {
        fputc(i ? ',' : '[', file);
        write_list(file, r->summands[i].elements, r->summands[i].size);
    }
    fprintf(file, "%s%s%s%s", r->subsets ? "" : "]", r->nonempty ? ",\"nonempty\":true" : "",
            r->unbounded ? ",\"unbounded\":true" : "", r->signs ? ",\"signed\":true" : "");
    write_number(file, "times", r->times > 1, (int64_t)r->times);
    write_number(file, "least_terms", with_terms, (int64_t)r->least_terms);
    write_number(file, "most_terms", with_terms, (int64_t)r->most_terms);
}

static void count_choice(void *user, const ref_choice *choice) {
    (void)choice;
    ++*(int64_t *)user;
}

/* How many witnesses the library lists, and the number of terms of the last. */
static int64_t list_witnesses(nfold_context *context, uint64_t *terms, const vector_case *c,
                              unsigned options) {
    nfold_search *search;
    REQUIRE_OK(context, nfold_search_new(context, &search, &c->question, c->target, options));
    int64_t listed = 0, element;
    *terms = UINT64_MAX;
    for (nfold_witness *witness;; listed++) {
        REQUIRE_OK(context, nfold_search_next(context, &witness, search));
        if (!witness)
            break;
        size_t position;
        uint64_t count;
        *terms = 0;
        for (size_t i = 0; nfold_witness_term(&position, &element, &count, witness, i); i++)
            *terms += count;
        nfold_witness_free(witness);
    }
    nfold_search_free(search);
    return listed;
}

static void write_answers(FILE *file, nfold_context *context, const vector_case *c) {
    const ref_question *r = &c->reference;
    int64_t witnesses = 0, least, sum = 0;
    uint64_t fewest = ref_fewest_terms(r, c->target), terms;
    bool found, exists = ref_least_sum(&least, r, c->target, c->last);
    write_number(file, "target", true, c->target);
    write_number(file, "last", true, c->last);
    write_number(file, "least", exists, least);
    REQUIRE_OK(context, nfold_least_sum(context, &found, &sum, &c->question, c->target, c->last));
    REQUIRE(found == exists && (!found || sum == least));

    static const char *const sides[] = {"below", "above", "either"};
    for (nfold_side side = NFOLD_BELOW; side <= NFOLD_EITHER && !r->modulus; side++) {
        ref_i128 closest;
        exists = ref_closest_sum(&closest, r, c->target, side != NFOLD_ABOVE, side != NFOLD_BELOW);
        write_number(file, sides[side], exists, (int64_t)closest);
        REQUIRE_OK(context,
                   nfold_closest_sum(context, &found, &sum, &c->question, c->target, side));
        REQUIRE(found == exists && (!found || sum == closest));
    }
    ref_each_witness(r, c->target, count_choice, &witnesses);
    write_number(file, "witnesses", true, witnesses);
    REQUIRE(list_witnesses(context, &terms, c, 0) == witnesses);
    write_number(file, "fewest", r->subsets && witnesses, (int64_t)fewest);
    if (r->subsets) {
        list_witnesses(context, &terms, c, NFOLD_FEWEST);
        REQUIRE(terms == fewest);
    }
}

static void write_semigroups(FILE *file, nfold_context *context) {
    static const struct {
        const char *tag;
        size_t count;
        int64_t generators[5];
    } cases[] = {{"no-gap", 2, {1, 7}},
                 {"two-generators", 2, {7, 11}},
                 {"no-coprime-pair", 3, {6, 10, 15}},
                 {"three-generators", 3, {6, 9, 20}},
                 {"zero-and-repeats", 5, {9, 0, 5, 9, 14}},
                 {"progression", 4, {31, 34, 37, 40}},
                 {"far-generator", 3, {12, 18, 1001}}};
    for (size_t id = 0; id < TEST_LENGTH(cases); id++) {
        ref_semigroup s = ref_semigroup_of(cases[id].generators, cases[id].count), got;
        write_head(file, "frobenius", id, cases[id].tag);
        fputs(",\"items\":", file);
        write_list(file, cases[id].generators, cases[id].count);
        write_number(file, "frobenius", true, s.frobenius);
        write_number(file, "genus", true, (int64_t)s.genus);
        fputs(",\"apery\":", file);
        write_list(file, s.apery, s.length);
        fputs("}\n", file);
        REQUIRE_OK(context, nfold_frobenius(context, &got.frobenius, &got.genus,
                                            cases[id].generators, cases[id].count));
        REQUIRE_OK(context, nfold_apery_set(context, &got.apery, &got.length, cases[id].generators,
                                            cases[id].count));
        REQUIRE(got.frobenius == s.frobenius && got.genus == s.genus && got.length == s.length);
        for (size_t i = 0; i < s.length; i++)
            REQUIRE(got.apery[i] == s.apery[i]);
        nfold_array_free(got.apery);
        free(s.apery);
    }
}

/* Writes the reference's answers, and requires the same of the library. */
static void write_vectors(FILE *file) {
    nfold_context *context = test_context(test_tuning());
    for (size_t id = 0; id < CASES; id++) {
        vector_case c;
        make_case(context, &c, id);
        write_head(file, "target", id, KINDS[id % TEST_LENGTH(KINDS)]);
        write_question(file, &c.reference, c.question.flags & NFOLD_WITH_TERMS);
        write_answers(file, context, &c);
        fputs("}\n", file);
        for (size_t i = 0; i < MOST_SETS; i++)
            ref_free(&c.lists[i]);
        test_free_sets(c.sets, MOST_SETS);
    }
    write_semigroups(file, context);
    nfold_context_free(context);
}

static void the_file_is_current(void **state) {
    (void)state;
    static char made[MOST_TEXT], stored[MOST_TEXT];
    FILE *file = fmemopen(made, MOST_TEXT - 1, "w");
    REQUIRE(file != NULL);
    write_vectors(file);
    fclose(file);
    file = fopen(NFOLD_SOURCE_DIR "/corpus/vectors/targets.jsonl", "rb");
    REQUIRE(file != NULL && fread(stored, 1, MOST_TEXT - 1, file) > 0);
    fclose(file);
    assert_string_equal(made, stored);
}

int main(int argc, char **argv) {
    if (argc > 1) {
        FILE *file = fopen(argv[1], "wb");
        REQUIRE(file != NULL);
        write_vectors(file);
        return fclose(file) != 0;
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_file_is_current)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
