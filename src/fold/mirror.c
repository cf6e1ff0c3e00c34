#include "fold/mirror.h"

#include "base/costs.h"

enum { MOST_UNMATCHED = 16, HEADER_WORDS = 64 };

/* The parts so far whose mirror images have not yet come. */
typedef struct {
    const nf_part *at[MOST_UNMATCHED];
    size_t count;
} unmatched;

/* Returns false if too many parts wait. */
static bool match(unmatched *waiting, const nf_part *part) {
    const nf_shape *shape = &part->shape;
    if (shape->runs == 1 || nf_shapes_mirror(shape, shape))
        return true;
    for (size_t i = 0; i < waiting->count; i++)
        if (waiting->at[i]->stride == part->stride &&
            nf_shapes_mirror(&waiting->at[i]->shape, shape)) {
            waiting->at[i] = waiting->at[--waiting->count];
            return true;
        }
    if (waiting->count == MOST_UNMATCHED)
        return false;
    waiting->at[waiting->count++] = part;
    return true;
}

uint64_t nf_symmetric_span(const nfold_context *context, const nf_part *parts, size_t count) {
    unmatched waiting = {0};
    uint64_t span = 0, ways = 1;
    for (size_t i = 0; i < count; i++) {
        if (nf_part_span(&parts[i]) > INT64_MAX - span || !match(&waiting, &parts[i]))
            return 0;
        span += nf_part_span(&parts[i]);
        ways = nf_saturating_mul(ways, parts[i].shape.size);
    }
    bool pays = count > 1 && nf_min(ways, span) >= NF_MIRROR_FROM && span / count >= NF_MIRROR_SPAN;
    return waiting.count == 0 && nf_try_shortcut(context, NF_SHORTCUT_MIRROR, pays) ? span : 0;
}

nfold_status nf_unfold_sum(nfold_context *context, nf_part *out, bool *done, nf_part *half,
                           uint64_t span) {
    uint64_t stride = half->shape.last ? nf_gcd(half->stride, span) : span;
    nf_shape finer, whole;
    nfold_status status = nf_shape_scale(context, &finer, &half->shape, half->stride / stride, 0);
    nf_shape_free(&half->shape);
    NF_TRY(status);
    nf_shape outline = nf_unfolded_outline(&finer, span / stride);
    uint64_t words = nf_shape_words(&outline, outline.form), left = nf_memory_left(context) / 8;
    uint64_t needed = words + (outline.form == finer.form ? 0 : words / 2) + HEADER_WORDS;
    /* A sum that would not fit even alone goes on too, to be refused without a second attempt. Its
     * form takes at most twice the words of the best one. */
    *done = needed <= left || words / 2 > left + nf_shape_words(&finer, finer.form);
    if (*done)
        status = nf_shape_unfold(context, &whole, &finer, span / stride);
    nf_shape_free(&finer);
    if (*done && status == NFOLD_OK) {
        nf_took_shortcut(context, NF_SHORTCUT_MIRROR);
        *out = (nf_part){whole, stride};
    }
    return status;
}
