/* A block is a stretch of the groups, and its layer j holds the sums of j of its copies, as heights
 * above the least of them. The layers of two neighbouring blocks multiply like polynomials: layer t
 * of both is the union of the sums of layers i and t - i.
 *
 * A layer is kept only as far as it can matter. The other copies must complete its j terms to k,
 * and the least way to do so gives a sum of some height, the layer's excess. Only the layer's
 * heights up to the cap less that excess are needed. The excess is convex in j, so the layers that
 * are needed at all are consecutive. Each is part of a translate of the answer, and so no larger
 * than it. */
#include "terms/layers.h"

#include "terms/costs.h"
#include "terms/trim.h"
#include "terms/unite.h"

/* The copies of the groups before some group. */
typedef struct {
    uint64_t copies;
    nf_i128 sum;
} prefix;

typedef struct {
    nfold_context *context;
    const nf_selection *selection;
    uint64_t cap;
    prefix *before; /* for each group, and for the end */
    bool halving;
    nfold_set *zero;   /* {0} */
    uint64_t order;    /* in Z_m, of the subgroup in which all heights lie */
    nfold_set *filled; /* that subgroup, once a layer has filled it; it is then the answer */
} layering;

typedef struct {
    size_t begin, end;    /* the groups */
    uint64_t first, last; /* the numbers of terms */
    nfold_set **layers;
} block;

static void free_block(block *b) {
    for (uint64_t j = b->first; b->layers && j <= b->last; j++)
        nfold_set_free(b->layers[j - b->first]);
    nf_free(b->layers);
    b->layers = NULL;
}

/* The sum of the `copies` least copies of all. */
static nf_i128 least_of(const layering *l, uint64_t copies) {
    size_t group = 0;
    for (size_t left = l->selection->count; left > 1; left -= left / 2)
        group += l->before[group + left / 2].copies <= copies ? left / 2 : 0;
    const prefix *below = &l->before[group];
    return below->sum + (nf_i128)l->selection->groups[group].value * (copies - below->copies);
}

static nf_i128 least_inside(const layering *l, const block *b, uint64_t terms) {
    return least_of(l, l->before[b->begin].copies + terms) - l->before[b->begin].sum;
}

/* The greatest height that layer `terms` needs; negative if it is not needed. */
static nf_i128 cap_of(const layering *l, const block *b, uint64_t terms) {
    if (l->selection->modulus)
        return INT64_MAX;
    const prefix *begin = &l->before[b->begin], *end = &l->before[b->end];
    uint64_t rest = l->selection->terms - terms;
    nf_i128 outside = rest <= begin->copies ? least_of(l, rest)
                                            : least_of(l, rest + (end->copies - begin->copies)) -
                                                  (end->sum - begin->sum);
    nf_i128 excess = least_inside(l, b, terms) + outside - least_of(l, l->selection->terms);
    return l->cap - excess / l->selection->step;
}

/* Finds the layers that are needed, around the one that is part of the least choice. */
static nfold_status open_block(const layering *l, block *b, size_t begin, size_t end) {
    uint64_t terms = l->selection->terms, below = l->before[begin].copies;
    uint64_t inside = l->before[end].copies - below;
    uint64_t outside = l->before[l->selection->count].copies - inside;
    *b = (block){.begin = begin, .end = end};
    b->first = b->last = nf_min(terms - nf_min(terms, below), inside);
    while (b->first > terms - nf_min(terms, outside) && cap_of(l, b, b->first - 1) >= 0)
        b->first--;
    while (b->last < nf_min(terms, inside) && cap_of(l, b, b->last + 1) >= 0)
        b->last++;
    b->layers = nf_alloc_zero(l->context, b->last - b->first + 1, sizeof *b->layers);
    return b->layers ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

/* The heights of `terms` copies of one value: any number of them flipped, or all or none. */
static nfold_status flip_copies(const layering *l, nfold_set **out, const block *b,
                                uint64_t terms) {
    const nf_equal_items *group = &l->selection->groups[b->begin];
    uint64_t modulus = l->selection->modulus, flips = group->one_sign ? 1 : terms;
    nf_u128 stride = l->selection->signs ? nf_flip_of(group->value) / l->selection->step : 0;
    stride *= group->one_sign ? terms : 1;
    if (modulus)
        stride %= modulus;
    else if (stride)
        flips = nf_min(flips, (uint64_t)((nf_u128)cap_of(l, b, terms) / stride));
    if (stride == 0 || flips == 0) {
        *out = nf_set_share(l->zero);
        return NFOLD_OK;
    }
    nf_shape counts;
    NF_TRY(nf_shape_interval(l->context, &counts, 0, flips));
    return nf_set_take(l->context, out, &counts, 0, (uint64_t)stride, modulus, modulus);
}

static nfold_status multiply_layer(const layering *l, nfold_set **out, const block *both,
                                   uint64_t terms, const block *x, const block *y) {
    nf_i128 cap = cap_of(l, both, terms), least = least_inside(l, both, terms);
    uint64_t from = nf_max(x->first, terms - nf_min(terms, y->last));
    nf_uniter uniter = {0};
    nfold_status status = NFOLD_OK;
    /* The more terms come from the lower block, the less the shift. */
    for (uint64_t i = nf_min(x->last, terms - y->first) + 1; status == NFOLD_OK && i-- > from;) {
        nf_i128 shift = least_inside(l, x, i) + least_inside(l, y, terms - i) - least;
        shift /= l->selection->step;
        if (l->selection->modulus ? nf_uniter_size(&uniter) == l->order : shift > cap)
            break;
        status = nf_uniter_add_sum(l->context, &uniter, x->layers[i - x->first],
                                   y->layers[terms - i - y->first], shift, cap);
        if (status == NFOLD_OK)
            status = nf_poll(l->context);
    }
    return nf_uniter_close(l->context, out, &uniter, l->selection->modulus, status);
}

/* Replaces `x` by its product with the block after it. The caller frees both, on failure too. */
static nfold_status multiply(layering *l, block *x, const block *y) {
    block both;
    nfold_status status = open_block(l, &both, x->begin, y->end);
    for (uint64_t terms = both.first; status == NFOLD_OK && !l->filled && terms <= both.last;
         terms++) {
        nfold_set **layer = &both.layers[terms - both.first];
        status = multiply_layer(l, layer, &both, terms, x, y);
        if (status == NFOLD_OK && nfold_set_size(*layer) == l->order)
            l->filled = nf_set_share(*layer);
        /* No later layer reads this one. */
        if (terms >= x->first + y->last && terms - y->last <= x->last) {
            nfold_set_free(x->layers[terms - y->last - x->first]);
            x->layers[terms - y->last - x->first] = NULL;
        }
    }
    free_block(x);
    *x = both;
    return status;
}

/* The caller frees the block, on failure too. */
static nfold_status build(layering *l, block *b, size_t begin, size_t end) {
    nfold_status status = NFOLD_OK;
    if (end - begin == 1) {
        status = open_block(l, b, begin, end);
        for (uint64_t terms = b->first; status == NFOLD_OK && terms <= b->last; terms++)
            status = flip_copies(l, &b->layers[terms - b->first], b, terms);
        l->context->fraction = (double)begin / (double)l->selection->count;
        return status;
    }
    status = build(l, b, begin, l->halving ? begin + (end - begin) / 2 : begin + 1);
    while (status == NFOLD_OK && !l->filled && b->end < end) {
        block next;
        status = build(l, &next, b->end, l->halving ? end : b->end + 1);
        if (status == NFOLD_OK && !l->filled)
            status = multiply(l, b, &next);
        free_block(&next);
    }
    return status;
}

/* Halves turn the work into a few large sums of sets, which the engine does best; but into k of
 * them for each layer, where one more item takes a single union. */
static bool halving_pays(const layering *l) {
    const nf_selection *s = l->selection;
    uint64_t left_out = s->signs ? s->terms : l->before[s->count].copies - s->terms;
    double terms = (double)nf_min(s->terms, left_out);
    return terms <= NF_FEW_TERMS || NF_HALVING_ITEMS * terms * terms <= (double)s->count ||
           (double)(s->modulus ? l->order : l->cap) > NF_DENSE_SPAN;
}

static nfold_status run_layers(layering *l, nfold_set **out) {
    const nf_selection *s = l->selection;
    l->before[0] = (prefix){0};
    for (size_t i = 0; i < s->count; i++)
        l->before[i + 1] =
            (prefix){l->before[i].copies + s->groups[i].copies,
                     l->before[i].sum + (nf_i128)s->groups[i].value * s->groups[i].copies};
    if (s->modulus)
        l->order = s->modulus / nf_gcd(s->modulus, nf_selection_step(s));
    l->halving = nf_try_shortcut(l->context, NF_SHORTCUT_TERMS_HALVES, halving_pays(l));
    if (l->halving)
        nf_took_shortcut(l->context, NF_SHORTCUT_TERMS_HALVES);
    block all;
    nfold_status status = build(l, &all, 0, s->count);
    if (status == NFOLD_OK)
        *out = nf_set_share(l->filled ? l->filled : all.layers[0]);
    free_block(&all);
    return status;
}

static nfold_status layer_selection(nfold_context *context, nfold_set **out,
                                    const nf_selection *selection, uint64_t cap) {
    double unions = (double)nf_selection_copies(selection) * (double)selection->terms / 2;
    if (selection->terms > NF_MOST_LAYERS || (selection->count > 2 && unions > NF_MOST_UNIONS))
        return nf_fail(context, NFOLD_ERROR_LIMIT,
                       "no long run was found among these sums, and without one so many terms "
                       "would take too long");
    layering l = {.context = context, .selection = selection, .cap = cap};
    l.before = nf_alloc(context, selection->count + 1, sizeof *l.before);
    nfold_status status = l.before ? nf_set_from_parts(context, &l.zero, &(int64_t){0}, 1, NULL, 0,
                                                       selection->modulus)
                                   : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        status = run_layers(&l, out);
    nfold_set_free(l.zero);
    nfold_set_free(l.filled);
    nf_free(l.before);
    return status;
}

nfold_status nf_layered_heights(nfold_context *context, nfold_set **out,
                                const nf_selection *selection, uint64_t cap) {
    if (selection->modulus)
        return layer_selection(context, out, selection, cap);
    nf_selection trimmed;
    NF_TRY(nf_selection_trim(context, &trimmed, selection, cap));
    nfold_status status = layer_selection(context, out, &trimmed, cap);
    nf_free(trimmed.groups);
    return status;
}
