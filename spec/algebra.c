#include "algebra.h"

#include <stdlib.h>

__extension__ typedef __int128 wide_product;

static int64_t *values_for(size_t count) {
    int64_t *values = calloc(count + 1, sizeof *values);
    if (!values)
        abort();
    return values;
}

bool ref_keeps(ref_operation operation, bool in_a, bool in_b) {
    switch (operation) {
    case REF_UNION:
        return in_a || in_b;
    case REF_INTERSECTION:
        return in_a && in_b;
    case REF_DIFFERENCE:
        return in_a && !in_b;
    default:
        return in_a != in_b;
    }
}

ref_set ref_combine(ref_operation operation, ref_set a, ref_set b) {
    int64_t *values = values_for(a.size + b.size);
    size_t count = 0;
    for (size_t i = 0; i < a.size + b.size; i++) {
        int64_t x = i < a.size ? a.elements[i] : b.elements[i - a.size];
        if (ref_keeps(operation, ref_contains(a, x), ref_contains(b, x)))
            values[count++] = x;
    }
    ref_set result = ref_set_of(values, count, 0);
    free(values);
    return result;
}

bool ref_dilate(ref_set *out, ref_set a, int64_t factor, uint64_t m) {
    int64_t *values = values_for(a.size);
    bool fits = true;
    for (size_t i = 0; i < a.size; i++) {
        wide_product product = (wide_product)factor * a.elements[i];
        if (m)
            product %= m;
        fits = fits && product >= INT64_MIN && product <= INT64_MAX;
        values[i] = fits ? (int64_t)product : 0;
    }
    *out = ref_set_of(values, fits ? a.size : 0, m);
    free(values);
    return fits;
}
