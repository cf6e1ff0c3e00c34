/* The union of pieces, as residue classes of one stride or as one plain shape. */
#include "base/costs.h"
#include "set/costs.h"
#include "set/scan.h"

#include <math.h>
#include <stdlib.h>

/* All elements lie in least + unit * (0..span / unit). */
typedef struct {
    int64_t least;
    uint64_t span, unit;
} extent;

/* For normalised pieces, `unit` is the gcd of all differences. */
static nfold_status find_extent(nfold_context *context, extent *out, const nf_pieces *list) {
    int64_t least = INT64_MAX, top = INT64_MIN;
    for (const nf_piece *piece = list->at; piece < list->at + list->count; piece++) {
        least = piece->offset < least ? piece->offset : least;
        top = nf_piece_top(piece) > top ? nf_piece_top(piece) : top;
    }
    if ((nf_i128)top - least > INT64_MAX)
        return nf_overflow(context);
    uint64_t unit = 0;
    for (const nf_piece *piece = list->at; piece < list->at + list->count && unit != 1; piece++) {
        unit = nf_gcd((uint64_t)(piece->offset - least), unit);
        unit = nf_gcd(piece->shape.last ? piece->stride : 0, unit);
    }
    *out = (extent){least, (uint64_t)(top - least), nf_max(unit, 1)};
    return NFOLD_OK;
}

/* Appends the piece's elements in first..last. */
static nfold_status push_between(nfold_context *context, nf_pieces *list, const nf_piece *piece,
                                 nf_i128 first, nf_i128 last) {
    first = first > piece->offset ? first : piece->offset;
    last = last < nf_piece_top(piece) ? last : nf_piece_top(piece);
    if (first > last)
        return NFOLD_OK;
    uint64_t from = nf_ceil_div((uint64_t)(first - piece->offset), piece->stride);
    nf_piece kept = {piece->offset + (int64_t)(from * piece->stride), piece->stride, {0}};
    NF_TRY(nf_shape_slice(context, &kept.shape, &piece->shape, from,
                          (uint64_t)(last - piece->offset) / piece->stride, 0));
    return nf_pieces_push(context, list, kept);
}

/* A run with the unit as its step holds all that other pieces have between its ends, so the longest
 * such run takes their place there. Their strides then need not divide the set's. */
static nfold_status drop_covered(nfold_context *context, nf_pieces *list, uint64_t unit) {
    const nf_piece *cover = NULL;
    nf_walk run = {0};
    for (const nf_piece *piece = list->at; piece < list->at + list->count; piece++) {
        if (piece->stride != unit || piece->shape.form != NF_RUNS)
            continue;
        nf_walk longest = nf_shape_longest_run(&piece->shape);
        if (longest.last - longest.first > run.last - run.first) {
            cover = piece;
            run = longest;
        }
    }
    if (run.last - run.first < (context->tuning.shrink ? 2 : NF_COVERING_RUN))
        return NFOLD_OK;
    nf_i128 first = cover->offset + (nf_i128)run.first * unit;
    nf_i128 last = cover->offset + (nf_i128)run.last * unit;
    nf_pieces kept = {0};
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; i < list->count && status == NFOLD_OK; i++) {
        const nf_piece *piece = &list->at[i];
        status = push_between(context, &kept, piece, INT64_MIN,
                              piece->stride == unit ? INT64_MAX : first - 1);
        if (status == NFOLD_OK && piece->stride != unit)
            status = push_between(context, &kept, piece, last + 1, INT64_MAX);
    }
    nf_pieces_free(list);
    *list = kept;
    return status;
}

/* ---- Choosing the stride ---- */

typedef struct {
    double words;
    uint64_t next; /* the stride of the costliest piece that loses its runs; 0 if none does */
} stride_cost;

/* A piece keeps its runs, once in each class that it meets, if its stride divides the new one. */
static stride_cost cost_under(const nf_pieces *list, const extent *whole, uint64_t stride) {
    double words = 0, classes = 0, worst = 0;
    uint64_t next = 0;
    for (const nf_piece *piece = list->at; piece < list->at + list->count; piece++) {
        const nf_shape *shape = &piece->shape;
        uint64_t common = nf_gcd(piece->stride, stride);
        double size = (double)shape->size, met = fmin(size, (double)stride / (double)common);
        double bits = met * (double)(piece->stride * shape->last) / (double)stride / 64;
        double listed = common == piece->stride ? fmin(size, 2 * (double)shape->runs * met) : size;
        double least = fmin(listed, bits + met);
        if (common < piece->stride && least > worst) {
            worst = least;
            next = piece->stride;
        }
        words += least;
        classes += met;
    }
    double all_bits = fmin(classes / (double)stride, 1 / (double)whole->unit) * (double)whole->span;
    return (stride_cost){fmin(words, all_bits / 64) + NF_CLASS_WORDS * classes, next};
}

/* Starts from the unit, which gives a plain shape, and takes in the strides of the costliest pieces
 * one at a time. Each step at least doubles the stride. */
static uint64_t choose_stride(const nfold_context *context, const nf_pieces *list,
                              const extent *whole) {
    stride_cost plain = cost_under(list, whole, whole->unit), cost = plain;
    uint64_t best = whole->unit;
    double least = INFINITY;
    for (uint64_t stride = whole->unit; cost.next;) {
        stride = nf_saturating_mul(stride / nf_gcd(stride, cost.next), cost.next);
        if (stride > whole->span)
            break;
        cost = cost_under(list, whole, stride);
        if (cost.words < least) {
            least = cost.words;
            best = stride;
        }
    }
    return nf_classes_pay(context, least, plain.words) ? best : whole->unit;
}

/* ---- Gathering the classes ---- */

/* The union of pieces of one residue class and stride, by halves. Frees their shapes on success. */
static nfold_status merge(nfold_context *context, nf_piece *pieces, size_t count) {
    if (count == 1)
        return NFOLD_OK;
    nf_piece *low = pieces, *high = pieces + count / 2;
    NF_TRY(merge(context, low, count / 2));
    NF_TRY(merge(context, high, count - count / 2));
    NF_TRY(nf_poll(context));
    nf_shape moved;
    NF_TRY(nf_shape_scale(context, &moved, &high->shape, 1,
                          (uint64_t)(high->offset - low->offset) / low->stride));
    nf_shape_free(&high->shape);
    return nf_shape_include(context, &low->shape, &moved);
}

/* While pieces are sorted, their field `stride` holds their residue. */
static int by_residue(const void *left, const void *right) {
    const nf_piece *a = left, *b = right;
    if (a->stride != b->stride)
        return a->stride < b->stride ? -1 : 1;
    return (a->offset > b->offset) - (a->offset < b->offset);
}

/* Appends to `classes` the union's classes modulo `stride`, in the order that a set keeps. */
static nfold_status gather(nfold_context *context, nf_pieces *classes, const nf_piece *pieces,
                           size_t count, int64_t least, uint64_t stride) {
    for (size_t i = 0; i < count; i++)
        NF_TRY(nf_piece_split(context, classes, &pieces[i], stride));
    nf_piece *at = classes->at;
    for (size_t i = 0; i < classes->count; i++)
        at[i].stride = (uint64_t)(at[i].offset - least) % stride;
    qsort(at, classes->count, sizeof *at, by_residue);
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < classes->count; first = end) {
        for (uint64_t residue = at[first].stride;
             end < classes->count && at[end].stride == residue;)
            at[end++].stride = stride;
        NF_TRY(merge(context, at + first, end - first));
        nf_piece part = at[first];
        at[first].shape = (nf_shape){0};
        at[kept++] = part;
    }
    classes->count = kept;
    return NFOLD_OK;
}

/* ---- One shape from several classes ---- */

/* The fields of the base as one shape. Its runs are only bounded, unless counting them could give a
 * small form: not while a residue has no class, so that every row has a gap, nor if the classes are
 * as large as its bits. */
static nf_shape flat_outline(const nfold_set *set) {
    uint64_t last = (uint64_t)(set->top - set->offset) / set->unit;
    bool count = set->class_count <= 1 || (set->class_count == set->stride / set->unit &&
                                           nf_base_runs(set) <= last / 64 + NF_FEW_WORDS);
    return (nf_shape){.size = set->base_size,
                      .runs = count ? nf_base_progressions(set) : set->base_size,
                      .last = last};
}

double nf_base_flat_words(const nfold_set *set) {
    nf_shape outline = flat_outline(set);
    return (double)nf_shape_words(&outline, nf_shape_best_form(&outline));
}

/* The runs come in order, and so go straight into the smallest form. */
nfold_status nf_base_flatten(nfold_context *context, nf_shape *out, const nfold_set *set) {
    if (set->class_count <= 1) {
        *out = nf_shape_share(&set->shape);
        return NFOLD_OK;
    }
    nf_shape outline = flat_outline(set);
    if (nf_shape_best_form(&outline) != NF_RUNS) {
        nf_pieces one = {0};
        nfold_status status =
            gather(context, &one, set->classes, set->class_count, set->offset, set->unit);
        if (status == NFOLD_OK)
            *out = nf_shape_share(&one.at[0].shape);
        nf_pieces_free(&one);
        return status;
    }
    uint64_t *runs = nf_alloc(context, outline.runs, 2 * sizeof *runs), *end = runs;
    if (!runs)
        return NFOLD_ERROR_MEMORY;
    for (nf_scan scan = nf_scan_from(set, 0, set->unit); nf_scan_next(&scan);) {
        *end++ = scan.first / set->unit;
        *end++ = scan.last / set->unit;
    }
    *out = nf_shape_adopt(runs, outline.runs, NF_RUNS);
    return NFOLD_OK;
}

/* ---- The set ---- */

double nf_base_words(const nfold_set *set) {
    double words = 0;
    for (const nf_piece *part = set->classes; part < set->classes + set->class_count; part++)
        words += NF_CLASS_WORDS + (double)nf_shape_words(&part->shape, part->shape.form);
    return words;
}

/* A set of several classes, just gathered, in its final form: they may have filled each other's
 * gaps, and in Z_m it may have a shorter period, modulo which they are gathered again. */
static nfold_status settle(nfold_context *context, nfold_set **out, const nfold_set *set) {
    if (!nf_classes_pay(context, nf_base_words(set), nf_base_flat_words(set))) {
        nf_shape shape;
        NF_TRY(nf_base_flatten(context, &shape, set));
        return nf_set_take(context, out, &shape, set->offset, set->unit, set->period, set->modulus);
    }
    uint64_t period = set->modulus ? nf_set_shorter_period(set) : 0;
    if (period == 0) {
        nf_took_shortcut(context, NF_SHORTCUT_RESIDUE_CLASSES);
        *out = nf_set_share(set);
        return NFOLD_OK;
    }
    return nf_set_from_base(context, out, set, 0, (int64_t)period - 1, period, set->modulus);
}

/* Takes normalised pieces, within 0..period-1 in Z_m. */
static nfold_status unite(nfold_context *context, nfold_set **out, nf_pieces *list, uint64_t period,
                          uint64_t modulus) {
    if (list->count <= 1)
        return nf_set_adopt(context, out, list, 1, period, modulus);
    extent whole = {.unit = 1};
    NF_TRY(find_extent(context, &whole, list));
    NF_TRY(drop_covered(context, list, whole.unit));
    nf_pieces classes = {0};
    nfold_status status = gather(context, &classes, list->at, list->count, whole.least,
                                 choose_stride(context, list, &whole));
    nf_pieces_free(list);
    nfold_set *set = NULL;
    if (status == NFOLD_OK)
        status = nf_set_adopt(context, &set, &classes, whole.unit, period, modulus);
    nf_pieces_free(&classes);
    if (status == NFOLD_OK && set->class_count == 1) {
        *out = set;
        return NFOLD_OK;
    }
    if (status == NFOLD_OK)
        status = settle(context, out, set);
    nfold_set_free(set);
    return status;
}

static nfold_status normalise_all(nfold_context *context, nf_pieces *list, const nf_piece *pieces,
                                  size_t count, nf_i128 shift, uint64_t period) {
    for (size_t i = 0; i < count; i++) {
        nf_piece piece = {0};
        if (pieces[i].shape.size > 0)
            NF_TRY(nf_piece_make(context, &piece, &pieces[i].shape, shift + pieces[i].offset,
                                 pieces[i].stride, period));
        NF_TRY(nf_pieces_push(context, list, piece));
    }
    return period ? nf_pieces_wrap(context, list, period) : NFOLD_OK;
}

nfold_status nf_set_from_pieces(nfold_context *context, nfold_set **out, const nf_piece *pieces,
                                size_t count, nf_i128 shift, uint64_t period, uint64_t modulus) {
    NF_CHECK(modulus ? period > 0 && modulus % period == 0 : period == 0);
    nf_pieces list = {0};
    nfold_status status = normalise_all(context, &list, pieces, count, shift, period);
    if (status == NFOLD_OK)
        status = unite(context, out, &list, period, modulus);
    nf_pieces_free(&list);
    return status;
}

nfold_status nf_set_from_base(nfold_context *context, nfold_set **out, const nfold_set *set,
                              int64_t first, int64_t last, uint64_t period, uint64_t modulus) {
    nf_pieces list = {0};
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; i < set->class_count && status == NFOLD_OK; i++)
        status = push_between(context, &list, &set->classes[i], first, last);
    if (status == NFOLD_OK)
        status = nf_set_from_pieces(context, out, list.at, list.count, 0, period, modulus);
    nf_pieces_free(&list);
    return status;
}
