/* The textbook table. Its entries are wide enough that no sum carries into the next, so a stretch
 * of them is added as one long number. */
#include "count/parts.h"

#include "base/costs.h"
#include "base/count_costs.h"

#include <math.h>

static size_t width_of(const nf_parts *parts, uint64_t bits) {
    return parts->weight_modulus ? 1 : nf_limbs_for(bits);
}

/* The last entry that an item changes, after the items before it changed those up to `reach`. */
static uint64_t next_reach(const nf_parts *parts, uint64_t reach, uint64_t value) {
    return parts->unbounded ? parts->last : nf_min(parts->last, reach + value);
}

double nf_table_cost(nfold_context *context, const nf_parts *parts, uint64_t bits) {
    double width = (double)width_of(parts, bits), entries = (double)parts->last + 1;
    if (entries * (width + 1) * sizeof(uint64_t) > (double)nf_memory_left(context))
        return INFINITY;
    double cost = NF_COST_PLACE * entries * (width + 1);
    for (uint64_t i = 0, reach = 0; i < parts->count; i++) {
        reach = next_reach(parts, reach, parts->values[i]);
        cost += (double)(reach - parts->values[i] + 1) *
                (NF_COST_LIMB_SUM * width + NF_COST_LIMB_CALL / (double)parts->values[i]);
    }
    return cost;
}

/* Residues are in 1..P, and 0 stands for no sum. */
static void add_residues(uint64_t *restrict to, const uint64_t *restrict from, size_t count,
                         uint64_t modulus) {
    for (size_t i = 0; i < count; i++) {
        uint64_t sum = to[i] + from[i];
        to[i] = sum > modulus ? sum - modulus : sum;
    }
}

/* Upwards an entry takes from one that has the item already, and downwards from one without it. */
static nfold_status add_item(nfold_context *context, nf_poly *table, const nf_parts *parts,
                             uint64_t value, uint64_t reach) {
    size_t entries = reach - value + 1, since_poll = 0;
    size_t step = nf_min(value, NF_POLL_EVERY / table->width + 1);
    for (size_t done = 0; done < entries; done += step) {
        size_t count = nf_min(step, entries - done);
        size_t from = parts->unbounded ? done : entries - done - count;
        uint64_t *source = nf_poly_term(table, from), *target = nf_poly_term(table, from + value);
        if (parts->weight_modulus)
            add_residues(target, source, count, parts->weight_modulus);
        else
            mpn_add_n(NF_MPN(target), NF_MPN(target), NF_MPN(source),
                      (mp_size_t)(count * table->width));
        since_poll += count * table->width;
        if (since_poll >= NF_POLL_EVERY) {
            since_poll = 0;
            NF_TRY(nf_poll(context));
        }
    }
    nf_count(context, NF_COUNT_WORK, entries * table->width);
    return nf_poll(context);
}

nfold_status nf_table_counts(nfold_context *context, nf_poly *out, const nf_parts *parts,
                             uint64_t bits) {
    nf_took_shortcut(context, NF_SHORTCUT_COUNT_TABLE);
    nf_poly table;
    NF_TRY(nf_poly_new_dense(context, &table, 0, parts->last + 1, width_of(parts, bits)));
    table.limbs[0] = 1;
    nfold_status status = NFOLD_OK;
    for (uint64_t i = 0, reach = 0; status == NFOLD_OK && i < parts->count; i++) {
        reach = next_reach(parts, reach, parts->values[i]);
        context->fraction = (double)i / (double)parts->count;
        status = add_item(context, &table, parts, parts->values[i], reach);
    }
    if (status == NFOLD_OK)
        status = nf_poly_finish(context, &table, 0);
    if (status == NFOLD_OK)
        *out = table;
    else
        nf_poly_free(&table);
    return status;
}
