#include "decimals.h"

#include <inttypes.h>
#include <stdio.h>

ref_decimal ref_decimal_text(int64_t element, int places) {
    char digits[24];
    uint64_t size = element < 0 ? -(uint64_t)element : (uint64_t)element;
    int whole = snprintf(digits, sizeof digits, "%0*" PRIu64, places + 1, size) - places;
    ref_decimal decimal;
    snprintf(decimal.text, sizeof decimal.text, "%s%.*s%s%s", element < 0 ? "-" : "", whole, digits,
             places ? "." : "", digits + whole);
    return decimal;
}

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static bool append_digit(uint64_t *size, char digit) {
    bool fits = *size < UINT64_C(1000000000000000000);
    *size = *size * 10 + (uint64_t)(digit - '0');
    return fits;
}

bool ref_amount_size(uint64_t *size, const char *text, size_t length, int places, char mark) {
    bool fraction = false, exact = true;
    *size = 0;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == mark && i + 1 < length && is_digit(text[i + 1]))
            fraction = true;
        else if (is_digit(text[i]) && (!fraction || places-- > 0))
            exact &= append_digit(size, text[i]);
        else if (is_digit(text[i]))
            exact &= text[i] == '0';
    }
    for (; places > 0; places--)
        exact &= append_digit(size, '0');
    return exact;
}
