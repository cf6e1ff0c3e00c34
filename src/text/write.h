/* Writes a set in any format; as elements, ranges or a summary it may come in parts. */
#ifndef NFOLD_TEXT_WRITE_H
#define NFOLD_TEXT_WRITE_H

#include "text/output.h"

typedef struct {
    nf_output out; /* first, so that a callback can find the writer from it */
    nfold_format format;
    /* What is known of the parts so far. */
    uint64_t size, modulus;
    uint64_t period; /* 0 from the second part on */
    nf_range first_run, longest_run;
    nf_range last_run; /* which the next part may continue */
    bool has_run;      /* until it is true, the runs mean nothing */
} nf_set_writer;

/* Refuses a format that is unknown, or that cannot hold the context's decimals. */
nfold_status nf_set_writer_open(nf_set_writer *writer, nfold_context *context, nfold_sink_fn sink,
                                void *user, nfold_format format);

static inline bool nf_writes_in_parts(nfold_format format) {
    return format == NFOLD_FORMAT_ELEMENTS || format == NFOLD_FORMAT_RANGES ||
           format == NFOLD_FORMAT_SUMMARY;
}

/* Adds a part that lies above all earlier ones. */
nfold_status nf_set_writer_add(nf_set_writer *writer, const nfold_set *part);

/* Writes what had to wait for the last part. There is nothing to free. */
nfold_status nf_set_writer_finish(nf_set_writer *writer);

#endif
