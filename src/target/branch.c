#include "target/branch.h"

bool nf_remainder_is_witness(const nf_choices *choices, const nf_remainder *rest) {
    if (choices->of_items)
        return rest->target == 0 && rest->least_terms == 0;
    return rest->most_terms == 0 && (rest->end == 0 || choices->times == 0);
}

nf_remainder nf_remainder_after(const nf_choices *choices, const nf_remainder *rest,
                                nf_witness_term term) {
    uint64_t terms = (uint64_t)(term.count < 0 ? -term.count : term.count);
    uint64_t most = choices->of_items || rest->most_terms > 0 ? rest->most_terms : choices->times;
    return (nf_remainder){
        .target = nf_reduced(rest->target - (nf_i128)term.element * term.count, choices->modulus),
        .end = term.position,
        .least_terms = rest->least_terms - nf_min(rest->least_terms, terms),
        .most_terms = most == NF_ANY_TERMS ? most : most - terms,
        .below = term.element,
    };
}
