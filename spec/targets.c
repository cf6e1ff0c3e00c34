#include "targets.h"

#include <stdlib.h>

typedef struct {
    const ref_question *question;
    ref_i128 first, last, target, best;
    bool found;
    ref_choice_fn *visit;
    void *user;
} quest;

static ref_i128 distance(ref_i128 a, ref_i128 b) { return a < b ? b - a : a - b; }

/* The first number from `from` on that is congruent to x; x itself over the integers. */
static ref_i128 named_from(ref_i128 x, ref_i128 from, ref_i128 modulus) {
    return modulus ? from + ((x - from) % modulus + modulus) % modulus : x;
}

static void keep_nearest(void *user, const ref_choice *choice) {
    quest *q = user;
    ref_i128 sum = named_from(choice->sum, q->first, q->question->modulus);
    ref_i128 gain = distance(q->best, q->target) - distance(sum, q->target);
    if (sum >= q->first && sum <= q->last &&
        (!q->found || gain > 0 || (gain == 0 && sum < q->best))) {
        q->found = true;
        q->best = sum;
    }
}

bool ref_least_sum(int64_t *sum, const ref_question *question, int64_t first, int64_t last) {
    quest q = {.question = question, .first = first, .last = last, .target = first};
    ref_each_choice(question, keep_nearest, &q);
    *sum = (int64_t)q.best;
    return q.found;
}

bool ref_closest_sum(ref_i128 *sum, const ref_question *question, int64_t target, bool below,
                     bool above) {
    ref_i128 far = (ref_i128)1 << 120;
    quest q = {.question = question, .target = target};
    q.first = below ? -far : target;
    q.last = above ? far : target;
    ref_each_choice(question, keep_nearest, &q);
    *sum = q.best;
    return q.found;
}

static void pass_witness(void *user, const ref_choice *choice) {
    const quest *q = user;
    size_t count = q->question->count;
    bool is_witness = named_from(choice->sum, q->target, q->question->modulus) == q->target;
    for (size_t i = count; i < choice->length; i++)
        is_witness &= choice->values[i - count] <= choice->values[i];
    if (is_witness)
        q->visit(q->user, choice);
}

void ref_each_witness(const ref_question *question, int64_t target, ref_choice_fn *visit,
                      void *user) {
    quest q = {.question = question, .target = target, .visit = visit, .user = user};
    ref_each_choice(question, pass_witness, &q);
}

static void keep_fewest(void *user, const ref_choice *choice) {
    uint64_t *fewest = user;
    if (choice->terms < *fewest)
        *fewest = choice->terms;
}

uint64_t ref_fewest_terms(const ref_question *question, int64_t target) {
    uint64_t fewest = UINT64_MAX;
    ref_each_witness(question, target, keep_fewest, &fewest);
    return fewest;
}

ref_semigroup ref_semigroup_of(const int64_t *generators, size_t count) {
    int64_t least = INT32_MAX;
    for (size_t i = 0; i < count; i++)
        if (generators[i] > 0 && generators[i] < least)
            least = generators[i];
    ref_semigroup s = {-1, 0, calloc((size_t)least, sizeof(int64_t)), (size_t)least};
    bool *is_sum = NULL;
    /* After `least` sums in a row there is no further gap. */
    for (int64_t x = 0; x <= s.frobenius + least; x++) {
        if ((x & (x - 1)) == 0)
            is_sum = realloc(is_sum, 2 * (size_t)x + 1); /* NOLINT: aborts if it fails */
        if (!is_sum || !s.apery)
            abort();
        is_sum[x] = x == 0;
        for (size_t i = 0; i < count; i++)
            is_sum[x] |= generators[i] > 0 && generators[i] <= x && is_sum[x - generators[i]];
        if (!is_sum[x]) {
            s.frobenius = x;
            s.genus++;
        } else if (x < least || !is_sum[x - least]) {
            s.apery[x % least] = x;
        }
    }
    free(is_sum);
    return s;
}
