/* Numbers in options: sums of products of powers, such as 7*2^50 or 2^61-1, evaluated exactly. */
#include "cli.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

__extension__ typedef __int128 wide;

typedef struct {
    const char *at;
    bool malformed, overflowed;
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

static wide whole(parser *p) {
    wide divisor = 1;
    wide value = decimal(p, &divisor);
    p->malformed |= value % divisor != 0;
    return value / divisor;
}

static wide product(parser *p) {
    wide result = 1;
    do {
        wide factor = whole(p);
        if (accept(p, "^") || accept(p, "**"))
            factor = power(p, factor, whole(p));
        result = multiply(p, result, factor);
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

static wide value_between(const job *j, option_id id, int64_t least, uint64_t most) {
    parser p = {.at = j->given[id]};
    wide value = expression(&p);
    if (p.malformed || *p.at)
        fail(EXIT_INPUT, "--%s needs a whole number such as 1000000, 1e6 or 2^61-1, not '%s'",
             OPTIONS[id].name, j->given[id]);
    if (p.overflowed || value < least || value > most)
        fail(EXIT_INPUT, "--%s must be from %" PRId64 " to %" PRIu64 ", not %s", OPTIONS[id].name,
             least, most, j->given[id]);
    return value;
}

int64_t signed_value(const job *j, option_id id) {
    return (int64_t)value_between(j, id, INT64_MIN, INT64_MAX);
}

uint64_t unsigned_value(const job *j, option_id id, uint64_t least, uint64_t most) {
    return (uint64_t)value_between(j, id, (int64_t)least, most);
}

uint64_t size_value(const job *j, option_id id) {
    static const char units[] = "KMGT";
    parser p = {.at = j->given[id]};
    wide divisor = 1;
    wide bytes = strpbrk(p.at, "^*") ? expression(&p) : decimal(&p, &divisor);
    const char *unit = *p.at ? strchr(units, toupper((unsigned char)*p.at)) : NULL;
    if (unit) {
        bytes = multiply(&p, bytes, power(&p, 1024, unit - units + 1));
        p.at += strcasecmp(p.at + 1, "iB") == 0 ? 2 : 1;
    }
    bytes /= divisor;
    if (p.malformed || p.overflowed || (*p.at && strcasecmp(p.at, "B") != 0) || bytes < 1 ||
        bytes > UINT64_MAX)
        fail(EXIT_INPUT, "--%s needs a size such as 512M or 1.5G, not '%s'", OPTIONS[id].name,
             j->given[id]);
    return (uint64_t)bytes;
}
