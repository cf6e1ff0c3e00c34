#include "common/summands.h"

fuzz_gauge fuzz_gauge_new(const fuzz_run *run, uint64_t modulus, size_t pairs) {
    const nf_tuning *tuning = &run->context->tuning;
    if (run->context->algorithm != NFOLD_ALGORITHM_AUTO)
        pairs = nf_min(pairs, tuning->shrink || tuning->method == NF_METHOD_FFT ? 200 : 1500);
    modulus = modulus ? modulus : FUZZ_LAST_PRIME;
    return (fuzz_gauge){modulus, ref_set_of(&(int64_t){0}, 1, modulus), pairs, 4 * pairs};
}

bool fuzz_gauge_add(fuzz_gauge *gauge, ref_set summand) {
    size_t pairs = gauge->sum.size * summand.size;
    if (pairs > nf_min(gauge->most_pairs, gauge->pairs_left))
        return false;
    gauge->pairs_left -= pairs;
    ref_set residues = ref_set_of(summand.elements, summand.size, gauge->modulus);
    ref_set before = gauge->sum;
    ref_sumset(&gauge->sum, before, residues, gauge->modulus);
    ref_free(&before);
    ref_free(&residues);
    return true;
}

void fuzz_decode_summands(fuzz_run *run, fuzz_summands *out, size_t most, size_t pairs) {
    uint64_t modulus = fuzz_decode_modulus(run);
    fuzz_universe universe = fuzz_decode_universe(&run->input, modulus, nf_min(pairs, 160));
    size_t wanted = fuzz_one_in(&run->input, 16) ? fuzz_below(&run->input, 2)
                                                 : 2 + fuzz_up_to(&run->input, most - 2);
    /* Many summands would need more bytes than the fuzzer can steer. */
    fuzz_input noise = fuzz_noise(&run->input);
    fuzz_gauge gauge = fuzz_gauge_new(run, modulus, pairs);
    out->modulus = modulus;
    for (out->count = 0; out->count < wanted; out->count++) {
        ref_set list = fuzz_decode_elements(out->count < 8 ? &run->input : &noise, &universe);
        /* A summand that is too large is cut down, unless nothing of interest would be left. */
        size_t room = gauge.most_pairs / nf_max(gauge.sum.size, 1);
        if (room >= 3)
            list.size = nf_min(list.size, room);
        if (!fuzz_gauge_add(&gauge, list)) {
            ref_free(&list);
            break;
        }
        out->lists[out->count] = list;
        out->sets[out->count] = fuzz_make_set(run, list.elements, list.size, modulus);
    }
    ref_free(&gauge.sum);
}

void fuzz_free_summands(fuzz_summands *summands) {
    test_free_sets(summands->sets, summands->count);
    for (size_t i = 0; i < summands->count; i++)
        ref_free(&summands->lists[i]);
}
