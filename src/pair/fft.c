/* A + B by FFT, on bitsets. Operands are cut into pieces where one is much the longer, or where
 * memory is short; pairs of pieces above the cap are skipped. */
#include "base/fft_costs.h"
#include "fft/boolean.h"
#include "pair/pair.h"
#include "set/bits.h"

#include <math.h>
#include <string.h>

/* Shorter pieces save no memory. The slack covers the headers of blocks. */
enum { LEAST_PIECE_WORDS = 8, SLACK_BYTES = 1024 };

typedef struct {
    size_t words[2];    /* of the operands */
    size_t out_words;   /* of the sums, before they are reduced */
    nf_boolean_sum sum; /* of a piece of each */
    nf_slicing slicing;
    bool square;
} scheme;

static size_t piece_count(const scheme *self, unsigned f) {
    return nf_ceil_div(self->words[f], self->sum.words[f]);
}

/* Even pieces of at most `words`. */
static void limit_pieces(scheme *self, unsigned f, size_t words) {
    if (words < self->sum.words[f])
        self->sum.words[f] = nf_ceil_div(self->words[f], nf_ceil_div(self->words[f], words));
}

static void slice_pieces(scheme *self, const nf_pair *pair, bool shrink) {
    bool whole = self->sum.words[0] == self->words[0] && self->sum.words[1] == self->words[1];
    self->sum.sizes[0] = nf_min(pair->a->size, 64 * self->sum.words[0]);
    self->sum.sizes[1] = nf_min(pair->b->size, 64 * self->sum.words[1]);
    self->sum.modulus = whole ? pair->modulus : 0;
    self->sum.square = whole && self->square;
    self->slicing = nf_slicing_for(&self->sum, shrink);
}

static scheme scheme_for(const nf_pair *pair, bool square, bool shrink) {
    uint64_t last_a = pair->a->last, last_b = pair->b->last;
    scheme self = {.words = {nf_words_through(last_a), nf_words_through(last_b)},
                   .out_words = nf_words_through(pair->modulus ? last_a + last_b : pair->last),
                   .square = square};
    size_t shorter = nf_min(self.words[0], self.words[1]);
    for (unsigned f = 0; f < 2; f++) {
        self.sum.words[f] = self.words[f];
        limit_pieces(&self, f, nf_max(NF_FFT_LOPSIDED * shorter, NF_FFT_PIECE_WORDS));
        limit_pieces(&self, f, NF_BOOLEAN_WORDS);
        /* Half of all shrunk cases stay whole. */
        if (shrink && pair->a->size % 2)
            limit_pieces(&self, f, nf_ceil_div(self.words[f], 2));
    }
    slice_pieces(&self, pair, shrink);
    return self;
}

/* Shortens the pieces until their sum needs at most `bytes`, and says whether it then
 * does. */
static bool fit(scheme *self, const nf_pair *pair, uint64_t bytes, bool shrink) {
    while (nf_boolean_bytes(&self->slicing) + SLACK_BYTES > bytes) {
        size_t longer = nf_max(self->sum.words[0], self->sum.words[1]);
        if (longer <= LEAST_PIECE_WORDS)
            return false;
        for (unsigned f = 0; f < 2; f++)
            limit_pieces(self, f, longer - nf_ceil_div(longer, 4));
        slice_pieces(self, pair, shrink);
    }
    return true;
}

static bool alike(const nf_shape *a, const nf_shape *b) {
    return a->size == b->size && a->last == b->last && a->runs == b->runs;
}

double nf_fft_cost(nfold_context *context, const nf_pair *pair) {
    const nf_shape *operands[2] = {pair->a, pair->b};
    bool shrink = context->tuning.shrink;
    uint64_t left = nf_memory_left(context);
    if (pair->last / 8 >= left)
        return INFINITY;
    scheme self = scheme_for(pair, alike(pair->a, pair->b), shrink);
    uint64_t held = self.out_words;
    double cost = NF_COST_FFT_SETUP;
    for (unsigned f = 0; f < 2; f++)
        if (operands[f]->form != NF_BITS) {
            held += self.words[f];
            cost += NF_COST_FFT_PAINT * (double)operands[f]->length;
        }
    if (8 * held >= left || !fit(&self, pair, left - 8 * held, shrink))
        return INFINITY;
    double pairs = (double)piece_count(&self, 0) * (double)piece_count(&self, 1);
    return cost +
           (self.square ? (pairs + sqrt(pairs)) / 2 : pairs) * nf_slicing_cost(&self.slicing);
}

static nf_string piece(const nf_shape *bits, size_t first, size_t words) {
    return (nf_string){bits->data + first, nf_min(words, bits->length - first)};
}

static nfold_status add_pieces(nfold_context *context, uint64_t *sums, const scheme *self,
                               const nf_shape *a, const nf_shape *b) {
    nf_boolean *boolean;
    NF_TRY(nf_boolean_open(context, &boolean, &self->slicing));
    nfold_status status = NFOLD_OK;
    size_t step_a = self->sum.words[0], step_b = self->sum.words[1];
    for (size_t i = 0; status == NFOLD_OK && i < a->length; i += step_a)
        for (size_t j = self->square ? i : 0;
             status == NFOLD_OK && j < b->length && i + j < self->out_words; j += step_b)
            status = nf_boolean_add(context, boolean, sums + i + j, self->out_words - i - j,
                                    piece(a, i, step_a), piece(b, j, step_b));
    nf_boolean_close(boolean);
    return status;
}

/* Leaves the result in the first words of `sums`, and returns how many they are. */
static size_t reduce(uint64_t *sums, size_t words, const nf_pair *pair) {
    size_t kept = nf_words_through(pair->last);
    if (words < kept)
        return words;
    if (pair->modulus)
        for (size_t i = 0; 64 * i < 64 * words - pair->modulus && i < kept; i++)
            sums[i] |= nf_bits_word(sums, words, pair->modulus + 64 * i);
    sums[kept - 1] &= nf_mask_through(pair->last);
    return kept;
}

static nfold_status add_bits(nfold_context *context, nf_shape *out, const nf_pair *pair,
                             const nf_shape *a, const nf_shape *b) {
    bool shrink = context->tuning.shrink;
    bool square = a->length == b->length &&
                  (a->data == b->data || !memcmp(a->data, b->data, a->length * sizeof *a->data));
    scheme self = scheme_for(pair, square, shrink);
    uint64_t *sums = nf_alloc_zero(context, self.out_words, sizeof *sums);
    if (!sums)
        return NFOLD_ERROR_MEMORY;
    /* If nothing fits, the allocation says so. */
    fit(&self, pair, nf_memory_left(context), shrink);
    nfold_status status = add_pieces(context, sums, &self, a, square ? a : b);
    if (status == NFOLD_OK)
        return nf_shape_finish(context, out, sums, reduce(sums, self.out_words, pair), NF_BITS);
    nf_free(sums);
    return status;
}

nfold_status nf_fft_sum(nfold_context *context, nf_shape *out, const nf_pair *pair) {
    NF_CHECK(pair->a->last <= pair->last && pair->b->last <= pair->last);
    nf_shape a, b = {0};
    NF_TRY(nf_shape_as(context, &a, pair->a, NF_BITS));
    nfold_status status = nf_shape_as(context, &b, pair->b, NF_BITS);
    if (status == NFOLD_OK)
        status = add_bits(context, out, pair, &a, &b);
    nf_shape_free(&a);
    nf_shape_free(&b);
    return status;
}
