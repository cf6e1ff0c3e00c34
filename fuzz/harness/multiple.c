/* Multiples, caps and their witnesses: against the reference, or for huge counts against the law
 * (h + k) S = h S + k S. */
#include "common/laws.h"
#include "common/summands.h"
#include "harnesses.h"
#include "questions.h"

enum { MOST_PAIRS = 8000, MOST_WORK = 1 << 20 };

/* How many times, up to `wanted`, the reference can afford to add the summands. */
static uint64_t affordable(const fuzz_run *run, const fuzz_summands *in, uint64_t wanted) {
    fuzz_gauge gauge = fuzz_gauge_new(run, in->modulus, MOST_PAIRS / 2);
    uint64_t added = 0;
    while (added < wanted * in->count && fuzz_gauge_add(&gauge, in->lists[added % in->count]))
        added++;
    ref_free(&gauge.sum);
    return in->count ? added / in->count : wanted;
}

static void require_witness(fuzz_run *run, const fuzz_summands *in, uint64_t times,
                            const nfold_set *multiple, const int64_t *max) {
    int64_t target = fuzz_decode_target(&run->input, multiple, max);
    nfold_witness *witness = NULL;
    FUZZ_TRY(run, witness,
             nfold_multiple_witness(run->context, &witness, in->sets, in->count, in->modulus, times,
                                    target))
    /* A witness has no cap, so its sums may overflow or be many where the capped ones are not. */
    if ((max && run->faults.status == NFOLD_ERROR_OVERFLOW) || fuzz_gave_up(run))
        return;
    REQUIRE_OK(run->context, run->faults.status);
    if (nfold_set_contains(multiple, target))
        fuzz_require_witness(witness, in->sets, in->count, in->modulus, times, target);
    else
        REQUIRE(witness == NULL);
}

static void few_times(fuzz_run *run, const fuzz_summands *in) {
    uint64_t times =
        affordable(run, in, fuzz_one_in(&run->input, 3) ? 1 : fuzz_up_to(&run->input, 100));
    ref_set expected;
    bool fits = ref_multiple(&expected, in->lists, in->count, in->modulus, times, NULL);
    int64_t cap = fuzz_decode_cap(&run->input, expected);
    const int64_t *max = !in->modulus && fuzz_one_in(&run->input, 2) ? &cap : NULL;
    if (max) {
        ref_free(&expected);
        fits = ref_multiple(&expected, in->lists, in->count, 0, times, max);
    }
    fuzz_show_list("times, max", (int64_t[]){(int64_t)times, cap}, max ? 2 : 1);
    nfold_set *multiple = NULL;
    FUZZ_EXPECT(
        run, multiple,
        nfold_multiple(run->context, &multiple, in->sets, in->count, in->modulus, times, max),
        fits ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
    if (fits) {
        test_require_set(multiple, expected, in->modulus);
        require_witness(run, in, times, multiple, max);
    }
    nfold_set_free(multiple);
    ref_free(&expected);
}

static nfold_set *try_multiple(fuzz_run *run, nfold_set *const *summands, size_t count,
                               uint64_t modulus, uint64_t times) {
    FUZZ_SHOW(times);
    nfold_set *multiple = NULL;
    FUZZ_TRY(run, multiple,
             nfold_multiple(run->context, &multiple, summands, count, modulus, times, NULL))
    if (!fuzz_gave_up(run) && (modulus || run->faults.status != NFOLD_ERROR_OVERFLOW))
        REQUIRE_OK(run->context, run->faults.status);
    return multiple;
}

static void many_times(fuzz_run *run, const fuzz_summands *in) {
    run->faults.work_limit = run->context->tuning.shrink ? MOST_WORK / 16 : MOST_WORK;
    uint64_t times = fuzz_up_to(&run->input, INT64_MAX), some = fuzz_up_to(&run->input, times);
    nfold_set *whole = try_multiple(run, in->sets, in->count, in->modulus, times);
    if (!whole)
        return;
    nfold_set *parts[] = {try_multiple(run, in->sets, in->count, in->modulus, some),
                          try_multiple(run, in->sets, in->count, in->modulus, times - some)};
    nfold_set *joined = parts[0] && parts[1] ? try_multiple(run, parts, 2, in->modulus, 1) : NULL;
    REQUIRE(!joined || nfold_set_equal(joined, whole));
    require_witness(run, in, times, whole, NULL);
    nfold_set_free(joined);
    nfold_set_free(whole);
    test_free_sets(parts, 2);
}

/* Sets as wide as 64 bits allow, of which a few copies fit only under a cap. */
static void decode_wide(fuzz_run *run, fuzz_summands *in) {
    *in = (fuzz_summands){.count = 1 + fuzz_below(&run->input, 3)};
    for (size_t i = 0; i < in->count; i++) {
        int64_t values[3], least = fuzz_integer(&run->input) / 8;
        for (size_t j = 0; j < TEST_LENGTH(values); j++)
            values[j] = least + (j ? (int64_t)((uint64_t)fuzz_integer(&run->input) / 4) : 0);
        in->lists[i] = ref_set_of(values, TEST_LENGTH(values), 0);
        in->sets[i] = fuzz_make_set(run, values, TEST_LENGTH(values), 0);
    }
}

/* Unions of a few progressions, which become residue classes, outliers and long runs. */
static void decode_progressions(fuzz_run *run, fuzz_summands *in) {
    enum { MOST_RANGES = 3, MOST_TERMS = 12 };
    fuzz_input *input = &run->input;
    *in = (fuzz_summands){.modulus = fuzz_decode_modulus(run), .count = 1 + fuzz_below(input, 4)};
    uint64_t widest = fuzz_one_in(input, 4) ? INT64_MAX / 32 : 40;
    uint64_t usual = 1 + fuzz_up_to(input, widest);
    for (size_t i = 0; i < in->count; i++) {
        int64_t firsts[MOST_RANGES], lasts[MOST_RANGES], elements[MOST_RANGES * MOST_TERMS];
        uint64_t steps[MOST_RANGES];
        int64_t origin = fuzz_one_in(input, 4) ? fuzz_integer(input) / 2 : 0;
        size_t ranges = 1 + fuzz_below(input, MOST_RANGES), size = 0;
        for (size_t r = 0; r < ranges; r++) {
            steps[r] = fuzz_one_in(input, 3) ? 1 + fuzz_up_to(input, widest) : usual;
            firsts[r] = origin + (int64_t)fuzz_up_to(input, widest);
            for (uint64_t k = 0, terms = 1 + fuzz_below(input, MOST_TERMS); k < terms; k++)
                elements[size++] = lasts[r] = firsts[r] + (int64_t)(k * steps[r]);
        }
        fuzz_show_list("set", elements, size);
        in->lists[i] = ref_set_of(elements, size, in->modulus);
        REQUIRE_OK(run->context, nfold_set_from_ranges(run->context, &in->sets[i], firsts, lasts,
                                                       steps, ranges, in->modulus));
    }
}

void fuzz_multiple(fuzz_run *run) {
    unsigned kind = fuzz_choice(&run->input, 8);
    bool many = kind % 4 == 3;
    fuzz_summands in;
    if (kind == 6 && run->context->algorithm != NFOLD_ALGORITHM_PRIME)
        decode_wide(run, &in);
    else if (kind == 5)
        decode_progressions(run, &in);
    else
        fuzz_decode_summands(run, &in, many ? 2 : 12,
                             many ? 16 : 4 + fuzz_up_to(&run->input, 1500));
    (many ? many_times : few_times)(run, &in);
    fuzz_free_summands(&in);
}
