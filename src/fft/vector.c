#include "fft/vector.h"

/* Adding this leaves the nearest integer in the low bits of a double. */
#define ROUNDER 0x1.8p52

#define NAME(name) name##_portable
#define TARGET
#define LANES 1
#define EACH_LANE(pair, v) pair(v, 0)
#include "fft/vector_loops.inc"

#ifdef __x86_64__
#define NAME(name) name##_avx2
#define TARGET __attribute__((target("avx2")))
#define LANES 2
#define EACH_LANE(pair, v) pair(v, 0), pair(v, 2)
#include "fft/vector_loops.inc"

#define NAME(name) name##_avx512
#define TARGET __attribute__((target("avx512f")))
#define LANES 4
#define EACH_LANE(pair, v) pair(v, 0), pair(v, 2), pair(v, 4), pair(v, 6)
#include "fft/vector_loops.inc"
#endif

const nf_vector_loops *nf_vector_loops_for(nf_simd simd) {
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
