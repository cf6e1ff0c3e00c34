#include "require.h"

#include <stdio.h>
#include <stdlib.h>

void test_abort(const char *file, int line, const char *claim, const char *detail) {
    (void)fflush(stdout);
    (void)fprintf(stderr, "%s:%d: does not hold: %s%s%s\n", file, line, claim, *detail ? ": " : "",
                  detail);
    abort();
}

void *test_allocate(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size);
    REQUIRE(block != NULL);
    return block;
}
