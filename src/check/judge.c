#include "judge.h"

#include "vectors.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

/* Output may take this much, and that much more for each element expected. */
enum { OUTPUT_ALLOWANCE = 1 << 20, OUTPUT_PER_ELEMENT = 64 };

__attribute__((format(printf, 3, 4))) static void decide(check_verdict *verdict, verdict_kind kind,
                                                         const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(verdict->reason, sizeof verdict->reason, format, arguments);
    va_end(arguments);
    verdict->kind = kind;
}

/* Copies as much as fits, so that it is safe to show. */
static void excerpt(char *out, size_t room, const char *bytes, size_t size, char line_end) {
    while (size > 0 && isspace((unsigned char)bytes[size - 1]))
        size--;
    size_t kept = size < room ? size : room - 1;
    for (size_t i = 0; i < kept; i++) {
        unsigned char c = (unsigned char)bytes[i];
        out[i] = (char)(c == '\n' ? line_end : isspace(c) ? ' ' : isprint(c) ? c : '?');
    }
    out[kept] = '\0';
    if (kept < size)
        memset(out + kept - 3, '.', 3);
}

static bool is_separator(char c) { return c != '\0' && strchr(" \t\r\n,[]{}", c); }

static void read_output(check_verdict *verdict, number_list *printed, const char *text,
                        const char *end) {
    for (const char *stop = text; text < end; text = ++stop) {
        while (stop < end && !is_separator(*stop))
            stop++;
        int64_t number;
        if (parse_integer(&number, text, stop)) {
            numbers_add(printed, number);
        } else if (stop > text) {
            char word[40];
            excerpt(word, sizeof word, text, (size_t)(stop - text), ' ');
            decide(verdict, VERDICT_GARBAGE, "unreadable output: \"%s\" is no 64-bit integer",
                   word);
            return;
        }
    }
}

static void compare(check_verdict *verdict, number_list *printed, number_list sum) {
    int64_t repeated;
    bool repeats = numbers_sort(printed, &repeated);
    size_t i = 0;
    while (i < sum.size && i < printed->size && sum.at[i] == printed->at[i])
        i++;
    if (i < printed->size && (i == sum.size || printed->at[i] < sum.at[i]))
        decide(verdict, VERDICT_WRONG, "wrong answer: %" PRId64 " is not a sum", printed->at[i]);
    else if (i < sum.size)
        decide(verdict, VERDICT_WRONG, "wrong answer: %" PRId64 " is missing", sum.at[i]);
    else if (repeats)
        decide(verdict, VERDICT_WRONG, "wrong answer: %" PRId64 " is repeated", repeated);
}

check_verdict judge(const check_program *program, const check_case *question) {
    char *input = NULL;
    size_t input_size = 0;
    FILE *stream = open_memstream(&input, &input_size);
    if (stream)
        case_write(stream, question, "", "\n");
    if (!stream || ferror(stream) || fclose(stream) != 0)
        check_die("out of memory");
    size_t most_output = OUTPUT_ALLOWANCE + OUTPUT_PER_ELEMENT * question->sum.size;
    process_result run;
    process_run(&run, program, input, input_size, most_output);
    free(input);

    check_verdict verdict = {VERDICT_AGREES, "", "", ""};
    excerpt(verdict.output, sizeof verdict.output, run.output, run.output_size, ' ');
    excerpt(verdict.errors, sizeof verdict.errors, run.errors, run.errors_size, '\n');
    if (run.flooded) {
        decide(&verdict, VERDICT_FLOOD, "too much output: more than %zu bytes", most_output);
    } else if (run.timed_out) {
        decide(&verdict, VERDICT_TIMEOUT, "timed out after %g s", program->timeout);
    } else if (WIFSIGNALED(run.status)) {
        decide(&verdict, VERDICT_CRASH, "crashed with signal %d (%s)", WTERMSIG(run.status),
               strsignal(WTERMSIG(run.status)));
    } else if (WEXITSTATUS(run.status) != 0) {
        decide(&verdict, VERDICT_EXIT, "crashed with exit status %d", WEXITSTATUS(run.status));
    } else {
        number_list printed = {0};
        read_output(&verdict, &printed, run.output, run.output + run.output_size);
        if (verdict.kind == VERDICT_AGREES)
            compare(&verdict, &printed, question->sum);
        free(printed.at);
    }
    free(run.output);
    return verdict;
}
