#include "judge.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

/* Output may take this much, and that much more for each number expected. */
enum { OUTPUT_ALLOWANCE = 1 << 20, OUTPUT_PER_NUMBER = 64 };

__attribute__((format(printf, 3, 4))) static void decide(check_verdict *verdict, verdict_kind kind,
                                                         const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(verdict->reason, sizeof verdict->reason, format, arguments);
    va_end(arguments);
    verdict->kind = kind;
}

/* Copies as much as fits, so that it is safe to show. */
static void excerpt(char *out, size_t capacity, const char *bytes, size_t size, char line_end) {
    while (size > 0 && isspace((unsigned char)bytes[size - 1]))
        size--;
    size_t kept = size < capacity ? size : capacity - 1;
    for (size_t i = 0; i < kept; i++) {
        unsigned char c = (unsigned char)bytes[i];
        out[i] = (char)(c == '\n' ? line_end : isspace(c) ? ' ' : isprint(c) ? c : '?');
    }
    out[kept] = '\0';
    if (kept < size)
        memset(out + kept - 3, '.', 3);
}

/* Pairs may be printed as a dictionary or as tuples. */
static bool is_separator(char c, size_t width) {
    return c != '\0' && (strchr(" \t\r\n,[]{}", c) || (width == 2 && strchr(":()", c)));
}

static void read_output(check_verdict *verdict, number_list *printed, size_t width,
                        const char *text, const char *end) {
    for (const char *stop = text; text < end; text = ++stop) {
        while (stop < end && !is_separator(*stop, width))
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

static void compare_number(check_verdict *verdict, number_list printed, int64_t expected) {
    if (printed.size != 1)
        decide(verdict, VERDICT_GARBAGE, "unreadable output: %zu numbers in place of one",
               printed.size);
    else if (printed.at[0] != expected)
        decide(verdict, VERDICT_WRONG, "wrong answer: %" PRId64 " in place of %" PRId64,
               printed.at[0], expected);
}

static void compare_entries(check_verdict *verdict, number_list *printed, number_list answer,
                            size_t width) {
    int64_t repeated;
    bool repeats = numbers_sort(printed, width, &repeated);
    size_t i = 0;
    while (i < answer.size && i < printed->size && answer.at[i] == printed->at[i])
        i++;
    if (i % width && i < answer.size && i < printed->size && !repeats)
        decide(verdict, VERDICT_WRONG,
               "wrong answer: the weight at %" PRId64 " is %" PRId64 " in place of %" PRId64,
               answer.at[i - 1], printed->at[i], answer.at[i]);
    else if (repeats && (i % width || numbers_equal(*printed, answer)))
        decide(verdict, VERDICT_WRONG, "wrong answer: %" PRId64 " is repeated", repeated);
    else if (i < printed->size && (i == answer.size || printed->at[i] < answer.at[i]))
        decide(verdict, VERDICT_WRONG, "wrong answer: %" PRId64 " is not a sum", printed->at[i]);
    else if (i < answer.size)
        decide(verdict, VERDICT_WRONG, "wrong answer: %" PRId64 " is missing", answer.at[i]);
}

/* A program that works on dense vectors may print their zeros. */
static void drop_zero_weights(number_list *terms) {
    size_t size = terms->size;
    terms->size = 0;
    for (size_t i = 0; i < size; i += 2)
        if (terms->at[i + 1] != 0) {
            terms->at[terms->size++] = terms->at[i];
            terms->at[terms->size++] = terms->at[i + 1];
        }
}

static void compare(check_verdict *verdict, number_list *printed, const check_case *question) {
    size_t width = question->operation->width;
    if (question->operation->single) {
        compare_number(verdict, *printed, question->answer.at[0]);
    } else if (printed->size % width) {
        decide(verdict, VERDICT_GARBAGE, "unreadable output: the last index has no weight");
    } else {
        if (width == 2)
            drop_zero_weights(printed);
        compare_entries(verdict, printed, question->answer, width);
    }
}

check_verdict judge(const check_program *program, const check_case *question) {
    size_t input_size;
    char *input = case_input(&input_size, question);
    size_t most_output = OUTPUT_ALLOWANCE + OUTPUT_PER_NUMBER * question->answer.size;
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
        read_output(&verdict, &printed, question->operation->width, run.output,
                    run.output + run.output_size);
        if (verdict.kind == VERDICT_AGREES)
            compare(&verdict, &printed, question);
        free(printed.at);
    }
    free(run.output);
    return verdict;
}
