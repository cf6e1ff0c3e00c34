/* Two kinds of row are dropped, and leave one element behind in the offset.
 *
 * - In Z_m, a row within one residue class of a period d of the other summands' sum only shifts
 *   that sum. By Kneser's theorem fewer than d rows are of any other kind once d is the least
 *   period, so this is the fate of nearly all rows of a list that is long against m.
 * - A progression of k + 1 numbers with step w is a shift of the sum of k copies of {0, w}. The
 *   copies of each weight are counted, and come back as bundles of 1, 2, 4, ... copies and a rest,
 *   whose subsets make up every number of copies. */
#include "fold/condense.h"

#include "base/question.h"
#include "fold/fold.h"

#include <string.h>

enum {
    FIRST_REVIEW = 256, /* sets; a shorter list is left as it is */
    SHRUNK_FIRST_REVIEW = 2,
    SEARCH_GROWTH = 4, /* of the kept sets from one search for a period to the next */
    LEAST_COMING = 3,  /* rows for each kept set, so that all searches cost a third of the sum */
    LEAST_TABLE_BITS = 2,
    MOST_TABLE_BITS = 14 /* it stays in the cache */
};

/* Prepares the test of Granlund and Montgomery. Each step of Newton's doubles the correct bits,
 * and an odd number is its own inverse modulo 8. */
static void set_period(nf_condenser *c, uint64_t period) {
    uint64_t odd = period >> __builtin_ctzll(period);
    c->period = period;
    c->quotients = UINT64_MAX / period;
    c->inverse = odd;
    for (unsigned bits = 3; bits < 64; bits *= 2)
        c->inverse *= 2 - odd * c->inverse;
}

/* Multiplying by the inverse and rotating out the twos permutes the 64-bit numbers, and takes each
 * multiple of the period to its quotient. So it takes no other number that low. */
static bool period_divides(const nf_condenser *c, uint64_t x) {
    unsigned twos = (unsigned)__builtin_ctzll(c->period);
    x *= c->inverse;
    return (x >> twos | x << (-twos & 63)) <= c->quotients;
}

nf_condenser nf_condenser_open(nfold_context *context, uint64_t modulus, bool active) {
    size_t first = context->tuning.shrink ? SHRUNK_FIRST_REVIEW : FIRST_REVIEW;
    nf_condenser c = {
        .context = context, .modulus = modulus, .review_at = active ? first : SIZE_MAX};
    if (modulus)
        set_period(&c, modulus);
    return c;
}

void nf_condenser_close(nf_condenser *c) { nf_free(c->table); }

static uint64_t distance(int64_t a, int64_t b) {
    return a < b ? (uint64_t)b - (uint64_t)a : (uint64_t)a - (uint64_t)b;
}

static inline bool lies_in_one_class(const nf_condenser *c, const int64_t *row, size_t count) {
    if (c->period <= 1)
        return c->period == 1 || count == 1;
    for (size_t i = 1; i < count; i++)
        if (!period_divides(c, distance(row[0], row[i])))
            return false;
    return true;
}

/* The step of two or more numbers that rise or fall evenly as they stand, or 0. */
static inline uint64_t step_of(const int64_t *row, size_t count) {
    int64_t step, next;
    if (__builtin_sub_overflow(row[1], row[0], &step))
        return 0;
    for (size_t i = 2; i < count; i++)
        if (__builtin_sub_overflow(row[i], row[i - 1], &next) || next != step)
            return 0;
    return nf_magnitude(step);
}

/* Declines a new weight once the table is half full, and copies whose total would not be an
 * element: a bundle that wraps around Z_m could hide a structure that its copies show. */
static inline bool count_copies(nf_condenser *c, uint64_t weight, uint64_t copies) {
    size_t mask = ((size_t)1 << c->table_bits) - 1;
    size_t slot = weight * UINT64_C(0x9E3779B97F4A7C15) >> (64 - c->table_bits);
    while (c->table[slot].weight != weight && c->table[slot].weight != 0)
        slot = (slot + 1) & mask;
    nf_copies *entry = &c->table[slot];
    bool is_new = entry->weight == 0;
    copies += entry->copies;
    if ((is_new && c->weight_count > mask / 2) ||
        nf_saturating_mul(weight, copies) > (c->modulus ? c->modulus - 1 : INT64_MAX))
        return false;
    c->weight_count += is_new;
    *entry = (nf_copies){weight, copies};
    return true;
}

/* `offset` stands in for the condenser's, so that a loop can keep it in registers. */
static inline bool drop(nf_condenser *c, nf_i128 *offset, const int64_t *row, size_t count) {
    /* Of a progression this is the least element, and in one class any will do. */
    nf_i128 moved = *offset + (row[0] < row[count - 1] ? row[0] : row[count - 1]);
    if (!c->modulus && moved != (int64_t)moved)
        return false;
    if (!lies_in_one_class(c, row, count)) {
        uint64_t step = c->table ? step_of(row, count) : 0;
        if (step == 0 || !count_copies(c, step, count - 1))
            return false;
    }
    *offset = moved;
    return true;
}

bool nf_condense_row(nf_condenser *c, const int64_t *numbers, size_t count) {
    bool dropped = c->drops && count > 0 && drop(c, &c->offset, numbers, count);
    c->has_dropped |= dropped;
    return dropped;
}

size_t nf_condense_rows(nf_condenser *c, const nf_number_rows *rows, size_t first) {
    if (!c->drops)
        return first;
    const int64_t *numbers = rows->numbers;
    const uint32_t *bounds = rows->bounds;
    nf_i128 offset = c->offset;
    size_t count = rows->count, i = nf_condenser_is_full(c) ? count : first;
    while (i < count && drop(c, &offset, numbers + bounds[i], bounds[i + 1] - bounds[i]))
        i++;
    c->offset = offset;
    c->has_dropped |= i > first;
    return i;
}

static nfold_status open_table(nf_condenser *c, uint64_t coming) {
    unsigned bits = (unsigned)nf_max(nf_bit_length(coming), LEAST_TABLE_BITS);
    c->table_bits = (unsigned)nf_min(bits, c->context->tuning.shrink ? 3 : MOST_TABLE_BITS);
    c->table = nf_alloc_zero(c->context, (size_t)1 << c->table_bits, sizeof *c->table);
    return c->table ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

/* A partial sum that does not fit says nothing about the whole, which may not even be wanted. */
static nfold_status seek_period(nf_condenser *c, nfold_set *const *kept, size_t count,
                                uint64_t coming) {
    char message[NF_MESSAGE_SIZE];
    memcpy(message, c->context->message, sizeof message);
    uint64_t period = c->period;
    nfold_status status = nf_early_period(c->context, &period, kept, count, c->modulus, coming);
    if (status == NFOLD_ERROR_MEMORY) {
        memcpy(c->context->message, message, sizeof message);
        return NFOLD_OK;
    }
    set_period(c, period);
    return status;
}

/* Whether the sets' spans add up to the period. Short of that, a shorter one is rare. */
static bool go_round(nfold_set *const *sets, size_t count, uint64_t period) {
    uint64_t reach = 0;
    int64_t least, greatest;
    for (size_t i = 0; i < count && reach < period; i++)
        reach += nfold_set_bounds(&least, &greatest, sets[i]) ? distance(least, greatest) : period;
    return reach >= period;
}

nfold_status nf_condense_review(nf_condenser *c, nfold_set *const *kept, size_t count,
                                uint64_t coming) {
    nfold_context *context = c->context;
    bool seeks = c->period > 1 && coming / (context->tuning.shrink ? 1 : LEAST_COMING) >= count &&
                 go_round(kept, count, c->period);
    c->review_at = count * (seeks ? SEARCH_GROWTH : 2);
    if (seeks)
        NF_TRY(seek_period(c, kept, count, coming));
    if (!c->table && c->period != 1 &&
        nf_try_shortcut(context, NF_SHORTCUT_BUNDLES, coming >= count))
        NF_TRY(open_table(c, coming));
    c->drops = c->table || c->period < c->modulus || c->modulus == 1;
    return NFOLD_OK;
}

static size_t bundle_count(const nf_condenser *c) {
    size_t count = 0;
    for (size_t i = 0; c->weight_count > 0 && i < (size_t)1 << c->table_bits; i++)
        count += nf_bit_length(c->table[i].copies);
    return count;
}

size_t nf_condensed_count(const nf_condenser *c) {
    return c->has_dropped ? 1 + bundle_count(c) : 0;
}

/* Writes a row {0, w} for each bundle. */
static void list_bundles(const nf_condenser *c, int64_t *numbers, uint32_t *bounds) {
    uint32_t end = *bounds++ = 0;
    for (size_t i = 0; i < (size_t)1 << c->table_bits; i++)
        for (uint64_t done = 0, copies; done < c->table[i].copies; done += copies) {
            copies = nf_min(done + 1, c->table[i].copies - done);
            numbers[end++] = 0;
            numbers[end++] = (int64_t)(c->table[i].weight * copies);
            *bounds++ = end;
        }
}

static nfold_status make_bundles(const nf_condenser *c, nfold_set **out, size_t count) {
    nfold_context *context = c->context;
    nf_took_shortcut(context, NF_SHORTCUT_BUNDLES);
    int64_t *numbers = nf_alloc(context, count + 1, 2 * sizeof *numbers + sizeof(uint32_t));
    if (!numbers)
        return NFOLD_ERROR_MEMORY;
    uint32_t *bounds = (uint32_t *)(numbers + 2 * count);
    list_bundles(c, numbers, bounds);
    nfold_status status =
        nf_small_sets(context, out, (nf_number_rows){numbers, bounds, count}, c->modulus);
    nf_free(numbers);
    return status;
}

/* The offset comes as a whole coset, from which the sum learns the period without a search. */
nfold_status nf_condensed_sets(const nf_condenser *c, nfold_set **out) {
    size_t bundles = bundle_count(c);
    memset(out, 0, (1 + bundles) * sizeof *out);
    nf_shape zero;
    NF_TRY(nf_shape_interval(c->context, &zero, 0, 0));
    NF_TRY(nf_set_take(c->context, out, &zero, c->offset, 1, c->period, c->modulus));
    return bundles > 0 ? make_bundles(c, out + 1, bundles) : NFOLD_OK;
}
