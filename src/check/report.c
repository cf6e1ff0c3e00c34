#include "report.h"

#include "shrink.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { NUMBERS_SHOWN = 40 };

/* ---- While the cases run ---- */

static tag_results *results_for(check_report *report, const char *tag) {
    for (size_t i = 0; i < report->tag_count; i++)
        if (strcmp(report->tags[i].tag, tag) == 0)
            return &report->tags[i];
    report->tags = check_grow(report->tags, report->tag_count, sizeof *report->tags);
    report->tags[report->tag_count] = (tag_results){.tag = tag};
    return &report->tags[report->tag_count++];
}

/* A time-out is the last choice, since each step of shrinking it takes the whole time again. */
static void keep_smaller(check_failure *kept, check_failure failure) {
    bool slow = failure.verdict.kind == VERDICT_TIMEOUT;
    bool kept_slow = kept->verdict.kind == VERDICT_TIMEOUT;
    if (!kept->question ||
        (slow == kept_slow ? case_is_smaller(failure.question, kept->question) : kept_slow))
        *kept = failure;
}

static void print_tap(const check_report *report, check_failure latest) {
    if (report->ran == 1)
        printf("TAP version 13\n1..%zu\n", report->cases->size);
    bool agrees = latest.verdict.kind == VERDICT_AGREES;
    printf("%s %zu - %s\n", agrees ? "ok" : "not ok", report->ran, latest.question->id);
    if (!agrees)
        printf("# FAIL %s (%s): %s\n", latest.question->id, latest.question->tag,
               latest.verdict.reason);
    fflush(stdout);
}

/* The report comes at the end, so a terminal shows how far the run is. */
static bool shows_progress(const check_report *report) {
    return !report->options->tap && isatty(STDERR_FILENO);
}

void report_add(check_report *report, check_verdict verdict) {
    check_failure latest = {&report->cases->at[report->ran++], verdict};
    tag_results *results = results_for(report, latest.question->tag);
    results->ran++;
    if (verdict.kind != VERDICT_AGREES) {
        report->failed++;
        report->timeouts += verdict.kind == VERDICT_TIMEOUT;
        results->failed++;
        keep_smaller(&report->smallest, latest);
        keep_smaller(&results->smallest, latest);
    }
    if (report->options->tap)
        print_tap(report, latest);
    if (shows_progress(report))
        fprintf(stderr, "\r%zu of %zu run, %zu failed", report->ran, report->cases->size,
                report->failed);
}

/* ---- At the end ---- */

static void print_shell_word(const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./,:@%";
    if (*word && word[strspn(word, plain)] == '\0') {
        printf(" %s", word);
        return;
    }
    /* A command stays on one line, which takes the $'...' quotes of bash, zsh and POSIX 2024. */
    bool escaped = strpbrk(word, "\r\n") != NULL;
    fputs(escaped ? " $'" : " '", stdout);
    for (; *word; word++) {
        if (escaped && strchr("\r\n\\'", *word))
            printf("\\%c", *word == '\r' ? 'r' : *word == '\n' ? 'n' : *word);
        else if (*word == '\'')
            fputs("'\\''", stdout);
        else
            putchar(*word);
    }
    putchar('\'');
}

/* Each line starts with `margin`. */
static void print_failure(const char *margin, const check_case *question,
                          const check_verdict *verdict, char *const *command) {
    printf("%s  printf '%%s\\n'", margin);
    case_write(stdout, question, " '", "'");
    fputs(" |", stdout);
    for (; *command; command++)
        print_shell_word(*command);
    printf("\n%s  %s\n%s  expected:", margin, verdict->reason, margin);
    for (size_t i = 0; i < question->answer.size && i < NUMBERS_SHOWN; i++)
        printf(" %" PRId64, question->answer.at[i]);
    puts(question->answer.size > NUMBERS_SHOWN ? " ..."
         : question->answer.size               ? ""
                                               : " (nothing)");
    printf("%s  printed:  %s\n", margin, *verdict->output ? verdict->output : "(nothing)");
    for (const char *line = verdict->errors; *line; line += *line == '\n') {
        size_t length = strcspn(line, "\n");
        printf("%s  stderr:   %.*s\n", margin, (int)length, line);
        line += length;
    }
}

static void explain(const char *margin, const check_report *report) {
    const check_options *options = report->options;
    check_case small = case_copy(report->smallest.question);
    check_verdict verdict = report->smallest.verdict;
    const char *state = "";
    if (options->shrink_time > 0)
        state = shrink(&small, &verdict, options) ? ", shrunk to a minimal case"
                                                  : ", shrunk until time ran out";
    printf("%sTo rerun %s%s:\n", margin, small.id, state);
    print_failure(margin, &small, &verdict, options->program.command);
    case_free(&small);
}

/* The tag with the greatest share of failures says most about the bug. */
static int by_share_failed(const void *left, const void *right) {
    const tag_results *a = left, *b = right;
    size_t of_a = a->failed * b->ran, of_b = b->failed * a->ran;
    return of_a != of_b ? (of_a < of_b) - (of_a > of_b) : strcmp(a->tag, b->tag);
}

static void print_tags(check_report *report) {
    qsort(report->tags, report->tag_count, sizeof *report->tags, by_share_failed);
    for (size_t i = 0; i < report->tag_count && report->tags[i].failed; i++) {
        const tag_results *results = &report->tags[i];
        printf("FAIL %s (%s): %s [%zu of %zu with this tag]\n", results->smallest.question->id,
               results->tag, results->smallest.verdict.reason, results->failed, results->ran);
    }
}

void report_finish(check_report *report, bool gave_up) {
    bool tap = report->options->tap;
    const char *margin = tap ? "# " : "";
    size_t skipped = report->cases->size - report->ran;
    if (shows_progress(report))
        fputs("\r\033[K", stderr);
    for (size_t i = report->ran; tap && i < report->cases->size; i++)
        printf("ok %zu - %s # SKIP the run was stopped\n", i + 1, report->cases->at[i].id);
    fflush(stdout);
    if (report->failed)
        explain(margin, report);
    if (report->failed && !tap)
        print_tags(report);
    if (gave_up && skipped)
        printf("%sStopped after %zu time-outs.\n", margin, report->timeouts);
    printf("%s%zu passed, %zu failed", margin, report->ran - report->failed, report->failed);
    if (skipped)
        printf(", %zu skipped", skipped);
    putchar('\n');
    free(report->tags);
}
