/* Collecting the verdicts of a run, and telling what went wrong. */
#ifndef NFOLD_CHECK_REPORT_H
#define NFOLD_CHECK_REPORT_H

#include "judge.h"
#include "options.h"

typedef struct {
    const check_case *question; /* NULL if none has failed */
    check_verdict verdict;
} check_failure;

/* The cases that have run under one tag. */
typedef struct {
    const char *tag;
    size_t ran, failed;
    check_failure smallest;
} tag_results;

/* Starts with only `options` and `cases` set. */
typedef struct {
    const check_options *options;
    const case_list *cases;
    size_t ran, failed, timeouts;
    tag_results *tags;
    size_t tag_count;
    check_failure smallest;
} check_report;

/* Takes the verdict on the next case. */
void report_add(check_report *report, check_verdict verdict);

/* Shrinks the smallest failure, prints the report and frees it. */
void report_finish(check_report *report, bool gave_up);

#endif
