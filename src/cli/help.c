#include "cli.h"

#include <stdio.h>

enum { HELP_COLUMN = 26 };

static const char OPERANDS[] =
    "An operand is a literal in quoted braces or brackets, a file, or - for standard\n"
    "input, which is also read if there is no operand. In a set, a..b is a range and\n"
    "a..b:s has a step. Numbers in options may be written 1000000, 1e6 or 2^61-1.\n";

void print_overview(const command *const *commands, size_t count) {
    printf("nfold computes sumsets exactly, modulo m or over the integers.\n\nUsage:\n");
    for (size_t i = 0; i < count; i++)
        printf("  nfold %-9s %s\n      %s\n", commands[i]->name, commands[i]->usage,
               commands[i]->purpose);
    printf("\n%s\nExamples:\n"
           "  nfold sum -m 12 '{0,3}' '{0,4}'\n"
           "  nfold sum --rows --count sets.txt\n"
           "  nfold subsets --unbounded --max 100 --missing '{6,9,20}'\n\n"
           "Exit status: 0 done, 1 the answer is no, 2 bad usage or input, 3 a limit was hit\n"
           "or output could not be written.\n\n"
           "'nfold COMMAND --help' lists a command's options; 'nfold --version' the version.\n",
           OPERANDS);
}

static void print_option(const option *o) {
    int width = o->letter ? printf("  -%c, ", o->letter) : printf("      ");
    width += printf("--%s%s%s", o->name, value_is_optional(o) ? "" : " ", o->value ? o->value : "");
    printf("%*s%s\n", HELP_COLUMN - width, "", o->help);
}

void print_help(const command *c) {
    printf("Usage: nfold %s %s\n%s\n\n%s", c->name, c->usage, c->purpose, OPERANDS);
    const char *heading = NULL;
    for (const option *o = OPTIONS; o < OPTIONS + OPTION_COUNT; o++) {
        if (!(o->commands & c->bit))
            continue;
        if (o->heading != heading)
            printf("\n%s:\n", o->heading);
        heading = o->heading;
        print_option(o);
    }
    printf("\nExamples:\n%s", c->examples);
}
