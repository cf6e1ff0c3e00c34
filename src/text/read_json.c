/* Reads both versions of the JSON form, in any order of keys and any spacing. */
#include "text/list.h"
#include "text/scan.h"

typedef enum { FORMAT, VERSION, MODULUS, SIZE, PERIOD, RUNS, EXCEPT, KEYS } json_key;

static const char *const KEY_NAMES[KEYS] = {"format", "version", "modulus", "size",
                                            "period", "runs",    "except"};

typedef struct {
    const char *start;
    bool has[KEYS];
    nf_i128 number[KEYS]; /* null is 0 */
    nf_list runs, except;
} object;

/* The end of a JSON string at p that spells `name`, or NULL. A name has only letters and hyphens,
 * for which \u00XX is the one escape. */
static const char *match_string(const char *p, const char *end, const char *name) {
    if (p == end || *p++ != '"')
        return NULL;
    for (; *name; name++) {
        const char lower[] = {
            '\\', 'u', '0', '0', "01234567"[*name / 16], "0123456789abcdef"[*name % 16], 0};
        const char upper[] = {'\\', 'u', '0', '0', lower[4], "0123456789ABCDEF"[*name % 16], 0};
        if (p < end && *p == *name)
            p++;
        else if (nf_starts_with(p, end, lower) || nf_starts_with(p, end, upper))
            p += strlen(lower);
        else
            return NULL;
    }
    return p < end && *p == '"' ? p + 1 : NULL;
}

static json_key match_key(const char *p, const char *end) {
    json_key k = FORMAT;
    while (k < KEYS && !match_string(p, end, KEY_NAMES[k]))
        k++;
    return k;
}

bool nf_is_json_set(const char *p, const char *end) {
    p = nf_skip(p + 1, end, NF_BLANK | NF_LINE_END);
    json_key k = p < end && *p == '"' ? match_key(p, end) : KEYS;
    /* In {"size": [1, 2]} the key only names a set. */
    return k == RUNS || k == EXCEPT || (k < KEYS && !nf_match_label(p, end));
}

static bool accept_string(nf_scanner *scanner, const char *name) {
    scanner->at = nf_skip(scanner->at, scanner->end, NF_BLANK | NF_LINE_END);
    const char *end = match_string(scanner->at, scanner->end, name);
    scanner->at = end ? end : scanner->at;
    return end != NULL;
}

static inline bool accept(nf_scanner *scanner, const char *text) {
    scanner->at = nf_skip(scanner->at, scanner->end, NF_BLANK | NF_LINE_END);
    bool found = nf_starts_with(scanner->at, scanner->end, text);
    scanner->at += found ? strlen(text) : 0;
    return found;
}

static inline nfold_status expect(nf_scanner *scanner, const char *text) {
    if (!accept(scanner, text))
        return nf_refuse(scanner, scanner->at, "expected %s in a set's JSON form", text);
    return NFOLD_OK;
}

static const char *parse_whole(nf_i128 *value, const char *p, const char *end) {
    int64_t plain = 0;
    const char *stop = end - p > NF_PLAIN_REACH ? nf_plain_integer(&plain, p) : NULL;
    *value = plain;
    if (stop && nf_class(*stop))
        return stop;
    nf_decimal decimal;
    stop = nf_parse_decimal(&decimal, p, end);
    return stop && nf_decimal_whole(value, &decimal) == NF_WHOLE ? stop : NULL;
}

/* Programs that hold numbers as doubles may pass large ones on as strings. */
static nfold_status read_number(nf_scanner *scanner, nf_i128 *value, nf_i128 least, nf_i128 most) {
    bool quoted = accept(scanner, "\"");
    const char *end = parse_whole(value, scanner->at, scanner->end);
    if (!end || *value < least || *value > most)
        return nf_refuse(scanner, scanner->at,
                         "expected a whole number, in range and with all its digits, in a set's "
                         "JSON form");
    scanner->at = end;
    return quoted ? expect(scanner, "\"") : NFOLD_OK;
}

static nfold_status read_run(nf_scanner *scanner, nf_list *runs) {
    nf_i128 first = 0, last = 0, step = 1;
    NF_TRY(expect(scanner, "["));
    NF_TRY(read_number(scanner, &first, INT64_MIN, INT64_MAX));
    NF_TRY(expect(scanner, ","));
    NF_TRY(read_number(scanner, &last, first, INT64_MAX));
    if (accept(scanner, ","))
        NF_TRY(read_number(scanner, &step, 1, INT64_MAX));
    NF_TRY(expect(scanner, "]"));
    nf_range run = {(int64_t)first, (int64_t)last, (uint64_t)step};
    return nf_list_push(scanner->context, runs, &run, sizeof run);
}

static nfold_status read_runs(nf_scanner *scanner, nf_list *runs) {
    NF_TRY(expect(scanner, "["));
    if (accept(scanner, "]"))
        return NFOLD_OK;
    do {
        NF_TRY(nf_scanner_poll(scanner));
        NF_TRY(read_run(scanner, runs));
    } while (accept(scanner, ","));
    return expect(scanner, "]");
}

static nfold_status read_member(nf_scanner *scanner, object *o) {
    json_key k = FORMAT;
    while (k < KEYS && (o->has[k] || !accept_string(scanner, KEY_NAMES[k])))
        k++;
    if (k == KEYS)
        return nf_refuse(scanner, nf_skip(scanner->at, scanner->end, NF_BLANK | NF_LINE_END),
                         "an unknown or repeated key in a set's JSON form");
    o->has[k] = true;
    NF_TRY(expect(scanner, ":"));
    if (k == FORMAT)
        return accept_string(scanner, "nfold-set") ? NFOLD_OK : expect(scanner, "\"nfold-set\"");
    if (k == RUNS || k == EXCEPT)
        return read_runs(scanner, k == RUNS ? &o->runs : &o->except);
    if ((k == MODULUS || k == PERIOD) && accept(scanner, "null"))
        return NFOLD_OK;
    NF_TRY(read_number(scanner, &o->number[k], 0, (nf_i128)INT64_MAX + (k == SIZE)));
    if (k == VERSION && o->number[k] != 1 && o->number[k] != 2)
        return nf_refuse(scanner, o->start,
                         "this release reads only versions 1 and 2 of the JSON form");
    return NFOLD_OK;
}

static nfold_status read_object(nf_scanner *scanner, object *o) {
    NF_TRY(expect(scanner, "{"));
    do
        NF_TRY(read_member(scanner, o));
    while (accept(scanner, ","));
    NF_TRY(expect(scanner, "}"));
    if (!o->has[RUNS])
        return nf_refuse(scanner, o->start, "a set's JSON form needs \"runs\"");
    nf_i128 modulus = o->number[MODULUS];
    if (o->number[PERIOD] == 0)
        o->number[PERIOD] = modulus;
    else if (modulus == 0 || modulus % o->number[PERIOD] != 0)
        return nf_refuse(scanner, o->start, "the period does not divide the modulus");
    return NFOLD_OK;
}

/* The union of the runs, repeated with the object's period. */
static nfold_status repeat_runs(nfold_context *context, nfold_set **out, const object *o,
                                const nf_list *runs) {
    nfold_set *lap = NULL;
    NF_TRY(nf_set_from_parts(context, &lap, NULL, 0, runs->data, runs->count,
                             (uint64_t)o->number[PERIOD]));
    nfold_status status = nf_set_from_pieces(context, out, lap->classes, lap->class_count, 0,
                                             lap->period, (uint64_t)o->number[MODULUS]);
    nfold_set_free(lap);
    return status;
}

static nfold_status make_set(nf_scanner *scanner, nfold_set **out, const object *o) {
    if (!o->has[EXCEPT])
        return repeat_runs(scanner->context, out, o, &o->runs);
    const nf_range *whole = o->runs.data;
    nf_i128 period = o->number[PERIOD];
    nfold_set *removed = NULL;
    NF_TRY(repeat_runs(scanner->context, &removed, o, &o->except));
    bool starts = o->number[VERSION] == 2 ||
                  (o->runs.count == 1 && removed->base_size > 0 && removed->offset == whole->first);
    nfold_status status;
    if (o->runs.count != 1 || whole->step != 1 ||
        !(period ? whole->first == 0 && whole->last == period - 1 : starts))
        status = nf_refuse(scanner, o->start,
                           "\"except\" needs one run: a whole period, or over the integers an "
                           "interval, which in version 1 starts at its least element");
    else if (period)
        status = nf_set_complement(scanner->context, out, removed, NULL);
    else
        status =
            nf_set_complement_between(scanner->context, out, removed, whole->first, whole->last);
    nfold_set_free(removed);
    return status;
}

static nfold_status deliver(nf_scanner *scanner, nfold_set **out, const object *o,
                            const nfold_set *set, uint64_t modulus) {
    if (o->has[SIZE] && o->number[SIZE] != nfold_set_size(set))
        return nf_refuse(scanner, o->start, "\"size\" does not agree with \"runs\"");
    if (modulus && set->modulus % modulus != 0)
        return nf_refuse(scanner, o->start,
                         "this set is modulo %llu, which is no multiple of the modulus %llu",
                         (unsigned long long)set->modulus, (unsigned long long)modulus);
    return nf_set_reduce(scanner->context, out, set, modulus ? modulus : set->modulus);
}

nfold_status nf_read_json(nf_scanner *scanner, nfold_set **out, uint64_t modulus) {
    object o = {.start = scanner->at};
    nfold_set *set = NULL;
    nfold_status status = read_object(scanner, &o);
    if (status == NFOLD_OK)
        status = make_set(scanner, &set, &o);
    if (status == NFOLD_OK)
        status = deliver(scanner, out, &o, set, modulus);
    nfold_set_free(set);
    nf_free(o.runs.data);
    nf_free(o.except.data);
    return status;
}
