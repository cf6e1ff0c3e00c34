#include "certify/confirm.h"

#include "base/memory.h"
#include "certify/pace.h"
#include "kernel/step.h"
#include "kernel/tree.h"

/* Whether a nonempty subset adds up to 0: then the negative of its last item is a sum of earlier
 * ones. If that lies beyond the limit, so does 0. */
static nf_ending find_zero_sum(bool *found, const nfold_question *question, const nf_restated *job,
                               nf_arrays arrays, nf_meter *meter) {
    nf_partial sum = nf_fold_start(job->arrays, arrays);
    nf_i128 offset = 0;
    for (size_t i = 0; i < job->arrays.count && sum.ending == NF_FINISHED; i++) {
        int64_t item = job->items[i];
        nf_i128 y = question->modulus ? (question->modulus - (uint64_t)item) % sum.width
                                      : -(nf_i128)item - offset;
        *found = y >= 0 && y < sum.width &&
                 nf_partial_agrees(arrays.sum, sum, (uint64_t)y, (uint64_t)y + 1, true);
        if (*found)
            break;
        offset += nf_least_of_item(question, item);
        sum = nf_partial_add(job->arrays, arrays, sum, 0, i, meter);
    }
    return sum.ending;
}

static nfold_status attempt(nfold_context *context, nf_proved_result *out,
                            const nfold_question *question, size_t capacity, nf_pace *pace) {
    out->words = nf_alloc(context, capacity, sizeof(uint64_t));
    uint64_t *scratch = out->words ? nf_alloc(context, 4 * capacity, sizeof(uint64_t)) : NULL;
    if (!scratch)
        return NFOLD_ERROR_MEMORY;
    nf_arrays arrays = {out->words, scratch, scratch + capacity, scratch + 2 * capacity, capacity};
    bool nonempty = nf_asks(question, NFOLD_SUBSETS_NONEMPTY), zero_sum = false;
    out->sum.ending = nonempty ? find_zero_sum(&zero_sum, question, &out->job, arrays, &pace->meter)
                               : NF_FINISHED;
    out->lacks_zero = nonempty && !zero_sum;
    if (out->sum.ending == NF_FINISHED)
        out->sum = nf_tree_arrays(out->job.arrays, out->job.room, arrays, scratch + 3 * capacity,
                                  out->job.times, &pace->meter)
                       .sum;
    nf_free(scratch);
    return out->sum.ending == NF_STOPPED ? pace->status : NFOLD_OK;
}

nfold_status nf_prove(nfold_context *context, nf_proved_result *out,
                      const nfold_question *question) {
    NF_TRY(nf_poll(context));
    NF_TRY(nf_restate(context, &out->job, question));
    if (out->job.empty)
        return NFOLD_OK;
    size_t spare = nf_room_for_groups(context, &out->job);
    if (spare)
        NF_TRY(nf_widen_room(context, &out->job, spare));
    nf_pace pace = nf_pace_of(context, &out->job);
    for (size_t capacity = 0;;) {
        NF_TRY(nf_next_capacity(&pace, &capacity));
        NF_TRY(attempt(context, out, question, capacity, &pace));
        if (out->sum.ending == NF_FINISHED)
            break;
        nf_free(out->words);
        out->words = NULL;
    }
    /* The engine may need the memory. */
    nf_restated_free(&out->job);
    uint64_t *words = nf_resize(context, out->words, out->sum.length, sizeof *words);
    out->words = words ? words : out->words;
    return words ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

void nf_proved_result_free(nf_proved_result *result) {
    nf_restated_free(&result->job);
    nf_free(result->words);
}

/* Whether the numbers first .. end - 1 are all sums, or all no sums. In Z_m the result repeats, and
 * over the integers they must lie within its width. */
static bool agrees(const nf_proved_result *result, nf_i128 first, nf_i128 end, bool present) {
    uint64_t width = result->sum.width;
    while (first < end) {
        if (first == 0 && result->lacks_zero) {
            if (present)
                return false;
            first++;
            continue;
        }
        nf_i128 y = first - result->job.offset;
        if (y < 0 || y >= width)
            y = (y % width + width) % width;
        nf_i128 stop = first < 0 && end > 0 ? 0 : end;
        nf_i128 length = stop - first < width - y ? stop - first : width - y;
        if (!nf_partial_agrees(result->words, result->sum, (uint64_t)y, (uint64_t)(y + length),
                               present))
            return false;
        first += length;
    }
    return true;
}

/* Compares the claim's runs, and the gaps between them, from `next` up to `end`. Sets *size to the
 * number of its elements there, or to UINT64_MAX at a difference. */
static nfold_status compare(nfold_context *context, uint64_t *size, const nf_proved_result *result,
                            const nfold_set *claim, nf_i128 next, nf_i128 end) {
    enum { BATCH = 256 };
    int64_t firsts[BATCH], lasts[BATCH];
    bool same = true;
    for (size_t count = BATCH; same && count == BATCH && next < end;) {
        NF_TRY(nf_poll(context));
        count = nfold_set_runs(firsts, lasts, BATCH, claim, (int64_t)next);
        for (size_t i = 0; same && i < count && next < end; i++) {
            nf_i128 first = firsts[i] < end ? firsts[i] : end;
            nf_i128 stop = lasts[i] < end ? (nf_i128)lasts[i] + 1 : end;
            same = agrees(result, next, first, false) && agrees(result, first, stop, true);
            *size += (uint64_t)(stop - first);
            next = stop;
        }
    }
    if (!same || !agrees(result, next, end, false))
        *size = UINT64_MAX;
    return NFOLD_OK;
}

nfold_status nf_confirm(nfold_context *context, const nfold_question *question,
                        const nf_proved_result *result, const nfold_set *claim) {
    uint64_t m = question->modulus, size = 0, repeats = 1;
    bool same = nfold_set_modulus(claim) == m;
    if (!result->job.empty && m) {
        /* One period is enough, unless the missing 0 breaks it. */
        uint64_t period = result->lacks_zero ? m : result->sum.width;
        same = same && (result->lacks_zero || nfold_set_period(claim) == period);
        repeats = m / period;
        NF_TRY(compare(context, &size, result, claim, 0, period));
    } else if (!result->job.empty) {
        nf_i128 first = result->job.offset, end = first + result->sum.width;
        if (nf_asks(question, NFOLD_WITH_MIN) && question->min > first)
            first = question->min;
        NF_TRY(compare(context, &size, result, claim, first, end));
    }
    /* Equal sizes leave no element outside what was compared. */
    if (!same || (nf_u128)size * repeats != nfold_set_size(claim))
        return nf_fail(context, NFOLD_ERROR_INTERNAL,
                       "proved code found other sums than were computed");
    return NFOLD_OK;
}
