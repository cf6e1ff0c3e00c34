/* Pieces: shapes under an offset and a stride. Sets are built from them. */
#ifndef NFOLD_SET_PIECE_H
#define NFOLD_SET_PIECE_H

#include "set/shape.h"

/* offset + stride * shape. It is normalised if the shape contains 0 and has the gcd 1, or is {0}
 * under the stride 1. */
typedef struct {
    int64_t offset;
    uint64_t stride;
    nf_shape shape;
} nf_piece;

/* The greatest element of a piece that fits 64 bits. */
static inline int64_t nf_piece_top(const nf_piece *piece) {
    return (int64_t)((uint64_t)piece->offset + piece->stride * piece->shape.last);
}

/* A growing list that owns its shapes. A zeroed list is empty. */
typedef struct {
    nf_piece *at;
    size_t count, capacity;
} nf_pieces;

/* Makes room for `more` pieces, so that a hopeless number of them is refused at once. */
nfold_status nf_pieces_reserve(nfold_context *context, nf_pieces *list, uint64_t more);

/* Takes over the shape, on failure too, and drops an empty one. Is a progress point now and then.
 */
nfold_status nf_pieces_push(nfold_context *context, nf_pieces *list, nf_piece piece);
void nf_pieces_free(nf_pieces *list);

/* Records that a result leaves 64 bits or spans too much, and returns NFOLD_ERROR_OVERFLOW. */
nfold_status nf_overflow(nfold_context *context);

/* offset + stride * shape as a normalised piece, for a shape that is not empty. With `period` 0 it
 * must fit as a set of integers does. Otherwise its offset and stride are reduced modulo `period`,
 * and its elements may still pass that. */
nfold_status nf_piece_make(nfold_context *context, nf_piece *out, const nf_shape *shape,
                           nf_i128 offset, uint64_t stride, uint64_t period);

/* Appends the piece's residue classes modulo `stride`, each as a piece of that stride whose shape
 * contains 0. The piece must fit 64 bits. */
nfold_status nf_piece_split(nfold_context *context, nf_pieces *list, const nf_piece *piece,
                            uint64_t stride);

/* Whether residue classes that take `class_words` are to be preferred to one plain shape. */
bool nf_classes_pay(const nfold_context *context, double class_words, double plain_words);

/* ---- laps.c: for pieces that nf_piece_make() made with this period ---- */

/* The piece's image in 0..period-1, as one normalised piece. */
nfold_status nf_piece_wrap(nfold_context *context, nf_piece *out, const nf_piece *piece,
                           uint64_t period);

/* Replaces the pieces by normalised ones within 0..period-1 that have the same image. Long
 * progressions stay compact. The list is valid after a failure. */
nfold_status nf_pieces_wrap(nfold_context *context, nf_pieces *list, uint64_t period);

#endif
