/* The weights of vectors as text: whole numbers of any size, and doubles in bulk. */
#ifndef NFOLD_TEXT_VECTOR_NUMBERS_H
#define NFOLD_TEXT_VECTOR_NUMBERS_H

#include "base/context.h"
#include "text/decimal.h"

/* ---- vector_wholes.c ---- */

/* 10^19 fits a limb, and a limb has at most 20 digits. */
enum { NF_GROUP_DIGITS = 19, NF_LIMB_DIGITS = 20 };

/* Stores the value of `count` >= 1 digits in count / NF_GROUP_DIGITS + 1 limbs at most, and their
 * number in *length. */
nfold_status nf_parse_whole(nfold_context *context, uint64_t *limbs, size_t *length,
                            const char *digits, size_t count);

/* One step of writing a number from its end. Divides it by a power of ten, updates its length,
 * writes the remainder's digits before `end`, and returns where they start. The last step, which
 * leaves a length of 0, writes no zeros in front. Safe in a task. */
char *nf_write_low_digits(char *end, uint64_t *limbs, size_t *length);

#endif
