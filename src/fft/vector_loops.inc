/* The loops of vector.h for vectors of LANES complex numbers. vector.c includes this once a level,
 * after defining NAME, TARGET, LANES and EACH_LANE. */

#define reals NAME(reals)
#define words NAME(words)
#define halves NAME(halves)
typedef double reals __attribute__((vector_size(16 * LANES), aligned(8), may_alias));
typedef uint64_t words __attribute__((vector_size(16 * LANES), aligned(8), may_alias));
typedef int32_t halves __attribute__((vector_size(8 * LANES), aligned(4), may_alias));

#define AT(pointer) (*(reals *)(pointer))
#define SWAP_PAIR(v, i) (v)[(i) + 1], (v)[i]
#define REAL_PAIR(v, i) (v)[i], (v)[i]
#define IMAGINARY_PAIR(v, i) (v)[(i) + 1], (v)[(i) + 1]
#define SAME_PAIR(v, i) (v)[0], (v)[1]
#define SIGN_PAIR(v, i) (v), -(v)
#define LANEWISE(pair, v) ((reals){EACH_LANE(pair, v)})
#define CONJUGATE(v) ((v)*LANEWISE(SIGN_PAIR, 1.0))
#define TIMES_I(v) (LANEWISE(SWAP_PAIR, v) * LANEWISE(SIGN_PAIR, -1.0))

static inline TARGET reals NAME(product)(reals a, reals b) {
    return a * LANEWISE(REAL_PAIR, b) + TIMES_I(a) * LANEWISE(IMAGINARY_PAIR, b);
}

static TARGET void NAME(multiply)(nf_complex *out, const nf_complex *a, const nf_complex *b,
                                  size_t count) {
    for (size_t i = 0; i < count; i += LANES)
        AT(out + i) = NAME(product)(AT(a + i), AT(b + i));
}

static TARGET void NAME(conjugate_product)(nf_complex *out, const nf_complex *a,
                                           const nf_complex *b, size_t count, bool add) {
    for (size_t i = 0; i < count; i += LANES) {
        reals term = CONJUGATE(NAME(product)(AT(a + i), AT(b + i)));
        if (add)
            term += AT(out + i);
        AT(out + i) = term;
    }
}

static TARGET void NAME(scale)(nf_complex *out, const nf_complex *a, nf_complex factor,
                               size_t count) {
    reals factors = LANEWISE(SAME_PAIR, factor);
    for (size_t i = 0; i < count; i += LANES)
        AT(out + i) = NAME(product)(AT(a + i), factors);
}

/* The nearest integers. Clears lanes of *close where they are too far, as a NaN is. */
static inline TARGET words NAME(nearest)(words *close, reals x) {
    reals shifted = x + ROUNDER, error = x - (shifted - ROUNDER);
    *close &= (words)(error * error <= 1.0 / 16);
    return (words)shifted - (words)((reals){0} + ROUNDER);
}

static inline TARGET void NAME(record)(nf_rounding *rounding, words sums, words close) {
    uint64_t sum = 0, all_close = 1;
    for (int i = 0; i < 2 * LANES; i++) {
        sum += sums[i];
        all_close &= close[i];
    }
    rounding->sum += sum;
    rounding->inexact |= !all_close;
}

static TARGET void NAME(round)(nf_rounding *rounding, nf_complex *values, size_t count) {
    words sums = {0}, close = ~sums;
    for (size_t i = 0; i < count; i += LANES) {
        sums += NAME(nearest)(&close, AT(values + i));
        AT(values + i) = AT(values + i) + ROUNDER - ROUNDER;
    }
    NAME(record)(rounding, sums, close);
}

static TARGET void NAME(narrow_product)(int32_t *out, const nf_complex *a, const nf_complex *b,
                                        size_t count) {
    for (size_t i = 0; i < count; i += LANES) {
        reals rounded = NAME(product)(AT(a + i), AT(b + i)) + ROUNDER - ROUNDER;
        *(halves *)(out + 2 * i) = __builtin_convertvector(rounded, halves);
    }
}

static inline TARGET reals NAME(stored)(const char *slice, size_t i, bool narrow) {
    return narrow ? __builtin_convertvector(*(const halves *)(slice + 8 * i), reals)
                  : AT(slice + 16 * i);
}

static TARGET void NAME(unfold)(nf_complex *tile, const char *slices, size_t stride,
                                unsigned blocks, bool odd, bool narrow) {
    for (size_t s = 0; s < blocks / 2 + !odd; s++, slices += stride) {
        size_t mirror = (blocks - s - odd) & (blocks - 1);
        __builtin_prefetch(slices + 256);
        for (size_t i = 0; i < NF_TILE; i += LANES) {
            reals u = NAME(stored)(slices, i, narrow);
            reals v = NAME(stored)(slices, NF_TILE + i, narrow), iv = TIMES_I(v);
            AT(tile + mirror * NF_TILE + i) = CONJUGATE(u - iv);
            AT(tile + s * NF_TILE + i) = u + iv;
        }
    }
}

static TARGET void NAME(threshold)(nf_rounding *rounding, uint64_t *codes, const nf_complex *tile,
                                   const nf_complex *weights, unsigned blocks) {
    words sums = {0}, close = ~sums;
    for (size_t i = 0; i < NF_TILE; i += LANES) {
        words code = {0};
        for (size_t t = blocks; t--;) {
            reals x = NAME(product)(AT(tile + t * NF_TILE + i), LANEWISE(SAME_PAIR, weights[t]));
            words count = NAME(nearest)(&close, x);
            sums += count;
            code += code + (-count >> 63);
        }
        *(words *)(codes + 2 * i) = code;
    }
    NAME(record)(rounding, sums, close);
}

/* Swaps the off-diagonal quarters, then those of each quarter, and so on. */
static TARGET void NAME(transpose_bits)(uint64_t *matrices, size_t stride) {
    uint64_t low = UINT32_MAX;
    for (size_t half = 32; half; half /= 2, low ^= low << half)
        for (size_t j = 0; j < 64; j = (j + half + 1) & ~half)
            for (size_t i = 0; i < NF_TILE_REALS; i += 2 * LANES) {
                words *upper = (words *)(matrices + j * stride + i);
                words *lower = (words *)(matrices + (j + half) * stride + i);
                words differing = ((*upper >> half) ^ *lower) & low;
                *upper ^= differing << half;
                *lower ^= differing;
            }
}

static const nf_vector_loops NAME(loops) = {
    .multiply = NAME(multiply),
    .conjugate_product = NAME(conjugate_product),
    .scale = NAME(scale),
    .round = NAME(round),
    .narrow_product = NAME(narrow_product),
    .unfold = NAME(unfold),
    .threshold = NAME(threshold),
    .transpose_bits = NAME(transpose_bits),
};

#undef NAME
#undef TARGET
#undef LANES
#undef EACH_LANE
