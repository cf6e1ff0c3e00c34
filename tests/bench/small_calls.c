/* Times sums of two 10-element sets mod 100 through the public API. Prints a Markdown table. */
#include "bench.h"

enum { MODULUS = 100, SIZE = 10, SETS = 1024, CALLS = 200000, ROUNDS = 5 };

static int64_t elements[SETS][SIZE];
static nfold_set *sets[SETS];

static nfold_set *make(nfold_context *context, size_t index) {
    nfold_set *set = NULL;
    bench_check(nfold_set_from_elements(context, &set, elements[index], SIZE, MODULUS));
    return set;
}

static void add(nfold_context *context, nfold_set *a, nfold_set *b) {
    nfold_set *summands[] = {a, b};
    nfold_set *sum = NULL;
    bench_check(nfold_sum(context, &sum, summands, 2, MODULUS));
    bench_require(nfold_set_size(sum) >= SIZE, "a sum is smaller than its summands");
    nfold_set_free(sum);
}

static void add_sets(nfold_context *context, size_t i, size_t j) { add(context, sets[i], sets[j]); }

static void add_arrays(nfold_context *context, size_t i, size_t j) {
    nfold_set *a = make(context, i);
    nfold_set *b = make(context, j);
    add(context, a, b);
    nfold_set_free(a);
    nfold_set_free(b);
}

static void report(const char *name, void (*call)(nfold_context *, size_t, size_t)) {
    nfold_context *context = bench_context();
    double best = 1e9;
    for (int round = 0; round < ROUNDS; round++) {
        double start = bench_seconds();
        for (size_t i = 0; i < CALLS; i++)
            call(context, i % SETS, (i / SETS + 7 * i) % SETS);
        double seconds = bench_seconds() - start;
        best = seconds < best ? seconds : best;
    }
    printf("| %s | %.0f | %.0f | %.0f |\n", name, 1e9 * best / CALLS,
           (double)context->counters[NF_COUNT_THREADS],
           (double)context->counters[NF_COUNT_TRANSFORMS]);
    nfold_context_free(context);
}

int main(void) {
    nfold_context *context = bench_context();
    uint64_t state = 1;
    for (size_t i = 0; i < SETS; i++) {
        bench_draw(elements[i], SIZE, MODULUS, &state);
        sets[i] = make(context, i);
    }
    puts("| call | nanoseconds | threads started | transforms |\n| --- | ---: | ---: | ---: |");
    report("add two sets, and free the sum", add_sets);
    report("also make the two sets from arrays, and free them", add_arrays);
    for (size_t i = 0; i < SETS; i++)
        nfold_set_free(sets[i]);
    nfold_context_free(context);
    return 0;
}
