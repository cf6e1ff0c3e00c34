/* Combinations of options that have no meaning. */
#include "cli.h"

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
        static const option_id printed[] = {OPT_COUNT, OPT_FORMAT, OPT_SUMMARY, OPT_CONTAINS};
        for (size_t i = 0; i < sizeof printed / sizeof *printed; i++)
            refuse_together(j, printed[i], OPT_PLOT, "both would go to standard output");
    } else if (stat(name, &file) != 0 || S_ISREG(file.st_mode)) {
        fail(EXIT_INPUT, "--plot draws SVG, so it needs a name that ends in .svg, not '%s'", name);
    }
}

static void require(const job *j, option_id id, option_id needed, const char *reason) {
    if (j->given[id] && !j->given[needed])
        fail(EXIT_INPUT, "--%s needs --%s: %s", OPTIONS[id].name, OPTIONS[needed].name, reason);
}

bool has_target(const job *j) {
    return j->given[OPT_WITNESS] || (j->given[OPT_WAYS] && *j->given[OPT_WAYS]) ||
           (j->given[OPT_CONTAINS] && !j->given[OPT_MISSING] && !j->given[OPT_PLOT]);
}

static void check_question(const job *j) {
    static const option_id ordered[] = {OPT_MIN, OPT_MAX, OPT_CLOSEST};
    for (size_t i = 0; i < sizeof ordered / sizeof *ordered; i++)
        refuse_together(j, OPT_MODULUS, ordered[i], "sums have a size only over the integers");
    if (!j->given[OPT_UNBOUNDED] || j->given[OPT_TERMS] || j->given[OPT_MODULUS])
        return;
    if (j->given[OPT_SIGNED])
        fail(EXIT_INPUT,
             "--unbounded --signed needs --terms K or -m M, or the sums would never end");
    if (!j->given[OPT_MAX] && !has_target(j))
        fail(EXIT_INPUT,
             "--unbounded needs --max U, -m M, --terms K or a target, or the sums would never end");
}

static void check_input(const job *j) {
    static const option_id layouts[] = {OPT_ROWS, OPT_COLUMNS, OPT_FLAT, OPT_COLUMN};
    allow_one(j, layouts, sizeof layouts / sizeof *layouts, "files are read in one way");
    for (size_t i = 0; layouts[i] != OPT_COLUMN; i++)
        refuse_together(j, layouts[i], OPT_LABEL, "a label belongs to a row of one --column");
    if (j->column_count > 1 && j->command != &SUM)
        fail(EXIT_INPUT, "--column is given twice, but %s reads one list", j->command->name);
    require(j, OPT_DECIMAL_MARK, OPT_DECIMALS, "whole numbers have no such mark");
}

static void check_output(const job *j) {
    static const option_id views[] = {OPT_COUNT, OPT_FORMAT,   OPT_SUMMARY,
                                      OPT_WAYS,  OPT_CONTAINS, OPT_WITNESS};
    allow_one(j, views, sizeof views / sizeof *views, "choose one thing to print");
    refuse_together(j, OPT_MISSING, OPT_WITNESS, "what is missing has no witness");
    refuse_together(j, OPT_MISSING, OPT_WAYS, "what is missing has no ways");
    refuse_together(j, OPT_WITNESS, OPT_PLOT, "choose one thing to print");
    if (has_target(j))
        refuse_together(j, OPT_WAYS, OPT_PLOT, "one count is no distribution, so leave out =T");
    require(j, OPT_WAYS_MOD, OPT_WAYS, "it reduces the number of ways");
    require(j, OPT_CLOSEST, OPT_WITNESS, "it moves that option's target");
    require(j, OPT_FEWEST, OPT_WITNESS, "it chooses among the witnesses of a target");
    require(j, OPT_ALL, OPT_WITNESS, "it lists the witnesses of a target");
    require(j, OPT_LABEL, OPT_WITNESS, "only a witness shows labels");
    if (j->given[OPT_PLOT])
        check_plot_name(j);
}

void check_conflicts(const job *j) {
    check_input(j);
    check_output(j);
    check_question(j);
}
