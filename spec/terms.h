/* What is right for a question about many small items: the textbook table, with a row for each
 * number of terms and a column for each sum. */
#ifndef NFOLD_SPEC_TERMS_H
#define NFOLD_SPEC_TERMS_H

#include "choices.h"

/* As ref_sums(), for a question about items. The table has most_terms + 1 rows, and twice
 * most_terms times the largest item columns. */
ref_set ref_table_sums(const ref_question *question);

#endif
