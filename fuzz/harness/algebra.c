/* Set algebra, dilations and windows, on sets of several residue classes, complements and long
 * runs. Results are checked against their runs, and where they are small against the reference too.
 */
#include "algebra.h"
#include "common/decode.h"
#include "common/model.h"
#include "common/text.h"
#include "harnesses.h"

#include <stdlib.h>

enum { MOST_RANGES = 5, MOST_TERMS = 120, MOST_LISTED = 1000, MOST_STEPS = 5 };

typedef struct {
    nfold_set *set;
    fuzz_model model;
} operand;

/* What the operands share, without which they would never meet. */
typedef struct {
    uint64_t modulus, unit, width;
    int64_t origin;
} setting;

static int64_t clamp(nf_i128 x) {
    return (int64_t)(x < INT64_MIN ? INT64_MIN : x > INT64_MAX ? INT64_MAX : x);
}

static int64_t decode_place(fuzz_input *input, const setting *s) {
    uint64_t unit = fuzz_one_in(input, 4) ? 1 : s->unit;
    return clamp(s->origin + (nf_i128)unit * fuzz_up_to(input, s->width));
}

static uint64_t decode_step(fuzz_input *input, const setting *s) {
    static const uint64_t SMALL[] = {6, 6, 6, 1, 2, 3, 4, 12, 7, 35};
    if (s->modulus && fuzz_one_in(input, 4))
        return fuzz_decode_divisor(input, s->modulus);
    if (fuzz_one_in(input, 8))
        return 1 + fuzz_up_to(input, s->modulus ? UINT64_MAX - 1 : INT64_MAX / MOST_TERMS);
    return nf_saturating_mul(s->unit, SMALL[fuzz_below(input, TEST_LENGTH(SMALL))]);
}

/* Makes *result's set by `call`, which must overflow exactly if its model does not fit. */
#define MAKE(run, result, call)                                                                    \
    FUZZ_EXPECT(run, (result)->set, call,                                                          \
                fuzz_model_settle(&(result)->model) ? NFOLD_OK : NFOLD_ERROR_OVERFLOW)

static void decode_ranges(fuzz_run *run, operand *result, const setting *s) {
    fuzz_input *input = &run->input;
    int64_t firsts[MOST_RANGES], lasts[MOST_RANGES];
    uint64_t steps[MOST_RANGES];
    size_t count = MOST_RANGES - fuzz_below(input, MOST_RANGES + 1);
    for (size_t i = 0; i < count; i++) {
        steps[i] = i > 0 && fuzz_one_in(input, 2) ? steps[i - 1] : decode_step(input, s);
        firsts[i] = decode_place(input, s);
        uint64_t terms = steps[i] == 1 && fuzz_one_in(input, 2) ? fuzz_up_to(input, INT64_MAX)
                                                                : fuzz_below(input, MOST_TERMS);
        lasts[i] = clamp(firsts[i] + (nf_i128)terms * steps[i]);
        fuzz_show_list("range", (int64_t[]){firsts[i], lasts[i], (int64_t)steps[i]}, 3);
        if (steps[i] == 1)
            fuzz_model_add(&result->model, firsts[i], lasts[i]);
        for (nf_i128 x = firsts[i]; steps[i] > 1 && x <= lasts[i]; x += steps[i])
            fuzz_model_add(&result->model, x, x);
    }
    MAKE(
        run, result,
        nfold_set_from_ranges(run->context, &result->set, firsts, lasts, steps, count, s->modulus));
}

static void release(operand *x) {
    nfold_set_free(x->set);
    free(x->model.runs);
}

/* Checks `next` and puts it in the place of `x`, unless it overflowed. */
static void replace(fuzz_run *run, operand *x, operand next) {
    if (next.set) {
        fuzz_require_model(&run->input, next.set, &next.model);
        REQUIRE(nfold_set_equal(x->set, next.set) == fuzz_model_equal(&x->model, &next.model));
        operand old = *x;
        *x = next;
        next = old;
    }
    release(&next);
}

static operand complement(fuzz_run *run, const operand *x, const setting *s) {
    int64_t first = s->modulus ? 0 : decode_place(&run->input, s);
    int64_t last = s->modulus ? (int64_t)s->modulus - 1
                              : clamp((nf_i128)first - 1 + fuzz_up_to(&run->input, INT64_MAX));
    fuzz_show_list("complement", (int64_t[]){first, last}, 2);
    fuzz_model all = {.modulus = s->modulus};
    fuzz_model_add(&all, first, last);
    operand result = {NULL, fuzz_model_combine(REF_DIFFERENCE, &all, &x->model)};
    free(all.runs);
    MAKE(run, &result,
         s->modulus ? nfold_set_complement(run->context, &result.set, x->set, NULL)
                    : nfold_set_complement_between(run->context, &result.set, x->set, first, last));
    return result;
}

static operand window(fuzz_run *run, const operand *x, const setting *s) {
    int64_t first = decode_place(&run->input, s);
    int64_t last = clamp((nf_i128)first - 1 + fuzz_up_to(&run->input, UINT64_MAX));
    fuzz_show_list("window", (int64_t[]){first, last}, 2);
    fuzz_model all = {0};
    fuzz_model_add(&all, first, last);
    operand result = {NULL, fuzz_model_combine(REF_INTERSECTION, &all, &x->model)};
    free(all.runs);
    MAKE(run, &result, nf_set_between(run->context, &result.set, x->set, first, last));
    return result;
}

static operand dilate(fuzz_run *run, const operand *x, const setting *s) {
    operand result = {NULL, {.modulus = s->modulus}};
    if (nfold_set_size(x->set) > MOST_LISTED) {
        for (size_t i = 0; i < x->model.count; i++)
            fuzz_model_add(&result.model, -x->model.runs[i].last, -x->model.runs[i].first);
        MAKE(run, &result, nfold_set_negate(run->context, &result.set, x->set));
        return result;
    }
    int64_t factor = fuzz_one_in(&run->input, 2) ? (int64_t)fuzz_below(&run->input, 13) - 6
                                                 : fuzz_integer(&run->input);
    fuzz_show_list("factor", &factor, 1);
    ref_set elements = test_elements(x->set), image;
    bool fits = ref_dilate(&image, elements, factor, s->modulus);
    for (size_t i = 0; i < image.size; i++)
        fuzz_model_add(&result.model, image.elements[i], image.elements[i]);
    fits = fuzz_model_settle(&result.model) && fits;
    FUZZ_EXPECT(run, result.set, nfold_set_dilate(run->context, &result.set, x->set, factor),
                fits ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
    ref_free(&elements);
    ref_free(&image);
    return result;
}

static bool is_empty(fuzz_model model) {
    free(model.runs);
    return model.count == 0;
}

static operand combine(fuzz_run *run, const operand *a, const operand *b) {
    static nfold_status (*const CALLS[REF_OPERATIONS])(nfold_context *, nfold_set **,
                                                       const nfold_set *, const nfold_set *) = {
        nfold_set_union, nfold_set_intersection, nfold_set_difference,
        nfold_set_symmetric_difference};
    bool answer = false;
    FUZZ_CALL(run, answer, nfold_set_is_subset(run->context, &answer, a->set, b->set));
    REQUIRE(answer == is_empty(fuzz_model_combine(REF_DIFFERENCE, &a->model, &b->model)));
    FUZZ_CALL(run, answer, nfold_set_is_disjoint(run->context, &answer, a->set, b->set));
    REQUIRE(answer == is_empty(fuzz_model_combine(REF_INTERSECTION, &a->model, &b->model)));

    ref_operation operation = fuzz_choice(&run->input, REF_OPERATIONS);
    fuzz_show_list("operation", &(int64_t){operation}, 1);
    operand result = {NULL, fuzz_model_combine(operation, &a->model, &b->model)};
    MAKE(run, &result, CALLS[operation](run->context, &result.set, a->set, b->set));
    if (result.set && nf_max(nfold_set_size(a->set), nfold_set_size(b->set)) <= MOST_LISTED) {
        ref_set x = test_elements(a->set), y = test_elements(b->set);
        ref_set expected = ref_combine(operation, x, y);
        test_require_set(result.set, expected, a->model.modulus);
        ref_free(&x);
        ref_free(&y);
        ref_free(&expected);
    }
    return result;
}

/* The same set, held in another way. */
static operand convert(fuzz_run *run, const operand *x) {
    operand result = {NULL, fuzz_model_combine(REF_UNION, &x->model, &x->model)};
    bool plain = fuzz_one_in(&run->input, 2);
    MAKE(run, &result, (plain ? nf_set_plain : nf_set_classes)(run->context, &result.set, x->set));
    REQUIRE(plain ? nf_set_is_plain(result.set) : !result.set->inverted);
    return result;
}

static void take_step(fuzz_run *run, operand *x, const operand *other, const setting *s) {
    unsigned choice = fuzz_choice(&run->input, 8);
    replace(run, x,
            choice < 3                   ? combine(run, x, other)
            : choice < 5                 ? complement(run, x, s)
            : choice == 5                ? dilate(run, x, s)
            : choice == 6 && !s->modulus ? window(run, x, s)
                                         : convert(run, x));
}

void fuzz_algebra(fuzz_run *run) {
    fuzz_input *input = &run->input;
    run->context->algorithm = NFOLD_ALGORITHM_AUTO; /* which takes any modulus */
    setting s = {.modulus = fuzz_one_in(input, 3) ? 12 * (1 + fuzz_below(input, 60))
                                                  : fuzz_decode_modulus(run)};
    s.unit = fuzz_one_in(input, 3) ? 1 + fuzz_up_to(input, INT64_MAX / 64 / MOST_TERMS) : 1;
    s.width = fuzz_up_to(input, 8 * MOST_TERMS);
    s.origin = fuzz_one_in(input, 4) ? fuzz_integer(input) : 0;
    operand x[2] = {{NULL, {.modulus = s.modulus}}, {NULL, {.modulus = s.modulus}}};
    for (size_t i = 0; i < 2; i++) {
        decode_ranges(run, &x[i], &s);
        if (x[i].set)
            fuzz_require_model(input, x[i].set, &x[i].model);
    }
    for (size_t left = MOST_STEPS; x[0].set && x[1].set && left > 0; left--) {
        size_t i = left > 1 ? fuzz_below(input, 2) : 0;
        take_step(run, &x[i], &x[1 - i], &s);
    }
    if (x[0].set)
        fuzz_require_set_returns(run, x[0].set,
                                 fuzz_one_in(input, 2) ? NFOLD_FORMAT_JSON : NFOLD_FORMAT_COMPACT);
    fuzz_transform(run, x[0].set, x[0].model);
    release(&x[1]);
}
