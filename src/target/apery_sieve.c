/* A positive number is a sum just if it is a generator more than a sum. So a block of the bitset of
 * sums that is no longer than the least generator a is the union of earlier bits, shifted by each
 * generator, and only the last bits, as far back as the greatest generator, need be kept. Once a
 * numbers in a row are sums, all later ones are.
 *
 * That takes F / 64 steps for each generator, where F is the Frobenius number, against a steps of
 * the round robin, each of which may miss the cache. With many generators F is a small multiple of
 * a. It is not known beforehand, so the sieve stops when it has cost as much as the table would. */
#include "target/apery.h"

#include "set/bits.h"

#include <string.h>

enum {
    BLOCK_WORDS = 1024,
    SMALLEST_GENERATOR = 1 << 12, /* below this the table is made at once */
    BITS_A_RESIDUE = 1024,        /* are sieved in the time that the table takes for one entry */
    WINDOW_BITS_A_RESIDUE = 64,   /* the window is no larger than the table, */
    SMALL_WINDOW = 1 << 20,       /* unless it is this small */
    WORDS_A_POLL = 1 << 22
};

/* Word w of the bitset is at w % length. The first block is repeated after the end, so that the
 * source of a shift is never in two pieces. */
typedef struct {
    uint64_t *words;
    size_t length, block;
    const nf_bit_loops *loops;
    uint64_t *active; /* the generators so far that are no sums of smaller ones */
    size_t active_count;
} window;

/* The words from which the block at word `at` is shifted by the generator, and by how many bits. */
static const uint64_t *source(const window *w, uint64_t at, uint64_t generator, unsigned *bits) {
    *bits = (unsigned)(-generator % 64);
    return w->words + (at % w->length + w->length - nf_ceil_div(generator, 64)) % w->length;
}

/* Computes the block at word `at`. Generators from *next on have not been reached yet. */
static uint64_t *sieve_block(window *w, uint64_t at, nf_generators generators, size_t *next) {
    uint64_t *block = w->words + at % w->length;
    memset(block, 0, w->block * sizeof *block);
    block[0] = at == 0;
    for (size_t i = 0; i < w->active_count; i++) {
        unsigned bits;
        const uint64_t *from = source(w, at, w->active[i], &bits);
        w->loops->shift_or(block, from, w->block, bits);
    }
    /* Within this block a new generator adds only itself, as the next sum with it is a more. */
    for (; *next < generators.count && generators.values[*next] / 64 < at + w->block; ++*next) {
        uint64_t generator = generators.values[*next], bit = generator - 64 * at;
        if (!(block[bit / 64] >> bit % 64 & 1))
            w->active[w->active_count++] = generator;
        nf_bit_set(block, bit);
    }
    if (block == w->words)
        memcpy(w->words + w->length, block, w->block * sizeof *block);
    return block;
}

/* The sums in the block that are not a more than a sum are the least of their classes. */
static void record_least(uint64_t *least, const window *w, uint64_t at, uint64_t a) {
    unsigned bits;
    const uint64_t *block = w->words + at % w->length, *before = source(w, at, a, &bits);
    uint64_t start = 64 * at % a;
    for (size_t i = 0; i < w->block; i++) {
        uint64_t fresh = block[i] & ~nf_bits_word(before, w->block + 1, 64 * i + bits);
        for (; fresh; fresh &= fresh - 1) {
            uint64_t bit = 64 * i + (unsigned)__builtin_ctzll(fresh), residue = start + bit;
            least[nf_min(residue, residue - a)] = 64 * at + bit;
        }
    }
}

static nfold_status sieve(nfold_context *context, nf_gaps *gaps, uint64_t *least, window *w,
                          nf_generators generators, uint64_t cap, uint64_t horizon) {
    uint64_t a = generators.values[0], work = 0;
    size_t next = 0;
    for (uint64_t at = 0; !gaps->complete && 64 * (at + w->block) <= horizon; at += w->block) {
        const uint64_t *block = sieve_block(w, at, generators, &next);
        uint64_t sums, runs, end = 64 * (at + w->block);
        w->loops->census(&sums, &runs, block, w->block);
        gaps->count += 64 * w->block - sums;
        for (size_t i = w->block; sums < 64 * w->block && i-- > 0;)
            if (~block[i]) {
                gaps->greatest = (int64_t)(64 * (at + i) + nf_bit_length(~block[i]) - 1);
                break;
            }
        if (least)
            record_least(least, w, at, a);
        gaps->complete = end > cap || end > (uint64_t)gaps->greatest + a;
        nf_count(context, NF_COUNT_WORK, w->block * w->active_count);
        work += w->block * (w->active_count + 1);
        if (work >= WORDS_A_POLL) {
            work = 0;
            context->fraction = (double)sums / (double)(64 * w->block);
            NF_TRY(nf_poll(context));
        }
    }
    return NFOLD_OK;
}

/* Whether sums of as many generators as fit below the horizon are enough for every class. */
static bool can_finish(nf_generators generators) {
    uint64_t a = generators.values[0];
    double sums = 1;
    for (size_t k = 1; k < generators.count && sums < (double)a; k++)
        sums *= (double)(BITS_A_RESIDUE + k) / (double)k;
    return sums >= (double)a;
}

nfold_status nf_apery_sieve(nfold_context *context, nf_gaps *gaps, uint64_t *least,
                            nf_generators generators, uint64_t cap) {
    uint64_t a = generators.values[0], horizon = nf_saturating_mul(a, BITS_A_RESIDUE);
    *gaps = (nf_gaps){0};
    bool pays = a >= SMALLEST_GENERATOR && (cap < horizon || can_finish(generators));
    if (a < 128 || horizon > INT64_MAX || !nf_try_shortcut(context, NF_SHORTCUT_APERY_SIEVE, pays))
        return NFOLD_OK;
    uint64_t reach = a, widest = nf_max(a * WINDOW_BITS_A_RESIDUE, SMALL_WINDOW);
    for (size_t i = 0; i < generators.count && generators.values[i] <= nf_min(cap, horizon); i++) {
        if (generators.values[i] > widest)
            horizon = generators.values[i];
        else
            reach = generators.values[i];
    }
    /* A block and its sources, which have a word more, do not overlap. Generators that are passed
     * over lie beyond the horizon or the cap. */
    window w = {.block = nf_min(a / 64 - 1, BLOCK_WORDS),
                .loops = nf_loops_at(context->tuning.simd)};
    w.length = (nf_ceil_div(reach / 64 + 1, w.block) + 2) * w.block;
    w.words = nf_alloc_zero(context, w.length + w.block, sizeof *w.words);
    w.active = w.words ? nf_alloc(context, generators.count, sizeof *w.active) : NULL;
    nfold_status status =
        w.active ? sieve(context, gaps, least, &w, generators, cap, horizon) : NFOLD_ERROR_MEMORY;
    if (gaps->complete)
        nf_took_shortcut(context, NF_SHORTCUT_APERY_SIEVE);
    nf_free(w.words);
    nf_free(w.active);
    return status;
}
