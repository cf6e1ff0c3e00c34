/* Tables of amounts, saved as spreadsheets save them. */
#ifndef NFOLD_FUZZ_TABLE_H
#define NFOLD_FUZZ_TABLE_H

#include "common/text.h"

/* What nfold_read_column() stores, as one output for FUZZ_TRY. */
typedef struct {
    int64_t *items;
    char **labels;
    size_t count;
} fuzz_column;

/* Leaves the status in run->faults.status, and requires that every label is safe to print. */
fuzz_column fuzz_read_column(fuzz_run *run, const char *bytes, size_t length, const char *column,
                             const char *label);
void fuzz_free_column(fuzz_column column);

/* Makes up a table from the run's input, and requires that its amounts and labels read back, or
 * else that it is ambiguous and reads back once the decimal mark is given. */
void fuzz_require_table_returns(fuzz_run *run);

#endif
