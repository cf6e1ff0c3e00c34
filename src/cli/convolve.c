#include "cli.h"

static int run(job *j) {
    if (j->operand_count != 2)
        fail(EXIT_INPUT, "convolve takes two vectors: files, or quoted literals as in '{0:1,5:2}'");
    nfold_vector **v = j->vectors;
    for (size_t i = 0; i < 2; i++)
        read_vector(j, &v[i], j->operands[i]);
    check(j, nfold_convolve(j->context, &v[2], v[0], v[1]));
    begin_output();
    check(j, nfold_write_vector(j->context, write_all, &standard_output, v[2]));
    return EXIT_DONE;
}

const command CONVOLVE = {
    .name = "convolve",
    .bit = FOR_CONVOLVE,
    .usage = "[-m M] VECTOR VECTOR",
    .purpose = "Convolves non-negative vectors, as INDEX:WEIGHT terms or two columns.",
    .examples = "  nfold convolve '{0:1, 1000000:2}' '{0:3, 5:4}'\n"
                "  nfold convolve --dense -m 3 '[1,2,1]' '[0.5,0.5]'\n",
    .run = run,
};
