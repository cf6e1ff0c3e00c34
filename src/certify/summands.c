/* What is trusted here:
 *
 * - A is min A + (A - min A), and the order of summands does not matter.
 * - An item a is the summand {0, a}, or with signs {-a, 0, a}.
 * - Any number of a, below 2^k, is a subset of a, 2a, ..., 2^(k-1) a. No more are needed once
 *   2^k a is above the cap, or 2^k above the modulus.
 * - Once each summand starts at 0, an element at or above the limit is in no sum below it. */
#include "certify/summands.h"

#include "base/memory.h"
#include "base/proof_costs.h"
#include "kernel/modular.h"
#include "set/set.h"

nfold_status nf_too_large_to_prove(nfold_context *context, const char *reason) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "this sum is too large for proved code: %s", reason);
}

nf_i128 nf_least_of_item(const nfold_question *question, int64_t item) {
    return item < 0 ? item : nf_asks(question, NFOLD_SUBSETS_SIGNED) ? -item : 0;
}

/* Stores the items that are each taken once at most, unless `out` is NULL, and counts them. */
static size_t list_items(int64_t *out, const nfold_question *question) {
    uint64_t m = question->modulus;
    size_t count = 0;
    for (size_t i = 0; i < question->count; i++) {
        int64_t item = m ? (int64_t)nf_residue(question->items[i], m) : question->items[i];
        for (unsigned k = 1;; k++) {
            if (out)
                out[count] = item;
            count++;
            if (!nf_asks(question, NFOLD_SUBSETS_UNBOUNDED) || item == 0 ||
                (m ? k == nf_bit_length(m) : item > question->max / 2))
                break;
            item = m ? (int64_t)nf_add_mod((uint64_t)item, (uint64_t)item, m) : 2 * item;
        }
    }
    return count;
}

/* Sets the offset and the limit, given the least and the greatest sum of one round. */
static nfold_status set_range(nfold_context *context, nf_restated *out,
                              const nfold_question *question, nf_i128 least, nf_i128 greatest) {
    const nf_i128 far = (nf_i128)1 << 64; /* beyond it, only the sign matters */
    uint64_t m = question->modulus;
    if (m) {
        out->offset = least % m * out->times % m;
        return NFOLD_OK;
    }
    out->offset = (least < -far ? -far : least > far ? far : least) * out->times;
    nf_i128 top = (greatest < -far ? -far : greatest > far ? far : greatest) * out->times;
    bool capped = nf_asks(question, NFOLD_WITH_MAX), floored = nf_asks(question, NFOLD_WITH_MIN);
    if (capped && top > question->max)
        top = question->max;
    out->empty = top < out->offset || (floored && top < question->min);
    if (out->empty)
        return NFOLD_OK;
    bool whole = !capped && !floored && !nf_asks(question, NFOLD_SUBSETS_NONEMPTY);
    if (top > INT64_MAX || (out->offset < INT64_MIN && !floored) ||
        (whole && top - out->offset > INT64_MAX))
        return nf_overflow(context);
    if (out->offset < INT64_MIN || top - out->offset >= UINT64_MAX)
        return nf_too_large_to_prove(context, "its partial sums leave 64 bits");
    out->arrays.limit = (uint64_t)(top - out->offset) + 1;
    return NFOLD_OK;
}

static nfold_status allocate(nfold_context *context, nf_restated *out, size_t count,
                             nf_u128 elements) {
    if (elements > NF_PROVED_MOST_WORDS)
        return nf_too_large_to_prove(context, "its summands have too many elements to list");
    int64_t *block = nf_alloc(context, (uint64_t)elements, sizeof(int64_t));
    int64_t *starts = block ? nf_alloc_zero(context, count + 1, sizeof(int64_t)) : NULL;
    out->room = (nf_room){block, starts, (int64_t)elements, count + 1};
    out->arrays.elements = block;
    out->arrays.starts = starts;
    out->arrays.count = count;
    return starts ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

nfold_status nf_widen_room(nfold_context *context, nf_restated *restated, size_t spare) {
    nf_room *room = &restated->room;
    room->most_elements += (int64_t)spare;
    room->most_starts += spare;
    int64_t *block = nf_resize(context, room->elements, (size_t)room->most_elements, sizeof *block);
    if (!block)
        return NFOLD_ERROR_MEMORY;
    restated->arrays.elements = room->elements = block;
    block = nf_resize(context, room->starts, room->most_starts, sizeof *block);
    if (!block)
        return NFOLD_ERROR_MEMORY;
    restated->arrays.starts = room->starts = block;
    return NFOLD_OK;
}

static nfold_status restate_items(nfold_context *context, nf_restated *out,
                                  const nfold_question *question) {
    uint64_t m = question->modulus;
    bool signs = nf_asks(question, NFOLD_SUBSETS_SIGNED);
    size_t count = list_items(NULL, question);
    NF_TRY(allocate(context, out, count, (nf_u128)count * (signs ? 3 : 2)));
    out->items = nf_alloc(context, count, sizeof(int64_t));
    if (!out->items)
        return NFOLD_ERROR_MEMORY;
    list_items(out->items, question);
    nf_i128 least = 0, greatest = 0;
    for (size_t i = 0; !m && i < count; i++) {
        nf_i128 low = nf_least_of_item(question, out->items[i]);
        least += low;
        greatest += signs ? -low : out->items[i] - low;
    }
    NF_TRY(set_range(context, out, question, least, greatest));
    for (size_t i = 0; !out->empty && i < count; i++) {
        nf_i128 size = out->items[i] < 0 ? -(nf_i128)out->items[i] : out->items[i];
        nf_i128 elements[] = {0, size, m ? m - size : 2 * size};
        int64_t end = out->room.starts[i];
        for (size_t k = 0; k < (signs ? 3U : 2U) && (m || elements[k] < out->arrays.limit); k++) {
            if (elements[k] > INT64_MAX)
                return nf_too_large_to_prove(context, "an item spans 2^63 or more");
            out->room.elements[end++] = (int64_t)elements[k];
        }
        out->room.starts[i + 1] = end;
    }
    return NFOLD_OK;
}

/* How many of a summand's elements can be in a sum that is wanted. */
static uint64_t wanted_elements(const nfold_set *set, const nf_summand_arrays *arrays) {
    int64_t least = 0, greatest = 0;
    (void)nfold_set_bounds(&least, &greatest, set);
    if (!arrays->modulus && (nf_i128)greatest - least >= arrays->limit)
        return nfold_set_count_between(set, least, least + (int64_t)(arrays->limit - 1));
    return nfold_set_size(set);
}

static nfold_status restate_sets(nfold_context *context, nf_restated *out,
                                 const nfold_question *question) {
    size_t count = out->times ? question->count : 0, largest = 0;
    nfold_set *const *sets = question->summands;
    nf_i128 least = 0, greatest = 0;
    for (size_t i = 0; i < count; i++) {
        int64_t low, high;
        out->empty = !nfold_set_bounds(&low, &high, sets[i]);
        if (out->empty)
            return NFOLD_OK;
        least += low;
        greatest += high;
        largest = nfold_set_size(sets[i]) > nfold_set_size(sets[largest]) ? i : largest;
    }
    NF_TRY(set_range(context, out, question, least, greatest));
    if (out->empty)
        return NFOLD_OK;
    nf_u128 total = 0;
    for (size_t i = 0; i < count; i++)
        total += wanted_elements(sets[i], &out->arrays);
    NF_TRY(allocate(context, out, count, total));
    /* The first summand costs one step an element, not one pass, so the largest goes there. */
    for (size_t i = 0; i < count; i++) {
        const nfold_set *set = sets[i == 0 ? largest : i == largest ? 0 : i];
        int64_t *elements = out->room.elements + out->room.starts[i];
        size_t size =
            nfold_set_elements(elements, wanted_elements(set, &out->arrays), set, INT64_MIN);
        for (size_t k = size; k-- > 0;)
            elements[k] -= elements[0];
        out->room.starts[i + 1] = out->room.starts[i] + (int64_t)size;
    }
    return NFOLD_OK;
}

nfold_status nf_restate(nfold_context *context, nf_restated *out, const nfold_question *question) {
    out->arrays.modulus = question->modulus;
    out->times = nf_question_times(question);
    return nf_asks(question, NFOLD_SUBSETS) ? restate_items(context, out, question)
                                            : restate_sets(context, out, question);
}

void nf_restated_free(nf_restated *restated) {
    nf_free(restated->items);
    nf_free(restated->room.elements);
    nf_free(restated->room.starts);
    restated->items = restated->room.elements = restated->room.starts = NULL;
}
