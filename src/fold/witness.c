/* Which element of each summand gives a target: the default path, traced and run backwards. */
#include "fold/fold.h"

#include "fold/problem.h"
#include "fold/solve.h"
#include "kernel/modular.h"

/* The target among the parts' sums, or NF_NONE if the scale rules it out. */
static uint64_t inner_target(const nf_problem *p, int64_t target) {
    nf_i128 distance = target - p->offset;
    uint64_t common = nf_gcd(p->period, p->scale), m = p->domain.modulus;
    if (distance % common != 0)
        return NF_NONE;
    distance /= common;
    if (!p->period)
        return (uint64_t)distance;
    return nf_mul_mod((uint64_t)(distance % m + m), nf_inverse_mod(p->scale / common % m, m), m);
}

/* An element of the set that is `residue` modulo `period`, a divisor of its own. */
static nfold_status lift_residue(nfold_context *context, int64_t *out, const nfold_set *summand,
                                 uint64_t residue, uint64_t period) {
    nfold_set *set;
    NF_TRY(nf_set_plain(context, &set, summand));
    uint64_t from = nf_sub_mod(residue, (uint64_t)set->offset % period, period);
    *out = set->offset +
           (int64_t)nf_part_find(&(nf_part){set->shape, set->stride}, from, NF_NONE, from, period);
    nfold_set_free(set);
    return NFOLD_OK;
}

/* The choices meet the target modulo the gcd of m and the first `count` summands' periods. Moves
 * them by those periods until they meet it modulo m. */
static void use_periods(int64_t *choices, nfold_set *const *summands, size_t count, uint64_t m,
                        uint64_t shortfall) {
    size_t shrinking[64], steps = 0;
    uint64_t moduli[64] = {m};
    for (size_t i = 0; i < count; i++)
        if (summands[i]->period % moduli[steps] != 0) {
            moduli[steps + 1] = nf_gcd(moduli[steps], summands[i]->period);
            shrinking[steps++] = i;
        }
    while (steps-- > 0) {
        size_t i = shrinking[steps];
        uint64_t period = summands[i]->period, met = moduli[steps + 1], order = moduli[steps] / met;
        uint64_t times =
            nf_mul_mod(shortfall / met, nf_inverse_mod(period / met % order, order), order);
        uint64_t move = nf_mul_mod(times, period, m);
        choices[i] = (int64_t)nf_add_mod((uint64_t)choices[i], move, m);
        shortfall = nf_sub_mod(shortfall, move, m);
    }
}

/* Turns the parts' elements, held at the start of `choices`, into the summands'. */
static nfold_status undo_problem(nfold_context *context, int64_t *choices, const nf_problem *p,
                                 nfold_set *const *summands, size_t count, uint64_t m,
                                 int64_t target) {
    uint64_t shortfall = m ? nf_residue(target, m) : 0;
    for (size_t i = count, parts = p->count; i-- > 0;) {
        nf_i128 element = p->origins[i];
        if (parts > 0 && p->owners[parts - 1] == i)
            element += (nf_i128)choices[--parts] * p->scale;
        choices[i] = (int64_t)(m ? element % p->period : element);
        if (m) {
            NF_TRY(
                lift_residue(context, &choices[i], summands[i], (uint64_t)choices[i], p->period));
            shortfall = nf_sub_mod(shortfall, (uint64_t)choices[i], m);
        }
    }
    if (p->period < m)
        use_periods(choices, summands, count, m, shortfall);
    return NFOLD_OK;
}

static nfold_status choose_parts(nfold_context *context, bool *found, uint64_t *picks,
                                 const nf_problem *p, uint64_t target) {
    nf_solution solution;
    nfold_status status = nf_solve(context, &solution, p->parts, p->count, p->domain, true);
    if (status == NFOLD_OK) {
        nf_stage *answer = &solution.final;
        uint64_t x = answer->period ? target % answer->period : target;
        *found = nf_part_find(&answer->sum, x, x, 0, 1) == x;
        nf_shape_free(&answer->sum.shape);
    }
    if (status == NFOLD_OK && *found)
        status = nf_solution_split(context, picks, &solution, target);
    nf_solution_close(&solution);
    return status;
}

nfold_status nf_fold_choose(nfold_context *context, bool *found, int64_t *choices,
                            nfold_set *const *summands, size_t count, uint64_t modulus,
                            int64_t target) {
    nf_problem problem;
    nfold_status status =
        nf_problem_open(context, &problem, summands, count, modulus, modulus ? NULL : &target);
    uint64_t inner = status != NFOLD_OK || problem.empty ? NF_NONE : inner_target(&problem, target);
    *found = false;
    if (inner != NF_NONE)
        status = choose_parts(context, found, (uint64_t *)choices, &problem, inner);
    if (status == NFOLD_OK && *found)
        status = undo_problem(context, choices, &problem, summands, count, modulus, target);
    nf_problem_close(&problem);
    return status;
}
