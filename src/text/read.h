/* The readers, as nfold.h describes the public functions of the same names. */
#ifndef NFOLD_TEXT_READ_H
#define NFOLD_TEXT_READ_H

#include "base/context.h"

nfold_status nf_read_text(nfold_context *context, char **text, size_t *length,
                          nfold_source_fn source, void *user);

/* With `condense`, as nfold_read_summands(). */
nfold_status nf_read_sets(nfold_context *context, nfold_set ***sets, size_t *count,
                          const char *text, size_t length, uint64_t modulus, nfold_layout layout,
                          bool condense);

nfold_status nf_read_items_up_to(nfold_context *context, int64_t **items, size_t *count,
                                 const char *text, size_t length, nfold_layout layout, int64_t max,
                                 bool keep_positions);

nfold_status nf_read_column(nfold_context *context, int64_t **items, char ***labels, size_t *count,
                            const char *text, size_t length, const char *column, const char *label);

nfold_status nf_read_number(nfold_context *context, int64_t *out, const char *text, size_t length);

#endif
