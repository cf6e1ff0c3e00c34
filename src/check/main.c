/* nfold-check: runs the selected cases and reports on them. */
#include "report.h"
#include "workers.h"

enum { MOST_TIMEOUTS = 3 };

static bool run_all(const case_list *cases, const check_options *options) {
    check_report report = {.options = options, .cases = cases};
    /* The first case runs alone: the program may not start at all, or may compile itself. */
    worker_pool pool = {
        .program = &options->program, .cases = cases, .jobs = options->jobs, .alone = 1};
    while (report.ran < cases->size && report.timeouts < MOST_TIMEOUTS &&
           !(options->fail_fast && report.failed))
        report_add(&report, pool_next(&pool));
    pool_stop(&pool);
    report_finish(&report, report.timeouts == MOST_TIMEOUTS);
    return report.failed == 0;
}

int main(int argc, char **argv) {
    check_options options;
    options_parse(&options, argc, argv);
    case_list cases = select_cases(&options);
    for (size_t i = 0; options.list && i < cases.size; i++)
        printf("%s\t%s\n", cases.at[i].id, cases.at[i].tag);
    bool agree = options.list || run_all(&cases, &options);
    cases_free(&cases);
    options_free(&options);
    if (fflush(stdout) != 0 || ferror(stdout))
        check_die("cannot write to standard output");
    return !agree;
}
