/* A + B when all but a few elements of each side lie in a residue class, as the odd primes do, or
 * in a far shorter interval. These bulks are added in their own units, and the outliers apart. */
#include "base/costs.h"
#include "pair/pair.h"
#include "set/builder.h"

enum { SAMPLES = 12, NARROWER = 16 };

typedef struct {
    uint64_t first, last; /* the bulk lies in first, first + stride, ... up to last */
    nf_shape bulk;        /* less `first`, and divided by the stride */
    nf_shape outliers;
} split;

static uint64_t rarity(const nfold_context *context) {
    return context->tuning.shrink ? 2 : NF_OUTLIER_RARITY;
}

static uint64_t sample(const nf_shape *shape, uint64_t index) {
    if (shape->form == NF_ARRAY)
        return shape->data[(shape->length - 1) * index / (SAMPLES + 1)];
    return nf_shape_next(shape, shape->last / (SAMPLES + 1) * index);
}

/* The gcd of `stride` and the differences of a few elements, neighbours among them. */
static uint64_t stride_of_samples(const nf_shape *shape, uint64_t stride) {
    uint64_t first = sample(shape, 1);
    for (uint64_t i = 1; i <= SAMPLES && stride != 1; i++) {
        uint64_t x = sample(shape, i), next = nf_min(nf_shape_next(shape, x + 1), shape->last);
        stride = nf_gcd(next - first, nf_gcd(x - first, stride));
    }
    return stride;
}

/* Whether the interval around nearly all elements is far shorter than the shape; if not, it becomes
 * the whole range. */
static bool find_interval(const nfold_context *context, split *s, const nf_shape *shape) {
    s->first = 0;
    s->last = shape->last;
    if (shape->form != NF_ARRAY)
        return false;
    size_t few = shape->length / rarity(context) / 3;
    uint64_t low = shape->data[few], high = shape->data[shape->length - 1 - few];
    uint64_t margin = (high - low) / 2;
    if (high - low >= shape->last / NARROWER)
        return false;
    s->first = low - nf_min(low, margin);
    s->last = nf_min(high + margin, shape->last);
    return true;
}

/* Collects the bulk, or else the elements outside it. */
static nfold_status select_part(nfold_context *context, nf_shape *out, const nf_shape *shape,
                                const split *s, uint64_t stride, bool bulk) {
    uint64_t count = bulk ? shape->size : shape->size - s->bulk.size, width = s->last - s->first;
    nf_builder builder;
    NF_TRY(nf_builder_open(context, &builder, count, bulk ? width / stride : shape->last));
    nfold_status status = NFOLD_OK;
    nf_batch kept;
    for (nf_batch batch = {0};
         status == NFOLD_OK && builder.count < count && nf_batch_next(&batch, shape);) {
        kept.count = 0;
        for (size_t i = 0; i < batch.count; i++) {
            uint64_t distance = batch.values[i] - s->first;
            kept.values[kept.count] = bulk ? distance / stride : batch.values[i];
            kept.count += (distance <= width && distance % stride == 0) == bulk;
        }
        status = nf_builder_add(context, &builder, &kept);
    }
    return nf_builder_close(context, out, &builder, status);
}

static nfold_status split_side(nfold_context *context, split *s, const nf_shape *shape,
                               uint64_t stride) {
    uint64_t member = sample(shape, SAMPLES / 2);
    s->first += (member - s->first) % stride;
    NF_TRY(select_part(context, &s->bulk, shape, s, stride, true));
    return select_part(context, &s->outliers, shape, s, stride, false);
}

static nfold_status add_bulks(nfold_context *context, nf_shape *out, const split *a, const split *b,
                              uint64_t stride, const nf_pair *pair) {
    uint64_t offset = a->first + b->first, modulus = pair->modulus;
    if (!modulus && offset > pair->last)
        return NFOLD_OK;
    nf_shape sum;
    NF_TRY(nf_pair_sum(context, &sum, &a->bulk, &b->bulk,
                       modulus % stride == 0 ? modulus / stride : 0,
                       modulus ? NF_NONE : (pair->last - offset) / stride));
    uint64_t carry = stride > 1 && offset / stride == 1;
    nf_shape carried; /* an offset below the stride lets bits spread a byte at a time */
    nfold_status status = nf_shape_scale(context, &carried, &sum, 1, carry);
    nf_shape_free(&sum);
    NF_TRY(status);
    offset -= carry * stride;
    status = modulus ? nf_shape_wrap(context, out, &carried, stride, offset, modulus)
                     : nf_shape_scale(context, out, &carried, stride, offset);
    nf_shape_free(&carried);
    return status;
}

static nfold_status add_all(nfold_context *context, nf_shape *sum, const split *a, const split *b,
                            uint64_t stride, const nf_pair *pair) {
    uint64_t limit = pair->modulus ? NF_NONE : pair->last;
    nf_shape more;
    NF_TRY(add_bulks(context, sum, a, b, stride, pair));
    NF_TRY(nf_pair_sum(context, &more, &a->outliers, pair->b, pair->modulus, limit));
    NF_TRY(nf_shape_include(context, sum, &more));
    NF_TRY(nf_pair_sum(context, &more, &b->outliers, pair->a, pair->modulus, limit));
    return nf_shape_include(context, sum, &more);
}

static bool are_few(const nfold_context *context, const split *s) {
    return s->outliers.size * rarity(context) <= s->bulk.size;
}

nfold_status nf_outliers_attempt(nfold_context *context, nf_shape *out, bool *done,
                                 const nf_pair *pair, double allowance) {
    uint64_t elements = pair->a->size + pair->b->size;
    *done = false;
    bool cheap = NF_COST_WALK * (double)elements + NF_COST_SETUP <= NF_PROBE_SHARE * allowance;
    if (!nf_try_shortcut(context, NF_SHORTCUT_OUTLIER_ELEMENTS, cheap) ||
        elements > nf_memory_left(context) || pair->b->size < 2)
        return NFOLD_OK;
    split a = {0}, b = {0};
    uint64_t stride = nf_max(stride_of_samples(pair->b, stride_of_samples(pair->a, 0)), 1);
    bool narrows_a = find_interval(context, &a, pair->a);
    bool narrows_b = find_interval(context, &b, pair->b);
    bool narrows = (narrows_a || narrows_b) &&
                   (a.last - a.first) + (b.last - b.first) < (pair->a->last + pair->b->last) / 4;
    if (stride == 1 && !narrows)
        return NFOLD_OK;
    nf_count(context, NF_COUNT_WORK, elements);
    nf_shape sum = {0};
    nfold_status status = split_side(context, &a, pair->a, stride);
    if (status == NFOLD_OK)
        status = split_side(context, &b, pair->b, stride);
    *done = status == NFOLD_OK && are_few(context, &a) && are_few(context, &b);
    if (*done) {
        nf_took_shortcut(context, NF_SHORTCUT_OUTLIER_ELEMENTS);
        status = add_all(context, &sum, &a, &b, stride, pair);
    }
    nf_shape_free(&a.bulk);
    nf_shape_free(&a.outliers);
    nf_shape_free(&b.bulk);
    nf_shape_free(&b.outliers);
    if (*done && status == NFOLD_OK)
        *out = sum;
    else
        nf_shape_free(&sum);
    return status;
}
