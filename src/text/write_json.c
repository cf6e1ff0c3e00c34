/* The JSON form, which docs/sets.md describes. */
#include "set/scan.h"
#include "text/json.h"

#include <inttypes.h>

enum {
    PLAIN_RUNS = 256,          /* listed plainly, so that simple consumers need not know of steps */
    VERSION_1_RUNS = 100000000 /* written in version 1, however much shorter version 2 would be */
};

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

static void put_progression(nf_output *out, const nfold_set *set, int64_t origin, uint64_t first,
                            uint64_t last, uint64_t step) {
    open_run(out, origin + (int64_t)first, origin + (int64_t)first == set->offset);
    nf_put_integer(out, origin + (int64_t)last, step > 1 ? ',' : ']');
    if (step > 1)
        nf_put_integer(out, (int64_t)step, ']');
}

/* Version 1: the base's progressions of the step that all its differences share, in order. */
static void put_in_order(nf_output *out, const nfold_set *set) {
    nf_scan scan = nf_scan_from(set, 0, set->unit);
    while (out->status == NFOLD_OK && nf_scan_next(&scan)) {
        put_progression(out, set, set->offset, scan.first, scan.last, set->unit);
        out->context->fraction = (double)scan.last / (double)(set->top - set->offset);
    }
}

/* Version 2: class by class. */
static void put_classes(nf_output *out, const nfold_set *set) {
    for (size_t i = 0; i < set->class_count; i++) {
        nf_walk walk = nf_walk_from(&set->classes[i].shape, 0);
        while (out->status == NFOLD_OK && nf_walk_next(&walk))
            put_progression(out, set, set->classes[i].offset, walk.first * set->stride,
                            walk.last * set->stride, set->stride);
        out->context->fraction = (double)i / (double)set->class_count;
    }
}

static void put_member(nf_output *out, const char *name, uint64_t value) {
    if (value)
        nf_print(out, "\"%s\":%" PRIu64 ",", name, value);
    else
        nf_print(out, "\"%s\":null,", name);
}

/* Version 2 is used if it is shorter, and version 1 would list more than `most` runs. */
static void write_json(nf_output *out, const nfold_set *set, uint64_t most) {
    uint64_t progressions = nf_base_progressions(set);
    /* Version 1 has "except" only for an interval that starts with an exception. */
    bool steps = set->unit > 1 && set->base_size > PLAIN_RUNS &&
                 set->base_size / 2 >= progressions &&
                 (!set->inverted || set->modulus || set->low == set->offset);
    uint64_t listed = steps || set->unit == 1 ? progressions : set->base_size;
    /* A complement may have one run fewer than its base. */
    bool by_class = listed > most + set->inverted && nf_base_runs(set) <= listed / 2;

    int64_t limit = set->modulus ? (int64_t)set->period - 1 : INT64_MAX;
    nf_print(out, "{\"format\":\"nfold-set\",\"version\":%d,", by_class ? 2 : 1);
    put_member(out, "modulus", set->modulus);
    nf_print(out, "\"size\":%" PRIu64 ",", nfold_set_size(set));
    put_member(out, "period", set->period);
    nf_print(out, "\"runs\":[");
    if (set->inverted && (by_class || steps)) {
        put_run(out, set->low, set->modulus ? limit : set->high, true);
        nf_print(out, "],\"except\":[");
    }
    if (by_class)
        put_classes(out, set);
    else if (steps)
        put_in_order(out, set);
    else
        nf_put_runs(out, set, limit, put_run);
    nf_print(out, "]}\n");
}

void nf_write_json(nf_output *out, const nfold_set *set) { write_json(out, set, VERSION_1_RUNS); }

void nf_write_compact(nf_output *out, const nfold_set *set) {
    write_json(out, set, out->context->tuning.shrink ? 0 : PLAIN_RUNS);
}
