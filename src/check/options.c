#include "options.h"

#include "../cli/expression.h"
#include "operations.h"
#include "workers.h"

#include <getopt.h>
#include <inttypes.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_RANDOM_CASES = 1000000, MOST_SECONDS = 1000000, USUAL_JOBS = 4 };

static const char help[] =
    "usage: nfold-check [OPTIONS] -- COMMAND...\n"
    "\n"
    "Tests a program against known answers. COMMAND runs once for each case, without a shell,\n"
    "and reads the case on standard input. M is the modulus, or 0 for the integers, and a list\n"
    "is a line \"K e1 ... eK\". It prints each element of the answer once, in any order.\n"
    "\n"
    "  operation  first line  then                              answer\n"
    "  sum        M N         N sets                            A1 + ... + AN\n"
    "  multiple   M H         a set                             A + ... + A, H times\n"
    "  subsets    M U         a list of items                   the subset sums up to U\n"
    "  convolve   M           two lines \"K i1 w1 ... iK wK\"     pairs \"index weight\"\n"
    "  symmetry   M           a set                             the least d > 0 with A + d = A\n"
    "\n"
    "  --operation NAME     what the program computes (default sum)\n"
    "  --tag TAG,...        only cases with these tags; \"modular\" and \"integers\" count as "
    "tags\n"
    "  --skip-tag TAG,...   no cases with these tags\n"
    "  --id ID,...          only these cases\n"
    "  --max-modulus M      no modulus above M, and no integer beyond -M..M\n"
    "  --random N           add N generated cases\n"
    "  --seed N             for --random (default 0)\n"
    "  --vectors PATH       a file or folder of vectors instead of the installed ones\n"
    "  --timeout SECONDS    for each case (default 5); the third time-out ends the run\n"
    "  --shrink SECONDS     for shrinking the smallest failure (default 15; 0 for none)\n"
    "  --jobs N             cases at a time (default: one for each processor, at most 4)\n"
    "  --fail-fast          stop at the first failure\n"
    "  --tap                report in the Test Anything Protocol\n"
    "  --list               print the id and tag of each selected case; needs no COMMAND\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 all cases agree, 1 some do not, 2 nothing could be tested.\n"
    "\n"
    "  nfold-check -- python3 sumset.py\n"
    "  nfold-check --operation subsets --skip-tag negative,overshoot -- ./knapsack\n"
    "  nfold-check --tag modular --max-modulus 1e6 --random 500 -- ./bitset\n";

static void add_word(word_list *list, const char *word) {
    list->at = check_grow(list->at, list->size, sizeof *list->at);
    list->at[list->size++] = word;
}

static void add_words(word_list *list, char *words) {
    do
        add_word(list, strsep(&words, ","));
    while (words);
}

/* A number such as 1000, 1e6 or 2^61-1. */
static uint64_t count_of(const char *option, const char *text, uint64_t most) {
    uint64_t value;
    if (!whole_expression(&value, text) || value > most)
        check_die("--%s needs a whole number from 0 to %" PRIu64 ", not '%s'", option, most, text);
    return value;
}

static double seconds_of(const char *option, const char *text, double least) {
    char *end;
    double seconds = strtod(text, &end);
    if (end == text || *end || !(seconds >= least && seconds <= MOST_SECONDS))
        check_die("--%s needs %g to %d seconds, not '%s'", option, least, MOST_SECONDS, text);
    return seconds;
}

static _Noreturn void finish(void) {
    if (fflush(stdout) != 0)
        check_die("cannot write to standard output");
    exit(0);
}

static const struct option known[] = {
    {"tag", required_argument, NULL, 't'},
    {"skip-tag", required_argument, NULL, 'x'},
    {"id", required_argument, NULL, 'i'},
    {"max-modulus", required_argument, NULL, 'm'},
    {"random", required_argument, NULL, 'r'},
    {"seed", required_argument, NULL, 's'},
    {"vectors", required_argument, NULL, 'v'},
    {"timeout", required_argument, NULL, 'T'},
    {"shrink", required_argument, NULL, 'S'},
    {"fail-fast", no_argument, NULL, 'f'},
    {"tap", no_argument, NULL, 'p'},
    {"list", no_argument, NULL, 'l'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'V'},
    {"jobs", required_argument, NULL, 'j'},
    {"operation", required_argument, NULL, 'o'},
    {NULL, 0, NULL, 0},
};

static void apply(check_options *out, int letter, const char *option, char *value,
                  const char *word) {
    switch (letter) {
    case 't':
    case 'x':
        add_words(letter == 't' ? &out->tags : &out->skipped_tags, value);
        break;
    case 'o':
        out->operation = operation_named(value);
        if (!out->operation)
            check_die("--operation needs sum, multiple, subsets, convolve or symmetry, not '%s'",
                      value);
        break;
    case 'i':
        add_words(&out->ids, value);
        break;
    case 'm':
        out->max_modulus = count_of(option, value, UINT64_MAX);
        break;
    case 'r':
        out->random = count_of(option, value, MOST_RANDOM_CASES);
        break;
    case 's':
        out->seed = count_of(option, value, UINT64_MAX);
        break;
    case 'j':
        out->jobs = count_of(option, value, MOST_JOBS);
        break;
    case 'v':
        add_word(&out->vectors, value);
        break;
    case 'T':
        out->program.timeout = seconds_of(option, value, 0.001);
        break;
    case 'S':
        out->shrink_time = seconds_of(option, value, 0);
        break;
    case 'f':
        out->fail_fast = true;
        break;
    case 'p':
        out->tap = true;
        break;
    case 'l':
        out->list = true;
        break;
    case 'h':
        fputs(help, stdout);
        finish();
    case 'V':
        printf("nfold-check %s\n", nfold_version());
        finish();
    case ':':
        check_die("%s needs a value", word);
    default:
        check_die("unknown option %s; see nfold-check --help", word);
    }
}

void options_parse(check_options *out, int argc, char **argv) {
    *out = (check_options){.program.timeout = 5,
                           .operation = &OPERATIONS[OPERATION_SUM],
                           .max_modulus = UINT64_MAX,
                           .shrink_time = 15};
    for (int letter, index = 0, at = optind;
         (letter = getopt_long(argc, argv, "+:h", known, &index)) != -1; at = optind)
        apply(out, letter, known[index].name, optarg, argv[at]);
    if (out->jobs == 0) {
        cpu_set_t processors;
        int count =
            sched_getaffinity(0, sizeof processors, &processors) == 0 ? CPU_COUNT(&processors) : 1;
        out->jobs = (uint64_t)(count < USUAL_JOBS ? count : USUAL_JOBS);
    }
    out->program.command = argv + optind;
    if (optind == argc && !out->list)
        check_die("no program to test: nfold-check [OPTIONS] -- COMMAND...");
}

void options_free(check_options *options) {
    free(options->vectors.at);
    free(options->tags.at);
    free(options->skipped_tags.at);
    free(options->ids.at);
}
