#include "common/show.h"

#include <inttypes.h>
#include <stdio.h>

bool fuzz_showing;

void fuzz_show_list(const char *name, const int64_t *values, size_t count) {
    if (!fuzz_showing)
        return;
    fprintf(stderr, "%s =", name);
    for (size_t i = 0; i < count; i++)
        fprintf(stderr, " %" PRId64, values[i]);
    fprintf(stderr, "\n");
}
