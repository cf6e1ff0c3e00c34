/* Dozens of terms of dozens of small items, whose sums have long runs, against the table. */
#include "common/choices.h"
#include "harnesses.h"
#include "spec/terms.h"

enum { MOST_ITEMS = 48, MOST_TERMS = 28, MOST_UNBOUNDED_ITEMS = 7, MOST_UNBOUNDED_TERMS = 16 };
enum { MOST_WIDTH = 48, MOST_BASE = 24, MOST_MODULUS = 700 };

/* Mostly within one progression, but for a few outliers. */
static void decode_items(fuzz_input *input, int64_t *items, size_t count) {
    uint64_t width = 1 + fuzz_up_to(input, MOST_WIDTH - 1);
    uint64_t step = fuzz_one_in(input, 3) ? 1 + fuzz_below(input, 4) : 1;
    int64_t base =
        fuzz_one_in(input, 2) ? (int64_t)fuzz_below(input, 2 * MOST_BASE) - MOST_BASE : 0;
    unsigned rarity = fuzz_one_in(input, 3) ? 16 : 1 << 16;
    fuzz_input noise = fuzz_noise(input);
    for (size_t i = 0; i < count; i++)
        items[i] = fuzz_one_in(&noise, rarity)
                       ? (int64_t)fuzz_below(&noise, 4 * MOST_WIDTH) - 2 * MOST_WIDTH
                       : base + (int64_t)(fuzz_below(&noise, width + 1) / step * step);
}

static ref_question decode_question(fuzz_run *run, int64_t *items) {
    fuzz_input *input = &run->input;
    ref_question q = {.items = items, .subsets = true};
    q.signs = fuzz_one_in(input, 2);
    q.unbounded = fuzz_one_in(input, q.signs ? 2 : 8);
    q.nonempty = fuzz_one_in(input, 8);
    q.count = 1 + fuzz_below(input, q.unbounded ? MOST_UNBOUNDED_ITEMS : MOST_ITEMS);
    decode_items(input, items, q.count);
    q.least_terms = q.most_terms =
        1 + fuzz_below(input, q.unbounded ? MOST_UNBOUNDED_TERMS : nf_min(q.count, MOST_TERMS));
    if (fuzz_one_in(input, 3))
        q.least_terms -= fuzz_up_to(input, q.most_terms);
    if (fuzz_one_in(input, 4))
        q.modulus = 1 + fuzz_below(input, MOST_MODULUS);
    if (run->context->algorithm == NFOLD_ALGORITHM_PRIME)
        q.modulus = nf_next_prime(q.modulus);
    if (!q.modulus && fuzz_one_in(input, 2)) {
        ref_set all = ref_table_sums(&q);
        q.has_max = !fuzz_one_in(input, 4);
        q.max = q.has_max ? fuzz_decode_cap(input, all) : 0;
        q.has_min = fuzz_one_in(input, 3);
        q.min = q.has_min ? fuzz_decode_cap(input, all) : 0;
        ref_free(&all);
    }
    return q;
}

void fuzz_terms_table(fuzz_run *run) {
    int64_t items[MOST_ITEMS];
    ref_question r = decode_question(run, items);
    nfold_question question = {
        .flags = NFOLD_SUBSETS | NFOLD_WITH_TERMS | (r.signs ? NFOLD_SUBSETS_SIGNED : 0) |
                 (r.unbounded ? NFOLD_SUBSETS_UNBOUNDED : 0) |
                 (r.nonempty ? NFOLD_SUBSETS_NONEMPTY : 0) | (r.has_min ? NFOLD_WITH_MIN : 0) |
                 (r.has_max ? NFOLD_WITH_MAX : 0),
        .modulus = r.modulus,
        .items = items,
        .count = r.count,
        .least_terms = r.least_terms,
        .most_terms = r.most_terms,
        .min = r.min,
        .max = r.max};
    fuzz_show_question(&question);
    ref_set expected = ref_table_sums(&r);
    nfold_set *sums = NULL;
    FUZZ_CALL(run, sums, nfold_sums(run->context, &sums, &question));
    test_require_set(sums, expected, r.modulus);
    nfold_set_free(sums);
    ref_free(&expected);
}
