/* A + B as shifted copies of one side's bits, or-ed into one block of the sum at a time. A block
 * stops once it is full, and when few of its words have holes only those go on. */
#include "base/costs.h"
#include "base/parallel.h"
#include "pair/census.h"
#include "pair/shifts.h"
#include "pair/sieve.h"
#include "set/bits.h"

#include <math.h>
#include <string.h>

enum { GROUP_FROM = 3, LEAST_BLOCK = 64, PHASES = 8 };

typedef struct {
    nf_simd simd;
    nf_shape bits;
    nf_shifts shifts;
    nf_sieve sieve;
    uint64_t *words; /* the sum */
    uint64_t last;
    size_t length, block, blocks, batch;
    size_t task_blocks, task_count, task_step;
    double allowance;
    _Atomic uint64_t spent, finished; /* nanoseconds and blocks */
    nf_shared_census census;
    atomic_bool abandoned;
} shift_job;

typedef struct {
    uint64_t *words;
    size_t count;
    uint64_t first, last; /* the bits that they hold */
} bit_block;

/* Ors in whatever part of the copy shifted by `shift` meets the block; returns its words. */
static size_t or_clipped(const shift_job *j, const bit_block *b, int64_t shift) {
    uint64_t first = nf_unshift(b->first, shift);
    uint64_t last = nf_min(j->bits.last, b->last - (uint64_t)shift);
    nf_bits_or(j->simd, j->words, first + (uint64_t)shift, j->bits.data, first, last);
    return (last - first) / 64 + 1;
}

/* Copies that cover a whole block, by the bit at which they start in their first byte. */
typedef struct {
    const unsigned char *starts[PHASES][NF_SHIFT_BATCH];
    size_t sizes[PHASES];
} copies;

/* Copies of one phase are united by plain loads, and then shifted once. */
static void or_phase(const nf_bit_loops *loops, const bit_block *b, const copies *c,
                     unsigned phase) {
    _Alignas(64) uint64_t united[NF_SHIFT_BLOCK + 1];
    memset(united, 0, (b->count + 1) * sizeof *united);
    for (size_t k = 0; k < c->sizes[phase]; k += NF_SHIFT_STREAMS)
        loops->gather(united, c->starts[phase] + k, nf_min(c->sizes[phase] - k, NF_SHIFT_STREAMS),
                      b->count + 1);
    loops->shift_or(b->words, united, b->count, phase);
}

/* Copies with too few of their phase are shifted as they are read, all side by side, which keeps
 * many loads from memory under way. */
static double or_copies(const shift_job *j, const bit_block *b, const copies *c) {
    const nf_bit_loops *loops = nf_loops_at(j->simd);
    const unsigned char *lone[GROUP_FROM * PHASES];
    unsigned char phases[GROUP_FROM * PHASES];
    size_t alone = 0, grouped = 0;
    for (unsigned phase = 0; phase < PHASES; phase++)
        if (c->sizes[phase] > GROUP_FROM) {
            or_phase(loops, b, c, phase);
            grouped += c->sizes[phase];
        } else {
            for (size_t k = 0; k < c->sizes[phase]; k++) {
                lone[alone] = c->starts[phase][k];
                phases[alone++] = (unsigned char)phase;
            }
        }
    if (alone > 0)
        loops->gather_shifted(b->words, lone, phases, alone, b->count);
    return (NF_COST_SHIFT_GROUP * (double)grouped + NF_COST_SHIFT_ALONE * (double)alone) *
           (double)b->count;
}

static double or_batch(const shift_job *j, const bit_block *b, const int64_t *shifts,
                       size_t count) {
    copies covering;
    for (unsigned phase = 0; phase < PHASES; phase++)
        covering.sizes[phase] = 0;
    double cost = 0;
    for (size_t k = 0; k < count; k++) {
        uint64_t from = b->first - (uint64_t)shifts[k];
        if (shifts[k] <= (int64_t)b->first && from / 64 + b->count + 2 <= j->bits.length)
            covering.starts[from % 8][covering.sizes[from % 8]++] =
                (unsigned char *)j->bits.data + from / 8;
        else
            cost += NF_COST_SHIFT_START + NF_COST_SHIFT_ALONE * (double)or_clipped(j, b, shifts[k]);
    }
    return cost + or_copies(j, b, &covering);
}

static void or_into_holes(const shift_job *j, const bit_block *b, const int64_t *shifts,
                          size_t count) {
    for (size_t i = 0; i < b->count; i++) {
        uint64_t word = b->words[i], x = b->first + 64 * i;
        for (size_t k = 0; k < count && word != UINT64_MAX; k++)
            word |= nf_bits_word(j->bits.data, j->bits.length, x - (uint64_t)shifts[k]);
        b->words[i] = word;
    }
}

/* Gives up when the blocks so far, a fair sample, cost more than their share of the allowance. */
static bool may_go_on(shift_job *j, double cost) {
    if (j->allowance == INFINITY)
        return true;
    double spent = (double)atomic_fetch_add(&j->spent, (uint64_t)cost) + cost;
    if (spent > j->allowance * (NF_GAMBLE_SHARE + (double)j->finished / (double)j->blocks))
        j->abandoned = true;
    return !j->abandoned;
}

/* Batches go in scattered order: neighbouring shifts tend to leave the same holes. */
static uint64_t fill_block(shift_job *j, const bit_block *b) {
    size_t begin = nf_shifts_below(&j->shifts, (int64_t)b->first - (int64_t)j->bits.last);
    size_t end =
        b->last == INT64_MAX ? j->shifts.count : nf_shifts_below(&j->shifts, (int64_t)b->last + 1);
    size_t batches = nf_ceil_div(end - begin, j->batch), open = b->count;
    size_t step = batches > 2 ? nf_scattered_step(batches) : 1;
    uint64_t work = b->count;
    for (size_t done = 0, at = batches / 2; done < batches && open > 0;
         at = (at + step) % batches) {
        const int64_t *shifts = j->shifts.by + begin + at * j->batch;
        size_t count = nf_min(j->batch, end - begin - at * j->batch);
        size_t touched = nf_min(b->count, j->bits.length);
        double cost = NF_COST_SHIFT_WORD * (double)(open * count);
        if (done > 0 && NF_COST_SHIFT_WORD * (double)open < NF_COST_SHIFT_GROUP * (double)touched) {
            or_into_holes(j, b, shifts, count);
            touched = open;
        } else {
            cost = or_batch(j, b, shifts, count);
        }
        work += touched * count;
        if (!may_go_on(j, cost))
            break;
        if (++done < batches)
            open = nf_loops_at(j->simd)->unfilled(b->words, b->count);
    }
    return work;
}

static void run_task(void *argument, size_t task, unsigned worker) {
    (void)worker;
    shift_job *j = argument;
    size_t index = nf_mul_mod(task + 1, j->task_step, j->task_count) * j->task_blocks;
    nf_census census = {0};
    size_t first = index, end = nf_min(j->blocks, index + j->task_blocks);
    for (; index < end && !j->abandoned; index++) {
        bit_block b = {.words = j->words + index * j->block, .first = 64 * index * j->block};
        b.count = nf_min(j->block, j->length - index * j->block);
        b.last = nf_min(j->last, b.first + 64 * b.count - 1);
        memset(b.words, 0, b.count * sizeof *b.words);
        b.words[b.count - 1] = ~nf_mask_through(b.last); /* bits past the end are no holes */
        nf_sieve_mark(&j->sieve, b.words, b.first / 64, b.count, true);
        census.work += fill_block(j, &b);
        nf_sieve_mark(&j->sieve, b.words, b.first / 64, b.count, false);
        b.words[b.count - 1] &= nf_mask_through(b.last);
        nf_census_block(&census, j->simd, b.words, b.count, index > first);
        if (j->allowance != INFINITY)
            j->finished++;
    }
    nf_census_share(&j->census, &census);
}

static size_t block_words(const nf_shape *bits) {
    size_t words = nf_words_through(bits->last);
    if (words < (size_t)4 * LEAST_BLOCK) /* too short to cover blocks, so cut copies seldom */
        return NF_SHIFT_BLOCK;
    return nf_min(nf_max(words / 16 / LEAST_BLOCK, 1) * LEAST_BLOCK, NF_SHIFT_BLOCK);
}

/* The cost if no block fills, with `bits` shifted by `side`. */
static double cost_with(const nf_pair *pair, const nf_shape *bits, const nf_shape *side) {
    double words = (double)nf_words_through(bits->last), shifts = (double)side->size;
    double per_word = side->size >= (size_t)2 * GROUP_FROM * PHASES && words >= 4 * LEAST_BLOCK
                          ? NF_COST_SHIFT_GROUP
                          : NF_COST_SHIFT_ALONE;
    /* Shifts more than a block apart read each word anew, after all others. */
    if (words > NF_CACHE_WORDS && side->last / 64 / NF_SHIFT_BLOCK > side->size)
        per_word = NF_COST_SHIFT_FAR;
    return 2 * NF_COST_CALL + nf_census_cost(pair) +
           shifts * (NF_COST_SHIFT_START + per_word * words);
}

static const nf_shape *side_for_bits(const nf_pair *pair) {
    return cost_with(pair, pair->a, pair->b) <= cost_with(pair, pair->b, pair->a) ? pair->a
                                                                                  : pair->b;
}

static const nf_shape *other_side(const nf_pair *pair, const nf_shape *side) {
    return side == pair->a ? pair->b : pair->a;
}

double nf_shift_cost(nfold_context *context, const nf_pair *pair) {
    (void)context;
    const nf_shape *bits = side_for_bits(pair);
    return cost_with(pair, bits, other_side(pair, bits));
}

static nfold_status run_tasks(nfold_context *context, shift_job *j, double cost) {
    bool shrink = context->tuning.shrink;
    j->block = shrink ? 1 + j->length / 8 % NF_SHIFT_BLOCK : block_words(&j->bits);
    j->batch = shrink ? (size_t)GROUP_FROM * PHASES : NF_SHIFT_BATCH;
    j->blocks = nf_ceil_div(j->length, j->block);
    unsigned workers = nf_workers(context, cost);
    /* Long tasks keep threads off each other's pages; a trial needs short ones for its sample. */
    size_t tasks = nf_max((uint64_t)(cost / NF_TASK_PAIRS), workers > 1 ? 8 * workers : 1);
    j->task_blocks = j->allowance == INFINITY ? nf_ceil_div(j->blocks, tasks) : 1;
    j->task_count = nf_ceil_div(j->blocks, j->task_blocks);
    j->task_step = j->allowance == INFINITY ? 1 : nf_scattered_step(j->task_count);
    nfold_status status = nf_parallel(context, run_task, j, j->task_count, workers);
    nf_count(context, NF_COUNT_WORK, j->census.work);
    return status;
}

static nfold_status shift_within(nfold_context *context, nf_shape *out, bool *done,
                                 const nf_pair *pair, double allowance) {
    const nf_shape *bits = side_for_bits(pair);
    shift_job j = {.simd = context->tuning.simd,
                   .last = pair->last,
                   .length = nf_words_through(pair->last),
                   .allowance = allowance};
    j.words = nf_alloc(context, j.length, sizeof *j.words);
    nfold_status status =
        j.words ? nf_shape_as(context, &j.bits, bits, NF_BITS) : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        status = nf_shifts_of(context, &j.shifts, other_side(pair, bits), pair);
    if (status == NFOLD_OK && !pair->modulus &&
        nf_try_shortcut(context, NF_SHORTCUT_SIEVE, j.shifts.count >= NF_SIEVE_FROM))
        status = nf_sieve_make(context, &j.sieve, pair);
    if (status == NFOLD_OK)
        status = run_tasks(context, &j, fmin(nf_shift_cost(context, pair), allowance));
    nf_shape_free(&j.bits);
    nf_free(j.shifts.by);
    nf_sieve_free(&j.sieve);
    *done = status == NFOLD_OK && !j.abandoned;
    if (*done)
        return nf_census_finish(context, out, &j.census, j.words, j.length,
                                j.task_blocks * j.block);
    nf_free(j.words);
    return status;
}

nfold_status nf_shift_sum(nfold_context *context, nf_shape *out, const nf_pair *pair) {
    bool done;
    return shift_within(context, out, &done, pair, INFINITY);
}

/* If sums fell at random, copies of density p would fill a word after about 8 / p shifts. */
nfold_status nf_shift_attempt(nfold_context *context, nf_shape *out, bool *done,
                              const nf_pair *pair, double allowance) {
    const nf_shape *bits = side_for_bits(pair), *side = other_side(pair, bits);
    double words = (double)nf_words_through(pair->last);
    double to_fill = 8 * (double)bits->last / (double)bits->size + NF_SHIFT_BATCH;
    double hoped = words * to_fill * NF_COST_SHIFT_GROUP + NF_COST_WALK * (double)side->size;
    *done = false;
    if (!context->tuning.shrink && (hoped > allowance || nf_pair_count(pair) < 8 * 64 * words))
        return NFOLD_OK;
    if (8 * (2 * words + (double)side->size) > (double)nf_memory_left(context) || words > allowance)
        return NFOLD_OK;
    return shift_within(context, out, done, pair, allowance);
}
