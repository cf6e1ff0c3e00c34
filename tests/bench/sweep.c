/* usage: sweep [-v]
 *
 * Times A + B for random sets of many sizes and densities, by the cost model's choice and by each
 * method forced. Prints a Markdown table; -v also lists every time on standard error. */
#include "bench.h"

#include <math.h>
#include <string.h>

#define TOLERANCE 1.5       /* the chosen method's time over the best one's */
#define SAMPLE_SECONDS 0.02 /* short sums are repeated for this long */
#define MOST_SUMS 3e7       /* in a result held as an array */
#define MOST_PAIRS 3e8      /* where the range is too long for a transform */
#define LONGEST_TRANSFORM 7e7

enum { LEAST_REPEATS = 3 };

static const size_t sizes[][2] = {{30, 30},       {300, 10},       {300, 300},    {3000, 10},
                                  {3000, 300},    {3000, 3000},    {100000, 10},  {100000, 300},
                                  {30000, 3000},  {30000, 30000},  {1000000, 10}, {1000000, 300},
                                  {300000, 3000}, {300000, 300000}};

/* The range, over the size of the larger set. */
static const uint64_t sparsities[] = {2, 16, 128, 1024, 16384, 1000000000};

typedef struct {
    nfold_set *summands[2];
    uint64_t modulus;
    nfold_set *sum; /* the first result, which every other must equal */
} instance;

static const char *name_of(nf_method method) {
    return nfold_counter_name(method) + strlen("method_");
}

static bool before_deadline(void *deadline, double fraction) {
    (void)fraction;
    return bench_seconds() < *(const double *)deadline;
}

/* The seconds of one sum; INFINITY if it is cancelled or does not fit. */
static double time_once(nfold_context *context, instance *in, bool compare) {
    nfold_set *sum = NULL;
    double start = bench_seconds();
    nfold_status status = nfold_sum(context, &sum, in->summands, 2, in->modulus);
    double seconds = bench_seconds() - start;
    if (status == NFOLD_ERROR_CANCELLED || status == NFOLD_ERROR_MEMORY)
        return INFINITY;
    bench_check(status);
    if (!in->sum) {
        in->sum = sum;
        return seconds;
    }
    bench_require(!compare || nfold_set_equal(sum, in->sum), "two methods disagree");
    nfold_set_free(sum);
    return seconds;
}

/* The least seconds by a method; INFINITY if it does not apply or takes far more than `rival`. */
static double time_method(instance *in, nf_method method, double rival) {
    nfold_context *context = bench_context();
    double deadline = 0;
    context->tuning.method = method;
    bench_check(nfold_context_set_memory(context, UINT64_C(2) << 30));
    bench_check(nfold_context_set_progress(context, before_deadline, &deadline));
    double best = INFINITY;
    double start = bench_seconds();
    for (int repeat = 0; repeat < LEAST_REPEATS || bench_seconds() < start + SAMPLE_SECONDS;
         repeat++) {
        deadline = bench_seconds() + 2 * rival + SAMPLE_SECONDS;
        best = fmin(best, time_once(context, in, repeat == 0));
        if (method != NF_METHOD_AUTO && context->counters[method] == 0)
            best = INFINITY;
        if (isinf(best) || (repeat > 0 && best > 2 * rival))
            break;
    }
    nfold_context_free(context);
    return best;
}

static nfold_set *random_set(nfold_context *context, size_t size, uint64_t range, uint64_t modulus,
                             uint64_t *state) {
    int64_t *elements = malloc(size * sizeof *elements);
    bench_require(elements, "out of memory");
    bench_draw(elements, size, range, state);
    nfold_set *set = NULL;
    bench_check(nfold_set_from_elements(context, &set, elements, size, modulus));
    free(elements);
    return set;
}

/* Prints a cell, and returns the chosen method's time over the best one's. */
static double compare_methods(const size_t *size, uint64_t range, bool modular, bool verbose) {
    nfold_context *context = bench_context();
    uint64_t state = range;
    instance in = {.modulus = modular ? range + 1 : 0};
    for (int i = 0; i < 2; i++)
        in.summands[i] = random_set(context, size[i], range, in.modulus, &state);
    double chosen = time_method(&in, NF_METHOD_AUTO, INFINITY);
    double best = INFINITY;
    const char *winner = "none";
    if (verbose)
        fprintf(stderr, "%zu + %zu below %llu%s: auto %.1f us", size[0], size[1],
                (unsigned long long)range, modular ? ", wrapped" : "", 1e6 * chosen);
    for (nf_method method = 0; method < NF_METHOD_AUTO; method++) {
        double seconds = time_method(&in, method, chosen);
        if (verbose && isfinite(seconds))
            fprintf(stderr, ", %s %.1f", name_of(method), 1e6 * seconds);
        if (seconds < best) {
            best = seconds;
            winner = name_of(method);
        }
    }
    if (verbose)
        fputc('\n', stderr);
    if (isfinite(best))
        printf(" %.1f %s |", chosen / best, winner);
    else
        printf(" < 0.5 |");
    nfold_set_free(in.summands[0]);
    nfold_set_free(in.summands[1]);
    nfold_set_free(in.sum);
    nfold_context_free(context);
    return chosen / best;
}

static bool is_quick(const size_t *size, uint64_t range) {
    double pairs = (double)size[0] * (double)size[1];
    return (double)range <= LONGEST_TRANSFORM ||
           (pairs <= MOST_PAIRS && fmin(pairs, (double)range / 32) <= MOST_SUMS);
}

int main(int argc, char **argv) {
    bool verbose = argc == 2 && strcmp(argv[1], "-v") == 0;
    bench_require(argc == 1 || verbose, "usage: sweep [-v]");
    size_t columns = sizeof sparsities / sizeof *sparsities;
    printf("| sizes | group |");
    for (size_t c = 0; c < columns; c++)
        printf(" 1 in %llu |", (unsigned long long)sparsities[c]);
    printf("\n| --- | --- |");
    for (size_t c = 0; c < columns; c++)
        printf(" --- |");
    int cells = 0;
    int within = 0;
    double worst = 0;
    for (size_t row = 0; row < 2 * (sizeof sizes / sizeof *sizes); row++) {
        const size_t *size = sizes[row / 2];
        printf("\n| %zu + %zu | %s |", size[0], size[1], row % 2 ? "Z_m" : "Z");
        for (size_t c = 0; c < columns; c++) {
            uint64_t range = size[0] * sparsities[c];
            if (!is_quick(size, range)) {
                printf(" |");
                continue;
            }
            double ratio = compare_methods(size, range, row % 2, verbose);
            cells++;
            within += ratio <= TOLERANCE;
            worst = fmax(worst, ratio);
        }
        fflush(stdout);
    }
    printf("\n\n%d of %d cells are within %.1fx; the worst is %.2fx.\n", within, cells, TOLERANCE,
           worst);
    return 0;
}
