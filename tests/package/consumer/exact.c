/* Fails unless a convolution that takes an FFT agrees with the direct sum. */
#include <nfold.h>

enum { LENGTH = 2000 };

int main(void) {
    static int64_t weights[LENGTH];
    static uint64_t expected[2 * LENGTH - 1];
    for (size_t i = 0; i < LENGTH; i++)
        weights[i] = (int64_t)(1 + i * i * 7919 % 997);
    for (size_t i = 0; i < LENGTH; i++)
        for (size_t j = 0; j < LENGTH; j++)
            expected[i + j] += (uint64_t)(weights[i] * weights[j]);

    nfold_context *context = NULL;
    nfold_vector *vector = NULL, *square = NULL;
    bool right =
        nfold_context_new(&context) == NFOLD_OK &&
        nfold_vector_from_integers(context, &vector, NULL, weights, LENGTH, 0) == NFOLD_OK &&
        nfold_convolve(context, &square, vector, vector) == NFOLD_OK &&
        nfold_context_counter(context, "transforms") > 0;
    for (size_t i = 0; right && i < 2 * LENGTH - 1; i++) {
        int64_t index;
        uint64_t high, low;
        right = nfold_vector_integer_term(&index, &high, &low, square, i) && low == expected[i];
    }
    nfold_vector_free(square);
    nfold_vector_free(vector);
    nfold_context_free(context);
    return !right;
}
