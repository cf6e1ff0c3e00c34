/* One run of a harness: its input, and a context whose settings and faults the input chose. */
#ifndef NFOLD_FUZZ_RUN_H
#define NFOLD_FUZZ_RUN_H

#include "common/input.h"
#include "common/show.h"
#include "support/faults.h"
#include "support/sets.h"

typedef struct {
    nf_tuning tuning;
    nfold_algorithm algorithm;
    unsigned threads;
    uint64_t seed;
    test_fault fault;
    size_t first_point, last_point; /* of the fault */
} fuzz_settings;

typedef struct {
    fuzz_input input;
    nfold_context *context;
    test_faults faults;
} fuzz_run;

typedef void fuzz_harness(fuzz_run *run);

/* What runs did, added up. */
typedef struct {
    uint64_t counters[NF_COUNTERS];
    size_t faults;
} fuzz_totals;

/* Reads the first FUZZ_SETTINGS_BYTES of an input. */
enum { FUZZ_SETTINGS_BYTES = 16 };
fuzz_settings fuzz_decode_settings(fuzz_input *input);

/* Runs a harness on the rest of an input, and requires that it frees all that it made. */
void fuzz_execute(fuzz_totals *totals, fuzz_harness *harness, fuzz_settings settings,
                  fuzz_input input);

/* Both of the above. */
void fuzz_one_input(fuzz_harness *harness, const uint8_t *bytes, size_t size);

/* Undoes one value of a switch, for a harness whose inputs are too large to bear it. */
static inline void fuzz_avoid(fuzz_run *run, nf_shortcut shortcut, nf_policy policy) {
    if (run->context->tuning.shortcuts[shortcut] == policy)
        run->context->tuning.shortcuts[shortcut] = NF_BY_COST;
}

/* Whether a harness that set run->faults.work_limit ran out of that or of memory in its latest
 * call, which is then no finding. */
bool fuzz_gave_up(const fuzz_run *run);

/* Makes `call`, whose output is the variable `output`, under the run's faults. FUZZ_TRY leaves the
 * final status in run->faults.status. */
#define FUZZ_TRY(run, output, call) TEST_SURVIVE(&(run)->faults, output, call)
#define FUZZ_EXPECT(run, output, call, expected)                                                   \
    do {                                                                                           \
        FUZZ_TRY(run, output, call)                                                                \
        REQUIRE_STATUS((run)->context, (run)->faults.status, expected);                            \
    } while (0)
#define FUZZ_CALL(run, output, call) FUZZ_EXPECT(run, output, call, NFOLD_OK)

#endif
