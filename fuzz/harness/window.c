/* The sums of any question from a lower bound on, against the list of its choices. */
#include "common/choices.h"
#include "harnesses.h"

void fuzz_window(fuzz_run *run) {
    fuzz_choices choices;
    fuzz_decode_choices(run, &choices, ~0U, NFOLD_WITH_MIN);
    fuzz_require_sums(run, &choices);
    fuzz_free_choices(&choices);
}
