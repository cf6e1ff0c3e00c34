/* Weak definitions of public functions that are declared and not built yet. */
#include "base/question.h"
#include "certify/certify.h"
#include "terms/terms.h"
#include "window/window.h"
#include <stdio.h>
#pragma GCC diagnostic ignored "-Wunused-parameter"
__attribute__((weak)) nfold_status nfold_set_complement_between(nfold_context *context,
                                                                nfold_set **out,
                                                                const nfold_set *set, int64_t first,
                                                                int64_t last) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_set_complement_between is not built yet");
}
__attribute__((weak)) nfold_status nfold_set_dilate(nfold_context *context, nfold_set **out,
                                                    const nfold_set *set, int64_t factor) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_set_dilate is not built yet");
}
__attribute__((weak)) nfold_status nfold_set_union(nfold_context *context, nfold_set **out,
                                                   const nfold_set *a, const nfold_set *b) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_set_union is not built yet");
}
__attribute__((weak)) nfold_status nfold_set_intersection(nfold_context *context, nfold_set **out,
                                                          const nfold_set *a, const nfold_set *b) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_set_intersection is not built yet");
}
__attribute__((weak)) nfold_status nfold_set_difference(nfold_context *context, nfold_set **out,
                                                        const nfold_set *a, const nfold_set *b) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_set_difference is not built yet");
}
__attribute__((weak)) nfold_status nfold_set_symmetric_difference(nfold_context *context,
                                                                  nfold_set **out,
                                                                  const nfold_set *a,
                                                                  const nfold_set *b) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_set_symmetric_difference is not built yet");
}
__attribute__((weak)) nfold_status nfold_set_is_subset(nfold_context *context, bool *out,
                                                       const nfold_set *a, const nfold_set *b) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_set_is_subset is not built yet");
}
__attribute__((weak)) nfold_status nfold_set_is_disjoint(nfold_context *context, bool *out,
                                                         const nfold_set *a, const nfold_set *b) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_set_is_disjoint is not built yet");
}
__attribute__((weak)) bool nfold_set_element_at(int64_t *element, const nfold_set *set,
                                                uint64_t rank) {
    return false;
}
__attribute__((weak)) bool nfold_set_next(int64_t *element, const nfold_set *set, int64_t from) {
    return false;
}
__attribute__((weak)) bool nfold_set_previous(int64_t *element, const nfold_set *set,
                                              int64_t from) {
    return false;
}
__attribute__((weak)) nfold_status nfold_sums_in_parts(nfold_context *context, nfold_part_fn visit,
                                                       void *user, const nfold_question *question) {
    nfold_set *s = NULL;
    NF_TRY(nfold_sums(context, &s, question));
    visit(user, s);
    nfold_set_free(s);
    return NFOLD_OK;
}
__attribute__((weak)) nfold_status nfold_contains(nfold_context *context, bool *out,
                                                  const nfold_question *question, int64_t first,
                                                  int64_t last) {
    nfold_set *s = NULL;
    NF_TRY(nfold_sums(context, &s, question));
    *out = nfold_set_contains(s, first);
    nfold_set_free(s);
    return NFOLD_OK;
}
__attribute__((weak)) nfold_status nfold_least_sum(nfold_context *context, bool *found,
                                                   int64_t *sum, const nfold_question *question,
                                                   int64_t first, int64_t last) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_least_sum is not built yet");
}
__attribute__((weak)) nfold_status nfold_closest_sum(nfold_context *context, bool *found,
                                                     int64_t *sum, const nfold_question *question,
                                                     int64_t target, nfold_side side) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_closest_sum is not built yet");
}
__attribute__((weak)) nfold_status nfold_frobenius(nfold_context *context, int64_t *frobenius,
                                                   uint64_t *genus, const int64_t *generators,
                                                   size_t count) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_frobenius is not built yet");
}
__attribute__((weak)) nfold_status nfold_apery_set(nfold_context *context, int64_t **sums,
                                                   size_t *length, const int64_t *generators,
                                                   size_t count) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_apery_set is not built yet");
}
__attribute__((weak)) nfold_status nfold_find_witness(nfold_context *context, nfold_witness **out,
                                                      const nfold_question *question,
                                                      int64_t target, unsigned options) {
    const nfold_question *q = question;
    *out = NULL;
    if (nf_asks(q, NFOLD_WITH_MAX) && target > q->max)
        return NFOLD_OK;
    return nf_asks(q, NFOLD_SUBSETS)
               ? nfold_subset_witness(context, out, q->items, q->count, q->modulus, q->flags & 3,
                                      target)
               : nfold_multiple_witness(context, out, q->summands, q->count, q->modulus,
                                        nf_question_times(q), target);
}
__attribute__((weak)) nfold_status nfold_search_new(nfold_context *context, nfold_search **out,
                                                    const nfold_question *question, int64_t target,
                                                    unsigned options) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_search_new is not built yet");
}
__attribute__((weak)) nfold_status nfold_search_next(nfold_context *context, nfold_witness **out,
                                                     nfold_search *search) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_search_next is not built yet");
}
__attribute__((weak)) bool nfold_search_is_endless(const nfold_search *search) { return false; }
__attribute__((weak)) void nfold_search_free(nfold_search *search) {}
__attribute__((weak)) bool nfold_witness_signed_term(size_t *position, int64_t *element,
                                                     int64_t *count, const nfold_witness *witness,
                                                     size_t term) {
    return nfold_witness_term(position, element, (uint64_t *)count, witness, term);
}
__attribute__((weak)) nfold_status
nfold_vector_from_limbs(nfold_context *context, nfold_vector **out, const int64_t *indices,
                        const uint64_t *limbs, const size_t *lengths, size_t count,
                        uint64_t modulus) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_vector_from_limbs is not built yet");
}
__attribute__((weak)) nfold_status nfold_convolve_all(nfold_context *context, nfold_vector **out,
                                                      nfold_vector *const *vectors, size_t count,
                                                      uint64_t modulus, uint64_t times,
                                                      const int64_t *max, uint64_t weight_modulus) {
    return count == 2 ? nfold_convolve(context, out, vectors[0], vectors[1]) : NFOLD_ERROR_LIMIT;
}
__attribute__((weak)) nfold_status nfold_ways(nfold_context *context, nfold_vector **out,
                                              const nfold_question *question,
                                              uint64_t weight_modulus) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_ways is not built yet");
}
__attribute__((weak)) nfold_status nfold_ways_at(nfold_context *context, nfold_vector **out,
                                                 const nfold_question *question, int64_t target,
                                                 uint64_t weight_modulus) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_ways_at is not built yet");
}
__attribute__((weak)) bool nfold_vector_limbs_term(int64_t *index, const uint64_t **limbs,
                                                   size_t *length, const nfold_vector *vector,
                                                   size_t term) {
    return false;
}
__attribute__((weak)) nfold_status nfold_read_column(nfold_context *context, int64_t **items,
                                                     char ***labels, size_t *count,
                                                     const char *text, size_t length,
                                                     const char *column, const char *label) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_read_column is not built yet");
}
__attribute__((weak)) nfold_status nfold_read_number(nfold_context *context, int64_t *out,
                                                     const char *text, size_t length) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_read_number is not built yet");
}
__attribute__((weak)) nfold_status nfold_read_big_vector(nfold_context *context, nfold_vector **out,
                                                         const char *text, size_t length,
                                                         uint64_t modulus, bool dense) {
    return nfold_read_vector(context, out, text, length, modulus, dense);
}
__attribute__((weak)) nfold_status nfold_write_sums(nfold_context *context, nfold_sink_fn sink,
                                                    void *user, const nfold_question *question,
                                                    nfold_format format) {
    nfold_set *s = NULL;
    NF_TRY(nfold_sums(context, &s, question));
    nfold_status r = nfold_write_set(context, sink, user, s, format);
    nfold_set_free(s);
    return r;
}
__attribute__((weak)) nfold_status nfold_write_number(nfold_context *context, nfold_sink_fn sink,
                                                      void *user, int64_t number) {
    char t[24];
    return sink(user, t, (size_t)sprintf(t, "%lld", (long long)number)) ? NFOLD_OK
                                                                        : NFOLD_ERROR_WRITE;
}
__attribute__((weak)) nfold_status nfold_plot_vector(nfold_context *context, nfold_sink_fn sink,
                                                     void *user, const nfold_vector *vector) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nfold_plot_vector is not built yet");
}
__attribute__((weak)) nfold_status nf_proved_sums(nfold_context *context, nfold_set **out,
                                                  const nfold_question *question) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nf_proved_sums is not built yet");
}
__attribute__((weak)) nfold_status nf_terms_sums(nfold_context *context, nfold_set **out,
                                                 const nfold_question *question) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nf_terms_sums is not built yet");
}
__attribute__((weak)) nfold_status nf_window_sums(nfold_context *context, nfold_set **out,
                                                  const nfold_question *question) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nf_window_sums is not built yet");
}
__attribute__((weak)) nfold_status
nf_certify(nfold_context *context, const nfold_question *question, const nfold_set *claim) {
    return nf_fail(context, NFOLD_ERROR_LIMIT, "nf_certify is not built yet");
}
__attribute__((weak)) nfold_status nfold_read_items_up_to(nfold_context *context, int64_t **items,
                                                          size_t *count, const char *text,
                                                          size_t length, nfold_layout layout,
                                                          int64_t max, bool keep) {
    return nfold_read_items(context, items, count, text, length, layout);
}
