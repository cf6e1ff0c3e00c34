/* Amounts as spreadsheets save them: $1,207.70, 1.207,70 EUR, (3.25) or 3.25-. */
#ifndef NFOLD_TEXT_AMOUNT_H
#define NFOLD_TEXT_AMOUNT_H

#include "text/scan.h"

typedef struct {
    nf_decimal decimal;
    nf_substring currency; /* its start is NULL if there is none */
} nf_amount;

/* Whether all of the text is one amount, with `mark` as its decimal mark. */
bool nf_parse_amount(nf_amount *amount, nf_substring text, char mark);

/* The same with a point or, failing that, a comma. */
bool nf_guess_amount(nf_amount *amount, nf_substring text);

bool nf_is_amount(nf_substring text);

/* What the cells of a column show about its decimal mark. Zeroed, it has seen none. */
typedef struct {
    nf_substring point, comma; /* the first amount that has a reading with that mark only */
    nf_substring doubtful;     /* the first with two readings, such as 1,234 */
    char customary; /* the mark that the currencies of all doubtful amounts suggest, or 0 */
} nf_marks;

void nf_marks_observe(nf_marks *marks, nf_substring cell, int places);

/* Stores the context's mark, or else the one that the cells allow. If they allow both, it is a
 * point, with a note, where `point_is_usual`; elsewhere the column is refused. */
nfold_status nf_marks_decide(nf_scanner *scanner, char *mark, const nf_marks *marks,
                             bool point_is_usual);

#endif
