#include "text/write.h"

#include "text/json.h"

#include <inttypes.h>

enum { ELEMENTS_AT_ONCE = 1024 };

static void write_elements(nf_output *out, const nfold_set *set) {
    int64_t elements[ELEMENTS_AT_ONCE];
    int64_t from = INT64_MIN;
    uint64_t size = nfold_set_size(set);
    for (uint64_t written = 0; out->status == NFOLD_OK;) {
        size_t count = nfold_set_elements(elements, ELEMENTS_AT_ONCE, set, from);
        for (size_t i = 0; i < count; i++)
            nf_put_element(out, elements[i], '\n');
        written += count;
        if (written == size)
            return;
        from = elements[count - 1] + 1;
        out->context->fraction = (double)written / (double)size;
    }
}

static void put_range(nf_output *out, nf_range run) {
    if (run.first < run.last) {
        nf_put_element(out, run.first, '.');
        nf_put_char(out, '.');
    }
    nf_put_element(out, run.last, '\n');
}

static bool continues_last_run(const nf_set_writer *writer, int64_t first) {
    return writer->has_run && writer->last_run.last == first - 1;
}

/* A run is written only when the next one shows that it has ended. */
static void add_run(nf_output *out, int64_t first, int64_t last, bool opening) {
    nf_set_writer *writer = (nf_set_writer *)out;
    if (opening && continues_last_run(writer, first))
        first = writer->last_run.first;
    else if (writer->has_run)
        put_range(out, writer->last_run);
    writer->last_run = (nf_range){first, last, 1};
    writer->has_run = true;
}

static uint64_t span(nf_range run) { return (uint64_t)run.last - (uint64_t)run.first; }

/* By bisection, below `greatest` and no further than the longest run reaches. */
static nf_range last_run_of(const nfold_set *set, int64_t greatest, nf_range longest) {
    nf_range run = {longest.last == greatest ? longest.first : greatest, greatest, 1};
    for (uint64_t unknown = span(longest) - span(run); unknown > 0;) {
        uint64_t half = unknown - unknown / 2;
        bool full = nfold_set_count_between(set, run.first - (int64_t)half, run.first - 1) == half;
        run.first -= full ? (int64_t)half : 0;
        unknown = full ? unknown - half : half - 1;
    }
    return run;
}

/* A run of the whole set is a run of one part, or else joins a part's first run to what came
 * before. So the first, the longest and the last run of each part are enough. */
static void summarise_part(nf_set_writer *writer, const nfold_set *part) {
    writer->period = writer->size == 0 ? nfold_set_period(part) : 0;
    writer->size += nfold_set_size(part);
    writer->modulus = nfold_set_modulus(part);
    int64_t least = 0, greatest = 0;
    if (!nfold_set_bounds(&least, &greatest, part))
        return;
    nf_range first = {0}, longest = {0};
    (void)nfold_set_runs(&first.first, &first.last, 1, part, INT64_MIN);
    (void)nfold_set_longest_run(&longest.first, &longest.last, part);
    if (continues_last_run(writer, least))
        first.first = writer->last_run.first;
    if (!writer->has_run || first.first == writer->first_run.first)
        writer->first_run = first;
    if (!writer->has_run || span(first) > span(writer->longest_run))
        writer->longest_run = first;
    if (span(longest) > span(writer->longest_run))
        writer->longest_run = longest;
    writer->last_run = first.last == greatest ? first : last_run_of(part, greatest, longest);
    writer->has_run = true;
}

static void put_fact(nf_output *out, const char *name, bool exists, int64_t value) {
    nf_print(out, "%s %s", name, exists ? "" : "none\n");
    if (exists)
        nf_put_element(out, value, '\n');
}

/* The least element of the complement: in Z_m, or between the least and the greatest element. */
static bool first_gap(int64_t *gap, const nf_set_writer *writer) {
    if (writer->modulus && (!writer->has_run || writer->first_run.first > 0)) {
        *gap = 0;
        return true;
    }
    int64_t top = writer->modulus ? (int64_t)writer->modulus - 1 : writer->last_run.last;
    if (!writer->has_run || writer->first_run.last == top)
        return false;
    *gap = writer->first_run.last + 1;
    return true;
}

/* The parts of a set do not show its period. But the set is a union of cosets of its symmetry
 * group, whose order therefore divides both its size and the modulus. */
static nfold_status infer_period(nf_set_writer *writer) {
    if (writer->size < writer->modulus && nf_gcd(writer->size, writer->modulus) > 1)
        return nf_fail(writer->out.context, NFOLD_ERROR_MEMORY,
                       "out of memory: the %" PRIu64
                       " sums exceed the budget, and their period needs them all at once",
                       writer->size);
    writer->period = writer->size < writer->modulus ? writer->modulus : 1;
    return NFOLD_OK;
}

static void write_summary(nf_set_writer *writer) {
    nf_output *out = &writer->out;
    int64_t gap = 0;
    bool gapped = first_gap(&gap, writer);
    nf_print(out, "size %" PRIu64 "\n", writer->size);
    put_fact(out, "least", writer->has_run, writer->first_run.first);
    put_fact(out, "greatest", writer->has_run, writer->last_run.last);
    put_fact(out, "period", writer->modulus != 0, (int64_t)writer->period);
    put_fact(out, "first gap", gapped, gap);
    nf_print(out, "longest run %s", writer->has_run ? "" : "none\n");
    if (writer->has_run)
        put_range(out, writer->longest_run);
}

nfold_status nf_set_writer_open(nf_set_writer *writer, nfold_context *context, nfold_sink_fn sink,
                                void *user, nfold_format format) {
    if ((unsigned)format > NFOLD_FORMAT_COMPACT)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unknown format %d", (int)format);
    if (context->decimals > 0 && (format == NFOLD_FORMAT_JSON || format == NFOLD_FORMAT_COMPACT))
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "the JSON form holds whole numbers, so it would lose --decimals: write "
                       "elements or ranges");
    nf_output_open(&writer->out, context, sink, user);
    writer->format = format;
    writer->size = writer->modulus = writer->period = 0;
    writer->first_run = writer->longest_run = writer->last_run = (nf_range){0};
    writer->has_run = false;
    return NFOLD_OK;
}

nfold_status nf_set_writer_add(nf_set_writer *writer, const nfold_set *part) {
    nf_output *out = &writer->out;
    switch (writer->format) {
    case NFOLD_FORMAT_ELEMENTS:
        write_elements(out, part);
        break;
    case NFOLD_FORMAT_RANGES:
        nf_put_runs(out, part, INT64_MAX, add_run);
        break;
    case NFOLD_FORMAT_SUMMARY:
        summarise_part(writer, part);
        break;
    case NFOLD_FORMAT_SVG:
        nf_plot_set(out, part);
        break;
    case NFOLD_FORMAT_JSON:
        nf_write_json(out, part);
        break;
    case NFOLD_FORMAT_COMPACT:
        nf_write_compact(out, part);
        break;
    }
    return out->status;
}

nfold_status nf_set_writer_finish(nf_set_writer *writer) {
    if (writer->modulus && !writer->period)
        NF_TRY(infer_period(writer));
    if (writer->format == NFOLD_FORMAT_SUMMARY)
        write_summary(writer);
    if (writer->format == NFOLD_FORMAT_RANGES && writer->has_run)
        put_range(&writer->out, writer->last_run);
    return nf_flush(&writer->out);
}
