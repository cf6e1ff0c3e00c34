/* The values of options, each within its range. */
#include "cli.h"
#include "expression.h"

#include <inttypes.h>
#include <string.h>

static bool takes_elements(option_id id) {
    return id == OPT_MODULUS || id == OPT_MIN || id == OPT_MAX || id == OPT_CONTAINS ||
           id == OPT_WITNESS || id == OPT_WAYS;
}

static wide whole_between(option_id id, const char *text, int64_t least, uint64_t most) {
    evaluation e = evaluate(text, 1);
    if (e.malformed || e.fractional)
        fail(EXIT_INPUT, "--%s needs a whole number such as 1000000, 1e6 or 2^61-1, not '%s'%s",
             OPTIONS[id].name, text,
             e.fractional && takes_elements(id) ? "; amounts need --decimals N" : "");
    if (e.overflowed || e.value < least || e.value > most)
        fail(EXIT_INPUT, "--%s must be from %" PRId64 " to %" PRIu64 ", not %s", OPTIONS[id].name,
             least, most, text);
    return e.value;
}

/* A point in an option is a decimal point, unless --decimal-mark says otherwise. What is no
 * expression, such as $1,002.10, is read as a cell would be. */
static int64_t amount(const job *j, option_id id, const char *text) {
    const char *mark = j->given[OPT_DECIMAL_MARK];
    evaluation e = evaluate(text, j->unit);
    if (e.malformed || (mark && strcmp(mark, "comma") == 0)) {
        int64_t cell = 0;
        if (nfold_read_number(j->context, &cell, text, strlen(text)) == NFOLD_OK)
            return cell;
        if (e.malformed)
            fail(EXIT_INPUT, "--%s needs an amount: %s", OPTIONS[id].name,
                 nfold_context_message(j->context));
    }
    if (e.fractional)
        fail(EXIT_INPUT, "--%s %s has more places than --decimals %s, and is never rounded",
             OPTIONS[id].name, text, j->given[OPT_DECIMALS]);
    if (e.overflowed || e.value < INT64_MIN || e.value > INT64_MAX)
        fail(EXIT_INPUT, "--%s %s does not fit 64 bits with --decimals %s", OPTIONS[id].name, text,
             j->given[OPT_DECIMALS]);
    return (int64_t)e.value;
}

static int64_t signed_value(const job *j, option_id id, const char *text, int64_t least) {
    if (!j->given[OPT_DECIMALS] || !takes_elements(id))
        return (int64_t)whole_between(id, text, least, INT64_MAX);
    int64_t value = amount(j, id, text);
    if (value < least)
        fail(EXIT_INPUT, "--%s must be positive, not %s", OPTIONS[id].name, text);
    return value;
}

static void signed_range(int64_t *first, int64_t *last, const job *j, option_id id, int64_t least) {
    static char *text; /* stays reachable if a failure ends the program */
    size_t size = strlen(j->given[id]) + 1;
    text = memcpy(grow(text, size, 1), j->given[id], size);
    char *dots = strstr(text, "..");
    if (dots)
        *dots = '\0';
    *first = signed_value(j, id, text, least);
    *last = dots ? signed_value(j, id, dots + strlen(".."), least) : *first;
    if (*first > *last)
        fail(EXIT_INPUT, "--%s %s is an empty range: its lower end comes first", OPTIONS[id].name,
             j->given[id]);
}

int64_t element_value(const job *j, option_id id, int64_t least) {
    return signed_value(j, id, j->given[id], least);
}

void element_range(int64_t *first, int64_t *last, const job *j, option_id id) {
    signed_range(first, last, j, id, INT64_MIN);
}

void natural_range(uint64_t *first, uint64_t *last, const job *j, option_id id) {
    int64_t low = 0, high = 0;
    signed_range(&low, &high, j, id, 0);
    *first = (uint64_t)low;
    *last = (uint64_t)high;
}

uint64_t unsigned_value(const job *j, option_id id, uint64_t least, uint64_t most) {
    return (uint64_t)whole_between(id, j->given[id], (int64_t)least, most);
}

uint64_t size_value(const job *j, option_id id) {
    uint64_t bytes = 0;
    if (!size_expression(&bytes, j->given[id]))
        fail(EXIT_INPUT, "--%s needs a size such as 512M or 1.5G, not '%s'", OPTIONS[id].name,
             j->given[id]);
    return bytes;
}
