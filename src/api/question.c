#include "api/question.h"

#include "certify/certify.h"
#include "paper/paper.h"
#include "set/set.h"
#include "sums/sums.h"
#include "window/window.h"

enum {
    ITEM_FLAGS =
        NFOLD_SUBSETS_NONEMPTY | NFOLD_SUBSETS_UNBOUNDED | NFOLD_SUBSETS_SIGNED | NFOLD_WITH_TERMS,
    WINDOW_FLAGS = NFOLD_WITH_MIN | NFOLD_WITH_MAX,
    KNOWN_FLAGS = ITEM_FLAGS | WINDOW_FLAGS | NFOLD_SUBSETS | NFOLD_WITH_TIMES
};

/* A field that is set without its flag would be ignored in silence. */
static bool has_stray_field(const nfold_question *q) {
    return (nf_asks(q, NFOLD_SUBSETS) ? q->summands != NULL : q->items != NULL) ||
           (!nf_asks(q, NFOLD_WITH_TIMES) && q->times) ||
           (!nf_asks(q, NFOLD_WITH_TERMS) && (q->least_terms || q->most_terms)) ||
           (!nf_asks(q, NFOLD_WITH_MIN) && q->min) || (!nf_asks(q, NFOLD_WITH_MAX) && q->max);
}

/* What is wrong with the question, or NULL. */
static const char *contradiction(const nfold_question *q) {
    bool subsets = nf_asks(q, NFOLD_SUBSETS);
    if (q->flags & ~(unsigned)KNOWN_FLAGS)
        return "the question has an unknown flag";
    if (has_stray_field(q))
        return "a field of the question is set, but its flag is not";
    if (q->count && (subsets ? !q->items : !q->summands))
        return "a required argument is a null pointer";
    if (!subsets && nf_asks(q, ITEM_FLAGS))
        return "that flag is for items, and needs NFOLD_SUBSETS";
    if (subsets && nf_asks(q, NFOLD_WITH_TIMES))
        return "only a sum of sets can be taken several times";
    if (q->times > INT64_MAX)
        return "the number of times must be at most 2^63 - 1";
    if (q->least_terms > q->most_terms || q->most_terms > INT64_MAX)
        return "the number of terms must be a range within 0..2^63 - 1";
    if (q->modulus && nf_asks(q, WINDOW_FLAGS))
        return "a cap or a window needs the integers, not a modulus";
    return NULL;
}

nfold_status nf_enter_question(nfold_context *context, bool pointers_valid,
                               const nfold_question *question) {
    NF_TRY(nf_enter(context, pointers_valid && question, question ? question->modulus : 0));
    const char *reason = contradiction(question);
    if (reason)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "%s", reason);
    if (!nf_asks(question, NFOLD_SUBSETS))
        NF_TRY(nf_check_summands(context, question->summands, question->count, question->modulus));
    return nf_paper_check_modulus(context, question->modulus);
}

static nfold_status by_engine(nfold_context *context, nfold_set **out,
                              const nfold_question *question) {
    nfold_set *sums = NULL;
    NF_TRY(nf_asks(question, NFOLD_WITH_MIN) ? nf_window_sums(context, &sums, question)
                                             : nf_sums(context, &sums, question));
    *out = sums;
    return NFOLD_OK;
}

nfold_status nf_answer(nfold_context *context, nfold_set **out, const nfold_question *question) {
    if (context->algorithm == NFOLD_ALGORITHM_PROVED)
        return nf_proved_sums(context, out, question, NULL);
    return context->certify ? nf_proved_sums(context, out, question, by_engine)
                            : by_engine(context, out, question);
}
