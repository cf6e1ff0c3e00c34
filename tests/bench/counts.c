/* usage: counts sets|reals FILE
 *
 * Times one call that gives all the weights: nfold_ways() for a set a line, or nfold_convolve_all()
 * for two dense vectors, a line each. Prints the number of weights and a digest of them. */
#include "bench.h"

#include <inttypes.h>
#include <string.h>

static void count_sets(nfold_context *context, const char *text, size_t length) {
    nfold_set **sets = NULL;
    nfold_question question = {0};
    bench_check(
        nfold_read_sets(context, &sets, &question.count, text, length, 0, NFOLD_LAYOUT_ROWS));
    question.summands = sets;
    nfold_vector *ways = NULL;
    bench_moment start = bench_now();
    bench_check(nfold_ways(context, &ways, &question, 0));
    bench_moment end = bench_now();
    int64_t sum = 0;
    uint64_t high = 0, low = 0, digest = 0;
    for (size_t i = 0; nfold_vector_integer_term(&sum, &high, &low, ways, i); i++)
        digest += (uint64_t)sum * low * low;
    printf("%zu %" PRIu64 "\n", nfold_vector_size(ways), digest);
    bench_print_call(start, end);
}

static void convolve_reals(nfold_context *context, const char *text, size_t length) {
    const char *second = memchr(text, '\n', length);
    bench_require(second != NULL, "the file needs two lines");
    size_t first_length = (size_t)(second - text);
    nfold_vector *vectors[2] = {NULL, NULL}, *product = NULL;
    bench_check(nfold_read_vector(context, &vectors[0], text, first_length, 0, true));
    bench_check(nfold_read_vector(context, &vectors[1], second, length - first_length, 0, true));
    bench_moment start = bench_now();
    bench_check(nfold_convolve_all(context, &product, vectors, 2, 0, 1, NULL, 0));
    bench_moment end = bench_now();
    int64_t index = 0;
    double middle = 0;
    nfold_vector_real_term(&index, &middle, product, nfold_vector_size(product) / 2);
    printf("%zu %.8e\n", nfold_vector_size(product), middle);
    bench_print_call(start, end);
}

int main(int argc, char **argv) {
    bench_require(argc == 3, "usage: counts sets|reals FILE");
    size_t length = 0;
    char *text = bench_read_file(&length, argv[2]);
    (strcmp(argv[1], "sets") == 0 ? count_sets : convolve_reals)(bench_context(), text, length);
    free(text);
    return 0;
}
