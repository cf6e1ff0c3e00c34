/* nfold-check: runs the selected cases and reports on them. */
#include "shrink.h"
#include "workers.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_TIMEOUTS = 3, ELEMENTS_SHOWN = 40 };

typedef struct {
    size_t passed, failed, timeouts;
    const check_case *first_failure;
    check_verdict first_verdict;
} tally;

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
    for (size_t i = 0; i < question->sum.size && i < ELEMENTS_SHOWN; i++)
        printf(" %" PRId64, question->sum.at[i]);
    puts(question->sum.size > ELEMENTS_SHOWN ? " ..." : question->sum.size ? "" : " (nothing)");
    printf("%s  printed:  %s\n", margin, *verdict->output ? verdict->output : "(nothing)");
    for (const char *line = verdict->errors; *line; line += *line == '\n') {
        size_t length = strcspn(line, "\n");
        printf("%s  stderr:   %.*s\n", margin, (int)length, line);
        line += length;
    }
}

static void explain(nfold_context *context, const char *margin, const tally *results,
                    const check_options *options) {
    check_case small = case_copy(results->first_failure);
    check_verdict verdict = results->first_verdict;
    const char *state = options->shrink_time == 0 ? ""
                        : shrink(context, &small, &verdict, options)
                            ? ", shrunk to a minimal case"
                            : ", shrunk until time ran out";
    printf("%sTo rerun %s%s:\n", margin, small.id, state);
    print_failure(margin, &small, &verdict, options->program.command);
    case_free(&small);
}

static void record(tally *results, const check_case *question, check_verdict verdict,
                   const check_options *options) {
    bool agrees = verdict.kind == VERDICT_AGREES;
    results->passed += agrees;
    results->failed += !agrees;
    results->timeouts += verdict.kind == VERDICT_TIMEOUT;
    if (!agrees && !results->first_failure) {
        results->first_failure = question;
        results->first_verdict = verdict;
    }
    if (options->tap)
        printf("%s %zu - %s\n", agrees ? "ok" : "not ok", results->passed + results->failed,
               question->id);
    if (!agrees)
        printf("%sFAIL %s (%s): %s\n", options->tap ? "# " : "", question->id, question->tag,
               verdict.reason);
    fflush(stdout);
}

static bool run_all(nfold_context *context, const case_list *cases, const check_options *options) {
    const char *margin = options->tap ? "# " : "";
    tally results = {0};
    worker_pool pool = {.program = &options->program, .cases = cases, .jobs = options->jobs};
    size_t done = 0;
    while (done < cases->size && results.timeouts < MOST_TIMEOUTS &&
           !(options->fail_fast && results.failed)) {
        if (options->tap && done == 0)
            printf("TAP version 13\n1..%zu\n", cases->size);
        record(&results, &cases->at[done++], pool_next(&pool), options);
    }
    pool_stop(&pool);
    for (size_t i = done; options->tap && i < cases->size; i++)
        printf("ok %zu - %s # SKIP the run was stopped\n", i + 1, cases->at[i].id);
    if (done < cases->size && results.timeouts == MOST_TIMEOUTS)
        printf("%sStopped after %d time-outs.\n", margin, MOST_TIMEOUTS);
    fflush(stdout);
    if (results.first_failure)
        explain(context, margin, &results, options);
    printf("%s%zu passed, %zu failed", margin, results.passed, results.failed);
    if (done < cases->size)
        printf(", %zu skipped", cases->size - done);
    putchar('\n');
    return results.failed == 0;
}

int main(int argc, char **argv) {
    check_options options;
    options_parse(&options, argc, argv);
    nfold_context *context;
    if (nfold_context_new(&context) != NFOLD_OK)
        check_die("out of memory");
    case_list cases = select_cases(context, &options);
    for (size_t i = 0; options.list && i < cases.size; i++)
        printf("%s\t%s\n", cases.at[i].id, cases.at[i].tag);
    bool agree = options.list || run_all(context, &cases, &options);
    cases_free(&cases);
    nfold_context_free(context);
    options_free(&options);
    if (fflush(stdout) != 0 || ferror(stdout))
        check_die("cannot write to standard output");
    return !agree;
}
