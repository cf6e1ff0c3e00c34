/* Any bytes as text: a reader gives a one-line reason, or values that survive a round trip. */
#include "common/text.h"
#include "harnesses.h"

#include <string.h>

enum { MOST_BYTES = 4 << 20 };

static bool was_read(fuzz_run *run) {
    nfold_status status = run->faults.status;
    REQUIRE(status == NFOLD_OK || status == NFOLD_ERROR_SYNTAX || status == NFOLD_ERROR_OVERFLOW ||
            status == NFOLD_ERROR_LIMIT || status == NFOLD_ERROR_MEMORY);
    REQUIRE(!strpbrk(nfold_context_message(run->context), "\r\n"));
    REQUIRE(!strpbrk(nfold_context_note(run->context), "\r\n"));
    /* What was read may have taken all of the budget, and the checks need some. */
    run->context->budget += MOST_BYTES;
    return status == NFOLD_OK;
}

static void read_sets(fuzz_run *run, const char *text, size_t length, uint64_t modulus,
                      nfold_layout layout, nfold_format format) {
    fuzz_sets found = fuzz_read_sets(run, text, length, modulus, layout);
    if (!was_read(run))
        return;
    REQUIRE(found.count == 1 || (found.count > 1 && layout != NFOLD_LAYOUT_FLAT));
    for (size_t i = 0; i < found.count; i++)
        REQUIRE((!modulus || nfold_set_modulus(found.sets[i]) == modulus) &&
                nf_shape_valid(&found.sets[i]->shape));
    fuzz_require_set_returns(run, found.sets[found.count - 1], format);
    fuzz_free_sets(found);
}

/* Where both readers take a text, its items are the elements of its one set. */
static void read_items(fuzz_run *run, const char *text, size_t length, nfold_layout layout) {
    struct {
        int64_t *items;
        size_t count;
    } list = {0};
    FUZZ_TRY(run, list,
             nfold_read_items(run->context, &list.items, &list.count, text, length, layout))
    if (!was_read(run))
        return;
    fuzz_sets found = fuzz_read_sets(run, text, length, 0, layout);
    if (was_read(run) && found.count == 1 && !nfold_set_modulus(found.sets[0]) &&
        list.count < 1 << 16) {
        nfold_set *set = test_set_of(run->context, list.items, list.count, 0);
        REQUIRE(nfold_set_equal(set, found.sets[0]));
        nfold_set_free(set);
    }
    fuzz_free_sets(found);
    nfold_array_free(list.items);
}

static void read_vector(fuzz_run *run, const char *text, size_t length, uint64_t modulus,
                        bool dense) {
    nfold_vector *vector = NULL;
    FUZZ_TRY(run, vector, nfold_read_vector(run->context, &vector, text, length, modulus, dense))
    if (was_read(run))
        fuzz_require_vector_returns(run, vector, modulus);
    nfold_vector_free(vector);
}

void fuzz_read(fuzz_run *run) {
    static const uint64_t moduli[] = {0, 0, 0, 1, 12, 1000, UINT64_C(1) << 40, INT64_MAX};
    uint64_t reader = fuzz_below(&run->input, 4);
    uint64_t modulus = moduli[fuzz_below(&run->input, TEST_LENGTH(moduli))];
    nfold_layout layout = fuzz_choice(&run->input, NFOLD_LAYOUT_FLAT + 1);
    nfold_format format = fuzz_choice(&run->input, NFOLD_FORMAT_SVG + 1);
    const char *text = run->input.left ? (const char *)run->input.bytes : "";
    /* A few bytes can name a range of any length, so a small budget keeps a run short. */
    REQUIRE_OK(run->context, nfold_context_set_memory(run->context, MOST_BYTES));
    if (reader == 3)
        read_vector(run, text, run->input.left, modulus, layout % 2);
    else if (reader == 2)
        read_items(run, text, run->input.left, layout);
    else
        read_sets(run, text, run->input.left, modulus, layout, format);
}
