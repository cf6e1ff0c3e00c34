/* Reading conformance vectors, whose format docs/checking.md describes. */
#ifndef NFOLD_CHECK_VECTORS_H
#define NFOLD_CHECK_VECTORS_H

#include "case.h"

enum { VECTORS_FORMAT = 1 };

/* Appends the cases of a file, or of a folder's *.jsonl files. Exits if they are malformed. */
void vectors_read(case_list *cases, const char *path);

/* Reads a decimal integer that ends at `end`. */
bool parse_integer(int64_t *out, const char *text, const char *end);

#endif
