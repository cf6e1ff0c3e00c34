#include "kernel/simd.h"

#include "kernel/shift_or.h"

#define LANES 2
#define TARGET
#define AT_LEVEL(name) name##_portable
#include "kernel/simd_loops.h"

#ifdef __x86_64__
#define LANES 4
#define TARGET __attribute__((target("avx2,popcnt")))
#define AT_LEVEL(name) name##_avx2
#include "kernel/simd_loops.h"

#define LANES 8
#define TARGET __attribute__((target("avx512f,avx512vl,avx512vpopcntdq,popcnt")))
#define AT_LEVEL(name) name##_avx512
#include "kernel/simd_loops.h"
#endif

const nf_bit_loops *nf_loops_at(nf_simd level) {
    static const nf_bit_loops LEVELS[] = {
        {nf_shift_or, gather_portable, gather_shifted_portable, reflect_portable, census_portable,
         unfilled_portable},
#ifdef __x86_64__
        {shift_or_avx2, gather_avx2, gather_shifted_avx2, reflect_avx2, census_avx2, unfilled_avx2},
        {shift_or_avx512, gather_avx512, gather_shifted_avx512, reflect_avx512, census_avx512,
         unfilled_avx512},
#endif
    };
    return &LEVELS[level];
}
