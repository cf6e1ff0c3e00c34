#include "cuts.h"

#include "families.h"
#include "operations.h"

#include <stdlib.h>
#include <string.h>

/* A bug may depend on a number's factors, so the least values are all tried. */
enum { SMALL_MODULI = 8, SMALL_NUMBERS = 2 };

/* ---- Fewer lists and entries ---- */

typedef struct {
    size_t first, end;
} index_range;

/* Numbers the parts of `length` things: the whole is 0, the halves 1 and 2, the quarters 3 to 6,
 * and so on until each thing has been a part by itself. Returns false past the last. */
static bool nth_part(index_range *out, size_t length, size_t number) {
    size_t parts = 1;
    while (2 * parts <= number + 1)
        parts *= 2;
    size_t position = number + 1 - parts;
    *out = (index_range){position * length / parts, (position + 1) * length / parts};
    return parts < 2 * length;
}

static void remove_lists(check_case *question, index_range gone) {
    for (size_t i = gone.first; i < gone.end; i++)
        free(question->lists[i].at);
    for (size_t i = gone.end; i < question->count; i++)
        question->lists[i - (gone.end - gone.first)] = question->lists[i];
    question->count -= gone.end - gone.first;
}

/* One or two lists, of {1}, {1, 1} or {1, 2}, with the least modulus that holds them. */
bool cut_to_smallest(check_case *question, size_t step) {
    const check_operation *operation = question->operation;
    size_t lists = operation->lists ? operation->lists : 1 + step % 2;
    int64_t pattern = (int64_t)step / 2, greatest = pattern == 2 ? 2 : 1;
    remove_lists(question, (index_range){0, question->count});
    while (question->count < lists) {
        number_list *list = case_add_list(question);
        for (size_t j = 0; j < (pattern ? 2 : 1) * operation->width; j++)
            numbers_add(list, j == operation->width ? greatest : 1);
    }
    question->modulus = question->modulus ? (uint64_t)greatest + 1 : 0;
    question->parameter = question->parameter < 2 ? question->parameter : 2;
    return pattern <= 2;
}

static bool cut_lists(check_case *question, size_t step) {
    index_range gone;
    if (question->operation->lists || !nth_part(&gone, question->count, step))
        return false;
    remove_lists(question, gone);
    return true;
}

/* Returns false past the list's last part. Emptying a list seldom works, and is left for later. */
static bool remove_part(number_list *list, size_t width, size_t number) {
    index_range gone;
    if (!nth_part(&gone, list->size / width, number + 1))
        return false;
    numbers_remove(list, gone.first * width, gone.end * width);
    return true;
}

/* Either half of every list at once. */
static bool halve_lists(check_case *question, size_t step) {
    for (size_t i = 0; i < question->count; i++)
        remove_part(&question->lists[i], question->operation->width, step);
    return step < 2;
}

static size_t longest_list(const check_case *question) {
    size_t longest = 0;
    for (size_t i = 0; i < question->count; i++)
        longest = question->lists[i].size > longest ? question->lists[i].size : longest;
    return longest;
}

/* Halves of each list come before quarters of any. */
static bool cut_entries(check_case *question, size_t step) {
    size_t width = question->operation->width, count = question->count;
    if (count == 0 ||
        !nth_part(&(index_range){0}, longest_list(question) / width, step / count + 1))
        return false;
    remove_part(&question->lists[step % count], width, step / count);
    return true;
}

static bool empty_list(check_case *question, size_t step) {
    if (step >= question->count)
        return false;
    question->lists[step].size = 0;
    return true;
}

/* Moves a one-element summand into the one before it, which leaves the sum as it is. */
static bool join_summands(check_case *question, size_t step) {
    if (question->operation != &OPERATIONS[OPERATION_SUM] || step + 1 >= question->count)
        return false;
    check_case pair = {.operation = question->operation,
                       .modulus = question->modulus,
                       .lists = question->lists + step,
                       .count = 2};
    if (pair.lists[1].size == 1 && case_solve(&pair, SIZE_MAX)) {
        free(pair.lists[0].at);
        pair.lists[0] = pair.answer;
        remove_lists(question, (index_range){step + 1, step + 2});
    }
    return true;
}

/* ---- Smaller numbers ---- */

static unsigned bit_length(uint64_t x) { return x ? 64 - (unsigned)__builtin_clzll(x) : 0; }

/* Value number `step` to try in place of x, least first: those up to `small`; x without a half, a
 * quarter or an eighth of its bits; its quotients by small primes; and x less a quarter, an eighth
 * and so on, down to x - 1. Where a step is repeated while it works, that is a binary search. */
static bool nth_below(uint64_t *out, uint64_t x, uint64_t small, size_t step) {
    static const uint64_t PRIMES[] = {7, 5, 3, 2};
    size_t shifts = small + 1, quotients = shifts + 3;
    size_t falls = quotients + sizeof PRIMES / sizeof *PRIMES;
    if (step < shifts)
        *out = step;
    else if (step < quotients)
        *out = x >> (bit_length(x) >> (step - shifts + 1));
    else if (step < falls)
        *out = x / PRIMES[step - quotients];
    else if (step - falls + 2 < bit_length(x))
        *out = x - (x >> (step - falls + 2));
    else if (step - falls + 2 == bit_length(x))
        *out = x - 1;
    else
        return false;
    *out = *out < x ? *out : x;
    return true;
}

/* The ways to move a residue to a smaller modulus. */
typedef enum { CLAMP, REDUCE, SCALE, MOVES } move;

static int64_t moved(check_wide x, move how, check_wide old, check_wide modulus) {
    if (how == CLAMP)
        return (int64_t)(x < modulus ? x : modulus - 1);
    if (how == SCALE)
        return (int64_t)(x * modulus / old);
    /* Those in the upper half are taken as negative numbers. */
    return (int64_t)((x > old / 2 ? modulus - (old - x) % modulus : x) % modulus);
}

static bool lower_modulus(check_case *question, size_t step) {
    uint64_t old = question->modulus, modulus;
    if (!old || !nth_below(&modulus, old, SMALL_MODULI, step / MOVES))
        return false;
    for (size_t i = 0; modulus && i < question->count; i++) {
        number_list list = question->lists[i];
        for (size_t j = 0; j < list.size; j += question->operation->width)
            list.at[j] = moved(list.at[j], (move)(step % MOVES), old, modulus);
    }
    question->modulus = modulus ? modulus : old;
    return true;
}

static bool lower(int64_t *x, size_t step) {
    uint64_t size;
    if (!nth_below(&size, magnitude(*x), SMALL_NUMBERS, step))
        return false;
    *x = (int64_t)(*x < 0 ? -size : size);
    return true;
}

static bool lower_parameter(check_case *question, size_t step) {
    return question->parameter > 0 && lower(&question->parameter, step);
}

/* All numbers at once, where the failure depends on how they compare. */
static bool lower_all(check_case *question, size_t step) {
    bool more = question->operation->parameter == PARAMETER_CAP && lower_parameter(question, step);
    for (size_t i = 0; i < question->count; i++)
        for (size_t j = 0; j < question->lists[i].size; j++)
            more |= lower(&question->lists[i].at[j], step);
    return more;
}

/* Each number has its turn at a large fall before any tries a smaller one. */
static bool lower_number(check_case *question, size_t step) {
    size_t numbers = 0;
    uint64_t all_bits = 0;
    for (size_t i = 0; i < question->count; i++) {
        numbers += question->lists[i].size;
        for (size_t j = 0; j < question->lists[i].size; j++)
            all_bits |= magnitude(question->lists[i].at[j]);
    }
    if (numbers == 0 || !nth_below(&(uint64_t){0}, all_bits, SMALL_NUMBERS, step / numbers))
        return false;
    size_t position = step % numbers;
    number_list *list = question->lists;
    while (position >= list->size)
        position -= list++->size;
    lower(&list->at[position], step / numbers);
    return true;
}

check_cut *const CUTS[] = {cut_lists, halve_lists,     cut_entries,  join_summands, lower_modulus,
                           lower_all, lower_parameter, lower_number, empty_list,    NULL};
