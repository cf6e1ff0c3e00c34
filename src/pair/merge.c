/* A + B as shifted copies of A, as an array or as runs, joined by a balanced tree of unions. */
#include "base/costs.h"
#include "base/sort.h"
#include "kernel/coalesce.h"
#include "kernel/rotate.h"
#include "kernel/union.h"
#include "pair/pair.h"

typedef struct {
    uint64_t *data;
    size_t length;
} list;

typedef struct {
    nfold_context *context;
    const nf_pair *pair;
    nf_shape a, b; /* both arrays, or both runs */
    uint64_t unpolled;
} tree;

static size_t shift_array(uint64_t *out, const tree *t, size_t index) {
    const nf_pair *pair = t->pair;
    uint64_t shift = t->b.data[index];
    size_t count = t->a.length;
    if (!pair->modulus && t->a.last + shift > pair->last)
        count = shift > pair->last ? 0 : nf_lower_bound(t->a.data, count, pair->last - shift + 1);
    if (count > 0)
        nf_rotate(out, t->a.data, count, shift, pair->modulus ? pair->modulus : UINT64_MAX);
    return count;
}

/* The sums of A's runs with `run` that lie in base..base + last, less `base`. */
static size_t clip_runs(uint64_t *out, const tree *t, const uint64_t *run, uint64_t base) {
    const uint64_t *a = t->a.data, top = base + t->pair->last;
    size_t count = 0;
    size_t i = base > run[1] ? nf_lower_bound(a, 2 * t->a.length, base - run[1]) / 2 : 0;
    for (; i < t->a.length && a[2 * i] + run[0] <= top; i++, count++) {
        out[2 * count] = nf_max(a[2 * i] + run[0], base) - base;
        out[2 * count + 1] = nf_min(a[2 * i + 1] + run[1], top) - base;
    }
    return run[0] == run[1] ? count : nf_coalesce(out, count);
}

/* In Z_m each run of B makes two leaves: the sums that wrap, and those that do not. */
static size_t shift_runs(uint64_t *out, const tree *t, size_t index) {
    uint64_t modulus = t->pair->modulus;
    return modulus ? clip_runs(out, t, t->b.data + index / 2 * 2, index % 2 * modulus)
                   : clip_runs(out, t, t->b.data + 2 * index, 0);
}

static nfold_status open_list(tree *t, list *out, size_t capacity) {
    nf_count(t->context, NF_COUNT_WORK, capacity);
    t->unpolled += capacity;
    if (t->unpolled >= NF_POLL_EVERY) {
        t->unpolled = 0;
        NF_TRY(nf_poll(t->context));
    }
    out->data = nf_alloc(t->context, capacity, (t->a.form == NF_RUNS ? 2 : 1) * sizeof *out->data);
    return out->data ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

static nfold_status unite(tree *t, list *out, size_t first, size_t count) {
    bool runs = t->a.form == NF_RUNS;
    if (count == 1) {
        NF_TRY(open_list(t, out, t->a.length));
        out->length = (runs ? shift_runs : shift_array)(out->data, t, first);
        return NFOLD_OK;
    }
    list x = {0}, y = {0};
    nfold_status status = unite(t, &x, first, count / 2);
    if (status == NFOLD_OK)
        status = unite(t, &y, first + count / 2, count - count / 2);
    if (status == NFOLD_OK)
        status = open_list(t, out, x.length + y.length);
    if (status == NFOLD_OK)
        out->length =
            (runs ? nf_runs_union : nf_union)(out->data, x.data, x.length, y.data, y.length);
    nf_free(x.data);
    nf_free(y.data);
    return status;
}

static nfold_status sum_in_form(nfold_context *context, nf_shape *out, const nf_pair *pair,
                                nf_form form) {
    bool swap = form == NF_RUNS && pair->b->runs > pair->a->runs;
    tree t = {.context = context, .pair = pair};
    list sum;
    nfold_status status = nf_shape_as(context, &t.a, swap ? pair->b : pair->a, form);
    if (status == NFOLD_OK)
        status = nf_shape_as(context, &t.b, swap ? pair->a : pair->b, form);
    if (status == NFOLD_OK)
        status = unite(&t, &sum, 0, t.b.length * (form == NF_RUNS && pair->modulus ? 2 : 1));
    nf_shape_free(&t.a);
    nf_shape_free(&t.b);
    NF_TRY(status);
    return nf_shape_finish(context, out, sum.data, sum.length, form);
}

nfold_status nf_merge_sum(nfold_context *context, nf_shape *out, const nf_pair *pair) {
    return sum_in_form(context, out, pair, NF_ARRAY);
}

nfold_status nf_runs_sum(nfold_context *context, nf_shape *out, const nf_pair *pair) {
    return sum_in_form(context, out, pair, NF_RUNS);
}

/* The items that pass through a tree over `leaves` lists, none of whose unions exceeds `most`. */
static double tree_cost(uint64_t leaves, uint64_t length, double most, double per_item) {
    double items = (double)leaves * (double)length, cost = items * per_item / 3;
    for (uint64_t lists = leaves; lists > 1; lists = (lists + 1) / 2) {
        double full = (double)lists * most;
        cost += per_item * (items < full ? items : full);
    }
    return cost + NF_COST_CALL * (double)leaves;
}

double nf_merge_cost(nfold_context *context, const nf_pair *pair) {
    (void)context;
    return tree_cost(pair->b->size, pair->a->size, pair->sums, NF_COST_MERGE);
}

double nf_runs_cost(nfold_context *context, const nf_pair *pair) {
    (void)context;
    uint64_t few = nf_min(pair->a->runs, pair->b->runs),
             many = nf_max(pair->a->runs, pair->b->runs);
    return tree_cost(few, many, pair->sums, NF_COST_RUN) * (pair->modulus ? 1.3 : 1);
}
