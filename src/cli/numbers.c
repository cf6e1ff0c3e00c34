/* Numbers in options: sums of products of powers, such as 7*2^50 or 2^61-1, evaluated exactly. */
#include "cli.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

__extension__ typedef __int128 wide;

typedef struct {
    const char *at;
    wide unit; /* the value of 1 */
    bool malformed, fractional, overflowed;
} parser;

static bool accept(parser *p, const char *text) {
    bool found = strncmp(p->at, text, strlen(text)) == 0;
    p->at += found ? strlen(text) : 0;
    return found;
}

static wide multiply(parser *p, wide a, wide b) {
    wide product = 0;
    p->overflowed |= __builtin_mul_overflow(a, b, &product);
    return p->overflowed ? 0 : product;
}

static wide add(parser *p, wide a, wide b) {
    wide sum = 0;
    p->overflowed |= __builtin_add_overflow(a, b, &sum);
    return p->overflowed ? 0 : sum;
}

static wide power(parser *p, wide base, wide exponent) {
    wide result = 1;
    if (base <= 1)
        return exponent == 0 ? 1 : base;
    for (; exponent > 0 && !p->overflowed; exponent--)
        result = multiply(p, result, base);
    return result;
}

/* Appends digits to `value`. */
static wide digits(parser *p, wide value) {
    p->malformed |= !isdigit((unsigned char)*p->at);
    for (; isdigit((unsigned char)*p->at); p->at++)
        value = add(p, multiply(p, value, 10), *p->at - '0');
    return value;
}

/* A decimal such as 1.5e6, as the value returned divided by *divisor. */
static wide decimal(parser *p, wide *divisor) {
    wide value = digits(p, 0);
    wide places = 0;
    if (accept(p, ".")) {
        const char *fraction = p->at;
        value = digits(p, value);
        places = p->at - fraction;
    }
    if (accept(p, "e+") || accept(p, "E+") || accept(p, "e") || accept(p, "E"))
        places -= digits(p, 0);
    *divisor = places > 0 ? power(p, 10, places) : 1;
    *divisor += *divisor == 0;
    return places < 0 ? multiply(p, value, power(p, 10, -places)) : value;
}

static wide exact_quotient(parser *p, wide value, wide divisor) {
    p->fractional |= value % divisor != 0;
    return value / divisor;
}

static wide whole(parser *p) {
    wide divisor = 1;
    wide value = decimal(p, &divisor);
    return exact_quotient(p, value, divisor);
}

static wide product(parser *p) {
    wide result = p->unit;
    do {
        wide divisor = 1;
        wide factor = decimal(p, &divisor);
        if (accept(p, "^") || accept(p, "**")) {
            wide base = exact_quotient(p, factor, divisor);
            result = multiply(p, result, power(p, base, whole(p)));
        } else {
            result = exact_quotient(p, multiply(p, result, factor), divisor);
        }
    } while (accept(p, "*"));
    return result;
}

static bool accept_minus(parser *p) { return accept(p, "-") || accept(p, "\xE2\x88\x92"); }

static wide expression(parser *p) {
    bool negative = !accept(p, "+") && accept_minus(p);
    wide total = 0;
    do {
        wide term = product(p);
        total = add(p, total, negative ? -term : term);
        negative = accept_minus(p);
    } while (negative || accept(p, "+"));
    return total;
}

static bool takes_elements(option_id id) {
    return id == OPT_MODULUS || id == OPT_MIN || id == OPT_MAX || id == OPT_CONTAINS ||
           id == OPT_WITNESS || id == OPT_WAYS;
}

static wide whole_between(option_id id, const char *text, int64_t least, uint64_t most) {
    parser p = {.at = text, .unit = 1};
    wide value = expression(&p);
    if (p.malformed || p.fractional || *p.at)
        fail(EXIT_INPUT, "--%s needs a whole number such as 1000000, 1e6 or 2^61-1, not '%s'%s",
             OPTIONS[id].name, text,
             p.fractional && takes_elements(id) ? "; amounts need --decimals N" : "");
    if (p.overflowed || value < least || value > most)
        fail(EXIT_INPUT, "--%s must be from %" PRId64 " to %" PRIu64 ", not %s", OPTIONS[id].name,
             least, most, text);
    return value;
}

/* A point in an option is a decimal point, unless --decimal-mark says otherwise. What is no
 * expression, such as $1,002.10, is read as a cell would be. */
static int64_t amount(const job *j, option_id id, const char *text) {
    const char *mark = j->given[OPT_DECIMAL_MARK];
    parser p = {.at = text, .unit = j->unit};
    wide value = expression(&p);
    bool plain = !p.malformed && !*p.at;
    if (!plain || (mark && strcmp(mark, "comma") == 0)) {
        int64_t cell = 0;
        if (nfold_read_number(j->context, &cell, text, strlen(text)) == NFOLD_OK)
            return cell;
        if (!plain)
            fail(EXIT_INPUT, "--%s needs an amount: %s", OPTIONS[id].name,
                 nfold_context_message(j->context));
    }
    if (p.fractional)
        fail(EXIT_INPUT, "--%s %s has more places than --decimals %s, and is never rounded",
             OPTIONS[id].name, text, j->given[OPT_DECIMALS]);
    if (p.overflowed || value < INT64_MIN || value > INT64_MAX)
        fail(EXIT_INPUT, "--%s %s does not fit 64 bits with --decimals %s", OPTIONS[id].name, text,
             j->given[OPT_DECIMALS]);
    return (int64_t)value;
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
    static const char units[] = "KMGT";
    parser p = {.at = j->given[id], .unit = 1};
    wide divisor = 1;
    wide bytes = strpbrk(p.at, "^*") ? expression(&p) : decimal(&p, &divisor);
    const char *unit = *p.at ? strchr(units, toupper((unsigned char)*p.at)) : NULL;
    if (unit) {
        bytes = multiply(&p, bytes, power(&p, 1024, unit - units + 1));
        p.at += strcasecmp(p.at + 1, "iB") == 0 ? 2 : 1;
    }
    bytes /= divisor;
    if (p.malformed || p.fractional || p.overflowed || (*p.at && strcasecmp(p.at, "B") != 0) ||
        bytes < 1 || bytes > UINT64_MAX)
        fail(EXIT_INPUT, "--%s needs a size such as 512M or 1.5G, not '%s'", OPTIONS[id].name,
             j->given[id]);
    return (uint64_t)bytes;
}
