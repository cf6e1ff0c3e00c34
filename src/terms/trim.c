/* Let p be the pivot's value. Any choice comes from the least one by dropping some copies, adding
 * as many, and flipping signs. Its sum is higher by
 *
 *     the sum of p - v over the dropped + that of v - p over the added + that of 2|v| over the
 * flipped,
 *
 * and no term of these is negative. So the cap limits how many copies of each group can change. A
 * flip costs no less than a drop, as p <= 0 if there are signs. */
#include "terms/trim.h"

#include "base/memory.h"

/* How many changes, at `cost` each, the cap allows. */
static uint64_t affordable(const nf_selection *selection, uint64_t cap, nf_u128 cost) {
    return (uint64_t)(cap / (cost / selection->step));
}

/* A change to the pivot's copies costs a flip, or a change to a neighbour's. One more than can
 * change stays among those taken, since it may pin the sign of all. */
static uint64_t trim_pivot(uint64_t *taken, const nf_selection *selection, size_t pivot,
                           uint64_t cap) {
    const nf_equal_items *group = &selection->groups[pivot];
    uint64_t fewer = 0, more = 0;
    if (pivot + 1 < selection->count)
        fewer = affordable(selection, cap, nf_distance(group->value, group[1].value));
    if (selection->signs && group->value != 0)
        fewer = nf_max(fewer, affordable(selection, cap, nf_flip_of(group->value)));
    if (pivot > 0)
        more = affordable(selection, cap, nf_distance(group[-1].value, group->value));
    uint64_t spare = nf_min(group->copies - *taken, more);
    *taken = nf_min(*taken, fewer + 1);
    return *taken + spare;
}

nfold_status nf_selection_trim(nfold_context *context, nf_selection *out,
                               const nf_selection *selection, uint64_t cap) {
    const nf_equal_items *groups = selection->groups;
    uint64_t taken;
    size_t pivot = nf_selection_pivot(&taken, selection), begin = pivot, end = pivot + 1;
    int64_t middle = groups[pivot].value;
    while (begin > 0 && affordable(selection, cap, nf_distance(groups[begin - 1].value, middle)))
        begin--;
    while (end < selection->count &&
           affordable(selection, cap, nf_distance(middle, groups[end].value)))
        end++;
    nf_selection trimmed = *selection;
    trimmed.groups = nf_alloc(context, end - begin, sizeof *groups);
    if (!trimmed.groups)
        return NFOLD_ERROR_MEMORY;
    trimmed.count = end - begin;
    trimmed.terms = 0;
    for (size_t i = begin; i < end; i++) {
        nf_equal_items group = groups[i];
        if (i == pivot) {
            group.copies = trim_pivot(&taken, selection, pivot, cap);
            trimmed.terms += taken;
        } else {
            uint64_t cost =
                i < pivot ? nf_distance(group.value, middle) : nf_distance(middle, group.value);
            group.copies = nf_min(group.copies, affordable(selection, cap, cost));
            trimmed.terms += i < pivot ? group.copies : 0;
        }
        trimmed.groups[i - begin] = group;
    }
    *out = trimmed;
    return NFOLD_OK;
}
