#include "common/counts.h"

#include "common/text.h"

#include <stdlib.h>
#include <string.h>

uint64_t fuzz_decode_weight_modulus(fuzz_input *input) {
    static const uint64_t usual[] = {0, 0, 0, 1, 2, 6, 251, 998244353, INT64_MAX - 24, INT64_MAX};
    unsigned kind = fuzz_choice(input, TEST_LENGTH(usual) + 1);
    return kind < TEST_LENGTH(usual) ? usual[kind] : fuzz_up_to(input, INT64_MAX);
}

void fuzz_allow_counting(fuzz_run *run) {
    run->context->certify = false;
    if (run->context->algorithm == NFOLD_ALGORITHM_PROVED)
        run->context->algorithm = NFOLD_ALGORITHM_AUTO;
}

bool fuzz_indices_fit(ref_vector vector) {
    if (!vector.size)
        return true;
    ref_i128 first = vector.terms[0].index, last = vector.terms[vector.size - 1].index;
    return first >= INT64_MIN && last <= INT64_MAX && last - first <= INT64_MAX;
}

void fuzz_require_weights(const nfold_vector *vector, ref_vector expected,
                          uint64_t weight_modulus) {
    REQUIRE(nfold_vector_size(vector) == expected.size);
    for (size_t i = 0; i < expected.size; i++) {
        int64_t index;
        const uint64_t *limbs;
        size_t length;
        REQUIRE(nfold_vector_limbs_term(&index, &limbs, &length, vector, i));
        REQUIRE(index == expected.terms[i].index && length <= REF_DIGITS / 2);
        uint64_t weight[REF_DIGITS / 2] = {0};
        if (weight_modulus)
            weight[0] = ref_weight_mod(&expected.terms[i], weight_modulus);
        else
            memcpy(weight, expected.terms[i].digits, sizeof weight);
        for (size_t k = 0; k < REF_DIGITS / 2; k++)
            REQUIRE(weight[k] == (k < length ? limbs[k] : 0));
    }
}

static bool keep_text(void *text, const char *bytes, size_t length) {
    fuzz_append(text, bytes, length);
    return true;
}

static nfold_status write_afresh(fuzz_run *run, fuzz_text *text, const nfold_vector *vector) {
    text->length = 0;
    return nfold_write_vector(run->context, keep_text, text, vector);
}

void fuzz_require_weights_return(fuzz_run *run, const nfold_vector *vector, uint64_t modulus) {
    fuzz_text text = {0};
    nfold_vector *back = NULL;
    FUZZ_CALL(run, back, write_afresh(run, &text, vector));
    FUZZ_CALL(run, back,
              nfold_read_big_vector(run->context, &back, text.bytes, text.length, modulus, false));
    int64_t index, index_back;
    const uint64_t *limbs, *limbs_back;
    size_t length, length_back, kept = 0;
    for (size_t i = 0; nfold_vector_limbs_term(&index, &limbs, &length, vector, i); i++) {
        if (length == 1 && limbs[0] == 0)
            continue;
        REQUIRE(nfold_vector_limbs_term(&index_back, &limbs_back, &length_back, back, kept++));
        REQUIRE(index == index_back && length == length_back);
        REQUIRE(memcmp(limbs, limbs_back, length * sizeof *limbs) == 0);
    }
    REQUIRE(nfold_vector_size(back) == kept);
    nfold_vector_free(back);
    free(text.bytes);
}
