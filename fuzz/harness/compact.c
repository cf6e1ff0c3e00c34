/* Sums of a few runs of any length, against interval arithmetic. They must stay compact: a result
 * that is expanded does not fit the run's budget. */
#include "common/decode.h"
#include "common/laws.h"
#include "common/model.h"
#include "common/text.h"
#include "harnesses.h"

#include <stdlib.h>

enum { MOST_SUMMANDS = 4, MOST_RUNS = 4, MOST_STEPS = 20 };

static nfold_set *decode_runs(fuzz_run *run, fuzz_model *model, uint64_t width) {
    int64_t firsts[MOST_RUNS], lasts[MOST_RUNS];
    size_t count = 1 + fuzz_below(&run->input, MOST_RUNS);
    int64_t origin = fuzz_one_in(&run->input, 4) ? fuzz_integer(&run->input) : 0;
    uint64_t room = nf_min((uint64_t)INT64_MAX - (uint64_t)origin, width);
    for (size_t i = 0; i < count; i++) {
        uint64_t start = fuzz_up_to(&run->input, room);
        firsts[i] = origin + (int64_t)start;
        lasts[i] = firsts[i] + (int64_t)fuzz_up_to(&run->input, room - start);
        fuzz_model_add(model, firsts[i], lasts[i]);
    }
    fuzz_show_list("firsts", firsts, count);
    fuzz_show_list("lasts", lasts, count);
    REQUIRE(fuzz_model_settle(model));
    nfold_set *set = NULL;
    FUZZ_CALL(
        run, set,
        nfold_set_from_ranges(run->context, &set, firsts, lasts, NULL, count, model->modulus));
    return set;
}

/* A progression, whose step may be huge. */
static nfold_set *decode_progression(fuzz_run *run, fuzz_model *model, uint64_t width) {
    uint64_t steps = 1 + fuzz_up_to(&run->input, MOST_STEPS);
    uint64_t step = 1 + fuzz_up_to(&run->input, nf_max(width / steps, 1) - 1);
    fuzz_show_list("step, steps", (int64_t[]){(int64_t)step, (int64_t)steps}, 2);
    for (uint64_t i = 0; i <= steps; i++)
        fuzz_model_add(model, (nf_i128)i * step, (nf_i128)i * step);
    REQUIRE(fuzz_model_settle(model));
    return test_range(run->context, 0, (int64_t)(steps * step), step, model->modulus);
}

/* Replaces `total` by total + more, and frees `more`. */
static void accumulate(fuzz_model *total, fuzz_model more) {
    fuzz_model sum = {.modulus = total->modulus};
    for (size_t i = 0; i < total->count; i++)
        for (size_t j = 0; j < more.count; j++)
            fuzz_model_add(&sum, total->runs[i].first + more.runs[j].first,
                           total->runs[i].last + more.runs[j].last);
    fuzz_model_settle(&sum);
    free(total->runs);
    free(more.runs);
    *total = sum;
}

static void cut_above(fuzz_model *model, int64_t max) {
    while (model->count && model->runs[model->count - 1].first > max)
        model->count--;
    if (model->count && model->runs[model->count - 1].last > max)
        model->runs[model->count - 1].last = max;
}

void fuzz_compact(fuzz_run *run) {
    /* The paper's algorithms list elements, and so may a forced method or lift. */
    fuzz_avoid(run, NF_SHORTCUT_LIFT, NF_ALWAYS);
    fuzz_avoid(run, NF_SHORTCUT_LONG_RUN, NF_NEVER);
    run->context->algorithm = NFOLD_ALGORITHM_AUTO;
    if (run->context->tuning.method != NF_METHOD_RUNS)
        run->context->tuning.method = NF_METHOD_AUTO;
    uint64_t modulus = fuzz_decode_modulus(run);
    uint64_t width = modulus ? modulus - 1 : INT64_MAX - fuzz_up_to(&run->input, INT64_MAX);
    nfold_set *sets[MOST_SUMMANDS], *sum = NULL;
    size_t choice = fuzz_below(&run->input, 4 * MOST_SUMMANDS), count = 1 + choice % MOST_SUMMANDS;
    bool progression = choice / MOST_SUMMANDS == 1;
    fuzz_model total = {.modulus = modulus};
    fuzz_model_add(&total, 0, 0);
    for (size_t i = 0; i < count; i++) {
        fuzz_model model = {.modulus = modulus};
        sets[i] = (i == 0 && progression ? decode_progression : decode_runs)(run, &model, width);
        accumulate(&total, model);
    }
    int64_t max = fuzz_integer(&run->input);
    bool capped = !modulus && fuzz_one_in(&run->input, 3);
    fuzz_show_list("max", &max, capped);
    if (capped)
        cut_above(&total, max);
    FUZZ_EXPECT(run, sum,
                nfold_multiple(run->context, &sum, sets, count, modulus, 1, capped ? &max : NULL),
                fuzz_model_settle(&total) ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
    if (sum)
        fuzz_require_model(&run->input, sum, &total);
    if (sum && !capped) {
        fuzz_require_kneser(run, sum, sets, count);
        int64_t target = fuzz_decode_member(&run->input, sum);
        nfold_witness *witness = NULL;
        FUZZ_CALL(run, witness,
                  nfold_multiple_witness(run->context, &witness, sets, count, modulus, 1, target));
        fuzz_require_witness(witness, sets, count, modulus, 1, target);
    }
    if (sum && fuzz_one_in(&run->input, 4))
        fuzz_require_set_returns(run, sum, NFOLD_FORMAT_RANGES + fuzz_choice(&run->input, 4));
    fuzz_transform(run, sum, total);
    test_free_sets(sets, count);
}
