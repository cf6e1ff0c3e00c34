#include "terms/heights.h"

#include "set/set.h"
#include "terms/layers.h"
#include "terms/middle.h"
#include "terms/outliers.h"
#include "terms/trim.h"

/* The heights of single terms. */
static nfold_status list_values(nfold_context *context, nfold_set **out, const nf_selection *s,
                                uint64_t cap) {
    int64_t *heights = nf_alloc(context, s->count, 2 * sizeof *heights);
    if (!heights)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    nf_i128 least = nf_selection_least(s);
    for (size_t i = 0; i < s->count; i++)
        for (int sign = 1; sign >= (s->signs ? -1 : 1); sign -= 2) {
            uint64_t height = nf_height_of(s, (nf_i128)sign * s->groups[i].value - least);
            if (s->modulus || height <= cap)
                heights[count++] = (int64_t)height;
        }
    nfold_status status = nf_set_from_parts(context, out, heights, count, NULL, 0, s->modulus);
    nf_free(heights);
    return status;
}

static nfold_status try_methods(nfold_context *context, nfold_set **out, const nf_selection *s,
                                uint64_t cap) {
    static nf_heights_fn *const methods[] = {nf_heights_by_outliers, nf_heights_by_core,
                                             nf_heights_by_sample};
    if (s->terms == 1)
        return list_values(context, out, s, cap);
    *out = NULL;
    for (size_t i = 0; !*out && s->terms > 0 && i < sizeof methods / sizeof *methods; i++)
        NF_TRY(methods[i](context, out, s, cap));
    return *out ? NFOLD_OK : nf_layered_heights(context, out, s, cap);
}

/* A sum is the total less what is left out, so the fewer of the two are chosen. */
static nfold_status choose_fewer(nfold_context *context, nfold_set **out, const nf_selection *s,
                                 uint64_t cap) {
    uint64_t left_out = nf_selection_copies(s) - s->terms;
    if (s->signs || s->terms <= left_out)
        return try_methods(context, out, s, cap);
    nf_selection mirror;
    NF_TRY(nf_selection_mirror(context, &mirror, s));
    mirror.terms = left_out;
    nfold_status status = try_methods(context, out, &mirror, cap);
    nf_free(mirror.groups);
    return status;
}

nfold_status nf_bounded_heights(nfold_context *context, nfold_set **out,
                                const nf_selection *selection, uint64_t cap) {
    if (selection->modulus)
        return choose_fewer(context, out, selection, cap);
    nf_selection trimmed;
    NF_TRY(nf_selection_trim(context, &trimmed, selection, cap));
    nfold_status status =
        choose_fewer(context, out, &trimmed, nf_min(cap, nf_top_height(&trimmed)));
    nf_free(trimmed.groups);
    return status;
}
