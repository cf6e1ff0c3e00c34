/* The nfold program. A failure ends it through fail(), and what a command made is left to exit().
 */
#ifndef NFOLD_CLI_H
#define NFOLD_CLI_H

#include "nfold.h"

enum { EXIT_DONE = 0, EXIT_NO = 1, EXIT_INPUT = 2, EXIT_LIMIT = 3 };

/* In the order of --help. */
typedef enum {
    OPT_MODULUS,
    OPT_MIN,
    OPT_MAX,
    OPT_TIMES,
    OPT_MINUS,
    OPT_UNBOUNDED,
    OPT_NONEMPTY,
    OPT_TERMS,
    OPT_SIGNED,
    OPT_WEIGHTS_MOD,
    OPT_APERY,
    OPT_ROWS,
    OPT_COLUMNS,
    OPT_FLAT,
    OPT_COLUMN,
    OPT_LABEL,
    OPT_DECIMALS,
    OPT_DECIMAL_MARK,
    OPT_DENSE,
    OPT_COUNT,
    OPT_FORMAT,
    OPT_SUMMARY,
    OPT_MISSING,
    OPT_WAYS,
    OPT_WAYS_MOD,
    OPT_PLOT,
    OPT_CONTAINS,
    OPT_WITNESS,
    OPT_CLOSEST,
    OPT_FEWEST,
    OPT_ALL,
    OPT_CERTIFY,
    OPT_ALGORITHM,
    OPT_SEED,
    OPT_THREADS,
    OPT_MEMORY,
    OPT_STATS,
    OPT_HELP,
    OPT_VERSION,
    OPTION_COUNT
} option_id;

enum { FOR_SUM = 1, FOR_SUBSETS = 2, FOR_SYMMETRY = 4, FOR_CONVOLVE = 8, FOR_FROBENIUS = 16 };

typedef struct {
    const char *name;
    char letter;       /* or 0 */
    unsigned commands; /* those that take it */
    /* What --help calls its value; NULL if it has none. "[=N]" is one that may be left out, and so
     * must be attached. */
    const char *value;
    const char *help;
    const char *heading; /* of the group of options that it belongs to */
} option;

extern const option OPTIONS[OPTION_COUNT];

static inline bool value_is_optional(const option *o) { return o->value && o->value[0] == '['; }

typedef struct job job;

typedef struct {
    const char *name;
    unsigned bit;
    const char *usage, *purpose, *examples;
    int (*run)(job *j); /* returns the exit status */
} command;

extern const command SUM, SUBSETS, FROBENIUS, SYMMETRY, CONVOLVE;

/* The label that a witness shows for an element of the set at `position`, or for the item there. */
typedef struct {
    size_t position;
    int64_t element;
    size_t row;
    const char *text;
} label;

/* One run of the program: what was asked, and what has been made so far. */
struct job {
    const command *command;
    const char *given[OPTION_COUNT]; /* each option's value as typed; "" for a flag; or NULL */
    const char **operands, **subtrahends, **columns;
    size_t operand_count, subtrahend_count, column_count;

    nfold_question question; /* reading the operands completes it */
    int64_t first, last;     /* of the target */
    nfold_side side;
    uint64_t most_witnesses, weight_modulus;
    int64_t unit; /* the integer that stands for 1 under --decimals */
    nfold_layout layout;
    nfold_format format;

    nfold_context *context;
    nfold_set **sets;
    size_t set_count;
    int64_t *items;
    label *labels;
    size_t label_count;
    bool labels_sorted;
    char ***label_arrays; /* which hold the labels' texts */
    size_t label_array_count;
    nfold_vector **vectors, *weights;
    nfold_set *result;
    nfold_search *search;
};

/* ---- options.c, conflicts.c, settings.c, numbers.c, help.c ---- */

/* Sorts the arguments after the command into options and operands. */
void parse_arguments(job *j, int count, char **arguments);

/* Checks the options against each other, reads their values and makes the context. */
void apply_options(job *j);

/* Refuses options that contradict each other, or that lack one which they need. */
void check_conflicts(const job *j);

/* Whether the question is about one target, so that the whole set is not needed. */
bool has_target(const job *j);

/* An option's value, which may be written 1000000, 1e6 or 2^61-1. */
uint64_t unsigned_value(const job *j, option_id id, uint64_t least, uint64_t most);

/* The same for a value in the units of the elements, which --decimals scales. */
int64_t element_value(const job *j, option_id id, int64_t least);

/* The ends of a value A..B; a single number is both. */
void element_range(int64_t *first, int64_t *last, const job *j, option_id id);
void natural_range(uint64_t *first, uint64_t *last, const job *j, option_id id);

/* The bytes in a value such as 512M. */
uint64_t size_value(const job *j, option_id id);

void print_overview(const command *const *commands, size_t count);
void print_help(const command *c);

/* ---- operands.c ---- */

/* Reads every operand and then every subtrahend, negated, into j->sets. */
void read_sets(job *j);
void read_items(job *j);
void read_vectors(job *j);

/* ---- labels.c ---- */

/* Keeps the labels of a column, which is the list of items or else the next set. */
void keep_labels(job *j, const int64_t *items, char **texts, size_t count, bool negated);

/* "" for an element that has none. */
const char *label_of(job *j, size_t position, int64_t element);

/* ---- views.c ---- */

/* Prints the view of j->question that was asked for, and returns the exit status. */
int show_view(job *j);

/* Prints or plots j->weights. */
int show_weights(const job *j);

/* Prints yes or no, and returns the exit status. */
int show_answer(bool yes);

/* ---- witnesses.c ---- */

int show_witnesses(job *j);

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

/* Prints an element, with the places of --decimals. */
void print_element(const job *j, int64_t element);

/* The same as text, for a note. The caller frees it. */
char *element_text(const job *j, int64_t element);

/* Where the library's writers send their bytes. */
typedef struct {
    int descriptor;
    const char *name;
} destination;

extern destination standard_output;

/* An nfold_sink_fn for a destination. It begins the output, and reports a failure itself. */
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

/* Names the step that progress is shown for; NULL shows none. A change erases the line. */
void set_step(const char *name);

#endif
