/* Numbers in options: sums of products of powers, such as 7*2^50 or 2^61-1, evaluated exactly. */
#ifndef NFOLD_CLI_EXPRESSION_H
#define NFOLD_CLI_EXPRESSION_H

#include <stdbool.h>
#include <stdint.h>

__extension__ typedef __int128 wide;

/* The value counts only if no flag is set. */
typedef struct {
    wide value;
    bool malformed, fractional, overflowed;
} evaluation;

/* The text's value times `unit`. */
evaluation evaluate(const char *text, int64_t unit);

/* False unless the text is a whole number from 0 to 2^64 - 1. */
bool whole_expression(uint64_t *out, const char *text);

/* False unless the text is a positive size, such as 512M, below 2^64. */
bool size_expression(uint64_t *out, const char *text);

#endif
