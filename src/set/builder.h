/* Streaming a shape's elements in batches, and building a shape from batches. */
#ifndef NFOLD_SET_BUILDER_H
#define NFOLD_SET_BUILDER_H

#include "set/shape.h"

enum { NF_BATCH_SIZE = 32 };

/* for (nf_batch batch = {0}; nf_batch_next(&batch, shape);) visits the elements in order. */
typedef struct {
    uint64_t from, seen;
    size_t count;
    uint64_t values[NF_BATCH_SIZE];
} nf_batch;

bool nf_batch_next(nf_batch *batch, const nf_shape *shape);

/* Collects elements in any order, with repeats, in an array or in bits, whichever is smaller. */
typedef struct {
    uint64_t *data;
    size_t length; /* of the bits */
    uint64_t count;
    nf_form form;
} nf_builder;

/* For at most `count` values, none above `last`. */
nfold_status nf_builder_open(nfold_context *context, nf_builder *builder, uint64_t count,
                             uint64_t last);

/* Passes a progress point now and then. */
nfold_status nf_builder_add(nfold_context *context, nf_builder *builder, const nf_batch *batch);

/* Makes the shape if `status` is NFOLD_OK; otherwise frees the builder and returns `status`. */
nfold_status nf_builder_close(nfold_context *context, nf_shape *out, nf_builder *builder,
                              nfold_status status);

#endif
