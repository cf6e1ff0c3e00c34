/* Operands: literals, files and standard input. */
#include "cli.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* Below this, reading a file costs less than mapping it. */
enum { LEAST_MAPPED_BYTES = 1 << 16, NAMED_BYTES = 24 };

typedef struct {
    const char *name; /* for messages */
    char literal_name[NAMED_BYTES + sizeof "'...'"];
    const char *text;
    size_t length;
    nfold_layout layout;
    int descriptor;
    void *mapped;
    char *collected;
} input;

static bool is_literal(const char *operand) {
    const char *start = operand + strspn(operand, " \t\r\n");
    if (*start != '{' && *start != '[')
        return false;
    /* A file may be called "[old] sets.txt". */
    return strchr("}]", operand[strlen(operand) - 1]) || access(operand, F_OK) != 0;
}

static void take_literal(input *in, const char *operand) {
    in->text = operand;
    in->length = strlen(operand);
    /* Only --flat means anything for a literal, which has brackets. */
    in->layout = in->layout == NFOLD_LAYOUT_FLAT ? in->layout : NFOLD_LAYOUT_AUTO;
    int shown = in->length > NAMED_BYTES ? NAMED_BYTES : (int)in->length;
    while ((operand[shown] & 0xC0) == 0x80 && shown > 0)
        shown--;
    snprintf(in->literal_name, sizeof in->literal_name, "'%.*s%s'", shown, operand,
             operand[shown] ? "..." : "");
    in->name = in->literal_name;
}

static _Noreturn void fail_to_read(const char *name) {
    int error = errno;
    bool numbers = *name && name[strspn(name, "0123456789+-.,: ")] == '\0';
    if (error == ENOENT && numbers)
        fail(EXIT_INPUT, "%s: no such file; a literal needs braces and quotes, as in '{0,3}'",
             name);
    fail(EXIT_INPUT, "%s: %s", *name ? name : "''", strerror(error));
}

static bool read_some(void *user, size_t *length, char *bytes, size_t capacity) {
    const input *in = user;
    for (;;) {
        ssize_t got = read(in->descriptor, bytes, capacity);
        if (got >= 0) {
            *length = (size_t)got;
            return true;
        }
        if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = in->descriptor, .events = POLLIN}, 1, -1);
        else if (errno != EINTR)
            fail_to_read(in->name);
    }
}

static void report_lost_page(int number) {
    static const char message[] = "nfold: an input file shrank or failed while it was being read\n";
    (void)number;
    _exit(write(STDERR_FILENO, message, sizeof message - 1) < 0 ? EXIT_LIMIT : EXIT_INPUT);
}

/* A mapped file is the system's cache, which it can drop, and so is outside the memory budget. */
static bool map_file(input *in) {
    struct stat file;
    if (fstat(in->descriptor, &file) != 0 || !S_ISREG(file.st_mode) ||
        file.st_size < LEAST_MAPPED_BYTES || lseek(in->descriptor, 0, SEEK_CUR) != 0)
        return false;
    void *pages = mmap(NULL, (size_t)file.st_size, PROT_READ, MAP_PRIVATE, in->descriptor, 0);
    if (pages == MAP_FAILED)
        return false;
    signal(SIGBUS, report_lost_page);
    in->text = in->mapped = pages;
    in->length = (size_t)file.st_size;
    return true;
}

static int claim_standard_input(void) {
    static bool claimed;
    if (claimed)
        fail(EXIT_INPUT, "standard input can be read only once");
    claimed = true;
    if (isatty(STDIN_FILENO)) {
        set_step(NULL);
        fputs("nfold: reading from the terminal; end with Ctrl-D\n", stderr);
    }
    return STDIN_FILENO;
}

static void open_input(const job *j, input *in, const char *operand) {
    *in = (input){.name = operand, .layout = j->layout};
    set_step("reading");
    if (is_literal(operand)) {
        take_literal(in, operand);
        return;
    }
    bool piped = strcmp(operand, "-") == 0;
    in->name = piped ? "standard input" : operand;
    in->descriptor = piped ? claim_standard_input() : open(operand, O_RDONLY);
    if (in->descriptor < 0)
        fail_to_read(operand);
    if (!map_file(in)) {
        check_at(j, nfold_read_text(j->context, &in->collected, &in->length, read_some, in),
                 in->name);
        in->text = in->collected;
    }
    if (!piped)
        close(in->descriptor);
}

static void close_input(input *in) {
    nfold_array_free(in->collected);
    if (in->mapped)
        munmap(in->mapped, in->length);
    set_step("computing");
}

/* Passes on what a reader that returned `status` has to say. */
static void check_read(const job *j, input *in, nfold_status status) {
    if (status != NFOLD_OK)
        close_input(in);
    check_at(j, status, in->name);
    if (*nfold_context_note(j->context))
        note("%s:%s", in->name, nfold_context_note(j->context));
}

/* A literal beside a table is read as usual. */
static bool is_table(const job *j, const char *operand) {
    return (j->given[OPT_COLUMN] || j->given[OPT_LABEL]) && !is_literal(operand);
}

static void require_table(const job *j) {
    for (size_t i = 0; i < j->operand_count + j->subtrahend_count; i++)
        if (is_table(j,
                     i < j->operand_count ? j->operands[i] : j->subtrahends[i - j->operand_count]))
            return;
    if (j->given[OPT_COLUMN] || j->given[OPT_LABEL])
        fail(EXIT_INPUT, "--%s needs a table, and a literal has no columns",
             j->given[OPT_COLUMN] ? "column" : "label");
}

/* Reads the table's column `index`, of those that were asked for, into j->items. */
static size_t read_column(job *j, input *in, size_t index, bool negated) {
    char **labels = NULL;
    size_t count = 0;
    check_read(j, in,
               nfold_read_column(j->context, &j->items, &labels, &count, in->text, in->length,
                                 j->column_count ? j->columns[index] : NULL, j->given[OPT_LABEL]));
    if (j->given[OPT_LABEL])
        keep_labels(j, j->items, labels, count, negated);
    return count;
}

static void append(job *j, nfold_set *const *sets, size_t count) {
    j->sets = grow(j->sets, j->set_count + count, sizeof *sets);
    memcpy(j->sets + j->set_count, sets, count * sizeof *sets);
    j->set_count += count;
}

static void append_column(job *j, input *in, size_t index, bool negated) {
    nfold_set *set = NULL;
    size_t count = read_column(j, in, index, negated);
    check_at(j, nfold_set_from_elements(j->context, &set, j->items, count, j->question.modulus),
             in->name);
    nfold_array_free(j->items);
    j->items = NULL;
    append(j, &set, 1);
}

static bool needs_each_set(const job *j) {
    return j->command->bit != FOR_SUM || j->given[OPT_WITNESS] || j->given[OPT_WAYS];
}

static void append_sets(job *j, const char *operand, bool negated) {
    input in;
    open_input(j, &in, operand);
    if (is_table(j, operand)) {
        for (size_t i = 0; i == 0 || i < j->column_count; i++)
            append_column(j, &in, i, negated);
    } else {
        nfold_set **sets = NULL;
        size_t count = 0;
        check_read(
            j, &in,
            (needs_each_set(j) ? nfold_read_sets : nfold_read_summands)(
                j->context, &sets, &count, in.text, in.length, j->question.modulus, in.layout));
        append(j, sets, count);
        nfold_array_free(sets);
    }
    close_input(&in);
}

static void replace(nfold_set **set, nfold_set *image) {
    nfold_set_free(*set);
    *set = image;
}

/* Without -m, sets in the JSON form bring their modulus along. */
static void adopt_modulus(job *j) {
    for (size_t i = 0; i < j->set_count; i++) {
        uint64_t own = nfold_set_modulus(j->sets[i]);
        if (own && j->question.modulus && own != j->question.modulus)
            fail(EXIT_INPUT,
                 "the JSON operands are modulo %" PRIu64 " and %" PRIu64
                 ": give a common divisor with -m",
                 j->question.modulus, own);
        j->question.modulus = own ? own : j->question.modulus;
    }
    const char *ordered = j->given[OPT_MAX]       ? "max"
                          : j->given[OPT_MIN]     ? "min"
                          : j->given[OPT_CLOSEST] ? "closest"
                                                  : NULL;
    if (j->question.modulus && ordered)
        fail(EXIT_INPUT, "--%s needs the integers, but a JSON operand is modulo %" PRIu64, ordered,
             j->question.modulus);
    size_t reduced = 0;
    for (size_t i = 0; j->question.modulus && i < j->set_count; i++) {
        nfold_set *image = NULL;
        reduced += nfold_set_modulus(j->sets[i]) == 0;
        check(j, nfold_set_reduce(j->context, &image, j->sets[i], j->question.modulus));
        replace(&j->sets[i], image);
    }
    if (reduced)
        note("working modulo %" PRIu64 ", as a JSON operand does", j->question.modulus);
}

void read_sets(job *j) {
    require_table(j);
    for (size_t i = 0; i < j->operand_count; i++)
        append_sets(j, j->operands[i], false);
    size_t added = j->set_count;
    for (size_t i = 0; i < j->subtrahend_count; i++)
        append_sets(j, j->subtrahends[i], true);
    if (j->question.modulus == 0)
        adopt_modulus(j);
    for (size_t i = added; i < j->set_count; i++) {
        nfold_set *negated = NULL;
        check(j, nfold_set_negate(j->context, &negated, j->sets[i]));
        replace(&j->sets[i], negated);
    }
    j->question.summands = j->sets;
    j->question.count = j->set_count;
}

/* The greatest sum that matters, which spares the reader from listing a range beyond it. */
static int64_t greatest_useful(const job *j) {
    if (j->question.modulus || j->given[OPT_SIGNED])
        return INT64_MAX;
    int64_t max = j->given[OPT_MAX] ? j->question.max : INT64_MAX;
    bool looks_above = j->given[OPT_CLOSEST] && j->side != NFOLD_BELOW;
    return has_target(j) && !looks_above && j->last < max ? j->last : max;
}

void read_items(job *j) {
    if (j->operand_count > 1)
        fail(EXIT_INPUT, "%s takes one list of items: a file, or a quoted literal as in '{3,5,5}'",
             j->command->name);
    require_table(j);
    nfold_question *q = &j->question;
    q->flags |= NFOLD_SUBSETS;
    input in;
    open_input(j, &in, j->operands[0]);
    if (is_table(j, j->operands[0]))
        q->count = read_column(j, &in, 0, false);
    else
        check_read(j, &in,
                   nfold_read_items_up_to(j->context, &j->items, &q->count, in.text, in.length,
                                          in.layout, greatest_useful(j),
                                          j->given[OPT_WITNESS] != NULL));
    close_input(&in);
    q->items = j->items;
}

void read_vectors(job *j) {
    j->vectors = grow(NULL, j->operand_count, sizeof *j->vectors);
    for (size_t i = 0; i < j->operand_count; i++) {
        input in;
        open_input(j, &in, j->operands[i]);
        check_read(j, &in,
                   nfold_read_big_vector(j->context, &j->vectors[i], in.text, in.length,
                                         j->question.modulus, j->given[OPT_DENSE] != NULL));
        close_input(&in);
    }
}
