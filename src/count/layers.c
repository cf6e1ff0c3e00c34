/* Counts by the number of terms. Layer j is the polynomial of the choices with j terms. A few items
 * join the layers one at a time. Many are split in halves, whose layers are multiplied. */
#include "count/items.h"

#include "base/count_costs.h"
#include "count/multiply.h"
#include "count/size.h"
#include "count/tree.h"

typedef struct {
    const nf_count_items *items;
    uint64_t least, most;
    nf_degrees window;
    nf_degrees term; /* what one term can be */
} layer_problem;

/* Layers 0..count-1, of which those below `first` can no longer matter and may be wrong. */
typedef struct {
    nf_poly *at;
    size_t first, count;
} layers;

static void free_layers(layers *all) {
    for (size_t j = 0; all->at && j < all->count; j++)
        nf_poly_free(&all->at[j]);
    nf_free(all->at);
}

/* The fewest terms of `taken` items from which the others can still reach `least`. */
static uint64_t fewest_terms(const layer_problem *p, size_t taken) {
    uint64_t others = p->items->count - taken;
    return p->items->unbounded && others ? 0 : p->least - nf_min(p->least, others);
}

static nfold_status new_layers(nfold_context *context, layers *out, const layer_problem *p,
                               size_t taken) {
    out->first = fewest_terms(p, taken);
    out->count = 1 + (p->items->unbounded ? p->most : nf_min(p->most, taken));
    out->at = nf_alloc_zero(context, out->count, sizeof *out->at);
    return out->at ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

/* The sums of j terms from which more terms can reach the window. */
static nf_degrees window_of_layer(const layer_problem *p, uint64_t j) {
    uint64_t fewest = p->least - nf_min(p->least, j), most = p->most - j;
    nf_degrees rest = {nf_saturating_multiple(p->term.first, p->term.first < 0 ? most : fewest),
                       nf_saturating_multiple(p->term.last, p->term.last > 0 ? most : fewest)};
    return nf_window_of_part(p->items->ring, p->window, rest);
}

static nfold_status add_to(nfold_context *context, nf_poly *sum, nf_poly more, nf_ring ring) {
    nf_poly next;
    NF_TRY(nf_poly_add(context, &next, *sum, more, ring.weight_modulus));
    nf_poly_replace(sum, next);
    return NFOLD_OK;
}

/* Adds what one more term makes of `source` to *sum, which belongs to layer j. */
static nfold_status add_term(nfold_context *context, nf_poly *sum, nf_poly source, nf_i128 value,
                             const layer_problem *p, uint64_t j) {
    nf_ring ring = p->items->ring;
    nf_poly moved = nf_poly_shifted(source, value < 0 ? value + ring.modulus : value), wrapped;
    NF_TRY(nf_poly_wrap(context, &wrapped, nf_poly_between(moved, window_of_layer(p, j)), ring));
    nfold_status status = add_to(context, sum, wrapped, ring);
    nf_poly_free(&wrapped);
    return status == NFOLD_OK ? nf_poll(context) : status;
}

/* Downwards, so that each layer takes from one that lacks the item. */
static nfold_status join_bounded(nfold_context *context, layers *all, nf_i128 value,
                                 const layer_problem *p, size_t taken) {
    size_t first = fewest_terms(p, taken);
    for (size_t j = nf_min(all->count - 1, taken); j > 0 && j >= first; j--) {
        NF_TRY(add_term(context, &all->at[j], all->at[j - 1], value, p, j));
        if (p->items->signs)
            NF_TRY(add_term(context, &all->at[j], all->at[j - 1], -value, p, j));
    }
    if (first > 0)
        nf_poly_free(&all->at[first - 1]);
    return NFOLD_OK;
}

/* Upwards. chains[0] holds the choices of layer j whose coefficient for this item is at least 0,
 * and chains[1] those where it is at most 0. */
static nfold_status join_unbounded(nfold_context *context, layers *all, nf_poly chains[2],
                                   nf_i128 value, const layer_problem *p) {
    nf_ring ring = p->items->ring;
    for (size_t j = 0; j < all->count; j++) {
        nf_poly negative = {0};
        nfold_status status = NFOLD_OK;
        if (p->items->signs) {
            status = add_term(context, &negative, chains[1], -value, p, j);
            nf_poly_replace(&chains[1], nf_poly_share(negative));
        }
        if (status == NFOLD_OK && p->items->signs)
            status = add_to(context, &chains[1], all->at[j], ring);
        if (status == NFOLD_OK)
            status = add_term(context, &all->at[j], chains[0], value, p, j);
        nf_poly_replace(&chains[0], nf_poly_share(all->at[j]));
        if (status == NFOLD_OK)
            status = add_to(context, &all->at[j], negative, ring);
        nf_poly_free(&negative);
        NF_TRY(status);
    }
    return NFOLD_OK;
}

static nfold_status one_by_one(nfold_context *context, layers *out, const layer_problem *p,
                               size_t begin, size_t end) {
    NF_TRY(nf_poly_monomial(context, &out->at[0], 0, NF_ALL_DEGREES));
    for (size_t i = begin; i < end; i++) {
        context->fraction = (double)i / (double)p->items->count;
        nf_poly chains[2] = {{0}, {0}};
        nfold_status status =
            p->items->unbounded ? join_unbounded(context, out, chains, p->items->values[i], p)
                                : join_bounded(context, out, p->items->values[i], p, i - begin + 1);
        nf_poly_free(&chains[0]);
        nf_poly_free(&chains[1]);
        NF_TRY(status);
    }
    return NFOLD_OK;
}

static nfold_status multiply_layers(nfold_context *context, layers *out, const layers halves[2],
                                    const layer_problem *p, bool top) {
    nf_ring ring = p->items->ring;
    for (size_t j = out->first; j < out->count; j++)
        for (size_t i = halves[0].first; i <= j && i < halves[0].count; i++) {
            if (j - i < halves[1].first || j - i >= halves[1].count)
                continue;
            nf_poly product;
            NF_TRY(nf_poly_multiply(context, &product, halves[0].at[i], halves[1].at[j - i], ring,
                                    top ? p->window : window_of_layer(p, j)));
            nfold_status status = add_to(context, &out->at[j], product, ring);
            nf_poly_free(&product);
            NF_TRY(status);
        }
    return NFOLD_OK;
}

/* The layers of items begin..end-1, to be freed after a failure too. */
static nfold_status build(nfold_context *context, layers *out, const layer_problem *p, size_t begin,
                          size_t end) {
    size_t count = end - begin;
    NF_TRY(new_layers(context, out, p, count));
    /* Products cost a factor of the number of layers more than one item, unless they are the dot
     * products of a single sum. */
    bool top = count == p->items->count;
    bool single = top && p->window.first == p->window.last && p->most - p->least < count;
    bool pays = single || count / NF_ITEMS_PER_LAYER > out->count - out->first;
    if (count < 2 || !nf_try_shortcut(context, NF_SHORTCUT_COUNT_LAYER_TREE, pays))
        return one_by_one(context, out, p, begin, end);

    nf_took_shortcut(context, NF_SHORTCUT_COUNT_LAYER_TREE);
    layers halves[2] = {{0}, {0}};
    nfold_status status = build(context, &halves[0], p, begin, begin + count / 2);
    if (status == NFOLD_OK)
        status = build(context, &halves[1], p, begin + count / 2, end);
    if (status == NFOLD_OK)
        status = multiply_layers(context, out, halves, p, top);
    free_layers(&halves[0]);
    free_layers(&halves[1]);
    return status;
}

/* The number of choices is a sum of coefficients of f(y)^count, where f counts one item's
 * coefficients by their absolute value. */
static nfold_status check_total(nfold_context *context, const nf_poly *counts,
                                const layer_problem *p) {
    const nf_count_items *items = p->items;
    nf_ring ring = {.weight_modulus = nf_total_modulus(items->ring)};
    nf_factor f = {.exponent = 1};
    NF_TRY(nf_poly_new_dense(context, &f.base, 0, items->unbounded ? p->most + 1 : 2, 1));
    for (size_t j = 0; j < f.base.size; j++)
        f.base.limbs[j] = j && items->signs ? 2 : 1;
    nf_poly totals = {0};
    nfold_status status = nf_poly_finish(context, &f.base, ring.weight_modulus);
    if (status == NFOLD_OK)
        status = nf_factors_product(context, &totals, &(nf_factor_list){&f, 1, items->count, ring},
                                    (nf_degrees){p->least, p->most});
    uint64_t total = nf_poly_total(&totals, ring.weight_modulus);
    nf_poly_free(&totals);
    nf_poly_free(&f.base);
    return status == NFOLD_OK ? nf_check_total(context, counts, items->ring, total) : status;
}

/* Pairwise, so that each term is copied a logarithmic number of times. Leaves it in the first. */
static nfold_status add_up(nfold_context *context, nf_poly *all, size_t count,
                           const layer_problem *p) {
    for (size_t j = 0; j < count; j++)
        nf_poly_replace(&all[j], nf_poly_share(nf_poly_between(all[j], p->window)));
    for (size_t step = 1; step < count; step *= 2)
        for (size_t j = 0; j + step < count; j += 2 * step) {
            NF_TRY(add_to(context, &all[j], all[j + step], p->items->ring));
            nf_poly_free(&all[j + step]);
        }
    bool whole = p->window.first == -NF_FAR && p->window.last == NF_FAR;
    return whole ? check_total(context, &all[0], p) : NFOLD_OK;
}

nfold_status nf_layer_counts(nfold_context *context, nf_poly *out, const nf_count_items *items,
                             uint64_t least, uint64_t most, nf_degrees window) {
    layer_problem p = {
        items, least, most, window, {items->values[0], items->values[items->count - 1]}};
    if (items->signs) {
        nf_i128 size = -p.term.first > p.term.last ? -p.term.first : p.term.last;
        p.term = (nf_degrees){-size, size};
    }
    layers all = {0};
    nfold_status status = build(context, &all, &p, 0, items->count);
    if (status == NFOLD_OK)
        status = add_up(context, all.at + least, most - least + 1, &p);
    if (status == NFOLD_OK)
        *out = nf_poly_share(all.at[least]);
    free_layers(&all);
    return status;
}
