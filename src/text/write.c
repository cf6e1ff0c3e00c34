/* Sets as elements, ranges or a summary. */
#include "text/output.h"

#include <inttypes.h>

enum { ELEMENTS_AT_ONCE = 1024 };

static void write_elements(nf_output *out, const nfold_set *set) {
    int64_t elements[ELEMENTS_AT_ONCE];
    int64_t from = INT64_MIN;
    uint64_t size = nfold_set_size(set);
    for (uint64_t written = 0; out->status == NFOLD_OK;) {
        size_t count = nfold_set_elements(elements, ELEMENTS_AT_ONCE, set, from);
        for (size_t i = 0; i < count; i++)
            nf_put_integer(out, elements[i], '\n');
        written += count;
        if (written == size)
            return;
        from = elements[count - 1] + 1;
        out->context->fraction = (double)written / (double)size;
    }
}

static void put_range(nf_output *out, int64_t first, int64_t last, bool opening) {
    (void)opening;
    if (first < last) {
        nf_put_integer(out, first, '.');
        nf_put_char(out, '.');
    }
    nf_put_integer(out, last, '\n');
}

static void put_fact(nf_output *out, const char *name, bool exists, int64_t value) {
    if (exists)
        nf_print(out, "%s %" PRId64 "\n", name, value);
    else
        nf_print(out, "%s none\n", name);
}

/* The least element of the complement: in Z_m, or between the least and the greatest element. */
static bool first_gap(int64_t *gap, const nfold_set *set, int64_t greatest) {
    int64_t first = 0, last = 0;
    bool any = nfold_set_runs(&first, &last, 1, set, INT64_MIN) == 1;
    if (set->modulus && (!any || first > 0)) {
        *gap = 0;
        return true;
    }
    if (!any || last == (set->modulus ? (int64_t)set->modulus - 1 : greatest))
        return false;
    *gap = last + 1;
    return true;
}

static void write_summary(nf_output *out, const nfold_set *set) {
    int64_t least = 0, greatest = 0, gap = 0, first = 0, last = 0;
    bool any = nfold_set_bounds(&least, &greatest, set);
    bool gapped = first_gap(&gap, set, greatest);
    nf_print(out, "size %" PRIu64 "\n", nfold_set_size(set));
    put_fact(out, "least", any, least);
    put_fact(out, "greatest", any, greatest);
    put_fact(out, "period", set->modulus != 0, (int64_t)nfold_set_period(set));
    put_fact(out, "first gap", gapped, gap);
    nf_print(out, "longest run ");
    if (nfold_set_longest_run(&first, &last, set))
        put_range(out, first, last, true);
    else
        nf_print(out, "none\n");
}

nfold_status nfold_write_set(nfold_context *context, nfold_sink_fn sink, void *user,
                             const nfold_set *set, nfold_format format) {
    NF_TRY(nf_enter(context, sink && set, 0));
    nf_output out;
    nf_output_open(&out, context, sink, user);
    if (format == NFOLD_FORMAT_JSON)
        nf_write_json(&out, set);
    else if (format == NFOLD_FORMAT_SUMMARY)
        write_summary(&out, set);
    else if (format == NFOLD_FORMAT_SVG)
        nf_write_plot(&out, set);
    else if (format != NFOLD_FORMAT_ELEMENTS && format != NFOLD_FORMAT_RANGES)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unknown format %d", (int)format);
    else if (format == NFOLD_FORMAT_ELEMENTS)
        write_elements(&out, set);
    else
        nf_put_runs(&out, set, INT64_MAX, put_range);
    return nf_flush(&out);
}
