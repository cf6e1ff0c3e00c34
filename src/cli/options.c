/* The table of options, and the sorting of arguments by it. getopt_long() would accept
 * abbreviations, which later options could break. */
#include "cli.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

enum {
    FOR_SUMS = FOR_SUM | FOR_SUBSETS,
    FOR_AMOUNTS = FOR_SUMS | FOR_FROBENIUS,
    FOR_SETS = FOR_AMOUNTS | FOR_SYMMETRY,
    FOR_ALL = FOR_SETS | FOR_CONVOLVE
};

static const char QUESTION[] = "What to compute";
static const char INPUT[] = "How to read files";
static const char OUTPUT[] = "What to print instead";
static const char TARGET[] = "One target, without building every sum";
static const char SETTINGS[] = "Settings, which never change the answer";
static const char OTHER[] = "Other options";

const option OPTIONS[OPTION_COUNT] = {
    [OPT_MODULUS] = {"modulus", 'm', FOR_ALL & ~FOR_FROBENIUS, "M",
                     "work in Z_M, for M from 1 to 2^63-1", QUESTION},
    [OPT_MIN] = {"min", 0, FOR_SUMS, "L", "keep sums from L on", QUESTION},
    [OPT_MAX] = {"max", 0, FOR_SUMS | FOR_CONVOLVE, "U", "keep sums up to U", QUESTION},
    [OPT_TIMES] = {"times", 0, FOR_SUM | FOR_CONVOLVE, "H", "take all the operands H times over",
                   QUESTION},
    [OPT_MINUS] = {"minus", 0, FOR_SUM, "SET", "one more summand, negated; may be repeated",
                   QUESTION},
    [OPT_UNBOUNDED] = {"unbounded", 0, FOR_SUBSETS, NULL, "any number of each item", QUESTION},
    [OPT_NONEMPTY] = {"nonempty", 0, FOR_SUBSETS, NULL, "leave out the empty subset", QUESTION},
    [OPT_TERMS] = {"terms", 0, FOR_SUBSETS, "K", "only sums of K terms; K may be a range A..B",
                   QUESTION},
    [OPT_SIGNED] = {"signed", 0, FOR_SUBSETS, NULL, "items may be subtracted too", QUESTION},
    [OPT_WEIGHTS_MOD] = {"weights-mod", 0, FOR_CONVOLVE, "P", "reduce whole weights modulo P",
                         QUESTION},
    [OPT_APERY] = {"apery", 0, FOR_FROBENIUS, NULL,
                   "the least sum in each residue of the least item", QUESTION},
    [OPT_ROWS] = {"rows", 0, FOR_SETS, NULL, "each line is a set", INPUT},
    [OPT_COLUMNS] = {"columns", 0, FOR_SETS, NULL, "each column is a set", INPUT},
    [OPT_FLAT] = {"flat", 0, FOR_SETS, NULL, "the whole file is one set", INPUT},
    [OPT_COLUMN] = {"column", 0, FOR_SETS, "NAME", "only this column, by its header or its number",
                    INPUT},
    [OPT_LABEL] = {"label", 0, FOR_SUMS, "NAME", "show this column in a witness", INPUT},
    [OPT_DECIMALS] = {"decimals", 0, FOR_AMOUNTS, "N",
                      "numbers are amounts of up to N decimal places", INPUT},
    [OPT_DECIMAL_MARK] = {"decimal-mark", 0, FOR_AMOUNTS, "NAME",
                          "point or comma, if the amounts leave it open", INPUT},
    [OPT_DENSE] = {"dense", 0, FOR_CONVOLVE, NULL, "vectors are coefficients, from index 0", INPUT},
    [OPT_COUNT] = {"count", 0, FOR_SUMS, NULL, "the number of elements", OUTPUT},
    [OPT_FORMAT] = {"format", 0, FOR_SUMS, "NAME", "elements, ranges (a run a line) or json",
                    OUTPUT},
    [OPT_SUMMARY] = {"summary", 0, FOR_SUMS, NULL,
                     "size, least, greatest, period, first gap, longest run", OUTPUT},
    [OPT_MISSING] = {"missing", 0, FOR_SUMS, NULL, "the complement; combines with other views",
                     OUTPUT},
    [OPT_WAYS] = {"ways", 0, FOR_SUMS, "[=T]", "each sum, or T alone, with its number of choices",
                  OUTPUT},
    [OPT_WAYS_MOD] = {"ways-mod", 0, FOR_SUMS, "P", "reduce those numbers modulo P", OUTPUT},
    [OPT_PLOT] = {"plot", 0, FOR_SUMS | FOR_CONVOLVE, "FILE.svg",
                  "draw the density or the weights into this file", OUTPUT},
    [OPT_CONTAINS] = {"contains", 0, FOR_SUMS, "T",
                      "yes, or no with exit status 1; T may be a range A..B", TARGET},
    [OPT_WITNESS] = {"witness", 0, FOR_SUMS, "T", "POSITION, ELEMENT, COUNT lines that add up to T",
                     TARGET},
    [OPT_CLOSEST] = {"closest", 0, FOR_SUMS, "SIDE",
                     "or to the nearest sum: below, above or either", TARGET},
    [OPT_FEWEST] = {"fewest", 0, FOR_SUBSETS, NULL, "a witness with the fewest terms", TARGET},
    [OPT_ALL] = {"all", 0, FOR_SUMS, "[=N]", "every witness, or the first N", TARGET},
    [OPT_CERTIFY] = {"certify", 0, FOR_SUMS, NULL, "confirm the result with proved code", SETTINGS},
    [OPT_ALGORITHM] = {"algorithm", 0, FOR_ALL, "NAME",
                       "auto, proved, las-vegas, deterministic or prime", SETTINGS},
    [OPT_SEED] = {"seed", 0, FOR_ALL, "N", "for random choices (default 0)", SETTINGS},
    [OPT_THREADS] = {"threads", 0, FOR_ALL, "N", "at most N (default: one a processor)", SETTINGS},
    [OPT_MEMORY] = {"memory", 0, FOR_ALL, "SIZE", "a budget such as 512M (default: what is free)",
                    SETTINGS},
    [OPT_STATS] = {"stats", 0, FOR_ALL, NULL, "methods, work and peak memory, on standard error",
                   OTHER},
    [OPT_HELP] = {"help", 'h', FOR_ALL, NULL, "show this help", OTHER},
    [OPT_VERSION] = {"version", 0, FOR_ALL, NULL, "show the version", OTHER},
};

/* The option whose name starts most like `name`, if at least three letters agree. */
static const option *most_alike(const char *name) {
    const option *best = NULL;
    size_t longest = 2;
    for (const option *o = OPTIONS; o < OPTIONS + OPTION_COUNT; o++) {
        size_t shared = 0;
        while (name[shared] && name[shared] == o->name[shared])
            shared++;
        if (shared > longest) {
            best = o;
            longest = shared;
        }
    }
    return best;
}

static _Noreturn void refuse_unknown(const job *j, const char *argument) {
    if (isdigit((unsigned char)argument[1]))
        fail(EXIT_INPUT, "'%s' is not an option: numbers go in quoted braces, as in '{%s}'",
             argument, argument);
    const option *meant = most_alike(argument + 2);
    if (meant)
        fail(EXIT_INPUT, "unknown option '%s': did you mean --%s?", argument, meant->name);
    fail(EXIT_INPUT, "unknown option '%s' (see 'nfold %s --help')", argument, j->command->name);
}

/* Stores the value that is attached to the argument, or NULL. */
static option_id find_option(const job *j, const char **value, const char *argument) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const option *o = &OPTIONS[id];
        const char *rest = argument + 2;
        if (argument[1] == '-') {
            if (strncmp(rest, o->name, strlen(o->name)) != 0)
                continue;
            rest += strlen(o->name);
            if (*rest && *rest != '=')
                continue;
        } else if (argument[1] != o->letter ||
                   (*rest && !isdigit((unsigned char)*rest) && *rest != '=')) {
            continue;
        }
        *value = *rest ? rest + (*rest == '=') : NULL;
        return id;
    }
    refuse_unknown(j, argument);
}

static void record(job *j, option_id id, const char *value) {
    const option *o = &OPTIONS[id];
    if (!(o->commands & j->command->bit))
        fail(EXIT_INPUT, "--%s does not apply to %s (see 'nfold %s --help')", o->name,
             j->command->name, j->command->name);
    if (o->value && (value_is_optional(o) ? value && !*value : !value))
        fail(EXIT_INPUT, "--%s needs a value: --%s%s%s", o->name, o->name,
             value_is_optional(o) ? "" : " ", o->value);
    if (!o->value && value)
        fail(EXIT_INPUT, "--%s takes no value", o->name);
    value = value ? value : "";
    if (id == OPT_MINUS)
        j->subtrahends[j->subtrahend_count++] = value;
    else if (id == OPT_COLUMN)
        j->columns[j->column_count++] = value;
    else if (j->given[id] && strcmp(value, j->given[id]) != 0)
        fail(EXIT_INPUT, "--%s is given twice, as '%s' and '%s'", o->name, j->given[id], value);
    j->given[id] = value;
}

/* A number after an option whose value is optional would be taken for a file or an option. */
static void refuse_detached(const option *o, const char *next) {
    if (isdigit((unsigned char)next[*next == '-']) && !next[strspn(next, "0123456789.e^*+-")] &&
        access(next, F_OK) != 0)
        fail(EXIT_INPUT, "the value of --%s must be attached: --%s=%s", o->name, o->name, next);
}

void parse_arguments(job *j, int count, char **arguments) {
    j->operands = grow(NULL, (size_t)count + 1, sizeof *j->operands);
    j->subtrahends = grow(NULL, (size_t)count + 1, sizeof *j->subtrahends);
    j->columns = grow(NULL, (size_t)count + 1, sizeof *j->columns);
    bool options_ended = false;
    for (int i = 0; i < count; i++) {
        const char *argument = arguments[i];
        if (options_ended || argument[0] != '-' || argument[1] == '\0') {
            j->operands[j->operand_count++] = argument;
        } else if (strcmp(argument, "--") == 0) {
            options_ended = true;
        } else {
            const char *value = NULL;
            option_id id = find_option(j, &value, argument);
            bool may_follow = OPTIONS[id].value && !value && i + 1 < count;
            if (may_follow && value_is_optional(&OPTIONS[id]))
                refuse_detached(&OPTIONS[id], arguments[i + 1]);
            else if (may_follow && strncmp(arguments[i + 1], "--", 2) != 0)
                value = arguments[++i];
            record(j, id, value);
        }
    }
    if (j->operand_count == 0)
        j->operands[j->operand_count++] = "-";
}
