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

/* Ends the reading of an operand, whose reader returned `status`. */
static void close_input(const job *j, input *in, nfold_status status) {
    nfold_array_free(in->collected);
    if (in->mapped)
        munmap(in->mapped, in->length);
    check_at(j, status, in->name);
    if (*nfold_context_note(j->context))
        note("%s:%s", in->name, nfold_context_note(j->context));
    set_step("computing");
}

static void append_sets(job *j, const char *operand) {
    input in;
    nfold_set **sets = NULL;
    size_t count = 0;
    open_input(j, &in, operand);
    close_input(
        j, &in,
        nfold_read_sets(j->context, &sets, &count, in.text, in.length, j->modulus, in.layout));
    j->sets = grow(j->sets, j->set_count + count, sizeof *sets);
    memcpy(j->sets + j->set_count, sets, count * sizeof *sets);
    j->set_count += count;
    nfold_array_free(sets);
}

static void replace(nfold_set **set, nfold_set *image) {
    nfold_set_free(*set);
    *set = image;
}

/* Without -m, sets in the JSON form bring their modulus along. */
static void adopt_modulus(job *j) {
    for (size_t i = 0; i < j->set_count; i++) {
        uint64_t own = nfold_set_modulus(j->sets[i]);
        if (own && j->modulus && own != j->modulus)
            fail(EXIT_INPUT,
                 "the JSON operands are modulo %" PRIu64 " and %" PRIu64
                 ": give a common divisor with -m",
                 j->modulus, own);
        j->modulus = own ? own : j->modulus;
    }
    if (j->modulus && j->max)
        fail(EXIT_INPUT, "--max needs the integers, but a JSON operand is modulo %" PRIu64,
             j->modulus);
    size_t reduced = 0;
    for (size_t i = 0; j->modulus && i < j->set_count; i++) {
        nfold_set *image = NULL;
        reduced += nfold_set_modulus(j->sets[i]) == 0;
        check(j, nfold_set_reduce(j->context, &image, j->sets[i], j->modulus));
        replace(&j->sets[i], image);
    }
    if (reduced)
        note("working modulo %" PRIu64 ", as a JSON operand does", j->modulus);
}

void read_sets(job *j) {
    for (size_t i = 0; i < j->operand_count; i++)
        append_sets(j, j->operands[i]);
    size_t added = j->set_count;
    for (size_t i = 0; i < j->subtrahend_count; i++)
        append_sets(j, j->subtrahends[i]);
    if (j->modulus == 0)
        adopt_modulus(j);
    for (size_t i = added; i < j->set_count; i++) {
        nfold_set *negated = NULL;
        check(j, nfold_set_negate(j->context, &negated, j->sets[i]));
        replace(&j->sets[i], negated);
    }
}

void read_items(job *j) {
    input in;
    open_input(j, &in, j->operands[0]);
    close_input(
        j, &in,
        nfold_read_items(j->context, &j->items, &j->item_count, in.text, in.length, in.layout));
}

void read_vector(job *j, nfold_vector **out, const char *operand) {
    input in;
    open_input(j, &in, operand);
    close_input(j, &in,
                nfold_read_vector(j->context, out, in.text, in.length, j->modulus,
                                  j->given[OPT_DENSE] != NULL));
}
