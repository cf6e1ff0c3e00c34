/* Sums with signs or a given number of terms, against the list of their choices. */
#include "common/choices.h"
#include "harnesses.h"

void fuzz_terms(fuzz_run *run) {
    fuzz_choices choices;
    fuzz_decode_choices(run, &choices, ~NFOLD_WITH_MIN,
                        fuzz_one_in(&run->input, 6) ? NFOLD_SUBSETS_SIGNED : NFOLD_WITH_TERMS);
    fuzz_require_sums(run, &choices);
    fuzz_free_choices(&choices);
}
