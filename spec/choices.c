#include "choices.h"

#include <stdlib.h>

typedef struct {
    const ref_question *question;
    ref_choice_fn *visit;
    void *user;
    int64_t *values;
    size_t length;
} enumeration;

static void finish(const enumeration *e, ref_i128 sum, uint64_t terms) {
    const ref_question *q = e->question;
    if (q->subsets && (terms < q->least_terms || (q->nonempty && terms == 0)))
        return;
    if (q->modulus)
        sum = (sum % q->modulus + q->modulus) % q->modulus;
    if ((q->has_min && sum < q->min) || (q->has_max && sum > q->max))
        return;
    e->visit(e->user, &(ref_choice){e->values, e->length, terms, sum});
}

/* Tries every value at `place`, given the sum and the terms of the values before it. */
static void extend(const enumeration *e, size_t place, ref_i128 sum, uint64_t terms) {
    const ref_question *q = e->question;
    if (place == e->length) {
        finish(e, sum, terms);
    } else if (q->subsets) {
        int64_t most = (int64_t)(q->most_terms - terms);
        if (!q->unbounded && most > 1)
            most = 1;
        for (int64_t c = q->signs ? -most : 0; c <= most; c++) {
            e->values[place] = c;
            extend(e, place + 1, sum + (ref_i128)c * q->items[place], terms + (uint64_t)llabs(c));
        }
    } else {
        ref_set summand = q->summands[place % q->count];
        for (size_t i = 0; i < summand.size; i++) {
            e->values[place] = summand.elements[i];
            extend(e, place + 1, sum + summand.elements[i], 0);
        }
    }
}

void ref_each_choice(const ref_question *question, ref_choice_fn *visit, void *user) {
    size_t length = question->count * (question->subsets ? 1 : question->times);
    enumeration e = {question, visit, user, calloc(length + 1, sizeof(int64_t)), length};
    if (!e.values)
        abort();
    extend(&e, 0, 0, 0);
    free(e.values);
}

typedef struct {
    int64_t *sums;
    size_t count, capacity;
    bool overflow;
} collection;

static void collect(void *user, const ref_choice *choice) {
    collection *c = user;
    if (c->count == c->capacity) {
        c->capacity = 2 * c->capacity + 16;
        c->sums = realloc(c->sums, c->capacity * sizeof *c->sums);
        if (!c->sums)
            abort();
    }
    c->overflow |= choice->sum < INT64_MIN || choice->sum > INT64_MAX;
    c->sums[c->count++] = (int64_t)choice->sum;
}

bool ref_sums(ref_set *out, const ref_question *question) {
    collection c = {0};
    ref_each_choice(question, collect, &c);
    *out = ref_set_of(c.sums, c.count, 0);
    free(c.sums);
    if (out->size && (ref_i128)out->elements[out->size - 1] - out->elements[0] > INT64_MAX)
        c.overflow = true;
    if (c.overflow)
        out->size = 0;
    return !c.overflow;
}
