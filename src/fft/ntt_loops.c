/* What ntt_loops.inc needs of each level of vector instructions. */
#include "fft/ntt_loops.h"

#include "base/arith.h"
#include "base/floating.h"

/* Adding and subtracting this rounds a number below 2^51 in size to a whole one. */
#define ROUNDER 0x1.8p52

/* Without a fused multiply-add, the remainder is taken modulo 2^64, where it is exact as well. */
static inline double times_portable(nf_ntt_field field, double a, double b) {
    double estimate = a * b * field.inverse;
    int64_t quotient = (int64_t)((estimate + ROUNDER) - ROUNDER);
    uint64_t product = (uint64_t)(int64_t)a * (uint64_t)(int64_t)b;
    return (double)(int64_t)(product - (uint64_t)quotient * (uint64_t)(int64_t)field.p);
}

static inline double reduce_portable(nf_ntt_field field, double a) {
    return a - ((a * field.inverse + ROUNDER) - ROUNDER) * field.p;
}

#define NAME(name) name##_portable
#define TARGET
#define WIDTH 1
#define VECTOR double
#define SPREAD(x) (x)
#define ADD_IF_NEGATIVE(x, p) ((x) < 0 ? (x) + (p) : (x))
#include "fft/ntt_loops.inc"

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET __attribute__((target("avx2,fma")))

/* The lower halves of x and y, interleaved, and then the upper halves. */
static inline TARGET void zip_avx2(__m256d *x, __m256d *y) {
    __m256d even = _mm256_unpacklo_pd(*x, *y), odd = _mm256_unpackhi_pd(*x, *y);
    *x = _mm256_permute2f128_pd(even, odd, 0x20);
    *y = _mm256_permute2f128_pd(even, odd, 0x31);
}

static inline TARGET void unzip_avx2(__m256d *x, __m256d *y) {
    __m256d even = _mm256_permute2f128_pd(*x, *y, 0x20), odd = _mm256_permute2f128_pd(*x, *y, 0x31);
    *x = _mm256_unpacklo_pd(even, odd);
    *y = _mm256_unpackhi_pd(even, odd);
}

/* The first `count` of the roots, over and over. */
static inline TARGET __m256d repeat_avx2(const double *roots, size_t count) {
    return count == 2 ? _mm256_broadcast_pd((const __m128d *)roots) : _mm256_loadu_pd(roots);
}

#define NAME(name) name##_avx2
#define WIDTH 4
#define VECTOR __m256d
#define SPREAD _mm256_set1_pd
#define MULTIPLY_ADD _mm256_fmadd_pd
#define ADD_IF_NEGATIVE(x, p) ((x) + _mm256_and_pd(p, _mm256_cmp_pd(x, SPREAD(0), _CMP_LT_OQ)))
#include "fft/ntt_loops.inc"

#define TARGET __attribute__((target("avx512f")))

static inline TARGET void zip_avx512(__m512d *x, __m512d *y) {
    __m512d lower = _mm512_permutex2var_pd(*x, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), *y);
    *y = _mm512_permutex2var_pd(*x, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), *y);
    *x = lower;
}

static inline TARGET void unzip_avx512(__m512d *x, __m512d *y) {
    __m512d even = _mm512_permutex2var_pd(*x, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), *y);
    *y = _mm512_permutex2var_pd(*x, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), *y);
    *x = even;
}

static inline TARGET __m512d repeat_avx512(const double *roots, size_t count) {
    if (count == 2)
        return _mm512_castps_pd(_mm512_broadcast_f32x4(_mm_castpd_ps(_mm_loadu_pd(roots))));
    return count == 4 ? _mm512_broadcast_f64x4(_mm256_loadu_pd(roots)) : _mm512_loadu_pd(roots);
}

#define NAME(name) name##_avx512
#define WIDTH 8
#define VECTOR __m512d
#define SPREAD _mm512_set1_pd
#define MULTIPLY_ADD _mm512_fmadd_pd
#define ADD_IF_NEGATIVE(x, p)                                                                      \
    _mm512_mask_add_pd(x, _mm512_cmp_pd_mask(x, SPREAD(0), _CMP_LT_OQ), x, p)
#include "fft/ntt_loops.inc"
#endif

const nf_ntt_loops *nf_ntt_loops_for(nf_simd simd) {
    switch (simd) {
#ifdef __x86_64__
    case NF_SIMD_AVX512:
        return &loops_avx512;
    case NF_SIMD_AVX2:
        return &loops_avx2;
#endif
    default:
        return &loops_portable;
    }
}
