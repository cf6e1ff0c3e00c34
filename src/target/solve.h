/* The searches for one target.
 *
 * Each function that takes a list sets *found, and only if that is true appends the terms of a
 * choice. Which choice depends on the arguments alone, not on the seed, threads or budget. */
#ifndef NFOLD_TARGET_SOLVE_H
#define NFOLD_TARGET_SOLVE_H

#include "target/choices.h"
#include "target/witness.h"

/* ---- Exhaustive: a no means that there is none ---- */

/* solve.c: for any choices. */
nfold_status nf_find_choice(nfold_context *context, bool *found, nf_term_list *list,
                            const nf_choices *choices, nf_i128 target);

/* fewest.c: a choice of items with the fewest terms. If it is `certain` that there is a choice, no
 * other is looked for first. */
nfold_status nf_find_fewest(nfold_context *context, bool *found, nf_term_list *list,
                            const nf_choices *choices, nf_i128 target, bool certain);

/* best.c: sets *found, and if it is true, the sum that the goal wants. */
nfold_status nf_find_sum(nfold_context *context, bool *found, nf_i128 *sum,
                         const nf_choices *choices, nf_goal goal);

/* descend.c: splits the choices, meets in the middle, and goes on with each side. Not for
 * NF_ANY_TERMS. */
nfold_status nf_descend_choices(nfold_context *context, bool *found, nf_term_list *list,
                                const nf_choices *choices, nf_i128 target);

/* descend.c: the same for a side that is known to have the sum. */
nfold_status nf_take_apart(nfold_context *context, nf_term_list *list, const nf_choices *choices,
                           nf_i128 sum);

/* best.c: whether the set of all sums in the window is the cheapest way to tell about any. */
nfold_status nf_prefers_whole(nfold_context *context, bool *whole, const nf_choices *choices,
                              nf_span window);

/* best.c: as nf_find_sum(), from that set. */
nfold_status nf_find_in_whole(nfold_context *context, bool *found, nf_i128 *sum,
                              const nf_choices *choices, nf_goal goal);

/* few_terms.c: with exactly `terms` terms, at least 1, by trying all but the last of them. Not for
 * signs. */
nfold_status nf_find_few_terms(nfold_context *context, bool *found, nf_term_list *list,
                               const nf_choices *choices, uint64_t terms, nf_i128 target);

/* multiple.c: for summands that are taken several times. */
nfold_status nf_find_in_multiple(nfold_context *context, bool *found, nf_term_list *list,
                                 const nf_choices *choices, nf_i128 target);

/* unbounded.c: for unbounded items. */
nfold_status nf_find_in_unbounded(nfold_context *context, bool *found, nf_term_list *list,
                                  const nf_choices *choices, nf_i128 target);

/* ---- Attempts: a no means nothing ---- */

/* solve.c: all of the following that apply, for any sum in the goal. */
nfold_status nf_attempt(nfold_context *context, bool *found, nf_term_list *list,
                        const nf_choices *choices, nf_goal goal);

/* few_terms.c: tries 1, 2, 3, ... terms, each exhaustively, for as long as that is cheap. */
nfold_status nf_attempt_few_terms(nfold_context *context, bool *found, nf_term_list *list,
                                  const nf_choices *choices, nf_i128 target);

/* plentiful_items.c and plentiful_summands.c: where there are far more choices than sums, fixes
 * most of a choice greedily, and searches just enough of the rest to expect a few solutions. */
nfold_status nf_attempt_plentiful_items(nfold_context *context, bool *found, nf_term_list *list,
                                        const nf_choices *choices, nf_goal goal);
nfold_status nf_attempt_plentiful_summands(nfold_context *context, bool *found, nf_term_list *list,
                                           const nf_choices *choices, nf_goal goal);

/* bulk.c: gives nearly all rounds of a high multiple of one summand to two of its elements. */
nfold_status nf_attempt_bulk(nfold_context *context, bool *found, nf_term_list *list,
                             const nf_choices *choices, nf_i128 target);

#endif
