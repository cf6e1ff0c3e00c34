/* Vectors as text. */
#ifndef NFOLD_TEXT_VECTOR_TEXT_H
#define NFOLD_TEXT_VECTOR_TEXT_H

#include "base/context.h"

/* See nfold_read_vector(), or if `big` nfold_read_big_vector(). */
nfold_status nf_read_vector(nfold_context *context, nfold_vector **out, const char *text,
                            size_t length, uint64_t modulus, bool dense, bool big);

nfold_status nf_write_vector(nfold_context *context, nfold_sink_fn sink, void *user,
                             const nfold_vector *vector);

#endif
