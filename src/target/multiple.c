/* A witness for h(A1 + ... + An) is h elements of the sum B = A1 + ... + An, each taken apart. */
#include "target/solve.h"

#include "target/estimate.h"
#include "target/meet.h"
#include "target/subgroup.h"

enum { GENERATOR_SAMPLE = 256 };

/* In Z_m, for a summand with 0: with rounds to spare, any generators of the subgroup will do. */
static nfold_status by_generators(nfold_context *context, bool *found, nf_term_list *list,
                                  const nf_choices *c, nf_i128 target) {
    int64_t sample[GENERATOR_SAMPLE];
    nf_choices generators = {.modulus = c->modulus, .of_items = true, .items = sample};
    generators.count = nfold_set_elements(sample, GENERATOR_SAMPLE, c->summands[0], 0);
    NF_TRY(nf_find_in_subgroup(context, found, list, &generators, target));
    nf_i128 spare = c->times - nf_term_list_total(list);
    *found &= spare >= 0;
    if (*found)
        return nf_term_list_add(context, list, 0, 0, spare);
    list->size = 0;
    return NFOLD_OK;
}

/* Fills an empty list with rounds of a single summand, which in Z_m has 0. */
static nfold_status find_rounds(nfold_context *context, bool *found, nf_term_list *rounds,
                                nfold_set *base, uint64_t times, nf_i128 target) {
    nf_choices c = nf_choices_of_set(&base);
    c.times = times;
    *found = false;
    if (c.modulus)
        NF_TRY(by_generators(context, found, rounds, &c, target));
    if (!*found)
        NF_TRY(nf_attempt(context, found, rounds, &c, nf_goal_at(target, c.modulus)));
    return *found ? NFOLD_OK : nf_descend_choices(context, found, rounds, &c, target);
}

/* The sums of one round that can be part of the target, less *shift. In Z_m they include 0, so that
 * rounds that are not needed have an element to go to. */
static nfold_status make_base(nfold_context *context, nfold_set **out, nf_i128 *shift,
                              const nf_choices *c, nf_i128 target) {
    nf_choices once = *c, others = *c;
    once.times = 1;
    others.times--;
    nfold_set *sums = NULL;
    if (c->count == 1)
        sums = nf_set_share(c->summands[0]);
    else
        NF_TRY(nf_choices_sums(context, &sums, &once,
                               nf_choices_window(&once, &others, target, target)));
    *shift = 0;
    if (c->modulus)
        nf_element_from(shift, sums, 0);
    if (*shift == 0) {
        *out = sums;
        return NFOLD_OK;
    }
    nfold_status status = nf_set_affine(context, out, sums, 1, -(int64_t)*shift);
    nfold_set_free(sums);
    return status;
}

/* Appends `count` copies of a way to write `sum` with an element of each summand. */
static nfold_status add_round(nfold_context *context, nf_term_list *list, const nf_choices *c,
                              nf_i128 sum, int64_t count) {
    nf_choices once = *c;
    once.times = 1;
    size_t first = list->size;
    NF_TRY(nf_take_apart(context, list, &once, sum));
    for (size_t i = first; i < list->size; i++)
        list->terms[i].count = count;
    return NFOLD_OK;
}

nfold_status nf_find_in_multiple(nfold_context *context, bool *found, nf_term_list *list,
                                 const nf_choices *choices, nf_i128 target) {
    /* With few rounds of several summands, B itself may be too large to build. */
    if (choices->count > 1 && !nf_has_many_rounds(choices)) {
        NF_TRY(nf_attempt(context, found, list, choices, nf_goal_at(target, choices->modulus)));
        if (*found)
            return NFOLD_OK;
        if (choices->times <= 2)
            return nf_descend_choices(context, found, list, choices, target);
    }
    nfold_set *base;
    nf_i128 shift;
    NF_TRY(make_base(context, &base, &shift, choices, target));
    nf_term_list rounds = {0};
    nfold_status status =
        find_rounds(context, found, &rounds, base, choices->times,
                    nf_reduced(target - shift * choices->times, choices->modulus));
    for (size_t i = 0; i < rounds.size; i++)
        rounds.terms[i].position = 0;
    nf_term_list_tidy(&rounds);
    for (size_t i = 0; status == NFOLD_OK && *found && i < rounds.size; i++)
        status = add_round(context, list, choices, rounds.terms[i].element + shift,
                           rounds.terms[i].count);
    nf_free(rounds.terms);
    nfold_set_free(base);
    return status;
}
