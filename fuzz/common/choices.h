/* A question with so few choices that the reference can list them, in its form and the library's.
 */
#ifndef NFOLD_FUZZ_CHOICES_H
#define NFOLD_FUZZ_CHOICES_H

#include "common/decode.h"
#include "spec/choices.h"

enum { FUZZ_CHOICE_ITEMS = 12, FUZZ_CHOICE_SUMMANDS = 5, FUZZ_MOST_CHOICES = 5000 };

/* It points into itself, so it must not be copied. */
typedef struct {
    nfold_question question;
    ref_question reference;

    /* Whether some sum has infinitely many choices: unbounded items without NFOLD_WITH_TERMS, and
     * a modulus or an item that is 0. reference.most_terms is then just enough for every sum to
     * appear, with all of its choices of fewest terms. */
    bool endless;

    int64_t items[FUZZ_CHOICE_ITEMS];
    ref_set lists[FUZZ_CHOICE_SUMMANDS];
    nfold_set *sets[FUZZ_CHOICE_SUMMANDS];
} fuzz_choices;

/* Decodes a question that nfold_sums() accepts, though its sums may overflow. Its flags are among
 * `allowed` (~0U for all) and include `required`, apart from those that the combination forbids or
 * needs: a modulus rules out the window, and unbounded integers without terms need the cap. */
void fuzz_decode_choices(fuzz_run *run, fuzz_choices *out, unsigned allowed, unsigned required);
void fuzz_free_choices(fuzz_choices *choices);

/* Shows all of a question but its summands. */
void fuzz_show_question(const nfold_question *question);

/* Whether NFOLD_ERROR_OVERFLOW is allowed even if the sums that are kept fit: with terms, signs or
 * a lower bound it is, if the sums without any bound do not. */
bool fuzz_may_overflow(const fuzz_choices *choices);

/* nfold_sums() gives the sums of the reference's choices. */
void fuzz_require_sums(fuzz_run *run, const fuzz_choices *choices);

/* A number that is mostly at or next to the sum of a choice, whether the window keeps it or not. */
int64_t fuzz_decode_near_sum(fuzz_input *input, const fuzz_choices *choices);

#endif
