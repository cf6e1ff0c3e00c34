/* subject [FLAW [OPERATION]]: a program for nfold-check to test, around the functions of flawed.c.
 * An unknown flaw makes it right, and an unknown operation is the sum. */
#include "flawed.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

static int64_t list[FLAWED_ROOM], sums[FLAWED_ROOM];

static int64_t read_number(void) {
    char word[32];
    if (scanf("%31s", word) != 1)
        exit(9);
    return strtoll(word, NULL, 10);
}

static size_t read_list(void) {
    size_t length = (size_t)read_number();
    if (length >= 3 && has_flaw("crash")) {
        fputs("three is too many\n", stderr);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        raise(SIGSEGV);
    }
    for (size_t i = 0; i < length; i++)
        list[i] = read_number();
    return length;
}

static size_t add_summands(int64_t count, uint64_t m) {
    size_t size = 1;
    for (; count > 0; count--) {
        size_t length = read_list();
        if (length > 0 || !has_flaw("skip-empty"))
            size = downstream_sumset(sums, sums, size, list, length, m);
    }
    return size;
}

static void convolve(uint64_t m) {
    static downstream_term vectors[2][DOWNSTREAM_MOST], product[FLAWED_ROOM];
    size_t counts[2];
    for (size_t v = 0; v < 2; v++) {
        counts[v] = (size_t)read_number();
        for (size_t i = 0; i < counts[v]; i++) {
            vectors[v][i].index = read_number();
            vectors[v][i].weight = read_number();
        }
    }
    size_t size = downstream_convolve(product, vectors[0], counts[0], vectors[1], counts[1], m);
    for (size_t i = 0; i < size; i++)
        printf("%" PRId64 " %" PRId64 "\n", product[i].index, product[i].weight);
}

int main(int argc, char **argv) {
    choose_flaw(argc > 1 ? argv[1] : "");
    const char *operation = argc > 2 ? argv[2] : "";
    uint64_t m = (uint64_t)read_number();
    size_t size = 0;
    if (strcmp(operation, "convolve") == 0) {
        convolve(m);
    } else if (strcmp(operation, "symmetry") == 0) {
        sums[size++] = (int64_t)downstream_period(list, read_list(), m);
    } else {
        int64_t parameter = read_number();
        if (strcmp(operation, "multiple") == 0)
            size = downstream_multiple(sums, list, read_list(), (uint64_t)parameter, m);
        else if (strcmp(operation, "subsets") == 0)
            size = downstream_subset_sums(sums, list, read_list(), m, parameter);
        else
            size = add_summands(parameter, m);
    }
    for (size_t i = 0; i < size; i++)
        printf("%" PRId64 "\n", sums[i]);
    return 0;
}
