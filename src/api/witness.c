/* Witnesses: one, or all of them. */
#include "api/question.h"
#include "api/target.h"
#include "base/floating.h"
#include "target/prepare.h"
#include "target/search.h"
#include "target/target.h"

/* A witness is the same under every algorithm, since only the default one looks for it. */
static nfold_algorithm use_default_algorithm(nfold_context *context) {
    nfold_algorithm algorithm = context->algorithm;
    context->algorithm = NFOLD_ALGORITHM_AUTO;
    return algorithm;
}

static nfold_status check_options(nfold_context *context, const nfold_question *question,
                                  unsigned options) {
    if (options & ~NFOLD_FEWEST)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unknown options for a witness");
    if (options && !nf_asks(question, NFOLD_SUBSETS))
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "only items can have the fewest terms");
    if (options)
        NF_TRY(nf_refuse_proof(context, "that no choice has fewer terms"));
    return nf_check_finite(context, question);
}

/* A witness is its own proof. That there is none is left to the whole set, if the context says so.
 */
static nfold_status confirm_none(nfold_context *context, const nfold_question *question,
                                 int64_t target) {
    bool is_sum = false;
    if (context->certify || context->algorithm != NFOLD_ALGORITHM_AUTO)
        NF_TRY(nf_answer_goal(context, &is_sum, &(nf_i128){0}, question,
                              nf_goal_at(target, question->modulus)));
    return is_sum ? nf_fail(context, NFOLD_ERROR_INTERNAL, "a sum has no witness") : NFOLD_OK;
}

nfold_status nfold_find_witness(nfold_context *context, nfold_witness **out,
                                const nfold_question *question, int64_t target, unsigned options) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter_question(context, out != NULL, question));
    NF_TRY(check_options(context, question, options));
    nfold_witness *witness = NULL;
    nfold_algorithm algorithm = use_default_algorithm(context);
    nfold_status status = nf_target_witness(context, &witness, question, target, options != 0);
    context->algorithm = algorithm;
    NF_TRY(status);
    if (!witness)
        NF_TRY(confirm_none(context, question, target));
    *out = witness;
    return NFOLD_OK;
}

/* The two older functions take no notice of the paper's algorithms. */
static nfold_status older_witness(nfold_context *context, nfold_witness **out,
                                  const nfold_question *question, int64_t target) {
    if (!context)
        return NFOLD_ERROR_ARGUMENT;
    if (context->algorithm == NFOLD_ALGORITHM_PROVED)
        return nfold_find_witness(context, out, question, target, 0);
    nfold_algorithm algorithm = use_default_algorithm(context);
    nfold_status status = nfold_find_witness(context, out, question, target, 0);
    context->algorithm = algorithm;
    return status;
}

nfold_status nfold_multiple_witness(nfold_context *context, nfold_witness **out,
                                    nfold_set *const *summands, size_t count, uint64_t modulus,
                                    uint64_t times, int64_t target) {
    nfold_question question = {.flags = NFOLD_WITH_TIMES,
                               .modulus = modulus,
                               .summands = summands,
                               .count = count,
                               .times = times};
    return older_witness(context, out, &question, target);
}

nfold_status nfold_subset_witness(nfold_context *context, nfold_witness **out, const int64_t *items,
                                  size_t count, uint64_t modulus, unsigned flags, int64_t target) {
    if (context && flags & ~(NFOLD_SUBSETS_NONEMPTY | NFOLD_SUBSETS_UNBOUNDED))
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unknown flags for subset sums");
    nfold_question question = {
        .flags = NFOLD_SUBSETS | flags, .modulus = modulus, .items = items, .count = count};
    return older_witness(context, out, &question, target);
}

nfold_status nfold_search_new(nfold_context *context, nfold_search **out,
                              const nfold_question *question, int64_t target, unsigned options) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter_question(context, out != NULL, question));
    NF_TRY(check_options(context, question, options));
    NF_TRY(nf_refuse_proof(context, "that a list of witnesses is complete"));
    nfold_algorithm algorithm = use_default_algorithm(context);
    nfold_status status = nf_search_new(context, out, question, target, options != 0);
    context->algorithm = algorithm;
    return status;
}

nfold_status nfold_search_next(nfold_context *context, nfold_witness **out, nfold_search *search) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, out && search, 0));
    NF_TRY(nf_refuse_proof(context, "that a list of witnesses is complete"));
    nfold_algorithm algorithm = use_default_algorithm(context);
    nfold_status status = nf_search_next(context, out, search);
    context->algorithm = algorithm;
    return status;
}

bool nfold_search_is_endless(const nfold_search *search) { return nf_search_is_endless(search); }

void nfold_search_free(nfold_search *search) { nf_search_free(search); }

size_t nfold_witness_size(const nfold_witness *witness) { return witness->size; }

bool nfold_witness_signed_term(size_t *position, int64_t *element, int64_t *count,
                               const nfold_witness *witness, size_t term) {
    if (term >= witness->size)
        return false;
    *position = witness->terms[term].position;
    *element = witness->terms[term].element;
    *count = witness->terms[term].count;
    return true;
}

bool nfold_witness_term(size_t *position, int64_t *element, uint64_t *count,
                        const nfold_witness *witness, size_t term) {
    int64_t signed_count;
    if (!nfold_witness_signed_term(position, element, &signed_count, witness, term))
        return false;
    *count = (uint64_t)(signed_count < 0 ? -signed_count : signed_count);
    return true;
}

void nfold_witness_free(nfold_witness *witness) { nf_free(witness); }
