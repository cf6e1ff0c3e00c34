/* The command line, and the cases that it selects. */
#ifndef NFOLD_CHECK_OPTIONS_H
#define NFOLD_CHECK_OPTIONS_H

#include "process.h"

typedef struct {
    const char **at;
    size_t size;
} word_list;

typedef struct {
    check_program program;
    const check_operation *operation;
    word_list vectors, tags, skipped_tags, ids;
    uint64_t max_modulus, random, seed, jobs;
    double shrink_time;
    bool tap, fail_fast, list;
} check_options;

/* Exits on bad usage, --help and --version. The words point into `argv`, which is changed. */
void options_parse(check_options *out, int argc, char **argv);
void options_free(check_options *options);

/* Whether a case with this tag and modulus passes --tag and --skip-tag. */
bool options_allow_tag(const check_options *options, const char *tag, uint64_t modulus);

/* The vectors and random cases that pass every filter. Exits if there is none. */
case_list select_cases(const check_options *options);

#endif
