/* Reading conformance vectors, whose format docs/checking.md describes. */
#ifndef NFOLD_CHECK_VECTORS_H
#define NFOLD_CHECK_VECTORS_H

#include "case.h"

enum { VECTORS_FORMAT = 1 };

/* Appends the operation's cases from a file, or from a folder's *.jsonl files. Exits if they are
 * malformed. */
void vectors_read(case_list *cases, const check_operation *operation, const char *path);

#endif
