#include "options.h"

#include "vectors.h"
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
    "Tests a program that computes A1 + ... + An. COMMAND runs once for each case, without a\n"
    "shell. It reads a line \"M N\" (M is the modulus, or 0 for the integers) and N lines\n"
    "\"K e1 ... eK\", and prints each element of the sum once, in any order.\n"
    "\n"
    "  --tag TAG,...        only cases with these tags; \"modular\" and \"integers\" count as "
    "tags\n"
    "  --skip-tag TAG,...   no cases with these tags\n"
    "  --id ID,...          only these cases\n"
    "  --max-modulus M      no modulus above M, and no integer beyond -M..M\n"
    "  --random N           add N generated cases\n"
    "  --seed N             for --random (default 0)\n"
    "  --vectors PATH       a file or folder of vectors instead of the installed ones\n"
    "  --timeout SECONDS    for each case (default 5); the third time-out ends the run\n"
    "  --shrink SECONDS     for shrinking the first failure (default 15; 0 for none)\n"
    "  --jobs N             cases at a time (default: one for each processor, at most 4)\n"
    "  --fail-fast          stop at the first failure\n"
    "  --tap                report in the Test Anything Protocol\n"
    "  --list               print the id and tag of each selected case; needs no COMMAND\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 all cases agree, 1 some do not, 2 nothing could be tested.\n"
    "\n"
    "  nfold-check -- python3 sumset.py\n"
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

/* Steps over the digits at *text. */
static bool take_digits(int64_t *out, const char **text) {
    const char *first = *text;
    *text += strspn(first, "0123456789");
    return parse_integer(out, first, *text);
}

/* A number such as 1000, 1e6 or 2^61-1. */
static uint64_t count_of(const char *option, const char *text, uint64_t most) {
    const char *at = text;
    int64_t leading = 0, exponent = 0, rest = 0;
    bool valid = take_digits(&leading, &at), power = *at == '^';
    if (power || *at == 'e') {
        at++;
        valid &= take_digits(&exponent, &at) && exponent < 64;
    }
    uint64_t value = power ? 1 : (uint64_t)leading;
    for (; valid && exponent > 0; exponent--)
        valid = !__builtin_mul_overflow(value, power ? leading : 10, &value);
    if (*at)
        valid &= strchr("+-", *at) && parse_integer(&rest, at, at + strlen(at));
    if (!valid || __builtin_add_overflow(value, rest, &value) || value > most)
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
    {"tag", required_argument, NULL, 't'},     {"skip-tag", required_argument, NULL, 'x'},
    {"id", required_argument, NULL, 'i'},      {"max-modulus", required_argument, NULL, 'm'},
    {"random", required_argument, NULL, 'r'},  {"seed", required_argument, NULL, 's'},
    {"vectors", required_argument, NULL, 'v'}, {"timeout", required_argument, NULL, 'T'},
    {"shrink", required_argument, NULL, 'S'},  {"fail-fast", no_argument, NULL, 'f'},
    {"tap", no_argument, NULL, 'p'},           {"list", no_argument, NULL, 'l'},
    {"help", no_argument, NULL, 'h'},          {"version", no_argument, NULL, 'V'},
    {"jobs", required_argument, NULL, 'j'},    {NULL, 0, NULL, 0},
};

static void apply(check_options *out, int letter, const char *option, char *value,
                  const char *word) {
    switch (letter) {
    case 't':
    case 'x':
        add_words(letter == 't' ? &out->tags : &out->skipped_tags, value);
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
    *out = (check_options){.program.timeout = 5, .max_modulus = UINT64_MAX, .shrink_time = 15};
    for (int letter, index = 0, at = optind;
         (letter = getopt_long(argc, argv, "+:h", known, &index)) != -1; at = optind)
        apply(out, letter, known[index].name, optarg, argv[at]);
    cpu_set_t processors;
    if (out->jobs == 0 && sched_getaffinity(0, sizeof processors, &processors) == 0) {
        int count = CPU_COUNT(&processors);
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
