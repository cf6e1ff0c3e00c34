/* Reading and writing sets, items and numbers. */
#include "api/parts.h"
#include "api/question.h"
#include "base/floating.h"
#include "text/read.h"
#include "text/write.h"

#include <string.h>

nfold_status nfold_read_text(nfold_context *context, char **text, size_t *length,
                             nfold_source_fn source, void *user) {
    NF_TRY(nf_enter(context, text && length && source, 0));
    return nf_read_text(context, text, length, source, user);
}

nfold_status nfold_read_sets(nfold_context *context, nfold_set ***sets, size_t *count,
                             const char *text, size_t length, uint64_t modulus,
                             nfold_layout layout) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, sets && count && (text || !length), modulus));
    return nf_read_sets(context, sets, count, text, length, modulus, layout, false);
}

nfold_status nfold_read_summands(nfold_context *context, nfold_set ***sets, size_t *count,
                                 const char *text, size_t length, uint64_t modulus,
                                 nfold_layout layout) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, sets && count && (text || !length), modulus));
    /* The other algorithms and the certificate are promises about the whole computation. */
    bool condense = context->algorithm == NFOLD_ALGORITHM_AUTO && !context->certify;
    return nf_read_sets(context, sets, count, text, length, modulus, layout, condense);
}

nfold_status nfold_read_items(nfold_context *context, int64_t **items, size_t *count,
                              const char *text, size_t length, nfold_layout layout) {
    return nfold_read_items_up_to(context, items, count, text, length, layout, INT64_MAX, true);
}

nfold_status nfold_read_items_up_to(nfold_context *context, int64_t **items, size_t *count,
                                    const char *text, size_t length, nfold_layout layout,
                                    int64_t max, bool keep_positions) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, items && count && (text || !length), 0));
    return nf_read_items_up_to(context, items, count, text, length, layout, max, keep_positions);
}

nfold_status nfold_read_column(nfold_context *context, int64_t **items, char ***labels,
                               size_t *count, const char *text, size_t length, const char *column,
                               const char *label) {
    NF_TRY(nf_enter(context, items && count && (labels || !label) && (text || !length), 0));
    return nf_read_column(context, items, labels, count, text, length, column, label);
}

nfold_status nfold_read_number(nfold_context *context, int64_t *out, const char *text,
                               size_t length) {
    NF_TRY(nf_enter(context, out && (text || !length), 0));
    return nf_read_number(context, out, text, length);
}

const char *nfold_context_note(const nfold_context *context) { return context->note; }

void nfold_array_free(void *array) { nf_free(array); }

nfold_status nfold_write_set(nfold_context *context, nfold_sink_fn sink, void *user,
                             const nfold_set *set, nfold_format format) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, sink && set, 0));
    nf_set_writer writer;
    NF_TRY(nf_set_writer_open(&writer, context, sink, user, format));
    NF_TRY(nf_set_writer_add(&writer, set));
    return nf_set_writer_finish(&writer);
}

static nfold_status write_part(void *writer, const nfold_set *part, bool whole) {
    (void)whole;
    return nf_set_writer_add(writer, part);
}

static nfold_status write_whole(nf_set_writer *writer, const nfold_question *question) {
    nfold_set *sums = NULL;
    NF_TRY(nf_answer(writer->out.context, &sums, question));
    nfold_status status = nf_set_writer_add(writer, sums);
    nfold_set_free(sums);
    return status;
}

nfold_status nfold_write_sums(nfold_context *context, nfold_sink_fn sink, void *user,
                              const nfold_question *question, nfold_format format) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter_question(context, sink != NULL, question));
    nf_set_writer writer;
    NF_TRY(nf_set_writer_open(&writer, context, sink, user, format));
    NF_TRY(nf_writes_in_parts(format) ? nf_sums_in_parts(context, write_part, &writer, question)
                                      : write_whole(&writer, question));
    return nf_set_writer_finish(&writer);
}

nfold_status nfold_write_number(nfold_context *context, nfold_sink_fn sink, void *user,
                                int64_t number) {
    NF_TRY(nf_enter(context, sink != NULL, 0));
    nf_real_text written = nf_format_element(number, context->decimals);
    return nf_send(context, sink, user, written.text, strlen(written.text));
}

nfold_status nfold_plot_vector(nfold_context *context, nfold_sink_fn sink, void *user,
                               const nfold_vector *vector) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, sink && vector, 0));
    nf_output out;
    nf_output_open(&out, context, sink, user);
    nf_plot_vector(&out, vector);
    return nf_flush(&out);
}
