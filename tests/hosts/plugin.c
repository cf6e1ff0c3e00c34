/* A plug-in that uses nfold, for host.c to load. */
#include "nfold.h"

#include <stdlib.h>

enum { WEIGHT = 1000003 };

bool square_is_right(size_t length);

/* Squares a constant vector, which from a length of some hundreds plans an FFT. */
bool square_is_right(size_t length) {
    nfold_context *context = NULL;
    nfold_vector *vector = NULL, *square = NULL;
    int64_t *weights = malloc(length * sizeof *weights);
    for (size_t i = 0; weights && i < length; i++)
        weights[i] = WEIGHT;
    bool right =
        nfold_context_new(&context) == NFOLD_OK &&
        nfold_context_set_threads(context, 1) == NFOLD_OK &&
        nfold_vector_from_integers(context, &vector, NULL, weights, length, 0) == NFOLD_OK &&
        nfold_convolve(context, &square, vector, vector) == NFOLD_OK &&
        nfold_context_counter(context, "transforms") > 0;
    for (size_t i = 0; right && i < length; i++) {
        int64_t index;
        uint64_t high, low;
        right = nfold_vector_integer_term(&index, &high, &low, square, i) &&
                low == (i + 1) * WEIGHT * WEIGHT;
    }
    nfold_vector_free(square);
    nfold_vector_free(vector);
    nfold_context_free(context);
    free(weights);
    return right;
}
