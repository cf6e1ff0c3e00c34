/* The nfold program. A failure ends it through fail(), and what a command made is left to exit().
 */
#ifndef NFOLD_CLI_H
#define NFOLD_CLI_H

#include "nfold.h"

enum { EXIT_DONE = 0, EXIT_NO = 1, EXIT_INPUT = 2, EXIT_LIMIT = 3 };

/* In the order of --help. */
typedef enum {
    OPT_MODULUS,
    OPT_MAX,
    OPT_TIMES,
    OPT_MINUS,
    OPT_UNBOUNDED,
    OPT_NONEMPTY,
    OPT_ROWS,
    OPT_COLUMNS,
    OPT_FLAT,
    OPT_DENSE,
    OPT_COUNT,
    OPT_FORMAT,
    OPT_SUMMARY,
    OPT_MISSING,
    OPT_CONTAINS,
    OPT_WITNESS,
    OPT_PLOT,
    OPT_ALGORITHM,
    OPT_SEED,
    OPT_THREADS,
    OPT_MEMORY,
    OPT_STATS,
    OPT_HELP,
    OPT_VERSION,
    OPTION_COUNT
} option_id;

enum { FOR_SUM = 1, FOR_SUBSETS = 2, FOR_SYMMETRY = 4, FOR_CONVOLVE = 8 };

typedef struct {
    const char *name;
    char letter;       /* or 0 */
    unsigned commands; /* those that take it */
    const char *value; /* what --help calls its value; NULL if it has none */
    const char *help;
    const char *heading; /* of the group of options that it belongs to */
} option;

extern const option OPTIONS[OPTION_COUNT];

typedef struct job job;

typedef struct {
    const char *name;
    unsigned bit;
    const char *usage, *purpose, *examples;
    int (*run)(job *j); /* returns the exit status */
} command;

extern const command SUM, SUBSETS, SYMMETRY, CONVOLVE;

/* One run of the program: what was asked, and what has been made so far. */
struct job {
    const command *command;
    const char *given[OPTION_COUNT]; /* each option's value as typed; "" for a flag; or NULL */
    const char **operands, **subtrahends;
    size_t operand_count, subtrahend_count;

    uint64_t modulus, times;
    int64_t max_value, target;
    const int64_t *max;
    nfold_layout layout;
    nfold_format format;

    nfold_context *context;
    nfold_set **sets;
    size_t set_count;
    int64_t *items;
    size_t item_count;
    nfold_set *result;
    nfold_witness *witness;
    nfold_vector *vectors[3];
};

/* ---- options.c, settings.c, numbers.c, help.c ---- */

/* Sorts the arguments after the command into options and operands. */
void parse_arguments(job *j, int count, char **arguments);

/* Checks the options against each other, reads their values and makes the context. */
void apply_options(job *j);

/* An option's value, which may be written 1000000, 1e6 or 2^61-1. */
int64_t signed_value(const job *j, option_id id);
uint64_t unsigned_value(const job *j, option_id id, uint64_t least, uint64_t most);

/* The bytes in a value such as 512M. */
uint64_t size_value(const job *j, option_id id);

void print_overview(const command *const *commands, size_t count);
void print_help(const command *c);

/* ---- operands.c ---- */

/* Reads every operand and then every subtrahend, negated, into j->sets. */
void read_sets(job *j);
void read_items(job *j);
void read_vector(job *j, nfold_vector **out, const char *operand);

/* ---- views.c ---- */

/* Prints the view of j->result that was asked for, and returns the exit status. */
int show_result(job *j);

/* Whether --witness has a target that --max does not rule out. */
bool seeks_witness(const job *j);
int show_witness(job *j);

/* ---- report.c: standard error and standard output ---- */

__attribute__((format(printf, 2, 3))) _Noreturn void fail(int exit_status, const char *format, ...);

/* Fails with the context's message, after `place` unless that is NULL, if `status` is an error. */
void check_at(const job *j, nfold_status status, const char *place);
static inline void check(const job *j, nfold_status status) { check_at(j, status, NULL); }

/* Notes wait for begin_output(), so that a failure prints one line only. */
__attribute__((format(printf, 1, 2))) void note(const char *format, ...);

/* realloc() for an array that may not be empty. */
void *grow(void *array, size_t count, size_t size);

void begin_output(void);

/* Where the library's writers send their bytes. */
typedef struct {
    int descriptor;
    const char *name;
} destination;

extern destination standard_output;

/* An nfold_sink_fn for a destination. It reports a failure itself. */
bool write_all(void *to, const char *bytes, size_t length);
_Noreturn void fail_to_write(const char *name);

/* Fails if anything sent to standard output did not arrive. */
void end_output(void);

void print_stats(const job *j);

/* ---- heap.c ---- */

/* Trades memory that no budget counts for speed. */
void prepare_heap(void);

/* ---- progress.c ---- */

/* Shows progress after a second, if standard error is a terminal. */
void watch_progress(const job *j);

/* Names the step that progress is shown for; NULL shows none. Either way the line is erased. */
void set_step(const char *name);

#endif
