#include "count/support.h"

#include "pair/pair.h"
#include "paper/algorithms.h"
#include "set/set.h"
#include "sums/sums.h"
#include "window/window.h"

#include <string.h>

static nfold_status copy_to_shape(nfold_context *context, nf_shape *out, nf_sorted view) {
    uint64_t *copy = nf_alloc(context, view.size, sizeof *copy);
    if (!copy)
        return NFOLD_ERROR_MEMORY;
    memcpy(copy, view.at, view.size * sizeof *copy);
    return nf_shape_finish(context, out, copy, view.size, NF_ARRAY);
}

static nfold_status papers_sum(nfold_context *context, nf_sorted *out, const nf_shape *a,
                               const nf_shape *b, uint64_t m) {
    nf_sorted left = {0}, right = {0};
    nfold_status status = nf_sorted_from_shape(context, &left, a);
    if (status == NFOLD_OK)
        status = nf_sorted_from_shape(context, &right, b);
    if (status == NFOLD_OK)
        status = nf_algorithm3(context, out, left, right, m);
    nf_sorted_free(&left);
    nf_sorted_free(&right);
    return status;
}

static nfold_status tuned_sum(nfold_context *context, nf_sorted *out, const nf_shape *a,
                              const nf_shape *b, uint64_t m) {
    nf_shape sum;
    NF_TRY(nf_pair_sum(context, &sum, a, b, m, NF_NONE));
    nfold_status status = nf_sorted_from_shape(context, out, &sum);
    nf_shape_free(&sum);
    return status;
}

nfold_status nf_pair_support(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b,
                             uint64_t m) {
    nf_shape left = {0}, right = {0};
    nfold_status status = copy_to_shape(context, &left, a);
    if (status == NFOLD_OK)
        status = copy_to_shape(context, &right, b);
    if (status == NFOLD_OK)
        status = context->algorithm == NFOLD_ALGORITHM_AUTO
                     ? tuned_sum(context, out, &left, &right, m)
                     : papers_sum(context, out, &left, &right, m);
    nf_shape_free(&left);
    nf_shape_free(&right);
    return status;
}

nfold_status nf_question_support(nfold_context *context, nfold_set **out,
                                 const nfold_question *question) {
    /* This is a step of counting, whose progress it must not disturb. The paper's algorithms would
     * list the elements of a support that is wanted for its size. */
    double fraction = context->fraction;
    nfold_algorithm algorithm = context->algorithm;
    if (algorithm != NFOLD_ALGORITHM_DETERMINISTIC)
        context->algorithm = NFOLD_ALGORITHM_AUTO;
    nfold_status status = nf_asks(question, NFOLD_WITH_MIN) ? nf_window_sums(context, out, question)
                                                            : nf_sums(context, out, question);
    context->algorithm = algorithm;
    context->fraction = fraction;
    return status;
}

nfold_status nf_poly_support(nfold_context *context, nfold_set **out, const nf_poly *p,
                             nf_i128 origin, uint64_t modulus) {
    int64_t *elements = nf_alloc(context, p->size, sizeof *elements);
    if (!elements)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < p->size; i++)
        elements[i] = (int64_t)(p->offset - origin + p->at[i]);
    nfold_status status = nf_set_from_parts(context, out, elements, p->size, NULL, 0, modulus);
    nf_free(elements);
    return status;
}

nfold_status nf_poly_of_set(nfold_context *context, nf_poly *out, const nfold_set *set,
                            nf_degrees window) {
    window = nf_degrees_meet(window, (nf_degrees){INT64_MIN, INT64_MAX});
    int64_t from = (int64_t)window.first;
    uint64_t size =
        window.first > window.last ? 0 : nfold_set_count_between(set, from, (int64_t)window.last);
    nf_poly p;
    NF_TRY(nf_poly_new(context, &p, size, 1));
    p.bits = 1;
    for (size_t done = 0; done < size;) {
        nfold_status status = done ? nf_poll(context) : NFOLD_OK;
        if (status != NFOLD_OK) {
            nf_poly_free(&p);
            return status;
        }
        int64_t *elements = (int64_t *)p.at + done;
        size_t count = nfold_set_elements(elements, nf_min(size - done, NF_POLL_EVERY), set, from);
        p.offset = done ? p.offset : elements[0];
        from = (int64_t)((uint64_t)elements[count - 1] + 1);
        for (count += done; done < count; done++) {
            p.at[done] -= (uint64_t)p.offset;
            p.limbs[done] = 1;
        }
    }
    *out = p;
    return NFOLD_OK;
}
