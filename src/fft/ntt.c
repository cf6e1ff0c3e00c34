/* The transform is a tree of remainders. Node j holds a polynomial modulo x^(2h) - w(j)^2, and its
 * children 2j and 2j + 1 hold that modulo x^h - w(j) and x^h + w(j). The top node is 0 at any
 * length. Here w(j) is a power of one root of unity whose exponent is j with its bits reversed, so
 * w(2j)^2 = w(j), and w(i + j) = w(i) w(j) if i and j share no bit. That makes each block's roots
 * a short table times one factor, and no table grows with the length.
 *
 * Below the top levels, which threads share by columns, a task transforms both operands,
 * multiplies them and transforms back, depth first, so that most of the work stays in the cache. */
#include "fft/ntt.h"

#include "base/count_costs.h"
#include "base/floating.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "fft/ntt_loops.h"

enum { ROOT_BITS = NF_NTT_LONGEST_LOG - 1, FORWARD = 0, INVERSE = 1 };

/* The four greatest primes k * 2^36 + 1 below 2^50, each with a root of unity of order 2^36. */
static const struct {
    uint64_t p, root;
} PRIMES[NF_NTT_PRIMES] = {{0x3ffc000000001, 0x33a05fa97d875},
                           {0x3ffa000000001, 0x1c65f56792f2e},
                           {0x3ff7000000001, 0x1d2adbb96e365},
                           {0x3fe5000000001, 0x465cd6d108a}};

typedef struct {
    const nf_ntt_loops *loops;
    uint64_t p;
    nf_ntt_field field;
    uint64_t bit_roots[2][ROOT_BITS]; /* w(2^bit), and their inverses */
    double *tables[2];                /* w(j) for j < block / 2, and their inverses */
    double *scratch;                  /* a block's roots for each worker */
    double scale;                     /* 1 / length */
    double *a, *b;
    size_t length, block;
    size_t size, columns; /* of the nodes of the current level, and of a task in a pass */
} transform;

uint64_t nf_ntt_prime(unsigned prime) { return PRIMES[prime].p; }

static nf_ntt_field field_of(uint64_t p) { return (nf_ntt_field){(double)p, 1 / (double)p}; }

static double centred(uint64_t x, uint64_t p) { return x > p / 2 ? -(double)(p - x) : (double)x; }

static uint64_t root_of(const transform *t, int direction, size_t node) {
    uint64_t root = 1;
    for (; node; node &= node - 1)
        root = nf_mul_mod(root, t->bit_roots[direction][__builtin_ctzll(node)], t->p);
    return root;
}

static void pass(const transform *t, int direction, double *x, size_t size, size_t columns,
                 size_t node) {
    uint64_t left = root_of(t, direction, 2 * node);
    double roots[] = {centred(nf_mul_mod(left, left, t->p), t->p), centred(left, t->p),
                      centred(nf_mul_mod(left, t->bit_roots[direction][0], t->p), t->p)};
    (direction == FORWARD ? t->loops->forward_pass : t->loops->inverse_pass)(t->field, x, size / 4,
                                                                             columns, roots);
}

static void list_block_roots(const transform *t, int direction, double *roots, size_t node) {
    uint64_t root = root_of(t, direction, node * (t->block / 2));
    for (size_t nodes = t->block / 2; nodes; nodes /= 2) {
        t->loops->scale(t->field, roots + nodes, t->tables[direction], centred(root, t->p), nodes);
        root = nf_mul_mod(root, root, t->p);
    }
}

static void convolve_node(const transform *t, double *roots, size_t size, size_t node) {
    double *a = t->a + node * size, *b = t->b + node * size;
    if (size == t->block) {
        list_block_roots(t, FORWARD, roots, node);
        t->loops->forward_block(t->field, a, size, roots);
        if (b != a)
            t->loops->forward_block(t->field, b, size, roots);
        t->loops->multiply(t->field, a, b, t->scale, size);
        list_block_roots(t, INVERSE, roots, node);
        t->loops->inverse_block(t->field, a, size, roots);
        return;
    }
    pass(t, FORWARD, a, size, size / 4, node);
    if (b != a)
        pass(t, FORWARD, b, size, size / 4, node);
    for (size_t child = 4 * node; child < 4 * node + 4; child++)
        convolve_node(t, roots, size / 4, child);
    pass(t, INVERSE, a, size, size / 4, node);
}

static void node_task(void *job, size_t node, unsigned worker) {
    const transform *t = job;
    convolve_node(t, t->scratch + worker * t->block, t->size, node);
}

static void pass_columns(const transform *t, int direction, double *x, size_t task) {
    size_t tasks_in_node = t->size / 4 / t->columns, node = task / tasks_in_node;
    x += node * t->size + task % tasks_in_node * t->columns;
    pass(t, direction, x, t->size, t->columns, node);
}

static void forward_task(void *job, size_t task, unsigned worker) {
    (void)worker;
    const transform *t = job;
    pass_columns(t, FORWARD, t->a, task);
    if (t->b != t->a)
        pass_columns(t, FORWARD, t->b, task);
}

static void inverse_task(void *job, size_t task, unsigned worker) {
    (void)worker;
    const transform *t = job;
    pass_columns(t, INVERSE, t->a, task);
}

static nfold_status run_levels(nfold_context *context, transform *t, unsigned workers) {
    size_t longest = context->tuning.shrink ? 2 * t->block : NF_NTT_TASK;
    if (workers > 1)
        longest = nf_max(t->block, nf_min(longest, t->length / 2 / workers));
    /* A power of two that divides a quarter of every node above `longest`. */
    for (t->columns = t->block; 4 * t->columns < nf_min(longest, 4 * NF_NTT_COLUMNS);)
        t->columns *= 2;
    size_t column_tasks = t->length / 4 / t->columns;
    for (t->size = t->length; t->size > longest; t->size /= 4)
        NF_TRY(nf_parallel(context, forward_task, t, column_tasks, workers));
    NF_TRY(nf_parallel(context, node_task, t, t->length / t->size, workers));
    while (t->size < t->length) {
        t->size *= 4;
        NF_TRY(nf_parallel(context, inverse_task, t, column_tasks, workers));
    }
    return NFOLD_OK;
}

static void list_roots(transform *t, int direction, uint64_t root) {
    for (int bit = ROOT_BITS - 1; bit >= 0; bit--) {
        t->bit_roots[direction][bit] = root;
        root = nf_mul_mod(root, root, t->p);
    }
    double *table = t->tables[direction];
    table[0] = 1;
    for (size_t bit = 0, done = 1; done < t->block / 2; bit++, done *= 2)
        t->loops->scale(t->field, table + done, table, centred(t->bit_roots[direction][bit], t->p),
                        done);
}

nfold_status nf_ntt_convolve(nfold_context *context, double *a, double *b, size_t length,
                             unsigned prime) {
    uint64_t p = PRIMES[prime].p;
    transform t = {.loops = nf_ntt_loops_for(context->tuning.simd), .p = p, .length = length};
    t.a = a;
    t.b = b;
    size_t longest_block = context->tuning.shrink ? 2 * NF_NTT_SHORTEST : NF_NTT_BLOCK;
    for (t.block = length; t.block > longest_block;)
        t.block /= 4;
    unsigned workers =
        nf_workers(context, NF_COST_NTT_LEVEL * (double)length * nf_bit_length(length));
    double *memory = nf_alloc(context, (1 + workers) * t.block, sizeof *memory);
    if (!memory)
        return NFOLD_ERROR_MEMORY;
    t.tables[FORWARD] = memory;
    t.tables[INVERSE] = memory + t.block / 2;
    t.scratch = memory + t.block;

    NF_DEFAULT_FLOAT_MODE;
    t.field = field_of(p);
    t.scale = centred(p - (p - 1) / length, p);
    list_roots(&t, FORWARD, PRIMES[prime].root);
    list_roots(&t, INVERSE, nf_inverse_mod(PRIMES[prime].root, p));
    nfold_status status = run_levels(context, &t, workers);

    nf_count(context, NF_COUNT_TRANSFORMS, 1);
    nf_count(context, NF_COUNT_WORK, length);
    nf_free(memory);
    return status;
}

void nf_ntt_mixed_radix(nf_simd simd, double *const *residues, unsigned primes, size_t first,
                        size_t count) {
    const nf_ntt_loops *loops = nf_ntt_loops_for(simd);
    NF_DEFAULT_FLOAT_MODE;
    for (unsigned k = 0; k < primes; k++) {
        uint64_t p = PRIMES[k].p;
        for (unsigned i = 0; i < k; i++)
            loops->eliminate(field_of(p), residues[k] + first, residues[i] + first,
                             centred(nf_inverse_mod(PRIMES[i].p % p, p), p), count);
        loops->normalise(field_of(p), residues[k] + first, count);
    }
}
