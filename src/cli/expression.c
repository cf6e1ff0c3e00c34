#include "expression.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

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

evaluation evaluate(const char *text, int64_t unit) {
    parser p = {.at = text, .unit = unit};
    wide value = expression(&p);
    return (evaluation){value, p.malformed || *p.at, p.fractional, p.overflowed};
}

bool whole_expression(uint64_t *out, const char *text) {
    evaluation e = evaluate(text, 1);
    if (e.malformed || e.fractional || e.overflowed || e.value < 0 || e.value > UINT64_MAX)
        return false;
    *out = (uint64_t)e.value;
    return true;
}

bool size_expression(uint64_t *out, const char *text) {
    static const char units[] = "KMGT";
    parser p = {.at = text, .unit = 1};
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
        return false;
    *out = (uint64_t)bytes;
    return true;
}
