/* Vectors, as INDEX<tab>WEIGHT lines. */
#include "text/output.h"

nfold_status nfold_write_vector(nfold_context *context, nfold_sink_fn sink, void *user,
                                const nfold_vector *vector) {
    NF_TRY(nf_enter(context, sink && vector, 0));
    nf_output out;
    nf_output_open(&out, context, sink, user);
    size_t size = nfold_vector_size(vector);
    for (size_t i = 0; i < size && out.status == NFOLD_OK; i++) {
        int64_t index = 0;
        uint64_t high = 0, low = 0;
        double weight = 0;
        if (nfold_vector_integer_term(&index, &high, &low, vector, i)) {
            nf_put_integer(&out, index, '\t');
            nf_put_wide(&out, (nf_u128)high << 64 | low, '\n');
        } else if (nfold_vector_real_term(&index, &weight, vector, i)) {
            nf_real_text real = nf_format_real(weight, 0);
            nf_put_integer(&out, index, '\t');
            nf_print(&out, "%s\n", real.text);
        }
        context->fraction = (double)i / (double)size;
    }
    return nf_flush(&out);
}
