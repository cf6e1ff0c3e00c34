#include "common/run.h"

#include "base/machine.h"

/* Ample for what the reference can follow, so a refusal there is a finding. */
enum { BUDGET = 16 << 20 };

/* One number turns every switch, and 0 leaves them all alone. A switch depends on the shortcut's
 * name and not on its place, so that a saved input keeps its meaning when the table grows. */
static void decode_shortcuts(nf_tuning *tuning, uint64_t key) {
    static const nf_policy policies[] = {NF_BY_COST, NF_BY_COST, NF_ALWAYS, NF_NEVER};
    for (size_t i = 0; key && i < NF_SHORTCUTS; i++) {
        uint64_t state = key;
        for (const char *c = nfold_counter_name(NF_COUNT_SHORTCUTS + i); *c; c++)
            state = nf_random_next(&state) + (unsigned char)*c;
        tuning->shortcuts[i] = policies[nf_random_next(&state) % TEST_LENGTH(policies)];
    }
}

fuzz_settings fuzz_decode_settings(fuzz_input *input) {
    /* A fixed size keeps the corpus meaningful when a setting is added. */
    fuzz_input head = {.bytes = input->bytes, .left = nf_min(input->left, FUZZ_SETTINGS_BYTES)};
    if (head.left) {
        input->bytes += head.left;
        input->left -= head.left;
    }
    fuzz_settings settings = {.tuning = test_tuning()};
    unsigned algorithm = fuzz_choice(&head, 12), method = fuzz_choice(&head, 16);
    settings.algorithm = algorithm <= NFOLD_ALGORITHM_PRIME ? algorithm : NFOLD_ALGORITHM_AUTO;
    settings.tuning.method = method && method <= NF_METHOD_AUTO ? method - 1 : NF_METHOD_AUTO;
    settings.tuning.simd =
        (nf_simd)nf_min(fuzz_choice(&head, NF_SIMD_AVX512 + 1), nf_simd_available());
    settings.tuning.shrink = fuzz_one_in(&head, 2);
    decode_shortcuts(&settings.tuning, fuzz_below(&head, UINT64_C(1) << 32));
    unsigned threads = fuzz_choice(&head, 32);
    settings.threads = threads < 26 ? 1 : 2 + threads % 3;
    settings.tuning.fail_threads = threads >= 26 && threads < 30;
    settings.seed = fuzz_below(&head, 256);
    unsigned fault = fuzz_choice(&head, 16);
    settings.fault = fault < TEST_FAULT_KINDS ? fault : TEST_FAULT_NONE;
    /* Turned one by one, the settings would seldom all be those that users have. */
    if (fuzz_one_in(&head, 5))
        settings.tuning = test_tuning();
    /* The budgets that tell run from about a kibibyte to a few mebibytes. */
    settings.first_point = settings.last_point =
        fault == TEST_FAULT_BUDGET ? 28 + fuzz_below(&head, 40) : 1 + fuzz_up_to(&head, 255);
    return settings;
}

void fuzz_execute(fuzz_totals *totals, fuzz_harness *harness, fuzz_settings settings,
                  fuzz_input input) {
    nfold_context *context = test_context(settings.tuning);
    REQUIRE_OK(context, nfold_context_set_algorithm(context, settings.algorithm));
    REQUIRE_OK(context, nfold_context_set_threads(context, settings.threads));
    REQUIRE_OK(context, nfold_context_set_seed(context, settings.seed));
    REQUIRE_OK(context, nfold_context_set_memory(context, BUDGET));
    fuzz_run run = {.input = input, .context = context};
    test_faults_attach(&run.faults, context, settings.fault);
    run.faults.first = settings.first_point;
    run.faults.last = settings.last_point;
    harness(&run);
    for (size_t i = 0; i < NF_COUNTERS; i++)
        totals->counters[i] += nf_min(context->counters[i], UINT32_MAX);
    totals->faults += run.faults.survived;
    nfold_context_free(context);
    REQUIRE(run.faults.live == 0);
}

static void show(fuzz_settings settings) {
    nf_tuning t = settings.tuning;
    fuzz_show_list("algorithm, threads, seed",
                   (int64_t[]){settings.algorithm, settings.threads, (int64_t)settings.seed}, 3);
    fuzz_show_list("method, simd, shrink", (int64_t[]){t.method, t.simd, t.shrink}, 3);
    for (size_t i = 0; i < NF_SHORTCUTS; i++)
        if (t.shortcuts[i] != NF_BY_COST)
            fuzz_show_list(nfold_counter_name(NF_COUNT_SHORTCUTS + i),
                           &(int64_t){t.shortcuts[i] == NF_ALWAYS}, 1);
    fuzz_show_list("fault, point", (int64_t[]){settings.fault, (int64_t)settings.first_point}, 2);
}

void fuzz_one_input(fuzz_harness *harness, const uint8_t *bytes, size_t size) {
    fuzz_input input = {.bytes = bytes, .left = size};
    fuzz_settings settings = fuzz_decode_settings(&input);
    show(settings);
    fuzz_execute(&(fuzz_totals){0}, harness, settings, input);
}

bool fuzz_gave_up(const fuzz_run *run) {
    nfold_status status = run->faults.status;
    return run->faults.work_limit &&
           (status == NFOLD_ERROR_MEMORY || status == NFOLD_ERROR_CANCELLED);
}
