/* Exact decimals as text, by moving digits. An element stands for itself over 10^places. */
#ifndef NFOLD_SPEC_DECIMALS_H
#define NFOLD_SPEC_DECIMALS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    char text[48];
} ref_decimal;

/* With exactly `places` places, 0 to 18. */
ref_decimal ref_decimal_text(int64_t element, int places);

/* The size of an amount with no exponent: its digits, whatever else stands among them, with the
 * point at the `mark` that a digit follows. Returns false if it has more places, or 20 digits. */
bool ref_amount_size(uint64_t *size, const char *text, size_t length, int places, char mark);

#endif
