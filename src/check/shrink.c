#include "shrink.h"

#include "families.h"

#include <stdlib.h>
#include <string.h>

enum { SMALL_MODULI = 8 };

typedef struct {
    nfold_context *context;
    const check_options *options;
    check_case *best;
    check_verdict *verdict;
    double deadline;
    bool changed, expired;
} search;

/* The protocol promises distinct elements. A degenerate case is used only if its tag is selected,
 * or a program that does not claim to handle it would be blamed for that. */
static bool is_fair(const search *s, const check_case *candidate) {
    uint64_t m = candidate->modulus;
    bool fair = true, empty = false;
    for (size_t i = 0; i < candidate->count && fair; i++) {
        number_list copy = numbers_copy(candidate->sets[i]);
        fair = !numbers_sort(&copy, &(int64_t){0});
        empty |= copy.size == 0;
        free(copy.at);
    }
    return fair && (!empty || options_allow_tag(s->options, TAG_EMPTY_SET, m)) &&
           (candidate->count > 0 || options_allow_tag(s->options, TAG_NO_SUMMANDS, m)) &&
           (m != 1 || options_allow_tag(s->options, TAG_MODULUS_ONE, m));
}

/* Takes over the candidate, and returns whether it became the best case. */
static bool attempt(search *s, check_case candidate) {
    s->expired |= process_clock() >= s->deadline;
    if (!s->expired && is_fair(s, &candidate) && case_solve(s->context, &candidate)) {
        check_verdict verdict = judge(&s->options->program, &candidate);
        if (verdict.kind == s->verdict->kind) {
            case_free(s->best);
            *s->best = candidate;
            *s->verdict = verdict;
            return s->changed = true;
        }
    }
    case_free(&candidate);
    return false;
}

static void remove_sets(check_case *question, size_t first, size_t length) {
    number_list *sets = question->sets + first;
    for (size_t i = 0; i < length; i++)
        free(sets[i].at);
    question->count -= length;
    memmove(sets, sets + length, (question->count - first) * sizeof *sets);
}

static void drop_sets(search *s) {
    for (size_t length = s->best->count; length > 0; length /= 2)
        for (size_t first = 0; first + length <= s->best->count && !s->expired;) {
            check_case fewer = case_copy(s->best);
            remove_sets(&fewer, first, length);
            first += attempt(s, fewer) ? 0 : length;
        }
}

/* Moves each one-element set into the set before it, which leaves the sum as it is. */
static void join_sets(search *s) {
    for (size_t i = s->best->count; i-- > 1 && !s->expired;) {
        if (s->best->sets[i].size != 1)
            continue;
        check_case fewer = case_copy(s->best);
        check_case pair = {.modulus = fewer.modulus, .sets = fewer.sets + i - 1, .count = 2};
        case_solve(s->context, &pair);
        free(fewer.sets[i - 1].at);
        fewer.sets[i - 1] = pair.sum;
        remove_sets(&fewer, i, 1);
        attempt(s, fewer);
    }
}

static void drop_elements(search *s, size_t index) {
    for (size_t length = s->best->sets[index].size; length > 0; length /= 2)
        for (size_t first = 0; first + length <= s->best->sets[index].size && !s->expired;) {
            check_case fewer = case_copy(s->best);
            number_list *set = &fewer.sets[index];
            set->size -= length;
            memmove(set->at + first, set->at + first + length,
                    (set->size - first) * sizeof *set->at);
            first += attempt(s, fewer) ? 0 : length;
        }
}

/* Elements are reduced, those in the upper half as negative numbers; or else cut down to fit. */
static check_case with_modulus(const check_case *question, uint64_t modulus, bool reduce) {
    uint64_t old = question->modulus;
    check_case smaller = case_copy(question);
    smaller.modulus = modulus;
    for (size_t i = 0; i < smaller.count; i++)
        for (size_t j = 0; j < smaller.sets[i].size; j++) {
            uint64_t x = (uint64_t)smaller.sets[i].at[j];
            if (reduce)
                x = (x > old / 2 ? modulus - (old - x) % modulus : x) % modulus;
            smaller.sets[i].at[j] = (int64_t)(x < modulus ? x : modulus - 1);
        }
    return smaller;
}

static void try_modulus(search *s, uint64_t modulus) {
    if (!attempt(s, with_modulus(s->best, modulus, false)))
        attempt(s, with_modulus(s->best, modulus, true));
}

/* Numbers fall by all that they can, then by half as much, and so on: a binary search. A bug may
 * depend on the modulus's factors, so the least moduli are all tried. */
static void lower_modulus(search *s) {
    for (uint64_t m = 1; m < s->best->modulus && m <= SMALL_MODULI; m++)
        try_modulus(s, m);
    for (uint64_t fall = s->best->modulus ? s->best->modulus - 1 : 0; fall > 0 && !s->expired;
         fall /= 2)
        if (fall < s->best->modulus)
            try_modulus(s, s->best->modulus - fall);
}

static void lower_element(search *s, size_t index, size_t position) {
    for (int64_t fall = s->best->sets[index].at[position]; fall != 0 && !s->expired; fall /= 2) {
        check_case smaller = case_copy(s->best);
        int64_t *x = &smaller.sets[index].at[position];
        *x -= fall;
        bool at_zero = *x == 0;
        if (attempt(s, smaller) && at_zero)
            return;
    }
}

bool shrink(nfold_context *context, check_case *failing, check_verdict *verdict,
            const check_options *options) {
    search s = {context, options, failing, verdict, process_clock() + options->shrink_time,
                true,    false};
    while (s.changed && !s.expired) {
        s.changed = false;
        drop_sets(&s);
        for (size_t i = 0; i < failing->count; i++)
            drop_elements(&s, i);
        join_sets(&s);
        lower_modulus(&s);
        for (size_t i = 0; i < failing->count; i++)
            for (size_t j = 0; j < failing->sets[i].size; j++)
                lower_element(&s, i, j);
    }
    return !s.expired;
}
