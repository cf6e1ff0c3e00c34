/* The sums of a question in parts. */
#include "api/parts.h"

#include "api/question.h"
#include "base/floating.h"

nfold_status nf_sums_in_parts(nfold_context *context, nf_part_fn *visit, void *user,
                              const nfold_question *question) {
    nfold_set *sums = NULL;
    nfold_status status = nf_answer(context, &sums, question);
    /* The other algorithms and the certificate are promises about one whole computation. */
    if (status == NFOLD_ERROR_MEMORY && context->algorithm == NFOLD_ALGORITHM_AUTO &&
        !context->certify)
        return nf_sums_by_windows(context, visit, user, question);
    NF_TRY(status);
    status = visit(user, sums, true);
    nfold_set_free(sums);
    return status;
}

typedef struct {
    nfold_context *context;
    nfold_part_fn visit;
    void *user;
} public_visitor;

static nfold_status visit_publicly(void *user, const nfold_set *part, bool whole) {
    (void)whole;
    const public_visitor *visitor = user;
    if (visitor->visit(visitor->user, part))
        return NFOLD_OK;
    return nf_fail(visitor->context, NFOLD_ERROR_CANCELLED, "cancelled by the receiver of a part");
}

nfold_status nfold_sums_in_parts(nfold_context *context, nfold_part_fn visit, void *user,
                                 const nfold_question *question) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, visit != NULL, 0));
    NF_TRY(nf_enter_question(context, true, question));
    public_visitor visitor = {context, visit, user};
    return nf_sums_in_parts(context, visit_publicly, &visitor, question);
}

static nfold_status add_size(void *total, const nfold_set *part, bool whole) {
    (void)whole;
    *(uint64_t *)total += nfold_set_size(part);
    return NFOLD_OK;
}

nfold_status nfold_count_sums(nfold_context *context, uint64_t *out,
                              const nfold_question *question) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter_question(context, out != NULL, question));
    uint64_t count = 0;
    NF_TRY(nf_sums_in_parts(context, add_size, &count, question));
    *out = count;
    return NFOLD_OK;
}
