#include "fold/outliers.h"

enum {
    MOST_OUTLIERS = 64,
    OUTLIER_RARITY = 8, /* summands for each outlier, at least, unless one is a long progression */
    SAMPLE_GROUPS = 3,
    GROUP_SIZE = 4,
    FEW_CLASSES = 64,    /* so few that outliers may fill them all */
    MOST_CLASSES = 1024, /* that outliers may reach */
    MOST_PIECES = 4096   /* pairs of classes in one sum */
};

/* ---- Finding the outliers ---- */

static bool fits_stride(const nf_part *part, uint64_t stride) {
    return part->stride % stride == 0 || part->shape.size == 1;
}

/* The parts whose strides a stride does not divide. */
typedef struct {
    size_t count;
    uint64_t classes; /* at least as many as their sums reach modulo the stride */
    uint64_t divisor; /* the greatest divisor of the stride that one of them shares */
} misfits;

/* Stops counting above `most`. */
static misfits find_misfits(const nf_problem *p, uint64_t stride, size_t most) {
    misfits found = {.divisor = 1};
    uint64_t choices = 1, reach = 1;
    for (const nf_part *part = p->parts; part < p->parts + p->count && found.count <= most;
         part++) {
        if (fits_stride(part, stride))
            continue;
        uint64_t common = nf_gcd(part->stride, stride);
        found.count++;
        found.divisor = nf_max(found.divisor, common);
        choices = nf_saturating_mul(choices, nf_min(part->shape.size, stride / common));
        reach = nf_min(reach + nf_part_span(part), stride);
    }
    found.classes = nf_min(choices, reach);
    return found;
}

/* The greatest stride that one of a few samples has in common, so that an outlier in one sample
 * does not hide it. */
static uint64_t sampled_stride(const nf_problem *p) {
    uint64_t strides[SAMPLE_GROUPS] = {0}, best = 1;
    const size_t samples = (size_t)SAMPLE_GROUPS * GROUP_SIZE;
    for (size_t i = 0; i < samples; i++) {
        uint64_t *stride = &strides[i % SAMPLE_GROUPS];
        *stride = nf_gcd(p->parts[p->count * (2 * i + 1) / (2 * samples)].stride, *stride);
    }
    for (size_t i = 0; i < SAMPLE_GROUPS; i++)
        best = nf_max(best, strides[i]);
    return best;
}

/* A stride that all but a few parts share, or 1. It is that of the longest progression if there is
 * one, or else a sample's or a divisor of that. Misfits that fill many classes are no outliers:
 * they make a long run, which the driver does better by. */
static uint64_t shared_stride(const nfold_context *context, const nf_problem *p) {
    const nf_part *longest = NULL;
    for (const nf_part *part = p->parts; part < p->parts + p->count; part++)
        if (nf_is_costly_to_expand(context, part) &&
            (!longest || part->shape.size > longest->shape.size))
            longest = part;
    bool eager = longest || nf_forces_shortcut(context, NF_SHORTCUT_OUTLIER_SUMMANDS);
    size_t most = eager ? MOST_OUTLIERS : nf_min(p->count / OUTLIER_RARITY, MOST_OUTLIERS);
    uint64_t stride = longest ? longest->stride : most > 0 ? sampled_stride(p) : 1;
    while (stride > 1) {
        misfits found = find_misfits(p, stride, most);
        if (found.count <= most &&
            found.classes <= (found.classes < stride ? MOST_CLASSES : FEW_CLASSES))
            return stride;
        stride = found.divisor;
    }
    return 1;
}

/* Makes outliers of the parts that do not fit the stride, or that have no image if there are
 * images. The other parts keep their order, and are replaced by their images. */
static nfold_status set_aside(nfold_context *context, nf_problem *p, uint64_t stride,
                              nf_shape *images) {
    size_t kept = 0;
    for (size_t i = 0; i < p->count; i++) {
        nf_part part = p->parts[i];
        size_t owner = p->owners ? p->owners[i] : 0;
        p->parts[i] = (nf_part){0}; /* so that a failure leaves each part in one place */
        if (images ? images[i].size == 0 : !fits_stride(&part, stride)) {
            nfold_set *set;
            nfold_status status = nf_problem_set(context, &set, p, &part, p->domain.modulus, 0);
            nf_shape_free(&part.shape);
            NF_TRY(status);
            NF_TRY(nf_problem_add_outlier(context, p, set, owner));
            continue;
        }
        if (images) {
            nf_shape_free(&part.shape);
            NF_TRY(nf_part_take(context, &part, &images[i], 1));
        }
        if (p->owners)
            p->owners[kept] = owner;
        p->parts[kept++] = part;
    }
    p->count = kept;
    return NFOLD_OK;
}

static nfold_status keep_stride(nfold_context *context, nf_problem *p) {
    if (p->count < 2 || !nf_try_shortcut(context, NF_SHORTCUT_OUTLIER_SUMMANDS, true))
        return NFOLD_OK;
    uint64_t stride = shared_stride(context, p);
    if (stride == 1 || find_misfits(p, stride, 0).count == 0)
        return NFOLD_OK;
    nf_took_shortcut(context, NF_SHORTCUT_OUTLIER_SUMMANDS);
    return set_aside(context, p, stride, NULL);
}

static nfold_status lift_parts(nfold_context *context, nf_problem *p) {
    size_t count = p->count;
    if (count < 2)
        return NFOLD_OK;
    nf_shape *images = nf_alloc_zero(context, count, sizeof *images);
    if (!images)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = nf_lift_find(context, &p->lift, images, p->parts, count, 1, p->domain);
    if (status == NFOLD_OK && p->lift)
        status = set_aside(context, p, 1, images);
    nf_shapes_free(images, count);
    return status;
}

nfold_status nf_find_structure(nfold_context *context, nf_problem *p) {
    NF_TRY(keep_stride(context, p));
    NF_TRY(nf_problem_simplify(context, p));
    return lift_parts(context, p);
}

/* ---- Adding class by class ---- */

typedef struct {
    nfold_context *context;
    nf_pieces sums;  /* measured from the sum of the two sets' offsets */
    uint64_t period; /* of the sum; 0 over the integers */
    uint64_t limit;  /* in the same measure, or NF_NONE */
} class_sum;

/* Appends offset + the sum of two pieces' shapes under their strides. It is computed in units of
 * the strides' common factor; in Z_m, over the integers unless that unit divides the period. The
 * sum then fits, as the unit is at least 2, and nf_set_from_pieces() wraps it. */
static nfold_status add_pieces(class_sum *c, const nf_piece *x, const nf_piece *y,
                               uint64_t offset) {
    if (c->period)
        offset %= c->period;
    if (offset > c->limit)
        return NFOLD_OK;
    if (offset > INT64_MAX)
        return nf_overflow(c->context);
    uint64_t unit = nf_max(nf_gcd(x->shape.last ? x->stride : 0, y->shape.last ? y->stride : 0), 1);
    nf_domain domain = {c->period % unit == 0 ? c->period / unit : 0,
                        c->limit == NF_NONE ? NF_NONE : (c->limit - offset) / unit};
    const nf_piece *pieces[] = {x, y};
    nf_part sides[2] = {0}, sum = {0};
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; i < 2 && status == NFOLD_OK; i++) {
        nf_part side = {pieces[i]->shape, pieces[i]->shape.last ? pieces[i]->stride / unit : 1};
        status = nf_part_confine(c->context, &sides[i], &side, domain.modulus, domain.limit);
    }
    if (status == NFOLD_OK)
        status = nf_add(c->context, &sum, &sides[0], &sides[1], domain);
    nf_shape_free(&sides[0].shape);
    nf_shape_free(&sides[1].shape);
    NF_TRY(status);
    return nf_pieces_push(c->context, &c->sums,
                          (nf_piece){(int64_t)offset, unit * sum.stride, sum.shape});
}

/* Whether the classes of `kept`, and those of `other` modulo the same stride, make few pairs. */
static bool can_keep_stride(const nfold_set *kept, const nfold_set *other) {
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): strides are positive */
    uint64_t each = kept->stride / nf_gcd(kept->stride, other->stride);
    uint64_t classes = nf_min(other->base_size, nf_saturating_mul(other->class_count, each));
    return kept->stride > 1 && nf_saturating_mul(kept->class_count, classes) <= MOST_PIECES;
}

/* Adds each class of `kept` to each class of `other`, which if `split` is first cut into classes
 * modulo kept->stride. Those keep their progressions whole under the least common multiple. */
static nfold_status add_classes(class_sum *c, const nfold_set *kept, const nfold_set *other,
                                bool split) {
    uint64_t lcm =
        nf_saturating_mul(kept->stride / nf_gcd(kept->stride, other->stride), other->stride);
    uint64_t stride = !split ? other->stride : lcm <= INT64_MAX ? lcm : kept->stride;
    nf_pieces cut = {0};
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; i < other->class_count && status == NFOLD_OK; i++)
        status = nf_piece_split(c->context, &cut, &other->classes[i], stride);
    for (size_t i = 0; i < kept->class_count * cut.count && status == NFOLD_OK; i++) {
        const nf_piece *x = &kept->classes[i / cut.count], *y = &cut.at[i % cut.count];
        status = add_pieces(
            c, x, y, (uint64_t)(x->offset - kept->offset) + (uint64_t)(y->offset - other->offset));
    }
    nf_pieces_free(&cut);
    return status;
}

/* Addition distributes over unions, so the sum is the union of the sums of all pairs of classes. */
nfold_status nf_add_by_classes(nfold_context *context, nfold_set **out, const nfold_set *x,
                               const nfold_set *y, const int64_t *max) {
    NF_CHECK(x->class_count > 0 && y->class_count > 0 && !x->inverted && !y->inverted);
    NF_CHECK(!max || *max >= x->offset);
    class_sum c = {.context = context,
                   .period = nf_gcd(x->period, y->period),
                   .limit = max ? (uint64_t)*max - (uint64_t)x->offset : NF_NONE};
    /* The set with more elements has more to lose with its stride. */
    const nfold_set *large = x->base_size >= y->base_size ? x : y, *small = large == x ? y : x;
    bool keeps_large = can_keep_stride(large, small);
    bool keeps_small = !keeps_large && large->stride == 1 && can_keep_stride(small, large) &&
                       nf_base_words(large) * (double)small->stride < (double)small->base_size;
    nfold_status status = keeps_small ? add_classes(&c, small, large, true)
                                      : add_classes(&c, large, small, keeps_large);
    if (status == NFOLD_OK)
        status = nf_set_from_pieces(context, out, c.sums.at, c.sums.count, x->offset, c.period,
                                    x->modulus);
    nf_pieces_free(&c.sums);
    return status;
}
