#include "terms.h"

#include <stdlib.h>

typedef struct {
    bool *cells;
    int64_t terms, reach; /* the rows are 0..terms, the columns -reach..reach */
} table;

static bool *cell(const table *t, int64_t terms, int64_t sum) {
    return &t->cells[terms * (2 * t->reach + 1) + t->reach + sum];
}

/* Rows are extended from the last, so that no choice takes the item twice. */
static void add_item(const table *t, const ref_question *q, int64_t item) {
    for (int64_t terms = t->terms - 1; terms >= 0; terms--) {
        int64_t most = q->unbounded ? t->terms - terms : 1;
        for (int64_t sum = -t->reach; sum <= t->reach; sum++)
            for (int64_t c = q->signs ? -most : 1; *cell(t, terms, sum) && c <= most; c++)
                *cell(t, terms + llabs(c), sum + c * item) = true;
    }
}

ref_set ref_table_sums(const ref_question *q) {
    table t = {.terms = (int64_t)q->most_terms};
    for (size_t i = 0; i < q->count; i++)
        if (t.reach < t.terms * llabs(q->items[i]))
            t.reach = t.terms * llabs(q->items[i]);
    size_t columns = (size_t)(2 * t.reach + 1), count = 0;
    t.cells = calloc(q->most_terms + 1, columns);
    int64_t *sums = calloc(columns, sizeof *sums);
    if (!t.cells || !sums)
        abort();
    *cell(&t, 0, 0) = true;
    for (size_t i = 0; i < q->count; i++)
        add_item(&t, q, q->items[i]);
    *cell(&t, 0, 0) = !q->nonempty;
    for (int64_t sum = -t.reach; sum <= t.reach; sum++) {
        bool found = false;
        for (int64_t terms = (int64_t)q->least_terms; terms <= t.terms; terms++)
            found |= *cell(&t, terms, sum);
        if (found && (!q->has_min || sum >= q->min) && (!q->has_max || sum <= q->max))
            sums[count++] = sum;
    }
    ref_set set = ref_set_of(sums, count, q->modulus);
    free(t.cells);
    free(sums);
    return set;
}
