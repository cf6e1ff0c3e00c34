#include "cli.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

static const command *const COMMANDS[] = {&SUM, &SUBSETS, &FROBENIUS, &SYMMETRY, &CONVOLVE};
enum { COMMAND_COUNT = sizeof COMMANDS / sizeof *COMMANDS };

static const command *find_command(const char *name) {
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        if (strcmp(name, COMMANDS[i]->name) == 0)
            return COMMANDS[i];
    fail(EXIT_INPUT,
         "'%s' is not a command: start with sum, subsets, frobenius, symmetry or convolve (see "
         "'nfold --help')",
         name);
}

static int print_version(void) {
    printf("nfold %s\n", nfold_version());
    return EXIT_DONE;
}

static int run(job *j, int count, char **arguments) {
    const char *first = arguments[0];
    if (strcmp(first, "--version") == 0)
        return print_version();
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0) {
        if (count > 1)
            print_help(find_command(arguments[1]));
        else
            print_overview(COMMANDS, COMMAND_COUNT);
        return EXIT_DONE;
    }
    j->command = find_command(first);
    parse_arguments(j, count - 1, arguments + 1);
    if (j->given[OPT_VERSION])
        return print_version();
    if (j->given[OPT_HELP]) {
        print_help(j->command);
        return EXIT_DONE;
    }
    apply_options(j);
    watch_progress(j);
    return j->command->run(j);
}

int main(int argc, char **argv) {
    /* Static, so that what it holds stays reachable: freeing a million sets would only cost time.
     */
    static job the_job;
    /* A closed pipe ends the program quietly, and a file-size limit is a failed write. */
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN);
    if (argc < 2)
        fail(EXIT_INPUT, "a command is needed, as in: nfold sum -m 12 '{0,3}' '{0,4}' (see 'nfold "
                         "--help')");
    int exit_status = run(&the_job, argc - 1, argv + 1);
    begin_output(); /* the notes, if nothing was printed */
    end_output();
    if (the_job.context && the_job.given[OPT_STATS])
        print_stats(&the_job);
    return exit_status;
}
