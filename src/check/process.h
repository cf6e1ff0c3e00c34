/* Running the program under test once. */
#ifndef NFOLD_CHECK_PROCESS_H
#define NFOLD_CHECK_PROCESS_H

#include "case.h"

typedef struct {
    char *const *command; /* ends in NULL */
    double timeout;       /* seconds */
} check_program;

enum { ERROR_TAIL_SIZE = 1024 };

typedef struct {
    bool timed_out, flooded;
    int status; /* as from waitpid(), if neither */
    char *output;
    size_t output_size;
    char errors[ERROR_TAIL_SIZE]; /* the end of standard error */
    size_t errors_size;
} process_result;

/* Seconds on a clock that never goes back. */
double process_clock(void);

/* Feeds `input` to the program, and stops it at its time-out or past `most_output` bytes. Whatever
 * it started ends with it, also if nfold-check is interrupted. Exits if the program cannot start.
 * The caller frees out->output. */
void process_run(process_result *out, const check_program *program, const char *input,
                 size_t input_size, size_t most_output);

#endif
