/* Without signs, A to B terms of the items I have the sums A*I + (B - A)*(I and 0). With signs, an
 * item and its negative may not both be used, so the sums are the union of those sets over every
 * way to give each item one sign. */
#include "terms/unbounded.h"

#include "multiple/multiple.h"
#include "terms/costs.h"
#include "terms/unite.h"

/* The group of zeros if it has too few copies to be an unbounded item, or NULL. */
static const nf_equal_items *padding_of(const nf_selection *s) {
    for (size_t i = 0; i < s->count; i++)
        if (s->groups[i].copies < s->terms)
            return &s->groups[i];
    return NULL;
}

bool nf_is_multiple(const nf_selection *selection) {
    const nf_equal_items *last = &selection->groups[selection->count - 1];
    return !selection->signs || (last->value == 0 && last->copies == selection->terms);
}

/* Whether the group is one whose sign a pattern must settle. */
static bool has_choice(const nf_equal_items *group) { return group->one_sign && group->value != 0; }

double nf_sign_patterns(const nf_selection *selection) {
    double patterns = 1;
    for (size_t i = 0; i < selection->count; i++)
        patterns *= has_choice(&selection->groups[i]) ? 2 : 1;
    return patterns;
}

/* What one term can add. */
typedef struct {
    nf_i128 *values;
    size_t count;
    int64_t *elements; /* scratch, for one more */
} term_values;

/* Lists the values, apart from the padding. Bit i of `pattern` gives the sign of the i-th group
 * that has a choice; if it is NULL, they have both signs. */
static void list_values(term_values *list, const nf_selection *s, const uint64_t *pattern) {
    uint64_t bits = pattern ? *pattern : 0;
    list->count = 0;
    for (size_t i = 0; i < s->count; i++) {
        const nf_equal_items *group = &s->groups[i];
        bool settled = pattern && has_choice(group);
        if (group->copies < s->terms)
            continue;
        if (!settled || bits % 2 == 0)
            list->values[list->count++] = group->value;
        if (s->signs && (!settled || bits % 2 == 1))
            list->values[list->count++] = -(nf_i128)group->value;
        bits >>= settled;
    }
}

static nf_i128 least_value(const term_values *list) {
    nf_i128 least = list->values[0];
    for (size_t i = 1; i < list->count; i++)
        least = list->values[i] < least ? list->values[i] : least;
    return least;
}

/* The heights up to `cap` of the sums of `times` values, above the least of these. */
static nfold_status multiply_values(nfold_context *context, nfold_set **out, const nf_selection *s,
                                    const term_values *list, uint64_t times, int64_t cap) {
    nf_i128 least = least_value(list);
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        nf_i128 height = (list->values[i] - least) / s->step;
        if (s->modulus || height <= cap)
            list->elements[count++] = (int64_t)height;
    }
    nfold_set *base;
    NF_TRY(nf_set_from_parts(context, &base, list->elements, count, NULL, 0, s->modulus));
    nf_multiple multiple = {&base, 1, s->modulus, times};
    nfold_status status = nf_multiple_sum(context, out, &multiple, s->modulus ? NULL : &cap);
    nfold_set_free(base);
    return status;
}

/* Adds the heights of the sums of the listed values and the padding. */
static nfold_status add_multiples(nfold_context *context, nf_uniter *uniter, const nf_selection *s,
                                  term_values *list, uint64_t cap) {
    const nf_equal_items *padding = padding_of(s);
    uint64_t optional = padding ? padding->copies : 0, required = s->terms - optional;
    nf_i128 value = least_value(list), least = value * (value < 0 ? s->terms : required);
    nf_i128 shift = (least - nf_selection_least(s)) / s->step;
    if (!s->modulus && shift > cap)
        return NFOLD_OK;
    int64_t max = s->modulus ? 0 : (int64_t)(cap - shift);
    nfold_set *parts[2] = {NULL};
    nfold_status status = multiply_values(context, &parts[0], s, list, required, max);
    if (padding)
        list->values[list->count++] = 0;
    if (status == NFOLD_OK)
        status = multiply_values(context, &parts[1], s, list, optional, max);
    if (status == NFOLD_OK)
        status = nf_uniter_add_sum(context, uniter, parts[0], parts[1], shift, cap);
    nfold_set_free(parts[0]);
    nfold_set_free(parts[1]);
    return status;
}

/* Over every pattern, or with `patterns` = 0 once with both signs. */
static nfold_status unite_multiples(nfold_context *context, nfold_set **out, const nf_selection *s,
                                    uint64_t cap, uint64_t patterns) {
    term_values list = {.values = nf_alloc(context, 2 * s->count + 1, sizeof *list.values)};
    if (list.values)
        list.elements = nf_alloc(context, 2 * s->count + 1, sizeof *list.elements);
    nfold_status status = list.elements ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    uint64_t all = s->modulus ? s->modulus / nf_gcd(s->modulus, nf_selection_step(s)) : cap + 1;
    nf_uniter uniter = {0};
    for (uint64_t pattern = 0;
         status == NFOLD_OK && pattern < nf_max(patterns, 1) && nf_uniter_size(&uniter) < all;
         pattern++) {
        list_values(&list, s, patterns ? &pattern : NULL);
        status = add_multiples(context, &uniter, s, &list, cap);
        context->fraction = (double)pattern / (double)nf_max(patterns, 1);
        if (status == NFOLD_OK)
            status = nf_poll(context);
    }
    nf_free(list.values);
    nf_free(list.elements);
    return nf_uniter_close(context, out, &uniter, s->modulus, status);
}

nfold_status nf_multiple_heights(nfold_context *context, nfold_set **out,
                                 const nf_selection *selection, uint64_t cap) {
    return unite_multiples(context, out, selection, cap, 0);
}

nfold_status nf_pattern_heights(nfold_context *context, nfold_set **out,
                                const nf_selection *selection, uint64_t cap) {
    return unite_multiples(context, out, selection, cap, (uint64_t)nf_sign_patterns(selection));
}
