/* The compact form, which docs/cli.md describes. */
#include "text/output.h"

#include <inttypes.h>

/* Up to this many runs are listed plainly, so that simple consumers need not know of steps. */
enum { PLAIN_RUNS = 256 };

static void open_run(nf_output *out, int64_t first, bool opening) {
    if (!opening)
        nf_put_char(out, ',');
    nf_put_char(out, '[');
    nf_put_integer(out, first, ',');
}

static void put_run(nf_output *out, int64_t first, int64_t last, bool opening) {
    open_run(out, first, opening);
    nf_put_integer(out, last, ']');
}

/* The set's base: each run of its shape is a progression. */
static void put_progressions(nf_output *out, const nfold_set *set) {
    uint64_t offset = (uint64_t)set->offset;
    nf_walk walk = nf_walk_from(&set->shape, 0);
    while (out->status == NFOLD_OK && nf_walk_next(&walk)) {
        open_run(out, (int64_t)(offset + walk.first * set->stride), walk.first == 0);
        nf_put_integer(out, (int64_t)(offset + walk.last * set->stride), ',');
        nf_put_integer(out, (int64_t)set->stride, ']');
        out->context->fraction = (double)walk.last / (double)set->shape.last;
    }
}

static void put_member(nf_output *out, const char *name, uint64_t value) {
    if (value)
        nf_print(out, "\"%s\":%" PRIu64 ",", name, value);
    else
        nf_print(out, "\"%s\":null,", name);
}

void nf_write_json(nf_output *out, const nfold_set *set) {
    const nf_shape *shape = &set->shape;
    int64_t limit = set->modulus ? (int64_t)set->period - 1 : INT64_MAX;
    nf_print(out, "{\"format\":\"nfold-set\",\"version\":1,");
    put_member(out, "modulus", set->modulus);
    nf_print(out, "\"size\":%" PRIu64 ",", nfold_set_size(set));
    put_member(out, "period", set->period);
    nf_print(out, "\"runs\":[");
    if (set->stride == 1 || shape->size <= PLAIN_RUNS || shape->size / 2 < shape->runs) {
        nf_put_runs(out, set, limit, put_run);
    } else {
        if (set->inverted) {
            put_run(out, set->low, set->modulus ? limit : set->high, true);
            nf_print(out, "],\"except\":[");
        }
        put_progressions(out, set);
    }
    nf_print(out, "]}\n");
}
