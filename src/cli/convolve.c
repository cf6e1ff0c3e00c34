#include "cli.h"

static int run(job *j) {
    const nfold_question *q = &j->question;
    read_vectors(j);
    check(j, nfold_convolve_all(j->context, &j->weights, j->vectors, j->operand_count, q->modulus,
                                j->given[OPT_TIMES] ? q->times : 1,
                                j->given[OPT_MAX] ? &q->max : NULL, j->weight_modulus));
    return show_weights(j);
}

const command CONVOLVE = {
    .name = "convolve",
    .bit = FOR_CONVOLVE,
    .usage = "[OPTIONS] [VECTOR...]",
    .purpose = "Convolves non-negative vectors, as INDEX:WEIGHT terms or two columns.",
    .examples = "  nfold convolve '{0:1, 1000000:2}' '{0:3, 5:4}'\n"
                "  nfold convolve --times 100 --max 3 '{0:1, 1:1}'\n"
                "  nfold convolve --dense -m 3 '[1,2,1]' '[0.5,0.5]'\n",
    .run = run,
};
