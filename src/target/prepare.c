#include "target/prepare.h"

#include "base/sort.h"

nfold_status nf_check_finite(nfold_context *context, const nfold_question *q) {
    if (q->modulus || !nf_asks(q, NFOLD_SUBSETS_UNBOUNDED) || nf_asks(q, NFOLD_WITH_TERMS))
        return NFOLD_OK;
    if (nf_asks(q, NFOLD_SUBSETS_SIGNED))
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "unbounded items with signs need a number of terms or a modulus");
    for (size_t i = 0; i < q->count; i++)
        if (q->items[i] < 0)
            return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                           "item %zu is negative, so unbounded sums have no least one", i + 1);
    return NFOLD_OK;
}

/* An item as nf_choices holds it. */
static nf_i128 held(const nfold_question *q, size_t position) {
    nf_i128 item = nf_reduced(q->items[position], q->modulus);
    return item < 0 && nf_asks(q, NFOLD_SUBSETS_SIGNED) ? -item : item;
}

/* Sorts the positions by their items, and equal items by position. Each pass sorts by as many of
 * the items' bits as fit in a word beside an index, lowest first; mostly one pass has them all. */
static nfold_status sort_positions(nfold_context *context, nf_prepared *p, nf_span range) {
    size_t count = p->question.count;
    unsigned index_bits = nf_bit_length(count);
    unsigned bits = nf_bit_length((uint64_t)(range.last - range.first));
    for (size_t i = 0; i < count; i++)
        p->positions[i] = i;
    uint64_t *keys = (uint64_t *)p->items;
    for (unsigned shift = 0; shift < bits; shift += 64 - index_bits) {
        for (size_t i = 0; i < count; i++) {
            uint64_t key = (uint64_t)(held(&p->question, p->positions[i]) - range.first);
            keys[i] = key >> shift << index_bits | i;
        }
        NF_TRY(nf_sort(context, keys, count));
        for (size_t i = 0; i < count; i++)
            keys[i] = p->positions[keys[i] & ((1ULL << index_bits) - 1)];
        for (size_t i = 0; i < count; i++)
            p->positions[i] = keys[i];
    }
    return NFOLD_OK;
}

static nfold_status prepare_items(nfold_context *context, nf_prepared *p) {
    const nfold_question *q = &p->question;
    nf_span range = {0, 0};
    for (size_t i = 0; i < q->count; i++) {
        nf_i128 item = held(q, i);
        range.first = item < range.first ? item : range.first;
        range.last = item > range.last ? item : range.last;
    }
    if (range.last > INT64_MAX)
        return nf_overflow(context);
    p->items = nf_alloc(context, q->count, sizeof *p->items);
    p->positions = p->items ? nf_alloc(context, q->count, sizeof *p->positions) : NULL;
    if (!p->positions)
        return NFOLD_ERROR_MEMORY;
    NF_TRY(sort_positions(context, p, range));
    for (size_t i = 0; i < q->count; i++)
        p->items[i] = (int64_t)held(q, p->positions[i]);
    nf_choices all = {.modulus = q->modulus,
                      .count = q->count,
                      .of_items = true,
                      .signs = nf_asks(q, NFOLD_SUBSETS_SIGNED),
                      .unbounded = nf_asks(q, NFOLD_SUBSETS_UNBOUNDED),
                      .items = p->items};
    p->choices =
        nf_choices_with_terms(&all, nf_max(q->least_terms, nf_asks(q, NFOLD_SUBSETS_NONEMPTY)),
                              nf_asks(q, NFOLD_WITH_TERMS) ? q->most_terms : NF_ANY_TERMS);
    return NFOLD_OK;
}

nfold_status nf_prepare(nfold_context *context, nf_prepared *out, const nfold_question *question) {
    *out = (nf_prepared){.question = *question, .window = {-NF_FAR, NF_FAR}};
    NF_TRY(nf_poll(context));
    if (nf_asks(question, NFOLD_WITH_MIN))
        out->window.first = question->min;
    if (nf_asks(question, NFOLD_WITH_MAX))
        out->window.last = question->max;
    bool possible = true;
    if (nf_asks(question, NFOLD_SUBSETS)) {
        NF_TRY(prepare_items(context, out));
        possible = nf_choices_exist(&out->choices);
    } else {
        out->choices = (nf_choices){.modulus = question->modulus,
                                    .count = question->count,
                                    .summands = question->summands,
                                    .times = nf_question_times(question)};
        for (size_t i = 0; i < question->count && out->choices.times > 0; i++)
            possible &= nfold_set_size(question->summands[i]) > 0;
    }
    if (!possible)
        out->window = (nf_span){1, 0};
    return NFOLD_OK;
}

void nf_prepared_free(nf_prepared *prepared) {
    nf_free(prepared->items);
    nf_free(prepared->positions);
}

nfold_status nf_prepared_witness(nfold_context *context, nfold_witness **out,
                                 const nf_prepared *prepared, nf_term_list *list, int64_t target) {
    const nfold_question *q = &prepared->question;
    for (size_t i = 0; prepared->choices.of_items && i < list->size; i++) {
        nf_witness_term *term = &list->terms[i];
        term->position = prepared->positions[term->position];
        if (!q->modulus && term->element != q->items[term->position])
            term->count = -term->count;
        term->element = q->items[term->position];
    }
    nf_term_list_tidy(list);
    return nf_witness_make(context, out, list, q, target);
}
