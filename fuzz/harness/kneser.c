/* Sums too large for the reference, judged by Kneser's theorem and by invariance. */
#include "common/decode.h"
#include "common/laws.h"
#include "harnesses.h"

#include <stdlib.h>

enum { MOST_SUMMANDS = 24, MOST_ELEMENTS = 3000, MOST_LISTED = 1 << 15, MOST_WORK = 1 << 21 };

typedef struct {
    uint64_t modulus;
    size_t count;
    nfold_set *sets[MOST_SUMMANDS];
} family;

/* NULL if the sum overflows, or takes more memory or work than a run has. */
static nfold_set *try_sum(fuzz_run *run, const family *in) {
    nfold_set *sum = NULL;
    FUZZ_TRY(run, sum, nfold_sum(run->context, &sum, in->sets, in->count, in->modulus))
    if (!fuzz_gave_up(run) && (in->modulus || run->faults.status != NFOLD_ERROR_OVERFLOW))
        REQUIRE_OK(run->context, run->faults.status);
    return sum;
}

/* Frees `expected`, which may be NULL, and the family. */
static void require_sum(fuzz_run *run, family *images, nfold_set *expected) {
    nfold_set *sum = expected ? try_sum(run, images) : NULL;
    if (sum)
        REQUIRE(nfold_set_equal(sum, expected));
    else if (expected)
        REQUIRE(fuzz_gave_up(run));
    nfold_set_free(sum);
    nfold_set_free(expected);
    test_free_sets(images->sets, images->count);
}

/* factor * set + offset, formed element by element; NULL if that is large or does not fit. */
static nfold_set *affine_image(fuzz_run *run, const nfold_set *set, int64_t factor,
                               nf_i128 offset) {
    if (nfold_set_size(set) > MOST_LISTED)
        return NULL;
    uint64_t modulus = nfold_set_modulus(set);
    ref_set list = test_elements(set);
    bool fits = true;
    for (size_t i = 0; i < list.size; i++) {
        nf_i128 x = fuzz_residue((nf_i128)list.elements[i] * factor + offset, modulus);
        list.elements[i] = (int64_t)x;
        fits &= x == list.elements[i];
    }
    nfold_set *image = fits ? test_set_of(run->context, list.elements, list.size, modulus) : NULL;
    ref_free(&list);
    return image;
}

static void reorder(fuzz_run *run, const family *in, const nfold_set *sum) {
    family shuffled = *in;
    fuzz_input noise = fuzz_noise(&run->input);
    for (size_t i = 0; i < in->count; i++) {
        size_t other = fuzz_below(&noise, i + 1);
        shuffled.sets[i] = shuffled.sets[other];
        shuffled.sets[other] = nf_set_share(in->sets[i]);
    }
    require_sum(run, &shuffled, nf_set_share(sum));
}

/* Multiplies every summand by one unit, and translates each by its own amount. */
static void move(fuzz_run *run, const family *in, const nfold_set *sum) {
    int64_t unit = fuzz_one_in(&run->input, 2) ? -1 : 1;
    if (in->modulus && fuzz_one_in(&run->input, 2))
        for (unit = (int64_t)fuzz_up_to(&run->input, in->modulus - 1);
             nf_gcd((uint64_t)unit, in->modulus) != 1;)
            unit++;
    family moved = {.modulus = in->modulus};
    nf_i128 total = 0;
    for (; moved.count < in->count; moved.count++) {
        int64_t offset = fuzz_integer(&run->input) / (in->modulus ? 1 : MOST_SUMMANDS);
        total += offset;
        moved.sets[moved.count] = affine_image(run, in->sets[moved.count], unit, offset);
        if (!moved.sets[moved.count])
            break;
    }
    require_sum(run, &moved, moved.count == in->count ? affine_image(run, sum, unit, total) : NULL);
}

static void reduce(fuzz_run *run, const family *in, const nfold_set *sum) {
    family images = {.modulus = fuzz_decode_divisor(&run->input, in->modulus), .count = in->count};
    for (size_t i = 0; i < in->count; i++)
        REQUIRE_OK(run->context,
                   nfold_set_reduce(run->context, &images.sets[i], in->sets[i], images.modulus));
    nfold_set *expected = NULL;
    FUZZ_TRY(run, expected, nfold_set_reduce(run->context, &expected, sum, images.modulus))
    REQUIRE(expected || fuzz_gave_up(run));
    require_sum(run, &images, expected);
}

/* Sums of elements are present, and an element has a witness. */
static void sample(fuzz_run *run, const family *in, const nfold_set *sum) {
    fuzz_input noise = fuzz_noise(&run->input);
    for (int trial = 0; trial < 16; trial++) {
        nf_i128 total = 0;
        for (size_t i = 0; i < in->count; i++)
            total += fuzz_decode_member(&noise, in->sets[i]);
        REQUIRE(nfold_set_contains(sum, (int64_t)fuzz_residue(total, in->modulus)));
    }
    if (!fuzz_one_in(&run->input, 3))
        return;
    int64_t target = fuzz_decode_member(&noise, sum);
    nfold_witness *witness = NULL;
    FUZZ_TRY(
        run, witness,
        nfold_multiple_witness(run->context, &witness, in->sets, in->count, in->modulus, 1, target))
    if (!fuzz_gave_up(run))
        fuzz_require_witness(witness, in->sets, in->count, in->modulus, 1, target);
}

static void decode_family(fuzz_run *run, family *in) {
    in->modulus = fuzz_decode_modulus(run);
    fuzz_universe universe = fuzz_decode_universe(&run->input, in->modulus, MOST_ELEMENTS);
    size_t wanted = 2 + fuzz_up_to(&run->input, MOST_SUMMANDS - 2), elements = 0;
    for (in->count = 0; in->count < wanted && elements < 2 * MOST_ELEMENTS; in->count++) {
        fuzz_list list = fuzz_decode_list(&run->input, &universe);
        in->sets[in->count] = fuzz_make_set(run, list.at, list.count, in->modulus);
        elements += list.count;
        free(list.at);
    }
}

void fuzz_kneser(fuzz_run *run) {
    static void (*const laws[])(fuzz_run *, const family *, const nfold_set *) = {reorder, move,
                                                                                  reduce};
    nfold_context *context = run->context;
    family in;
    decode_family(run, &in);
    run->faults.work_limit = context->tuning.shrink ? MOST_WORK / 16 : MOST_WORK;
    nfold_set *sum = try_sum(run, &in);
    if (sum) {
        context->budget *= 2; /* the sum may have taken all of it */
        fuzz_require_thrift(run, sum, in.sets, in.count);
        fuzz_require_kneser(run, sum, in.sets, in.count);
        /* The second sum goes the default way, so that it also judges a forced method. */
        context->tuning = test_tuning();
        context->algorithm = NFOLD_ALGORITHM_AUTO;
        laws[fuzz_below(&run->input, TEST_LENGTH(laws))](run, &in, sum);
        if (nfold_set_size(sum) > 0)
            sample(run, &in, sum);
    }
    nfold_set_free(sum);
    test_free_sets(in.sets, in.count);
}
