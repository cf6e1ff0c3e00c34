/* Another project's sumset, against the reference. */
#include "downstream.h"
#include "common/summands.h"
#include "harnesses.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void show(const char *name, ref_set set) {
    fprintf(stderr, "%s = {", name);
    for (size_t i = 0; i < set.size; i++)
        fprintf(stderr, "%s%" PRId64, i ? ", " : "", set.elements[i]);
    fprintf(stderr, "}\n");
}

static void compare(ref_set a, ref_set b, ref_set expected, uint64_t modulus) {
    ref_set found = {test_allocate(a.size * b.size, sizeof(int64_t)), 0};
    found.size = downstream_sumset(found.elements, a.elements, a.size, b.elements, b.size, modulus);
    ref_set sorted = ref_set_of(found.elements, found.size, 0);
    bool agree = found.size == expected.size && sorted.size == expected.size &&
                 memcmp(sorted.elements, expected.elements, expected.size * sizeof(int64_t)) == 0;
    if (!agree) {
        fprintf(stderr, "modulus = %" PRIu64 "\n", modulus);
        show("a", a);
        show("b", b);
        show("expected", expected);
        show("found", found);
    }
    REQUIRE(agree);
    ref_free(&sorted);
    free(found.elements);
}

void fuzz_downstream(fuzz_run *run) {
    fuzz_summands in;
    fuzz_decode_summands(run, &in, 2, 2000);
    ref_set expected;
    if (in.count == 2 && test_reference_sum(&expected, in.lists, 2, in.modulus)) {
        compare(in.lists[0], in.lists[1], expected, in.modulus);
        ref_free(&expected);
    }
    fuzz_free_summands(&in);
}
