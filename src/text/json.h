/* Writing a set in the JSON form, which docs/sets.md describes. */
#ifndef NFOLD_TEXT_JSON_H
#define NFOLD_TEXT_JSON_H

#include "text/output.h"

/* In whichever version is shorter, where nf_write_json() keeps to version 1 as long as it can. */
void nf_write_compact(nf_output *out, const nfold_set *set);

#endif
