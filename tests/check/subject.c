/* subject FLAW: a sumset program for nfold-check to test. An unknown flaw makes it right. */
#include <inttypes.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { ROOM = 1 << 16 };

static const char *flaw;
static int64_t sums[ROOM], next[ROOM];
static size_t size = 1;

static bool has(const char *name) { return strcmp(flaw, name) == 0; }

static int64_t read_number(void) {
    char word[32];
    if (scanf("%31s", word) != 1)
        exit(9);
    return strtoll(word, NULL, 10);
}

static int64_t add(int64_t x, int64_t y, int64_t m) {
    if (has("narrow"))
        y = (int32_t)y;
    if (has("double") && y < INT64_MAX / 2)
        y = (int64_t)(double)y;
    uint64_t sum = (uint64_t)x + (uint64_t)y;
    if (m == 0 || (has("late-wrap") && sum == (uint64_t)m))
        return (int64_t)sum;
    return has("signed") ? (int64_t)sum % m : (int64_t)(sum % (uint64_t)m);
}

static int descending(const void *a, const void *b) {
    return (*(const int64_t *)a < *(const int64_t *)b) -
           (*(const int64_t *)a > *(const int64_t *)b);
}

static void add_summand(int64_t m) {
    int64_t length = read_number();
    if (length == 0 && has("skip-empty"))
        return;
    if (length >= 3 && has("crash")) {
        fputs("three is too many\n", stderr);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        raise(SIGSEGV);
    }
    size_t count = 0;
    for (; length > 0; length--) {
        int64_t y = read_number();
        for (size_t i = 0; i < size && count < ROOM; i++)
            next[count++] = add(sums[i], y, m);
    }
    qsort(next, count, sizeof *next, descending);
    size = 0;
    for (size_t i = 0; i < count; i++)
        if (i == 0 || next[i] != next[i - 1] || has("repeat"))
            sums[size++] = next[i];
}

int main(int argc, char **argv) {
    flaw = argc > 1 ? argv[1] : "";
    int64_t m = read_number();
    for (int64_t n = read_number(); n > 0; n--)
        add_summand(m);
    for (size_t i = 0; i < size; i++)
        printf("%" PRId64 "\n", sums[i]);
    return 0;
}
