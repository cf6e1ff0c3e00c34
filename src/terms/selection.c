#include "terms/selection.h"

#include "subsets/items.h"

static int64_t value_of(const nfold_question *question, int64_t item) {
    if (question->modulus)
        item = nf_nearest_residue(item, question->modulus);
    return nf_asks(question, NFOLD_SUBSETS_SIGNED) && item > 0 ? -item : item;
}

/* Tallies the values, with one more 0 if `padded`. */
static nfold_status tally_values(nfold_context *context, nf_tally *tally,
                                 const nfold_question *question, bool padded) {
    int64_t *values = nf_alloc(context, question->count + 1, sizeof *values);
    if (!values)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < question->count; i++)
        values[i] = value_of(question, question->items[i]);
    values[question->count] = 0;
    nfold_status status = nf_tally_make(context, tally, values, question->count + padded, 0);
    nf_free(values);
    return status;
}

nfold_status nf_selection_of(nfold_context *context, nf_selection *out,
                             const nfold_question *question, uint64_t least_terms,
                             uint64_t most_terms) {
    uint64_t zeros = most_terms - least_terms;
    bool unbounded = nf_asks(question, NFOLD_SUBSETS_UNBOUNDED);
    nf_tally tally;
    NF_TRY(tally_values(context, &tally, question, zeros > 0));
    nf_selection selection = {.groups = nf_alloc(context, tally.size, sizeof *selection.groups),
                              .count = tally.size,
                              .terms = most_terms,
                              .signs = nf_asks(question, NFOLD_SUBSETS_SIGNED),
                              .modulus = question->modulus};
    for (size_t i = 0; selection.groups && i < tally.size; i++) {
        bool padded = zeros > 0 && tally.values[i] == 0;
        uint64_t items = tally.counts[i] - padded;
        uint64_t copies = (unbounded && items ? most_terms : items) + (padded ? zeros : 0);
        selection.groups[i] = (nf_equal_items){tally.values[i], nf_min(copies, most_terms),
                                               unbounded && selection.signs && items == 1};
    }
    nf_tally_free(&tally);
    if (!selection.groups)
        return NFOLD_ERROR_MEMORY;
    selection.step = selection.modulus ? 1 : nf_max(nf_selection_step(&selection), 1);
    *out = selection;
    return NFOLD_OK;
}

static nf_i128 extreme_sum(const nf_selection *selection, bool from_top) {
    nf_i128 sum = 0;
    uint64_t left = selection->terms;
    for (size_t i = 0; left > 0; i++) {
        const nf_equal_items *group = &selection->groups[from_top ? selection->count - 1 - i : i];
        uint64_t taken = nf_min(group->copies, left);
        sum += (nf_i128)group->value * taken;
        left -= taken;
    }
    return sum;
}

nf_i128 nf_selection_least(const nf_selection *selection) { return extreme_sum(selection, false); }

nf_i128 nf_selection_greatest(const nf_selection *selection) {
    return selection->signs ? -extreme_sum(selection, false) : extreme_sum(selection, true);
}

uint64_t nf_selection_step(const nf_selection *selection) {
    const nf_equal_items *groups = selection->groups;
    uint64_t step = 0;
    for (size_t i = 1; i < selection->count && step != 1; i++)
        step = nf_gcd(nf_distance(groups[i - 1].value, groups[i].value), step);
    if (!selection->signs || selection->count == 0)
        return step;
    /* The flips of two values differ by a multiple of their distance, so one flip stands for all.
     * That of -2^63 does not fit, but its half divides it. */
    nf_u128 flip = nf_flip_of(groups[selection->count - 1].value);
    return nf_gcd((uint64_t)(flip > UINT64_MAX ? flip / 2 : flip), step);
}

size_t nf_selection_pivot(uint64_t *taken, const nf_selection *selection) {
    size_t pivot = 0;
    for (*taken = selection->terms; *taken > selection->groups[pivot].copies; pivot++)
        *taken -= selection->groups[pivot].copies;
    return pivot;
}

bool nf_has_one_sign(const nf_selection *selection) {
    bool any = false;
    for (size_t i = 0; i < selection->count; i++)
        any |= selection->groups[i].one_sign;
    return any;
}

uint64_t nf_selection_copies(const nf_selection *selection) {
    uint64_t copies = 0;
    for (size_t i = 0; i < selection->count; i++)
        copies += nf_min(selection->groups[i].copies, UINT64_MAX - copies);
    return copies;
}

uint64_t nf_height_of(const nf_selection *selection, nf_i128 excess) {
    return excess / selection->step > UINT64_MAX ? UINT64_MAX
                                                 : (uint64_t)(excess / selection->step);
}

uint64_t nf_top_height(const nf_selection *selection) {
    return nf_height_of(selection,
                        nf_selection_greatest(selection) - nf_selection_least(selection));
}

/* Adding -1 to every negated value changes no height, and keeps it within 64 bits. */
nfold_status nf_selection_mirror(nfold_context *context, nf_selection *out,
                                 const nf_selection *selection) {
    *out = *selection;
    out->groups = nf_alloc(context, selection->count, sizeof *selection->groups);
    if (!out->groups)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < selection->count; i++) {
        out->groups[i] = selection->groups[selection->signs ? i : selection->count - 1 - i];
        if (!selection->signs)
            out->groups[i].value = ~out->groups[i].value;
    }
    return NFOLD_OK;
}
