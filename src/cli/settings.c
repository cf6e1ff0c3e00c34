/* From the options as typed to their meaning. */
#include "cli.h"

#include <limits.h>
#include <string.h>

/* The place of the option's value in a list such as "red, green, blue"; 0 if it is not given. */
static int choice(const job *j, option_id id, const char *names) {
    const char *value = j->given[id];
    int place = 0;
    for (const char *name = names; value && *name; place++) {
        size_t length = strcspn(name, ",");
        if (strlen(value) == length && strncmp(name, value, length) == 0)
            return place;
        name += length + strspn(name + length, ", ");
    }
    if (value)
        fail(EXIT_INPUT, "--%s must be one of %s; not '%s'", OPTIONS[id].name, names, value);
    return 0;
}

static void read_decimals(job *j) {
    enum { MOST_PLACES = 18 };
    j->unit = 1;
    if (!j->given[OPT_DECIMALS])
        return;
    int places = (int)unsigned_value(j, OPT_DECIMALS, 0, MOST_PLACES);
    char mark = 0;
    if (j->given[OPT_DECIMAL_MARK])
        mark = ".,"[choice(j, OPT_DECIMAL_MARK, "point, comma")];
    check(j, nfold_context_set_decimals(j->context, places, mark));
    while (places-- > 0)
        j->unit *= 10;
}

static void read_question(job *j) {
    static const unsigned flags[OPTION_COUNT] = {[OPT_NONEMPTY] = NFOLD_SUBSETS_NONEMPTY,
                                                 [OPT_UNBOUNDED] = NFOLD_SUBSETS_UNBOUNDED,
                                                 [OPT_SIGNED] = NFOLD_SUBSETS_SIGNED,
                                                 [OPT_TIMES] = NFOLD_WITH_TIMES,
                                                 [OPT_TERMS] = NFOLD_WITH_TERMS,
                                                 [OPT_MIN] = NFOLD_WITH_MIN,
                                                 [OPT_MAX] = NFOLD_WITH_MAX};
    nfold_question *q = &j->question;
    for (option_id id = 0; id < OPTION_COUNT; id++)
        q->flags |= j->given[id] ? flags[id] : 0;
    if (j->given[OPT_MODULUS])
        q->modulus = (uint64_t)element_value(j, OPT_MODULUS, 1);
    if (j->given[OPT_MIN])
        q->min = element_value(j, OPT_MIN, INT64_MIN);
    if (j->given[OPT_MAX])
        q->max = element_value(j, OPT_MAX, INT64_MIN);
    if (j->given[OPT_MIN] && j->given[OPT_MAX] && q->min > q->max)
        fail(EXIT_INPUT, "--min %s is above --max %s", j->given[OPT_MIN], j->given[OPT_MAX]);
    if (j->given[OPT_TIMES])
        q->times = unsigned_value(j, OPT_TIMES, 0, INT64_MAX);
    if (j->given[OPT_TERMS])
        natural_range(&q->least_terms, &q->most_terms, j, OPT_TERMS);
    j->layout = j->given[OPT_ROWS]      ? NFOLD_LAYOUT_ROWS
                : j->given[OPT_COLUMNS] ? NFOLD_LAYOUT_COLUMNS
                : j->given[OPT_FLAT]    ? NFOLD_LAYOUT_FLAT
                                        : NFOLD_LAYOUT_AUTO;
}

static void read_view(job *j) {
    if (j->given[OPT_CONTAINS] || j->given[OPT_WITNESS])
        element_range(&j->first, &j->last, j, j->given[OPT_WITNESS] ? OPT_WITNESS : OPT_CONTAINS);
    else if (has_target(j))
        j->first = j->last = element_value(j, OPT_WAYS, INT64_MIN);
    j->side = (nfold_side)choice(j, OPT_CLOSEST, "below, above, either");
    if (j->given[OPT_CLOSEST] && j->first != j->last)
        fail(EXIT_INPUT, "--closest needs one target, not the range %s", j->given[OPT_WITNESS]);
    if (j->given[OPT_ALL] && *j->given[OPT_ALL])
        j->most_witnesses = unsigned_value(j, OPT_ALL, 1, UINT64_MAX);
    option_id reduction = j->command == &CONVOLVE ? OPT_WEIGHTS_MOD : OPT_WAYS_MOD;
    if (j->given[reduction])
        j->weight_modulus = unsigned_value(j, reduction, 1, INT64_MAX);
    j->format = j->given[OPT_SUMMARY]
                    ? NFOLD_FORMAT_SUMMARY
                    : (nfold_format)choice(j, OPT_FORMAT, "elements, ranges, json");
}

static void make_context(job *j) {
    int algorithm = choice(j, OPT_ALGORITHM, "auto, las-vegas, deterministic, prime, proved");
    if (nfold_context_new(&j->context) != NFOLD_OK)
        fail(EXIT_LIMIT, "out of memory");
    check(j, nfold_context_set_algorithm(j->context, (nfold_algorithm)algorithm));
    check(j, nfold_context_set_certify(j->context, j->given[OPT_CERTIFY] != NULL));
    if (j->given[OPT_SEED])
        check(j, nfold_context_set_seed(j->context, unsigned_value(j, OPT_SEED, 0, UINT64_MAX)));
    if (j->given[OPT_THREADS])
        check(j, nfold_context_set_threads(j->context,
                                           (unsigned)unsigned_value(j, OPT_THREADS, 0, UINT_MAX)));
    if (j->given[OPT_MEMORY])
        check(j, nfold_context_set_memory(j->context, size_value(j, OPT_MEMORY)));
    else
        prepare_heap();
}

void apply_options(job *j) {
    check_conflicts(j);
    make_context(j);
    read_decimals(j);
    read_question(j);
    read_view(j);
}
