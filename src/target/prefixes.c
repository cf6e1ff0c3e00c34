#include "target/prefixes.h"

#include "target/estimate.h"
#include "target/solve.h"

enum {
    SLOTS_A_PREFIX = 16, /* for its different numbers of terms */
    MOST_SLOTS = 1 << 17,
    FEW_WORDS = 1 << 12,  /* a set this small is built at once, */
    MOST_WORDS = 1 << 22, /* and one up to this size when it is asked about again */
    MOST_BYTES = 1 << 27
};

typedef struct nf_prefix {
    size_t count;
    uint64_t least_terms, most_terms;
    uint64_t questions; /* so far; 0 in an unused prefix_slot */
    uint64_t bytes;
    nfold_set *sums;
} prefix_slot;

nfold_status nf_prefixes_open(nfold_context *context, nf_prefixes *prefixes, size_t count) {
    size_t slots = nf_min((count + 1) * SLOTS_A_PREFIX, MOST_SLOTS);
    prefixes->slots = nf_alloc_zero(context, slots, sizeof(prefix_slot));
    prefixes->slot_count = prefixes->slots ? slots : 0;
    return prefixes->slots ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

static void empty_slot(nf_prefixes *prefixes, prefix_slot *s) {
    nfold_set_free(s->sums);
    prefixes->bytes -= s->bytes;
    *s = (prefix_slot){0};
}

void nf_prefixes_close(nf_prefixes *prefixes) {
    for (size_t i = 0; i < prefixes->slot_count; i++)
        empty_slot(prefixes, &prefixes->slots[i]);
    nf_free(prefixes->slots);
}

static prefix_slot *slot_for(nf_prefixes *prefixes, const nf_choices *prefix) {
    uint64_t state = prefix->least_terms * MOST_SLOTS + nf_choices_count_terms(prefix);
    if (nf_choices_count_terms(prefix))
        state += prefix->most_terms << 32;
    prefix_slot *s =
        &prefixes->slots[(nf_random_next(&state) / 2 + prefix->count) % prefixes->slot_count];
    if (s->count != prefix->count || s->least_terms != prefix->least_terms ||
        s->most_terms != prefix->most_terms) {
        empty_slot(prefixes, s);
        *s = (prefix_slot){prefix->count, prefix->least_terms, prefix->most_terms, 0, 0, NULL};
    }
    return s;
}

/* Gives up the largest sets, which belong to long prefixes and are asked about least often. */
static void make_space(nfold_context *context, nf_prefixes *prefixes) {
    uint64_t most = nf_min(MOST_BYTES, (nf_memory_left(context) + prefixes->bytes) / 4);
    for (uint64_t large = most; prefixes->bytes > most; large /= 2)
        for (size_t i = 0; i < prefixes->slot_count; i++)
            if (prefixes->slots[i].bytes > large)
                empty_slot(prefixes, &prefixes->slots[i]);
}

/* Whether to build the sums of a prefix that is asked about for the given time. */
static bool worth_keeping(nfold_context *context, const nf_choices *prefix, nf_span window,
                          uint64_t questions) {
    nf_estimate estimate = nf_estimate_choices(prefix, window);
    uint64_t words = nf_min(estimate.size, estimate.places / 64);
    if (context->tuning.shrink)
        return questions > 2 && words <= FEW_WORDS;
    /* A semigroup is mostly one long run, and each search of it makes a table anew. */
    if (prefix->most_terms == NF_ANY_TERMS && prefix->count > 2)
        words = nf_min(
            words, nf_saturating_mul((uint64_t)prefix->items[0], (uint64_t)prefix->items[1]) / 64);
    return words <= FEW_WORDS ||
           (questions > 1 && words <= nf_min(MOST_WORDS, nf_memory_left(context) / 64));
}

nfold_status nf_prefix_sums(nfold_context *context, const nfold_set **out, nf_prefixes *prefixes,
                            const nf_choices *prefix) {
    *out = NULL;
    if (!prefix->of_items && prefix->count == 1 && prefix->times == 1) {
        *out = prefix->summands[0];
        return NFOLD_OK;
    }
    prefix_slot *s = slot_for(prefixes, prefix);
    *out = s->sums;
    /* The decision is reviewed each time that the questions have doubled. */
    uint64_t questions = ++s->questions;
    if (s->sums || (questions & (questions - 1)))
        return NFOLD_OK;
    nf_span window = nf_choices_bounds(prefix);
    if (!prefix->modulus) {
        window.first = nf_clamp(prefixes->window.first, window.first, window.last);
        window.last = nf_clamp(prefixes->window.last, window.first, window.last);
    }
    if (!worth_keeping(context, prefix, window, questions))
        return NFOLD_OK;
    make_space(context, prefixes);
    uint64_t before = nf_memory_left(context);
    nfold_status status = nf_choices_sums(context, &s->sums, prefix, window);
    /* A search may get by without the sums that overflow. */
    if (status != NFOLD_OK)
        return status == NFOLD_ERROR_OVERFLOW ? NFOLD_OK : status;
    s->bytes = before - nf_min(before, nf_memory_left(context));
    prefixes->bytes += s->bytes;
    *out = s->sums;
    return NFOLD_OK;
}

nfold_status nf_prefix_contains(nfold_context *context, bool *out, nf_prefixes *prefixes,
                                const nf_choices *prefix, nf_i128 target) {
    nf_goal goal = nf_goal_at(target, prefix->modulus);
    *out = nf_choices_exist(prefix) && goal.first == 0;
    if (!nf_choices_exist(prefix) || nf_choices_are_void(prefix))
        return NFOLD_OK;
    const nfold_set *sums;
    NF_TRY(nf_prefix_sums(context, &sums, prefixes, prefix));
    if (!sums)
        return nf_find_sum(context, out, &target, prefix, goal);
    *out = goal.first >= INT64_MIN && goal.first <= INT64_MAX &&
           nfold_set_contains(sums, (int64_t)goal.first);
    return NFOLD_OK;
}
