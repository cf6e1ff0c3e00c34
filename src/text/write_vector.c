/* Vectors, as INDEX<tab>WEIGHT lines. */
#include "convolve/vector.h"
#include "text/vector_numbers.h"
#include "text/vector_text.h"

nfold_status nf_write_vector(nfold_context *context, nfold_sink_fn sink, void *user,
                             const nfold_vector *vector) {
    if (vector->width > 2 && vector->size)
        return nf_write_long_weights(context, sink, user, vector);
    nf_output out;
    nf_output_open(&out, context, sink, user);
    nf_powers_of_ten powers;
    powers.ready = false;
    double share = 1 / ((double)vector->size + 1);
    for (size_t i = 0; i < vector->size && out.status == NFOLD_OK; i++) {
        context->fraction = (double)i * share;
        nf_put_element(&out, vector->indices[i], '\t');
        if (vector->reals) {
            nf_real_text real = nf_format_weight(&powers, vector->reals[i]);
            memcpy(out.bytes + out.used, real.text, sizeof real.text);
            out.used += strlen(real.text);
            nf_put_char(&out, '\n');
        } else {
            const uint64_t *limbs = vector->limbs + i * vector->width;
            nf_put_wide(&out, limbs[0] | (vector->width > 1 ? (nf_u128)limbs[1] << 64 : 0), '\n');
        }
    }
    return nf_flush(&out);
}
