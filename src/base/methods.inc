/* The methods for A + B: NF_METHOD(ID, "name", cost, sum, attempt, traits). One row makes the value
 * of nf_method, the counter and the chooser's entry. pair/pair.h says what the functions do, and
 * pair/choose.c what the traits mean. */
NF_METHOD(MERGE, "merge", nf_merge_cost, nf_merge_sum, NULL, 0)
NF_METHOD(PAIRS, "pairs", nf_pairs_cost, nf_pairs_sum, NULL, NEEDS_ESTIMATE)
NF_METHOD(SCATTER, "scatter", nf_scatter_cost, nf_scatter_sum, NULL, FILLS_BITS)
NF_METHOD(RUNS, "runs", nf_runs_cost, nf_runs_sum, NULL, 0)
NF_METHOD(SHIFT, "shift", nf_shift_cost, nf_shift_sum, nf_shift_attempt, FILLS_BITS)
NF_METHOD(FFT, "fft", nf_fft_cost, nf_fft_sum, NULL, TRANSFORMS)
NF_METHOD(HASHED, "hashed", nf_hashed_cost, nf_hashed_sum, NULL, TRANSFORMS | NEEDS_ESTIMATE)
NF_METHOD(FRINGE, "fringe", NULL, NULL, nf_long_run_attempt, 0)
NF_METHOD(OUTLIERS, "outliers", NULL, NULL, nf_outliers_attempt, 0)
