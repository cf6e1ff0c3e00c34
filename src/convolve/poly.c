#include "convolve/poly.h"

#include "base/costs.h"
#include "base/sort.h"
#include "set/set.h"

#include <string.h>

nfold_status nf_poly_new(nfold_context *context, nf_poly *out, uint64_t size, uint64_t width) {
    uint64_t *limbs = nf_alloc_zero(context, nf_saturating_mul(size, width), sizeof *limbs);
    uint64_t *at = limbs ? nf_alloc(context, size, sizeof *at) : NULL;
    if (!at) {
        nf_free(limbs);
        return NFOLD_ERROR_MEMORY;
    }
    *out = (nf_poly){0, 0, size, width, 64 * width, at, limbs, {at, limbs}};
    return NFOLD_OK;
}

nfold_status nf_poly_new_dense(nfold_context *context, nf_poly *out, nf_i128 offset, uint64_t size,
                               uint64_t width) {
    NF_TRY(nf_poly_new(context, out, size, width));
    out->offset = offset;
    for (size_t i = 0; i < size; i++)
        out->at[i] = i;
    return NFOLD_OK;
}

nf_poly nf_poly_share(nf_poly p) {
    nf_retain(p.blocks[0]);
    nf_retain(p.blocks[1]);
    return p;
}

void nf_poly_free(nf_poly *p) { nf_poly_replace(p, (nf_poly){0}); }

void nf_poly_replace(nf_poly *p, nf_poly next) {
    nf_free(p->blocks[0]);
    nf_free(p->blocks[1]);
    *p = next;
}

uint64_t nf_poly_measure(const nf_poly *p, bool *has_zero) {
    size_t longest = 1;
    uint64_t tops = 0;
    bool zero = false;
    for (size_t i = 0; p->width == 1 && i < p->size; i++) {
        tops |= p->limbs[i];
        zero |= !p->limbs[i];
    }
    for (size_t i = 0; p->width > 1 && i < p->size; i++) {
        const uint64_t *term = nf_poly_term(p, i);
        size_t used = nf_limbs_used(term, p->width);
        zero |= !used;
        if (used > longest) {
            longest = used;
            tops = 0;
        }
        tops |= term[longest - 1];
    }
    *has_zero = zero;
    return 64 * (longest - 1) + nf_bit_length(tops);
}

/* Moves the terms that are not 0 to the front, with `width` limbs each. */
static nfold_status compact(nfold_context *context, nf_poly *p, size_t width, uint64_t modulus) {
    size_t kept = 0;
    for (size_t i = 0; i < p->size; i++) {
        if ((i + 1) % NF_POLL_EVERY == 0)
            NF_TRY(nf_poll(context));
        const uint64_t *term = nf_poly_term(p, i);
        size_t used = nf_limbs_used(term, modulus ? p->width : width);
        if (modulus && used) {
            uint64_t residue = nf_limbs_mod(term, used, modulus);
            p->limbs[kept] = residue ? residue : modulus;
        } else {
            for (size_t k = 0; k < width; k++)
                p->limbs[kept * width + k] = term[k];
        }
        p->at[kept] = p->at[i];
        kept += used != 0;
    }
    p->size = kept;
    p->width = width;
    return NFOLD_OK;
}

static nfold_status shrink_block(nfold_context *context, void **block, uint64_t **words,
                                 size_t count) {
    if (nf_block_size(*block) / sizeof **words <= 2 * count + NF_SLACK_WORDS)
        return NFOLD_OK;
    uint64_t *smaller = nf_resize(context, *block, count, sizeof *smaller);
    if (!smaller)
        return NFOLD_ERROR_MEMORY;
    *block = *words = smaller;
    return NFOLD_OK;
}

nfold_status nf_poly_finish(nfold_context *context, nf_poly *p, uint64_t weight_modulus) {
    if (!p->size)
        return NFOLD_OK;
    bool has_zero;
    p->bits = nf_poly_measure(p, &has_zero);
    uint64_t modulus = p->bits < nf_bit_length(weight_modulus) ? 0 : weight_modulus;
    if (modulus)
        p->bits = nf_bit_length(modulus);
    if (modulus || has_zero || nf_limbs_for(p->bits) < p->width)
        NF_TRY(compact(context, p, nf_limbs_for(p->bits), modulus));
    NF_TRY(shrink_block(context, &p->blocks[0], &p->at, p->size));
    return shrink_block(context, &p->blocks[1], &p->limbs, p->size * p->width);
}

nfold_status nf_poly_of_exponents(nfold_context *context, nf_poly *out, const nf_i128 *exponents,
                                  size_t count, nf_ring ring) {
    nf_degrees all = {NF_FAR, -NF_FAR};
    for (size_t i = 0; i < count; i++) {
        all.first = exponents[i] < all.first ? exponents[i] : all.first;
        all.last = exponents[i] > all.last ? exponents[i] : all.last;
    }
    if (all.last - all.first > INT64_MAX)
        return nf_overflow(context);
    nf_poly p;
    NF_TRY(nf_poly_new(context, &p, count, 1));
    p.offset = count ? all.first : 0;
    for (size_t i = 0; i < count; i++)
        p.at[i] = (uint64_t)(exponents[i] - all.first);
    nfold_status status = nf_sort(context, p.at, count);
    for (size_t i = 0, first = 0; i < count; i++) {
        first = p.at[i] == p.at[first] ? first : i;
        p.limbs[first]++;
    }
    if (status == NFOLD_OK)
        status = nf_poly_finish(context, &p, ring.weight_modulus);
    if (status == NFOLD_OK)
        *out = p;
    else
        nf_poly_free(&p);
    return status;
}

static size_t terms_below(const nf_poly *p, nf_i128 exponent) {
    if (exponent <= nf_poly_least(p))
        return 0;
    if (exponent > nf_poly_greatest(p))
        return p->size;
    return nf_lower_bound(p->at, p->size, (uint64_t)(exponent - p->offset));
}

nf_poly nf_poly_between(nf_poly p, nf_degrees degrees) {
    if (!p.size || degrees.first > degrees.last)
        return (nf_poly){0};
    size_t begin = terms_below(&p, degrees.first);
    p.size = terms_below(&p, degrees.last + 1) - begin;
    p.at += begin;
    p.limbs = nf_poly_term(&p, begin);
    return p.size ? p : (nf_poly){0};
}

/* term += term i of p. Most coefficients are too short to pay for a call of GMP. */
static inline void add_term(uint64_t *term, size_t width, const nf_poly *p, size_t i) {
    const uint64_t *x = nf_poly_term(p, i);
    size_t length = nf_min(p->width, width), k = 0;
    nf_u128 carry = 0;
    for (; k < length; k++) {
        carry += (nf_u128)term[k] + x[k];
        term[k] = (uint64_t)carry;
        carry >>= 64;
    }
    for (; carry && k < width; k++)
        carry = ++term[k] == 0;
}

static nfold_status merge(nfold_context *context, nf_poly *sum, const nf_poly *a, const nf_poly *b,
                          uint64_t modulus) {
    uint64_t a_shift = (uint64_t)(a->offset - sum->offset);
    uint64_t b_shift = (uint64_t)(b->offset - sum->offset), tops = 0;
    size_t width = sum->width, size = 0;
    for (size_t i = 0, j = 0; i < a->size || j < b->size; size++) {
        if ((size + 1) % NF_POLL_EVERY == 0)
            NF_TRY(nf_poll(context));
        uint64_t x = i < a->size ? a->at[i] + a_shift : UINT64_MAX;
        uint64_t y = j < b->size ? b->at[j] + b_shift : UINT64_MAX;
        uint64_t *term = sum->limbs + size * width;
        if (x <= y)
            add_term(term, width, a, i++);
        if (y <= x)
            add_term(term, width, b, j++);
        if (modulus && term[0] > modulus)
            term[0] -= modulus;
        sum->at[size] = nf_min(x, y);
        tops |= term[width - 1];
    }
    sum->size = size;
    sum->bits = 64 * (width - 1) + nf_bit_length(tops);
    nf_count(context, NF_COUNT_WORK, size * width);
    return NFOLD_OK;
}

nfold_status nf_poly_add(nfold_context *context, nf_poly *out, nf_poly a, nf_poly b,
                         uint64_t weight_modulus) {
    if (!a.size && b.size)
        return nf_poly_add(context, out, b, a, weight_modulus);
    if (!b.size && (!a.size || a.at[a.size - 1] <= INT64_MAX)) {
        *out = nf_poly_share(a);
        return NFOLD_OK;
    }
    nf_degrees all = {nf_poly_least(&a), nf_poly_greatest(&a)};
    if (b.size && nf_poly_least(&b) < all.first)
        all.first = nf_poly_least(&b);
    if (b.size && nf_poly_greatest(&b) > all.last)
        all.last = nf_poly_greatest(&b);
    if (all.last - all.first > INT64_MAX)
        return nf_overflow(context);
    nf_poly sum;
    NF_TRY(nf_poly_new(context, &sum, nf_min(a.size + b.size, (uint64_t)(all.last - all.first) + 1),
                       nf_limbs_for(nf_max(a.bits, b.bits) + 1)));
    sum.offset = all.first;
    nfold_status status = merge(context, &sum, &a, &b, weight_modulus);
    if (status == NFOLD_OK)
        *out = sum;
    else
        nf_poly_free(&sum);
    return status;
}

nfold_status nf_poly_wrap(nfold_context *context, nf_poly *out, nf_poly p, nf_ring ring) {
    nf_i128 m = ring.modulus ? (nf_i128)ring.modulus : NF_FAR;
    nf_poly low = nf_poly_between(p, (nf_degrees){-NF_FAR, m - 1});
    nf_poly high = nf_poly_between(p, (nf_degrees){m, NF_FAR});
    return nf_poly_add(context, out, low, nf_poly_shifted(high, -m), ring.weight_modulus);
}

nfold_status nf_poly_decimate(nfold_context *context, nf_poly *out, nf_poly p, nf_i128 first,
                              uint64_t step) {
    NF_TRY(nf_poly_new(context, out, p.size, nf_limbs_for(p.bits)));
    out->size = 0;
    out->bits = p.bits;
    for (size_t i = 0; i < p.size; i++) {
        uint64_t distance = (uint64_t)(p.offset - first) + p.at[i];
        if (distance % step)
            continue;
        out->at[out->size] = distance / step;
        memcpy(nf_poly_term(out, out->size++), nf_poly_term(&p, i), out->width * sizeof *p.limbs);
    }
    return NFOLD_OK;
}

void nf_poly_dilate(nf_poly *p, nf_i128 first, uint64_t step) {
    uint64_t least = p->size ? p->at[0] : 0;
    p->offset = first + (p->offset + least) * step;
    for (size_t i = 0; (step > 1 || least) && i < p->size; i++)
        p->at[i] = (p->at[i] - least) * step;
}

uint64_t nf_poly_stride(const nf_poly *p, uint64_t stride) {
    for (size_t i = 1; i < p->size && stride != 1; i++) {
        uint64_t gap = p->at[i] - p->at[i - 1];
        if (gap != stride)
            stride = nf_gcd(gap, stride);
    }
    return stride;
}

uint64_t nf_poly_total(const nf_poly *p, uint64_t modulus) {
    nf_u128 total = 0;
    for (size_t i = 0; i < p->size; i++)
        total += p->width == 1 ? p->limbs[i] : nf_limbs_mod(nf_poly_term(p, i), p->width, modulus);
    return (uint64_t)(total % modulus);
}
