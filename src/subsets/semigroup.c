/* Let g be the generators' gcd and a the least of them. Once a / g multiples of g in a row are
 * sums, so are all later ones. Sums are therefore computed under a growing cap until that happens,
 * which is near the Frobenius number however large the caller's cap is. */
#include "subsets/semigroup.h"

#include "multiple/multiple.h"
#include "subsets/dense.h"

enum { CAP_GROWTH = 4 };

/* The positive values up to a cap. */
typedef struct {
    const int64_t *values;
    size_t size;
} generators;

static generators generators_up_to(const nf_tally *tally, int64_t cap) {
    size_t first = nf_tally_up_to(tally, 0);
    size_t end = nf_tally_up_to(tally, cap);
    return (generators){tally->values + first, end > first ? end - first : 0};
}

/* The multiple of {0} and the generators that holds every sum up to the cap. The caller frees
 * *set, which is its summand. */
static nfold_status make_multiple(nfold_context *context, nf_multiple *out, nfold_set **set,
                                  const nf_tally *tally, int64_t cap) {
    generators kept = generators_up_to(tally, cap);
    *out = (nf_multiple){set, 1, 0, kept.size ? (uint64_t)(cap / kept.values[0]) : 0};
    return nf_set_from_parts(context, set, kept.values, kept.size, &(nf_range){0, 0, 1}, 1, 0);
}

static nfold_status sum_up_to(nfold_context *context, nfold_set **out, const nf_tally *tally,
                              int64_t cap) {
    nf_multiple multiple;
    nfold_set *set;
    NF_TRY(make_multiple(context, &multiple, &set, tally, cap));
    nfold_status status = nf_multiple_sum(context, out, &multiple, &cap);
    nfold_set_free(set);
    return status;
}

static nfold_status choose_up_to(nfold_context *context, bool *found, uint64_t *taken,
                                 const nf_tally *tally, int64_t target) {
    nf_multiple multiple;
    nfold_set *set;
    NF_TRY(make_multiple(context, &multiple, &set, tally, target));
    nf_terms list = {0};
    nfold_status status = nf_multiple_terms(context, found, &list, &multiple, target);
    for (size_t i = 0; status == NFOLD_OK && *found && i < list.size; i++)
        if (list.terms[i].element != 0)
            taken[nf_tally_up_to(tally, list.terms[i].element) - 1] += list.terms[i].count;
    nf_free(list.terms);
    nfold_set_free(set);
    return status;
}

/* The sums up to `cap`, beyond which every multiple of `gcd` up to the caller's cap is a sum. */
typedef struct {
    nfold_set *sums;
    int64_t cap, gcd;
} head;

/* Finds the head; or if it would reach nearly to `max`, leaves out->sums NULL. */
static nfold_status find_head(nfold_context *context, head *out, const nf_tally *tally,
                              int64_t max) {
    generators all = generators_up_to(tally, max);
    uint64_t gcd = 0;
    for (size_t i = 0; i < all.size && gcd != 1; i++)
        gcd = nf_gcd((uint64_t)all.values[i], gcd);
    *out = (head){NULL, 0, (int64_t)gcd};
    if (gcd == 0)
        return NFOLD_OK;
    int64_t least = all.values[0];
    for (int64_t cap = least; cap <= max / CAP_GROWTH / 2;) {
        cap *= CAP_GROWTH;
        nfold_set *sums;
        NF_TRY(sum_up_to(context, &sums, tally, cap));
        if (nfold_set_count_between(sums, cap - least + 1, cap) == (uint64_t)least / gcd) {
            out->sums = sums;
            out->cap = cap;
            break;
        }
        nfold_set_free(sums);
    }
    return NFOLD_OK;
}

nfold_status nf_semigroup_sum(nfold_context *context, nfold_set **out, const nf_tally *tally,
                              int64_t max) {
    head start;
    NF_TRY(find_head(context, &start, tally, max));
    if (!start.sums)
        return sum_up_to(context, out, tally, max);
    nfold_status status =
        nf_continue_run(context, out, start.sums, (uint64_t)start.gcd, (uint64_t)max, false, 0);
    nfold_set_free(start.sums);
    return status;
}

nfold_status nf_semigroup_choose(nfold_context *context, bool *found, uint64_t *taken,
                                 const nf_tally *tally, int64_t target) {
    head start;
    NF_TRY(find_head(context, &start, tally, target));
    if (start.sums) {
        nfold_set_free(start.sums);
        size_t least = nf_tally_up_to(tally, 0);
        uint64_t copies =
            nf_ceil_div((uint64_t)(target - start.cap), (uint64_t)tally->values[least]);
        taken[least] += copies;
        target -= (int64_t)copies * tally->values[least];
    }
    return choose_up_to(context, found, taken, tally, target);
}
