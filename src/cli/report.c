/* Errors, notes and statistics, and output that never falls short in silence. */
#include "cli.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LINE_SIZE = 2048 };

destination standard_output = {STDOUT_FILENO, "standard output"};

static char *notes;
static size_t notes_length;

/* Names and values come from the user, and must not break the line. */
__attribute__((format(printf, 2, 0))) static void format_line(char *line, const char *format,
                                                              va_list arguments) {
    vsnprintf(line, LINE_SIZE, format, arguments);
    for (char *p = line; *p; p++)
        if (iscntrl((unsigned char)*p))
            *p = ' ';
}

void fail(int exit_status, const char *format, ...) {
    char line[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_line(line, format, arguments);
    va_end(arguments);
    set_step(NULL);
    fprintf(stderr, "nfold: %s\n", line);
    exit(exit_status);
}

void check_at(const job *j, nfold_status status, const char *place) {
    if (status == NFOLD_OK)
        return;
    const char *message = nfold_context_message(j->context);
    bool input = status == NFOLD_ERROR_ARGUMENT || status == NFOLD_ERROR_SYNTAX ||
                 status == NFOLD_ERROR_OVERFLOW;
    const char *joint = !place ? "" : isdigit((unsigned char)*message) ? ":" : ": ";
    fail(input ? EXIT_INPUT : EXIT_LIMIT, "%s%s%s", place ? place : "", joint, message);
}

void *grow(void *array, size_t count, size_t size) {
    void *grown = reallocarray(array, count, size);
    if (!grown)
        fail(EXIT_LIMIT, "out of memory");
    return grown;
}

void note(const char *format, ...) {
    static const char prefix[] = "nfold: note: ";
    char line[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_line(line, format, arguments);
    va_end(arguments);
    size_t room = sizeof prefix + strlen(line) + 1;
    notes = grow(notes, notes_length + room, 1);
    notes_length += (size_t)snprintf(notes + notes_length, room, "%s%s\n", prefix, line);
}

void begin_output(void) {
    static int terminal = -1;
    if (terminal < 0)
        terminal = isatty(STDOUT_FILENO);
    /* On a terminal, progress would land among the results. */
    set_step(terminal ? NULL : "writing");
    if (notes_length)
        fputs(notes, stderr);
    notes_length = 0;
}

void fail_to_write(const char *name) {
    if (errno == EPIPE) /* the signal was blocked */
        exit(EXIT_LIMIT);
    fail(EXIT_LIMIT, "cannot write to %s: %s", name, strerror(errno));
}

bool write_all(void *to, const char *bytes, size_t length) {
    const destination *d = to;
    begin_output();
    while (length > 0) {
        ssize_t written = write(d->descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = d->descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            fail_to_write(d->name);
        }
    }
    return true;
}

static bool put_bytes(void *stream, const char *bytes, size_t length) {
    return fwrite(bytes, 1, length, stream) == length;
}

void print_element(const job *j, int64_t element) {
    nfold_status status = nfold_write_number(j->context, put_bytes, stdout, element);
    if (status == NFOLD_ERROR_WRITE)
        fail_to_write(standard_output.name);
    check(j, status);
}

char *element_text(const job *j, int64_t element) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream || nfold_write_number(j->context, put_bytes, stream, element) != NFOLD_OK ||
        fclose(stream) != 0)
        fail(EXIT_LIMIT, "out of memory");
    return text;
}

void end_output(void) {
    set_step(NULL);
    /* Some file systems report a full disk only on closing. */
    if (fflush(stdout) != 0 || ferror(stdout) || (close(STDOUT_FILENO) != 0 && errno != EBADF))
        fail_to_write(standard_output.name);
}

void print_stats(const job *j) {
    for (size_t i = 0; nfold_counter_name(i); i++) {
        const char *name = nfold_counter_name(i);
        uint64_t value = nfold_context_counter(j->context, name);
        /* Methods and shortcuts are many, so only those that were used get a line. */
        if (value || (strstr(name, "method_") != name && strstr(name, "shortcut_") != name))
            fprintf(stderr, "%s %" PRIu64 "\n", name, value);
    }
}
