/* Buffered output to a sink. After a failure it drops what it is given, and `status` tells why. */
#ifndef NFOLD_TEXT_OUTPUT_H
#define NFOLD_TEXT_OUTPUT_H

#include "set/set.h"

/* NF_PIECE bounds what one call below adds. */
enum { NF_OUTPUT_BYTES = 1 << 15, NF_PIECE = 512 };

typedef struct {
    nfold_context *context;
    nfold_sink_fn sink;
    void *user;
    nfold_status status;
    size_t used;
    char bytes[NF_OUTPUT_BYTES + NF_PIECE];
} nf_output;

void nf_output_open(nf_output *out, nfold_context *context, nfold_sink_fn sink, void *user);

/* Gives bytes to a sink, unbuffered. */
nfold_status nf_send(nfold_context *context, nfold_sink_fn sink, void *user, const char *bytes,
                     size_t length);

/* Empties the buffer, and is a progress point. Returns out->status. */
nfold_status nf_flush(nf_output *out);

__attribute__((format(printf, 2, 3))) void nf_print(nf_output *out, const char *format, ...);

/* A number, and the character after it. */
void nf_put_integer(nf_output *out, int64_t value, char after);
void nf_put_wide(nf_output *out, nf_u128 value, char after);

/* An element or an index, with the context's decimal places. */
void nf_put_element(nf_output *out, int64_t element, char after);

static inline void nf_put_char(nf_output *out, char c) {
    out->bytes[out->used++] = c;
    if (out->used >= NF_OUTPUT_BYTES)
        (void)nf_flush(out);
}

/* A number that may have a fraction, with a point in every locale. */
typedef struct {
    char text[40];
} nf_real_text;

/* With `digits` 0, as many digits as reading it back needs. */
nf_real_text nf_format_real(double value, int digits);

/* element / 10^places with exactly that many places; the integer itself unless they are positive.
 */
nf_real_text nf_format_element(int64_t element, int places);

/* Calls `put` for each maximal run, cut off after `limit`, until the output fails. */
void nf_put_runs(nf_output *out, const nfold_set *set, int64_t limit,
                 void (*put)(nf_output *out, int64_t first, int64_t last, bool opening));

void nf_write_json(nf_output *out, const nfold_set *set);
void nf_plot_set(nf_output *out, const nfold_set *set);
void nf_plot_vector(nf_output *out, const nfold_vector *vector);

#endif
