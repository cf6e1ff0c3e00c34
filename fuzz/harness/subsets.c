/* Subset sums, with every flag, a cap and witnesses, against the reference. */
#include "common/question.h"
#include "common/summands.h"
#include "harnesses.h"
#include "questions.h"

#include <stdlib.h>

enum { MOST_ITEMS = 120, FEW_ITEMS = 6, MOST_ROUNDS = 40 };

static void decode_items(fuzz_run *run, fuzz_question *q) {
    fuzz_input *input = &run->input;
    fuzz_universe universe = fuzz_decode_universe(input, q->modulus, MOST_ITEMS);
    fuzz_list list = fuzz_decode_list(input, &universe);
    uint64_t most_copies = fuzz_one_in(input, 2) ? fuzz_up_to(input, 70) : 0;
    bool signs = fuzz_one_in(input, 3), room = true;
    fuzz_input noise = fuzz_noise(input);
    fuzz_gauge gauge = fuzz_gauge_new(run, q->modulus, 4000);
    for (size_t i = 0; room && i < list.count; i++) {
        int64_t item = signs && fuzz_one_in(&noise, 2) ? ~list.at[i] : list.at[i];
        ref_set choice = ref_set_of((int64_t[]){0, item}, 2, 0);
        for (uint64_t copies = 1 + fuzz_up_to(&noise, most_copies); room && copies; copies--) {
            room = q->count < MOST_ITEMS && fuzz_gauge_add(&gauge, choice);
            if (room)
                q->items[q->count++] = item;
        }
        ref_free(&choice);
    }
    q->cap = fuzz_decode_cap(input, gauge.sum);
    q->max = !q->modulus && fuzz_one_in(input, 2) ? &q->cap : NULL;
    ref_free(&gauge.sum);
    free(list.at);
}

static void decode_few_items(fuzz_run *run, fuzz_question *q) {
    bool extreme = fuzz_one_in(&run->input, 2);
    q->count = fuzz_below(&run->input, FEW_ITEMS + 1);
    for (size_t i = 0; i < q->count; i++)
        q->items[i] = extreme ? fuzz_integer(&run->input)
                              : (int64_t)(q->modulus / (1 + fuzz_below(&run->input, 8)) +
                                          fuzz_below(&run->input, 4) - 1);
    /* A least sum of exactly -2^63 leaves room for no sum that is not negative. */
    if (extreme && q->count > 1 && q->items[0] < 0 && fuzz_one_in(&run->input, 4))
        q->items[1] = INT64_MIN - q->items[0];
    q->cap = fuzz_integer(&run->input);
    q->max = !q->modulus && fuzz_one_in(&run->input, 2) ? &q->cap : NULL;
}

/* Small multiples of one unit, since the reference takes a round for each copy of an item. */
static void decode_generators(fuzz_run *run, fuzz_question *q) {
    fuzz_input *input = &run->input;
    uint64_t unit = 1 + (fuzz_one_in(input, 2) ? fuzz_up_to(input, INT64_MAX / 4096) : 0);
    uint64_t least = 1 + fuzz_up_to(input, 24);
    if (q->modulus) {
        uint64_t order = 1 + fuzz_below(input, 2 * MOST_ROUNDS);
        while (q->modulus % order)
            order--;
        unit = q->modulus / order;
    }
    /* Many generators take another route, and are large so that few copies fit. */
    bool many = !q->modulus && fuzz_one_in(input, 8);
    least += many ? 100 : 0;
    q->count = fuzz_below(input, (many ? MOST_ITEMS : FEW_ITEMS) + 1);
    for (size_t i = 0; i < q->count; i++) {
        uint64_t excess = many ? i + fuzz_below(input, 2) : fuzz_up_to(input, 60);
        nf_i128 item = fuzz_one_in(input, 16) ? 0 : (nf_i128)unit * (least + excess);
        q->items[i] = (int64_t)fuzz_residue(item, q->modulus);
        q->items[i] -= fuzz_one_in(input, 4) ? (int64_t)q->modulus : 0;
    }
    if (!q->modulus) {
        q->cap = (int64_t)fuzz_below(input, unit * least * (many ? 4 : MOST_ROUNDS)) - 1;
        q->max = &q->cap;
    }
}

void fuzz_subsets(fuzz_run *run) {
    bool nonempty = fuzz_one_in(&run->input, 3), unbounded = fuzz_one_in(&run->input, 4);
    int64_t items[MOST_ITEMS];
    fuzz_question q = {.items = items,
                       .modulus = fuzz_decode_modulus(run),
                       .flags = (nonempty ? NFOLD_SUBSETS_NONEMPTY : 0) |
                                (unbounded ? NFOLD_SUBSETS_UNBOUNDED : 0)};
    /* In Z_m, unbounded sums are just a subgroup. */
    if (unbounded && run->context->algorithm != NFOLD_ALGORITHM_PRIME &&
        !fuzz_one_in(&run->input, 4))
        q.modulus = 0;
    if (unbounded)
        decode_generators(run, &q);
    else
        (fuzz_one_in(&run->input, 3) ? decode_few_items : decode_items)(run, &q);
    ref_set expected;
    bool fits = ref_subset_sums(&expected, items, q.count, q.modulus, nonempty, unbounded, q.max);
    fuzz_require_subset_sums(run, &q, fits ? &expected : NULL);
    ref_free(&expected);
}
