/* The sums of any question in parts, under tiny budgets, against the list of its choices. */
#include "window/parts.h"
#include "common/choices.h"
#include "harnesses.h"

enum { LEAST_BUDGET = 1 << 10, MOST_BUDGET = 1 << 17 };

typedef struct {
    ref_set expected;
    uint64_t modulus;
    size_t seen, parts;
} receiver;

/* Each part holds the next of the expected sums, and only a whole set may be empty. */
static bool receive(void *user, const nfold_set *part) {
    receiver *r = user;
    size_t size = nfold_set_size(part);
    REQUIRE(size <= r->expected.size - r->seen);
    REQUIRE(size > 0 || (r->expected.size == 0 && r->parts == 0));
    test_require_set(part, (ref_set){r->expected.elements + r->seen, size}, r->modulus);
    r->seen += size;
    r->parts++;
    return true;
}

static nfold_status receive_window(void *user, const nfold_set *part, bool whole) {
    REQUIRE(!whole || nfold_set_size(part) == 0);
    receive(user, part);
    return NFOLD_OK;
}

/* With no budget, it goes by windows although the set would fit. */
static nfold_status deliver(nfold_context *context, receiver *r, const nfold_question *question,
                            uint64_t budget) {
    r->seen = r->parts = 0;
    if (!budget) {
        nf_explain(context, "as if out of memory");
        return nf_sums_by_windows(context, receive_window, r, question);
    }
    uint64_t usual = context->budget, left = nf_memory_left(context);
    context->budget -= left - nf_min(left, budget);
    nfold_status status = nfold_sums_in_parts(context, receive, r, question);
    context->budget = usual;
    return status;
}

void fuzz_parts(fuzz_run *run) {
    uint64_t budget =
        fuzz_one_in(&run->input, 2) ? LEAST_BUDGET + fuzz_up_to(&run->input, MOST_BUDGET) : 0;
    if (!budget)
        run->context->algorithm = NFOLD_ALGORITHM_AUTO;
    fuzz_choices choices;
    fuzz_decode_choices(run, &choices, ~0U, 0);
    receiver r = {.modulus = choices.question.modulus};
    bool fits = ref_sums(&r.expected, &choices.reference), unused = false;
    FUZZ_TRY(run, unused, deliver(run->context, &r, &choices.question, budget))
    nfold_status status = run->faults.status;
    if (status == NFOLD_OK)
        REQUIRE(fits && r.parts > 0 && r.seen == r.expected.size);
    else if (status == NFOLD_ERROR_MEMORY)
        REQUIRE(budget || r.parts == 0);
    else
        REQUIRE(status == NFOLD_ERROR_OVERFLOW && (!fits || fuzz_may_overflow(&choices)));
    ref_free(&r.expected);
    fuzz_free_choices(&choices);
}
