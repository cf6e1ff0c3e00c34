/* Text in memory, and the round trips that every set and vector must survive. */
#ifndef NFOLD_FUZZ_TEXT_H
#define NFOLD_FUZZ_TEXT_H

#include "common/run.h"

/* Zeroed, it is empty. Release `bytes` with free(). */
typedef struct {
    char *bytes;
    size_t length, room;
} fuzz_text;

void fuzz_append(fuzz_text *text, const char *bytes, size_t length);

/* Takes over UTF-8 text, and may give it a byte-order mark or turn it into UTF-16. */
fuzz_text fuzz_encode(fuzz_text text, fuzz_input *input);

/* Requires valid UTF-8 with no control character. */
void fuzz_require_printable(const char *text);

/* Writes the set in a format. If that is one for sets, requires that it reads back as the set. */
void fuzz_require_set_returns(fuzz_run *run, const nfold_set *set, nfold_format format);

/* The same for a vector. */
void fuzz_require_vector_returns(fuzz_run *run, const nfold_vector *vector, uint64_t modulus);

/* What nfold_read_sets() stores, as one output for FUZZ_TRY. */
typedef struct {
    nfold_set **sets;
    size_t count;
} fuzz_sets;

/* Leaves the status in run->faults.status. The reader gets a copy with nothing after it. */
fuzz_sets fuzz_read_sets(fuzz_run *run, const char *bytes, size_t length, uint64_t modulus,
                         nfold_layout layout);
void fuzz_free_sets(fuzz_sets sets);

/* For a text that nfold_read_sets() takes, requires that nfold_read_summands() gives sets with the
 * same sum. Returns whether it gave fewer sets, and both sums fitted the budget. */
bool fuzz_require_same_sum(fuzz_run *run, const char *bytes, size_t length, uint64_t modulus,
                           nfold_layout layout);

#endif
