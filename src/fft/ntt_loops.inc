/* The loops of ntt_loops.h for vectors of WIDTH doubles. ntt_loops.c includes this once a level.
 *
 * Why nothing rounds. Sizes are in units of p < 2^50, so whole numbers up to 8 are exact. Let
 * |a| = A <= 4 and |w| <= 1/2. Then h = fl(a w) and l = a w - h are exact together. The quotient q,
 * which is below 2^51, misses a w / p by at most 1/2 + 3 * 2^-53 |a w / p|. So the remainder
 * a w - q p = (h - q p) + l has size at most 1/2 + 3A/16, and both of its steps are exact because
 * their results are small whole numbers.
 *
 * Forward, inputs of size 2.75 give factors of at most 3.8 and outputs of at most 2.75 again.
 * Inverse, inputs of size 2 give factors of at most 4 and outputs of at most 1.25. */

#define vector NAME(vector)
typedef VECTOR vector __attribute__((aligned(8), may_alias));
#define AT(pointer) (*(vector *)(pointer))
#define TIMES(a, w) NAME(times)(field, a, w)
#define REDUCE(a) NAME(reduce)(field, a)

#if WIDTH > 1
static inline TARGET vector NAME(quotient)(nf_ntt_field field, vector a) {
    return MULTIPLY_ADD(a, SPREAD(field.inverse), SPREAD(ROUNDER)) - SPREAD(ROUNDER);
}

static inline TARGET vector NAME(reduce)(nf_ntt_field field, vector a) {
    return MULTIPLY_ADD(NAME(quotient)(field, a), SPREAD(-field.p), a);
}

static inline TARGET vector NAME(times)(nf_ntt_field field, vector a, vector w) {
    vector high = a * w;
    return REDUCE(high) + MULTIPLY_ADD(a, w, -high);
}
#endif

static inline TARGET void NAME(split)(nf_ntt_field field, vector *x, vector *y, vector root) {
    vector low = REDUCE(*x), high = TIMES(*y, root);
    *x = low + high;
    *y = low - high;
}

static inline TARGET void NAME(join)(nf_ntt_field field, vector *x, vector *y, vector root) {
    vector sum = *x + *y, difference = *x - *y;
    *x = REDUCE(sum);
    *y = TIMES(difference, root);
}

static inline TARGET void NAME(forward_pass)(nf_ntt_field field, double *x, size_t stride,
                                             size_t count, const double roots[3]) {
    vector root = SPREAD(roots[0]), left = SPREAD(roots[1]), right = SPREAD(roots[2]);
    for (const double *end = x + count; x < end; x += WIDTH) {
        vector x0 = REDUCE(AT(x)), x1 = AT(x + stride);
        vector x2 = TIMES(AT(x + 2 * stride), root), x3 = TIMES(AT(x + 3 * stride), root);
        vector y1 = TIMES(x1 + x3, left), y3 = TIMES(x1 - x3, right);
        AT(x) = x0 + x2 + y1;
        AT(x + stride) = x0 + x2 - y1;
        AT(x + 2 * stride) = x0 - x2 + y3;
        AT(x + 3 * stride) = x0 - x2 - y3;
    }
}

static inline TARGET void NAME(inverse_pass)(nf_ntt_field field, double *x, size_t stride,
                                             size_t count, const double roots[3]) {
    vector root = SPREAD(roots[0]), left = SPREAD(roots[1]), right = SPREAD(roots[2]);
    for (const double *end = x + count; x < end; x += WIDTH) {
        vector x0 = AT(x), x1 = AT(x + stride), x2 = AT(x + 2 * stride), x3 = AT(x + 3 * stride);
        NAME(join)(field, &x0, &x1, left);
        NAME(join)(field, &x2, &x3, right);
        NAME(join)(field, &x1, &x3, root);
        AT(x) = x0 + x2;
        AT(x + stride) = x1;
        AT(x + 2 * stride) = TIMES(x0 - x2, root);
        AT(x + 3 * stride) = x3;
    }
}

static TARGET void NAME(forward_block)(nf_ntt_field field, double *x, size_t length,
                                       const double *roots) {
    size_t nodes = 1, size = length;
    for (; size >= 4 * WIDTH; nodes *= 4, size /= 4)
        for (size_t node = nodes; node < 2 * nodes; node++) {
            double three[] = {roots[node], roots[2 * node], roots[2 * node + 1]};
            NAME(forward_pass)(field, x + (node - nodes) * size, size / 4, size / 4, three);
        }
    size_t pairs = length / (2 * WIDTH);
    for (size_t i = 0; size > WIDTH && i < pairs; i++) {
        vector *pair = &AT(x + 2 * WIDTH * i);
        NAME(split)(field, pair, pair + 1, SPREAD(roots[pairs + i]));
    }
#if WIDTH > 1
    /* Each zip brings the halves of the next level's nodes into different vectors. The values end
     * in an order of their own, which the inverse undoes. */
#pragma GCC unroll 3
    for (size_t parts = 2; parts <= WIDTH; parts *= 2)
        for (size_t i = 0; i < pairs; i++) {
            VECTOR low = AT(x + 2 * WIDTH * i), high = AT(x + 2 * WIDTH * i + WIDTH);
            NAME(zip)(&low, &high);
            NAME(split)(field, &low, &high, NAME(repeat)(roots + (pairs + i) * parts, parts));
            AT(x + 2 * WIDTH * i) = low;
            AT(x + 2 * WIDTH * i + WIDTH) = high;
        }
#endif
}

static TARGET void NAME(inverse_block)(nf_ntt_field field, double *x, size_t length,
                                       const double *roots) {
    size_t pairs = length / (2 * WIDTH), size = 4 * WIDTH;
#if WIDTH > 1
#pragma GCC unroll 3
    for (size_t parts = WIDTH; parts >= 2; parts /= 2)
        for (size_t i = 0; i < pairs; i++) {
            VECTOR low = AT(x + 2 * WIDTH * i), high = AT(x + 2 * WIDTH * i + WIDTH);
            NAME(join)(field, &low, &high, NAME(repeat)(roots + (pairs + i) * parts, parts));
            NAME(unzip)(&low, &high);
            AT(x + 2 * WIDTH * i) = low;
            AT(x + 2 * WIDTH * i + WIDTH) = high;
        }
#endif
    if (nf_bit_length(pairs) % 2) {
        for (size_t i = 0; i < pairs; i++) {
            vector *pair = &AT(x + 2 * WIDTH * i);
            NAME(join)(field, pair, pair + 1, SPREAD(roots[pairs + i]));
        }
        size *= 2;
    }
    for (size_t nodes = length / size; nodes; nodes /= 4, size *= 4)
        for (size_t node = nodes; node < 2 * nodes; node++) {
            double three[] = {roots[node], roots[2 * node], roots[2 * node + 1]};
            NAME(inverse_pass)(field, x + (node - nodes) * size, size / 4, size / 4, three);
        }
}

static TARGET void NAME(scale)(nf_ntt_field field, double *out, const double *x, double factor,
                               size_t count) {
    size_t i = 0;
    for (; i + WIDTH <= count; i += WIDTH)
        AT(out + i) = REDUCE(TIMES(AT(x + i), SPREAD(factor)));
    for (; i < count; i++)
        out[i] = reduce_portable(field, times_portable(field, x[i], factor));
}

static TARGET void NAME(multiply)(nf_ntt_field field, double *a, const double *b, double factor,
                                  size_t count) {
    for (size_t i = 0; i < count; i += WIDTH)
        AT(a + i) = TIMES(TIMES(AT(a + i), REDUCE(AT(b + i))), SPREAD(factor));
}

static TARGET void NAME(eliminate)(nf_ntt_field field, double *x, const double *digits,
                                   double factor, size_t count) {
    for (size_t i = 0; i < count; i += WIDTH)
        AT(x + i) = TIMES(AT(x + i) - AT(digits + i), SPREAD(factor));
}

static TARGET void NAME(normalise)(nf_ntt_field field, double *x, size_t count) {
    for (size_t i = 0; i < count; i += WIDTH) {
        vector residue = REDUCE(AT(x + i));
        AT(x + i) = ADD_IF_NEGATIVE(residue, SPREAD(field.p));
    }
}

static const nf_ntt_loops NAME(loops) = {
    NAME(forward_pass), NAME(inverse_pass), NAME(forward_block), NAME(inverse_block),
    NAME(scale),        NAME(multiply),     NAME(eliminate),     NAME(normalise)};

#undef vector
#undef AT
#undef TIMES
#undef REDUCE
#undef NAME
#undef TARGET
#undef WIDTH
#undef VECTOR
#undef SPREAD
#undef MULTIPLY_ADD
#undef ADD_IF_NEGATIVE
