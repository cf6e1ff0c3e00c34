/* usage: hashed THREADS MODULUS FILE
 *
 * Prints the size of the sum of the file's rows, by the hashed method and with no lift. */
#include "bench.h"

int main(int argc, char **argv) {
    bench_require(argc == 4, "usage: hashed THREADS MODULUS FILE");
    nfold_context *context = bench_context();
    context->tuning.method = NF_METHOD_HASHED;
    context->tuning.shortcuts[NF_SHORTCUT_LIFT] = NF_NEVER;
    bench_check(nfold_context_set_threads(context, (unsigned)strtoul(argv[1], NULL, 10)));
    uint64_t modulus = strtoull(argv[2], NULL, 10);

    size_t length = 0;
    char *text = bench_read_file(&length, argv[3]);
    nfold_set **summands = NULL;
    size_t count = 0;
    bench_check(
        nfold_read_sets(context, &summands, &count, text, length, modulus, NFOLD_LAYOUT_ROWS));
    free(text);

    nfold_set *sum = NULL;
    bench_check(nfold_sum(context, &sum, summands, count, modulus));
    bench_require(context->counters[NF_METHOD_HASHED] > 0, "the hashed method did not run");
    printf("%llu\n", (unsigned long long)nfold_set_size(sum));
    nfold_set_free(sum);
    for (size_t i = 0; i < count; i++)
        nfold_set_free(summands[i]);
    nfold_array_free(summands);
    nfold_context_free(context);
    return 0;
}
