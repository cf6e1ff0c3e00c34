#include "fold/solve.h"

#include "fold/driver.h"

static nfold_status run_stage(nfold_context *context, nf_stage *stage, const nf_part *parts,
                              size_t count, nf_domain domain, bool traced) {
    if (traced)
        NF_TRY(nf_trace_open(context, &stage->trace, parts, count, domain));
    return nf_drive(context, &stage->sum, &stage->period, parts, count, domain,
                    traced ? &stage->trace : NULL);
}

static void close_stage(nf_stage *stage) {
    nf_trace_close(&stage->trace);
    nf_shape_free(&stage->sum.shape);
    nf_parts_free(stage->parts, stage->count);
}

static nfold_status find_lift(nfold_context *context, nf_solution *s, const nf_part *parts,
                              nf_domain domain) {
    if (s->count < 2)
        return NFOLD_OK;
    s->images = nf_alloc_zero(context, s->count, sizeof *s->images);
    if (!s->images)
        return NFOLD_ERROR_MEMORY;
    NF_TRY(nf_lift_find(context, &s->lift, s->images, parts, s->count, 1, domain));
    if (!s->lift) {
        nf_shapes_free(s->images, s->count);
        s->images = NULL;
    }
    return NFOLD_OK;
}

/* The final stage's first part is the sum of the lifted ones. */
static nfold_status run_lifted(nfold_context *context, nf_solution *s, const nf_part *parts,
                               nf_domain domain, bool traced) {
    nf_stage *lifted = &s->lifted, *final = &s->final;
    lifted->parts = nf_alloc(context, s->count, sizeof *parts);
    final->parts = lifted->parts ? nf_alloc_zero(context, s->count + 1, sizeof *parts) : NULL;
    if (!final->parts)
        return NFOLD_ERROR_MEMORY;
    final->count = 1;
    for (size_t i = 0; i < s->count; i++) {
        nf_shape image = nf_shape_share(&s->images[i]);
        if (image.size == 0) {
            final->parts[final->count++] = nf_part_share(&parts[i]);
            continue;
        }
        NF_TRY(nf_part_take(context, &lifted->parts[lifted->count], &image, 1));
        lifted->count++;
    }
    NF_TRY(
        run_stage(context, lifted, lifted->parts, lifted->count, (nf_domain){0, NF_NONE}, traced));
    final->parts[0].stride = 1;
    NF_TRY(nf_lift_project(context, &final->parts[0].shape, s->lift, &lifted->sum, domain.limit));
    return run_stage(context, final, final->parts, final->count, domain, traced);
}

nfold_status nf_solve(nfold_context *context, nf_solution *solution, const nf_part *parts,
                      size_t count, nf_domain domain, bool traced) {
    *solution = (nf_solution){.count = count};
    NF_TRY(find_lift(context, solution, parts, domain));
    return solution->lift ? run_lifted(context, solution, parts, domain, traced)
                          : run_stage(context, &solution->final, parts, count, domain, traced);
}

static nfold_status split_stages(nfold_context *context, uint64_t *picks, uint64_t *scratch,
                                 nf_solution *s, uint64_t target) {
    uint64_t *final = scratch, *lifted = scratch + s->final.count;
    NF_TRY(nf_trace_back(context, final, &s->final.trace, s->final.period, target));
    uint64_t preimage = nf_lift_preimage(s->lift, &s->lifted.sum, *final++);
    if (preimage == NF_NONE)
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "a lifted sum has no witness");
    NF_TRY(nf_trace_back(context, lifted, &s->lifted.trace, 0, preimage));
    for (size_t i = 0; i < s->count; i++)
        picks[i] = s->images[i].size ? nf_lift_element(s->lift, i, *lifted++) : *final++;
    return NFOLD_OK;
}

nfold_status nf_solution_split(nfold_context *context, uint64_t *picks, nf_solution *solution,
                               uint64_t target) {
    if (!solution->lift)
        return nf_trace_back(context, picks, &solution->final.trace, solution->final.period,
                             target);
    uint64_t *scratch = nf_alloc(context, solution->count + 1, sizeof *scratch);
    nfold_status status =
        scratch ? split_stages(context, picks, scratch, solution, target) : NFOLD_ERROR_MEMORY;
    nf_free(scratch);
    return status;
}

void nf_solution_close(nf_solution *solution) {
    close_stage(&solution->lifted);
    close_stage(&solution->final);
    nf_lift_free(solution->lift);
    nf_shapes_free(solution->images, solution->count);
}
