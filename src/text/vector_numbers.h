/* The weights of vectors as text: whole numbers of any size, and doubles in bulk. */
#ifndef NFOLD_TEXT_VECTOR_NUMBERS_H
#define NFOLD_TEXT_VECTOR_NUMBERS_H

#include "text/decimal.h"
#include "text/output.h"

/* ---- vector_wholes.c ---- */

/* 10^19 fits a limb. */
enum { NF_GROUP_DIGITS = 19 };

/* Stores the value of `count` digits in at most count / NF_GROUP_DIGITS + 1 limbs, and their number
 * in *length. */
nfold_status nf_parse_whole(nfold_context *context, uint64_t *limbs, size_t *length,
                            const char *digits, size_t count);

/* Writes the INDEX<tab>WEIGHT lines of a whole vector with long weights. */
nfold_status nf_write_long_weights(nfold_context *context, nfold_sink_fn sink, void *user,
                                   const nfold_vector *vector);

/* ---- vector_reals.c ---- */

enum { NF_POWERS_REACH = 350 };

/* Powers of ten to 128 bits, made when they are first needed. Start with `ready` false. */
typedef struct {
    bool ready;
    nf_u128 mantissas[2 * NF_POWERS_REACH + 1];
    int16_t exponents[2 * NF_POWERS_REACH + 1];
} nf_powers_of_ten;

/* What nf_decimal_real() and nf_format_real() with 0 digits give, only faster. */
double nf_parse_weight(nf_powers_of_ten *powers, const nf_decimal *decimal);
nf_real_text nf_format_weight(nf_powers_of_ten *powers, double positive);

#endif
