/* The choice of a method for sums with signs, or with a given number of terms. */
#include "terms/terms.h"

#include "set/set.h"
#include "terms/costs.h"
#include "terms/heights.h"
#include "terms/layers.h"
#include "terms/middle.h"
#include "terms/signs.h"
#include "terms/unbounded.h"

static nfold_status try_patterns(nfold_context *context, nfold_set **out, const nf_selection *s,
                                 uint64_t cap, double most) {
    double patterns = nf_sign_patterns(s);
    double unions = (double)s->count * (double)s->terms * (double)s->terms / 2;
    if (patterns > most ||
        !nf_try_shortcut(context, NF_SHORTCUT_SIGN_PATTERNS, NF_PATTERN_UNIONS * patterns < unions))
        return NFOLD_OK;
    nf_took_shortcut(context, NF_SHORTCUT_SIGN_PATTERNS);
    return nf_pattern_heights(context, out, s, cap);
}

static nfold_status find_heights(nfold_context *context, nfold_set **out, const nf_selection *s,
                                 bool unbounded, uint64_t cap) {
    if (!unbounded)
        return nf_bounded_heights(context, out, s, cap);
    if (nf_is_multiple(s))
        return nf_multiple_heights(context, out, s, cap);
    *out = NULL;
    NF_TRY(try_patterns(context, out, s, cap, NF_FEW_PATTERNS));
    if (!*out)
        NF_TRY(nf_heights_by_core(context, out, s, cap));
    if (!*out)
        NF_TRY(try_patterns(context, out, s, cap, NF_MOST_PATTERNS));
    return *out ? NFOLD_OK : nf_layered_heights(context, out, s, cap);
}

static nfold_status sum_selection(nfold_context *context, nfold_set **out, const nf_selection *s,
                                  const nfold_question *question) {
    nf_i128 least = nf_selection_least(s), top = s->modulus ? least : nf_selection_greatest(s);
    if (nf_asks(question, NFOLD_WITH_MAX) && question->max < top)
        top = question->max;
    if (top < least)
        return nf_set_from_parts(context, out, NULL, 0, NULL, 0, 0);
    /* A cap this far above the least sum is refused even if no sum that it keeps is so far. */
    if (!s->modulus && (least < INT64_MIN || top > INT64_MAX || top - least > INT64_MAX))
        return nf_overflow(context);
    uint64_t cap = (uint64_t)(top - least) / s->step;
    nfold_set *heights;
    NF_TRY(find_heights(context, &heights, s, nf_asks(question, NFOLD_SUBSETS_UNBOUNDED), cap));
    nfold_status status = nf_set_affine(context, out, heights, cap ? (int64_t)s->step : 1, least);
    nfold_set_free(heights);
    return status;
}

nfold_status nf_terms_sums(nfold_context *context, nfold_set **out,
                           const nfold_question *question) {
    if (!nf_asks(question, NFOLD_WITH_TERMS))
        return nf_signed_sums(context, out, question);
    uint64_t least = nf_max(question->least_terms, nf_asks(question, NFOLD_SUBSETS_NONEMPTY));
    uint64_t most = question->most_terms;
    if (!nf_asks(question, NFOLD_SUBSETS_UNBOUNDED) || question->count == 0)
        most = nf_min(most, question->count);
    if (least > most || most == 0) {
        bool has_zero = least == 0 && !(nf_asks(question, NFOLD_WITH_MAX) && question->max < 0);
        return nf_set_from_parts(context, out, &(int64_t){0}, has_zero, NULL, 0, question->modulus);
    }
    nf_selection selection;
    NF_TRY(nf_selection_of(context, &selection, question, least, most));
    nfold_status status = sum_selection(context, out, &selection, question);
    nf_free(selection.groups);
    return status;
}
