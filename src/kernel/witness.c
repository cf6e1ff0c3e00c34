/* The annotations use proofs/witness.h, which only the prover reads. The prover has no 128-bit
 * type, so products are formed by doubling, in time that grows with the bits of the count. */
#include "kernel/witness.h"

#include "kernel/modular.h"

typedef struct {
    uint64_t quotient, remainder;
} nf_division;

/* Three digits in base 2^64 - 1, which is the greatest modulus that nf_add_mod() takes. */
typedef struct {
    uint64_t low, middle, high;
} nf_digits;

/*@ logic integer dividend(nf_division x, integer m) = x.quotient * m + x.remainder;

    logic integer value_of(nf_digits x) = (x.high * UINT64_MAX + x.middle) * UINT64_MAX + x.low;

    predicate are_digits(nf_digits x) = 0 <= x.low < UINT64_MAX && 0 <= x.middle < UINT64_MAX;
*/

/*@ assigns \nothing;
    ensures absolute: \result == \abs(x);
*/
static uint64_t magnitude(int64_t x) { return x < 0 ? (uint64_t)(-(x + 1)) + 1 : (uint64_t)x; }

/* quotient * m + remainder + a, divided by m. */
/*@ requires residues: remainder < m && a < m && quotient < UINT64_MAX;
    assigns \nothing;
    ensures division: dividend(\result, m) == quotient * m + remainder + a;
    ensures range: \result.remainder < m && \result.quotient <= quotient + 1;
*/
static nf_division add_residue(uint64_t quotient, uint64_t remainder, uint64_t a, uint64_t m) {
    if (remainder < m - a)
        return (nf_division){quotient, remainder + a};
    return (nf_division){quotient + 1, remainder - (m - a)};
}

/* a * b, divided by m. */
/*@ requires residue: a < m;
    decreases b;
    assigns \nothing;
    ensures division: a * b == dividend(\result, m);
    ensures range: \result.remainder < m && (\result.quotient == 0 || \result.quotient < b);
*/
/* NOLINTNEXTLINE(misc-no-recursion): at most 64 deep */
static nf_division divide_product(uint64_t a, uint64_t b, uint64_t m) {
    if (b <= 1)
        return (nf_division){0, b == 1 ? a : 0};
    uint64_t half = b / 2, odd = b % 2;
    /*@ assert halves: b == 2 * half + odd && odd <= 1 && half >= 1; */
    nf_division part = divide_product(a, half, m);
    nf_division twice = add_residue(2 * part.quotient, part.remainder, part.remainder, m);
    /*@ assert doubled: 2 * (a * half) == dividend(twice, m); */
    /*@ assert product: a * b == 2 * (a * half) + (odd == 0 ? 0 : a); */
    return odd == 0 ? twice : add_residue(twice.quotient, twice.remainder, a, m);
}

/* x + a * b. */
/*@ requires digits: are_digits(x) && x.high < UINT64_MAX;
    requires factors: a <= NF_MAX_SIZE && b <= NF_MAX_SIZE;
    assigns \nothing;
    ensures digits: are_digits(\result) && \result.high <= x.high + 1;
    ensures value: value_of(\result) == value_of(x) + a * b;
*/
static nf_digits add_product(nf_digits x, uint64_t a, uint64_t b) {
    nf_division product = divide_product(a, b, UINT64_MAX);
    uint64_t carry = product.quotient + (x.low >= UINT64_MAX - product.remainder ? 1U : 0U);
    return (nf_digits){nf_add_mod(x.low, product.remainder, UINT64_MAX),
                       nf_add_mod(x.middle, carry, UINT64_MAX),
                       x.high + (x.middle >= UINT64_MAX - carry ? 1U : 0U)};
}

/* The positive products go to one side of the equation, and the negative ones to the other. */
/*@ requires terms: n < INT64_MAX && \valid_read(terms + (0 .. n - 1));
    assigns \nothing;
    ensures exact: \result != 0 <==> total(terms, n) == target;
*/
static bool add_up_exactly(const nf_witness_term *terms, size_t n, int64_t target) {
    nf_digits left = {target < 0 ? magnitude(target) : 0, 0, 0};
    nf_digits right = {target < 0 ? 0 : magnitude(target), 0, 0};
    /*@ loop invariant range: i <= n && left.high <= i && right.high <= i;
        loop invariant digits: are_digits(left) && are_digits(right);
        loop invariant total: value_of(left) - value_of(right) == total(terms, i) - target;
        loop assigns i, left, right;
        loop variant n - i;
    */
    for (size_t i = 0; i != n; i++) {
        int64_t element = terms[i].element, count = terms[i].count;
        uint64_t a = magnitude(element), b = magnitude(count);
        /*@ assert step: total(terms, i + 1) == total(terms, i) + element * count; */
        /*@ ghost lemma_signs(element, count, a, b); */
        if ((element < 0) == (count < 0)) {
            left = add_product(left, a, b);
        } else {
            right = add_product(right, a, b);
        }
    }
    /*@ assert high: value_of(left) == value_of(right) ==> left.high == right.high; */
    /*@ assert middle: value_of(left) == value_of(right) ==> left.middle == right.middle; */
    return left.low == right.low && left.middle == right.middle && left.high == right.high;
}

/*@ requires modulus: m > 0;
    assigns \nothing;
    ensures product: \result == residue(x * y, m) && \result < m;
*/
static uint64_t product_mod(int64_t x, int64_t y, uint64_t m) {
    uint64_t a = nf_residue(x, m), b = nf_residue(y, m);
    nf_division product = divide_product(a, b, m);
    /*@ assert division: division(x * y, m, floor_quotient(x, m) * y + a * floor_quotient(y, m) +
                                  product.quotient, product.remainder); */
    /*@ ghost lemma_division(m); */
    return product.remainder;
}

/*@ requires terms: m > 0 && \valid_read(terms + (0 .. n - 1));
    assigns \nothing;
    ensures total: \result == residue(total(terms, n), m);
*/
static uint64_t total_mod(const nf_witness_term *terms, size_t n, uint64_t m) {
    uint64_t sum = 0;
    /*@ loop invariant range: i <= n && sum < m;
        loop invariant total: sum == residue(total(terms, i), m);
        loop assigns i, sum;
        loop variant n - i;
    */
    for (size_t i = 0; i != n; i++) {
        int64_t element = terms[i].element, count = terms[i].count;
        /*@ assert step: total(terms, i + 1) == total(terms, i) + element * count; */
        sum = nf_add_mod(sum, product_mod(element, count, m), m);
        /*@ ghost lemma_adds(m); */
        /*@ assert adds: adds_at(m, total(terms, i), element * count); */
    }
    return sum;
}

bool nf_terms_add_up(const nf_witness_term *terms, size_t n, uint64_t m, int64_t target) {
    NF_CHECK(n < INT64_MAX);
    if (m == 0)
        return add_up_exactly(terms, n, target);
    return total_mod(terms, n, m) == product_mod(target, 1, m);
}

bool nf_terms_are_items(const nf_witness_term *terms, size_t n, const int64_t *items, size_t count,
                        int64_t least, int64_t most) {
    /*@ loop invariant range: i <= n;
        loop invariant items: \forall integer k; 0 <= k < i ==>
          is_item(terms, k, items, count, least, most);
        loop assigns i;
        loop variant n - i;
    */
    for (size_t i = 0; i != n; i++) {
        const nf_witness_term *term = &terms[i];
        if (term->position >= count || term->element != items[term->position] ||
            term->count < least || term->count > most || term->count == 0 ||
            (i > 0 && terms[i - 1].position >= term->position)) {
            /*@ assert refused: !is_item(terms, i, items, count, least, most); */
            return false;
        }
    }
    return true;
}

bool nf_terms_number_between(const nf_witness_term *terms, size_t n, uint64_t least,
                             uint64_t most) {
    uint64_t used = 0;
    bool too_many = false;
    /*@ loop invariant range: i <= n && used <= most;
        loop invariant uses: too_many != 0 ? uses(terms, i) > most : uses(terms, i) == used;
        loop assigns i, used, too_many;
        loop variant n - i;
    */
    for (size_t i = 0; i != n; i++) {
        uint64_t more = magnitude(terms[i].count);
        /*@ assert step: uses(terms, i + 1) == uses(terms, i) + more; */
        if (more > most - used)
            too_many = true;
        else
            used += more;
    }
    return !too_many && used >= least;
}

bool nf_terms_fill_positions(const nf_witness_term *terms, size_t n, size_t count, uint64_t times) {
    size_t open = 0; /* the first position that still lacks some of its `times` uses */
    uint64_t used = 0;
    /*@ loop invariant range: i <= n && open <= count && used <= times;
        loop invariant terms: \forall integer k; 0 <= k < i ==>
          terms[k].count > 0 && terms[k].position < count;
        loop invariant uses: filled(terms, i, open, used, times);
        loop assigns i, open, used;
        loop variant n - i;
    */
    for (size_t i = 0; i != n; i++) {
        int64_t more = terms[i].count;
        if (open == count || terms[i].position != open || more <= 0 ||
            (uint64_t)more > times - used)
            return false;
        /*@ ghost lemma_next_term(terms, i, open, used, times); */
        used += (uint64_t)more;
        if (used == times) {
            open++;
            used = 0;
        }
    }
    /*@ assert filled: \forall integer position; 0 <= position ==>
          uses_at(terms, n, position) == filling(position, open, used, times); */
    return open == count || times == 0;
}
