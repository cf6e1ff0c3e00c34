/* The table of options, and the sorting of arguments by it. getopt_long() would accept
 * abbreviations, which later options could break. */
#include "cli.h"

#include <ctype.h>
#include <string.h>

enum { FOR_SUMS = FOR_SUM | FOR_SUBSETS, FOR_SETS = FOR_SUMS | FOR_SYMMETRY };
enum { FOR_ALL = FOR_SETS | FOR_CONVOLVE };

static const char QUESTION[] = "What to compute";
static const char INPUT[] = "How to read files";
static const char OUTPUT[] = "What to print instead of the elements";
static const char SETTINGS[] = "Settings, which never change the answer";
static const char OTHER[] = "Other options";

const option OPTIONS[OPTION_COUNT] = {
    [OPT_MODULUS] = {"modulus", 'm', FOR_ALL, "M", "work in Z_M, for M from 1 to 2^63-1", QUESTION},
    [OPT_MAX] = {"max", 0, FOR_SUMS, "U", "keep sums up to U, and do no work above it", QUESTION},
    [OPT_TIMES] = {"times", 0, FOR_SUM, "H", "add up H copies of the whole sum", QUESTION},
    [OPT_MINUS] = {"minus", 0, FOR_SUM, "SET", "one more summand, negated; may be repeated",
                   QUESTION},
    [OPT_UNBOUNDED] = {"unbounded", 0, FOR_SUBSETS, NULL,
                       "any number of each item; needs --max or -m", QUESTION},
    [OPT_NONEMPTY] = {"nonempty", 0, FOR_SUBSETS, NULL, "leave out the empty subset", QUESTION},
    [OPT_ROWS] = {"rows", 0, FOR_SETS, NULL, "each line is a set", INPUT},
    [OPT_COLUMNS] = {"columns", 0, FOR_SETS, NULL, "each column is a set", INPUT},
    [OPT_FLAT] = {"flat", 0, FOR_SETS, NULL, "the whole file is one set", INPUT},
    [OPT_DENSE] = {"dense", 0, FOR_CONVOLVE, NULL, "vectors are coefficients, from index 0", INPUT},
    [OPT_COUNT] = {"count", 0, FOR_SUMS, NULL, "the number of elements", OUTPUT},
    [OPT_FORMAT] = {"format", 0, FOR_SUMS, "NAME", "elements, ranges (a run a line) or json",
                    OUTPUT},
    [OPT_SUMMARY] = {"summary", 0, FOR_SUMS, NULL,
                     "size, least, greatest, period, first gap, longest run", OUTPUT},
    [OPT_MISSING] = {"missing", 0, FOR_SUMS, NULL, "the complement; combines with other views",
                     OUTPUT},
    [OPT_CONTAINS] = {"contains", 0, FOR_SUMS, "T", "yes, or no with exit status 1", OUTPUT},
    [OPT_WITNESS] = {"witness", 0, FOR_SUMS, "T", "POSITION, ELEMENT, COUNT lines that add up to T",
                     OUTPUT},
    [OPT_PLOT] = {"plot", 0, FOR_SUMS, "FILE.svg", "draw the density into this file", OUTPUT},
    [OPT_ALGORITHM] = {"algorithm", 0, FOR_ALL, "NAME", "auto, las-vegas, deterministic or prime",
                       SETTINGS},
    [OPT_SEED] = {"seed", 0, FOR_ALL, "N", "for random choices (default 0)", SETTINGS},
    [OPT_THREADS] = {"threads", 0, FOR_ALL, "N", "at most N (default: one a processor)", SETTINGS},
    [OPT_MEMORY] = {"memory", 0, FOR_ALL, "SIZE", "a budget such as 512M (default: the machine's)",
                    SETTINGS},
    [OPT_STATS] = {"stats", 0, FOR_ALL, NULL, "methods, work and peak memory, on standard error",
                   OTHER},
    [OPT_HELP] = {"help", 'h', FOR_ALL, NULL, "show this help", OTHER},
    [OPT_VERSION] = {"version", 0, FOR_ALL, NULL, "show the version", OTHER},
};

static _Noreturn void refuse_unknown(const job *j, const char *argument) {
    if (isdigit((unsigned char)argument[1]))
        fail(EXIT_INPUT, "'%s' is not an option: numbers go in quoted braces, as in '{%s}'",
             argument, argument);
    size_t length = strcspn(argument + 2, "=");
    for (size_t id = 0; id < OPTION_COUNT && length >= 3; id++)
        if (strncmp(argument + 2, OPTIONS[id].name, 3) == 0)
            fail(EXIT_INPUT, "unknown option '%s': did you mean --%s?", argument, OPTIONS[id].name);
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
    if (o->value && !value)
        fail(EXIT_INPUT, "--%s needs a value: --%s %s", o->name, o->name, o->value);
    if (!o->value && value)
        fail(EXIT_INPUT, "--%s takes no value", o->name);
    if (id == OPT_MINUS)
        j->subtrahends[j->subtrahend_count++] = value;
    else if (value && j->given[id] && strcmp(value, j->given[id]) != 0)
        fail(EXIT_INPUT, "--%s is given twice, as '%s' and '%s'", o->name, j->given[id], value);
    j->given[id] = value ? value : "";
}

void parse_arguments(job *j, int count, char **arguments) {
    j->operands = grow(NULL, (size_t)count + 1, sizeof *j->operands);
    j->subtrahends = grow(NULL, (size_t)count + 1, sizeof *j->subtrahends);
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
            if (OPTIONS[id].value && !value && i + 1 < count &&
                strncmp(arguments[i + 1], "--", 2) != 0)
                value = arguments[++i];
            record(j, id, value);
        }
    }
    if (j->operand_count == 0)
        j->operands[j->operand_count++] = "-";
}
