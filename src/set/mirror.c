/* Mirror images of a shape. */
#include "base/costs.h"
#include "base/parallel.h"
#include "set/bits.h"
#include "set/shape.h"

#include <string.h>

/* Word i of what {span - x} is in the shape's form; for a list, counted from its own start. */
static uint64_t mirrored_word(const nf_shape *shape, size_t words, uint64_t span, size_t i) {
    return shape->form == NF_BITS
               ? nf_reverse_bits(nf_bits_word(shape->data, words, span - 64 * i - 63))
               : span - shape->data[words - 1 - i];
}

nfold_status nf_shape_reflect(nfold_context *context, nf_shape *out, const nf_shape *shape) {
    size_t words = nf_shape_words(shape, shape->form);
    uint64_t *data = nf_alloc(context, words, sizeof *data);
    if (!data)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < words; i++)
        data[i] = mirrored_word(shape, words, shape->last, i);
    *out = nf_shape_adopt(data, shape->length, shape->form);
    return NFOLD_OK;
}

bool nf_shapes_mirror(const nf_shape *a, const nf_shape *b) {
    if (a->form != b->form || a->length != b->length || a->last != b->last)
        return false;
    size_t words = nf_shape_words(a, a->form), i = 0;
    while (i < words && b->data[i] == mirrored_word(a, words, a->last, i))
        i++;
    return i == words;
}

/* The two halves share their middle element if it is span / 2, and a run if they touch. */
nf_shape nf_unfolded_outline(const nf_shape *half, uint64_t span) {
    nf_shape whole = {.size = 2 * half->size - (2 * half->last == span),
                      .runs = 2 * half->runs - (half->last == span / 2),
                      .last = span};
    /* As in nf_shape_compact(), a change of form must save much. */
    nf_form best = nf_shape_best_form(&whole);
    bool keeps = nf_shape_words(&whole, half->form) / 2 <= nf_shape_words(&whole, best);
    whole.form = keeps ? half->form : best;
    return whole;
}

typedef struct {
    nf_shape half, whole;
    size_t words, task_words; /* of the whole */
    nf_simd simd;
} unfolding;

/* A list's first words are the half's and its others are reflected, whatever the two share. */
static void unfold_list(const unfolding *u, size_t first, size_t end) {
    const uint64_t *half = u->half.data, span = u->whole.last;
    uint64_t *whole = u->whole.data;
    size_t words = u->words, middle = nf_min(nf_max(words / 2, first), end);
    if (first < middle)
        memcpy(whole + first, half + first, (middle - first) * sizeof *whole);
    for (size_t i = middle; i < end; i++)
        whole[i] = span - half[words - 1 - i];
}

/* Word i of the whole reflects the half's bits from span - 64i - 63 on. */
static void unfold_bits(const unfolding *u, size_t first, size_t end) {
    const uint64_t *half = u->half.data, span = u->whole.last;
    uint64_t *whole = u->whole.data;
    const size_t length = u->half.length;
    for (size_t i = first, count; i < end; i += count) {
        uint64_t from = span - 64 * i - 63;
        if (i < length && from / 64 >= length && i + 1 < u->words) {
            count = nf_min(nf_min(length, end) - i, from / 64 - length + 1);
            memcpy(whole + i, half + i, count * sizeof *whole);
        } else if (i >= length && from / 64 + 1 < length) {
            count = nf_min(end - i, from / 64 + 1);
            nf_loops_at(u->simd)->reflect(whole + i, half + from / 64, count, from % 64);
        } else {
            count = 1;
            whole[i] = (i < length ? half[i] : 0) | mirrored_word(&u->half, length, span, i);
        }
    }
}

static void unfold_task(void *job, size_t task, unsigned worker) {
    (void)worker;
    const unfolding *u = job;
    size_t first = task * u->task_words, end = nf_min(u->words, first + u->task_words);
    (u->whole.form == NF_BITS ? unfold_bits : unfold_list)(u, first, end);
}

nfold_status nf_shape_unfold(nfold_context *context, nf_shape *out, const nf_shape *half,
                             uint64_t span) {
    NF_CHECK(nf_shape_contains(half, 0) && half->last <= span / 2 && span <= INT64_MAX);
    unfolding u = {.whole = nf_unfolded_outline(half, span),
                   .task_words = nf_copy_task_words(context),
                   .simd = context->tuning.simd};
    u.words = nf_shape_words(&u.whole, u.whole.form);
    u.whole.length = u.whole.form == NF_RUNS ? u.words / 2 : u.words;
    NF_TRY(nf_shape_as(context, &u.half, half, u.whole.form));
    u.whole.data = nf_alloc(context, u.words, sizeof *u.whole.data);
    nfold_status status = NFOLD_ERROR_MEMORY;
    if (u.whole.data)
        status = nf_parallel(context, unfold_task, &u, nf_ceil_div(u.words, u.task_words),
                             nf_workers(context, NF_COST_WORD * (double)u.words));
    nf_shape_free(&u.half);
    if (status != NFOLD_OK) {
        nf_free(u.whole.data);
        return status;
    }
    NF_CHECK(nf_shape_valid(&u.whole));
    *out = u.whole;
    return NFOLD_OK;
}
