/* From the options as typed to their meaning. */
#include "cli.h"

#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static void refuse_together(const job *j, option_id a, option_id b, const char *reason) {
    if (j->given[a] && j->given[b])
        fail(EXIT_INPUT, "--%s and --%s cannot be combined: %s", OPTIONS[a].name, OPTIONS[b].name,
             reason);
}

static void allow_one(const job *j, const option_id *ids, size_t count, const char *reason) {
    for (size_t a = 0; a < count; a++)
        for (size_t b = a + 1; b < count; b++)
            refuse_together(j, ids[a], ids[b], reason);
}

/* A forgotten file name must not let the picture overwrite an operand. */
static void check_plot_name(const job *j) {
    static const char suffix[] = ".svg";
    const char *name = j->given[OPT_PLOT];
    size_t length = strlen(name);
    struct stat file;
    if (length >= strlen(suffix) && strcasecmp(name + length - strlen(suffix), suffix) == 0)
        return;
    if (strcmp(name, "-") == 0) {
        for (option_id id = OPT_COUNT; id <= OPT_CONTAINS; id++)
            if (id != OPT_MISSING)
                refuse_together(j, id, OPT_PLOT, "both would go to standard output");
    } else if (stat(name, &file) != 0 || S_ISREG(file.st_mode)) {
        fail(EXIT_INPUT, "--plot draws SVG, so it needs a name that ends in .svg, not '%s'", name);
    }
}

static void check_conflicts(const job *j) {
    static const option_id layouts[] = {OPT_ROWS, OPT_COLUMNS, OPT_FLAT};
    static const option_id views[] = {OPT_COUNT, OPT_FORMAT, OPT_SUMMARY, OPT_CONTAINS,
                                      OPT_WITNESS};
    allow_one(j, layouts, sizeof layouts / sizeof *layouts, "files are read in one way");
    allow_one(j, views, sizeof views / sizeof *views, "choose one thing to print");
    refuse_together(j, OPT_MODULUS, OPT_MAX, "sums have a size only over the integers");
    refuse_together(j, OPT_MISSING, OPT_WITNESS, "what is missing has no witness");
    refuse_together(j, OPT_WITNESS, OPT_PLOT, "choose one thing to print");
    if (j->given[OPT_UNBOUNDED] && !j->given[OPT_MAX] && !j->given[OPT_MODULUS])
        fail(EXIT_INPUT, "--unbounded needs --max U or -m M, or the sums would never end");
    if (j->given[OPT_PLOT])
        check_plot_name(j);
}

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

static void read_question(job *j) {
    if (j->given[OPT_MODULUS])
        j->modulus = unsigned_value(j, OPT_MODULUS, 1, INT64_MAX);
    if (j->given[OPT_MAX]) {
        j->max_value = signed_value(j, OPT_MAX);
        j->max = &j->max_value;
    }
    j->times = j->given[OPT_TIMES] ? unsigned_value(j, OPT_TIMES, 0, INT64_MAX) : 1;
    for (option_id id = OPT_CONTAINS; id <= OPT_WITNESS; id++)
        if (j->given[id])
            j->target = signed_value(j, id);
    j->layout = j->given[OPT_ROWS]      ? NFOLD_LAYOUT_ROWS
                : j->given[OPT_COLUMNS] ? NFOLD_LAYOUT_COLUMNS
                : j->given[OPT_FLAT]    ? NFOLD_LAYOUT_FLAT
                                        : NFOLD_LAYOUT_AUTO;
    j->format = j->given[OPT_SUMMARY]
                    ? NFOLD_FORMAT_SUMMARY
                    : (nfold_format)choice(j, OPT_FORMAT, "elements, ranges, json");
}

static void make_context(job *j) {
    int algorithm = choice(j, OPT_ALGORITHM, "auto, las-vegas, deterministic, prime");
    if (nfold_context_new(&j->context) != NFOLD_OK)
        fail(EXIT_LIMIT, "out of memory");
    check(j, nfold_context_set_algorithm(j->context, (nfold_algorithm)algorithm));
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
    read_question(j);
    make_context(j);
}
