#include "operations.h"

#include "families.h"

#include <stdlib.h>
#include <string.h>

/* Frees the set, which is NULL if the library failed. */
static bool take_elements(number_list *answer, nfold_set *set, size_t most) {
    bool fits = set && nfold_set_size(set) <= most;
    for (int64_t x = INT64_MIN; fits && nfold_set_elements(&x, 1, set, x); x++) {
        numbers_add(answer, x);
        if (x == INT64_MAX)
            break;
    }
    nfold_set_free(set);
    return fits;
}

/* NULL if the library fails, which a later call then refuses. */
static nfold_set *set_of(number_list elements, uint64_t modulus) {
    nfold_set *set = NULL;
    (void)nfold_set_from_elements(check_context(), &set, elements.at, elements.size, modulus);
    return set;
}

static nfold_set *add_lists(const check_case *question, uint64_t times) {
    nfold_set **sets = NULL, *sum = NULL;
    for (size_t i = 0; i < question->count; i++) {
        sets = check_grow(sets, i, sizeof *sets);
        sets[i] = set_of(question->lists[i], question->modulus);
    }
    (void)nfold_multiple(check_context(), &sum, sets, question->count, question->modulus, times,
                         NULL);
    for (size_t i = 0; i < question->count; i++)
        nfold_set_free(sets[i]);
    free(sets);
    return sum;
}

static bool solve_sum(number_list *answer, const check_case *question, size_t most) {
    return take_elements(answer, add_lists(question, 1), most);
}

static bool solve_multiple(number_list *answer, const check_case *question, size_t most) {
    return take_elements(answer, add_lists(question, (uint64_t)question->parameter), most);
}

static bool solve_subsets(number_list *answer, const check_case *question, size_t most) {
    nfold_set *sums = NULL;
    (void)nfold_subset_sums(check_context(), &sums, question->lists[0].at, question->lists[0].size,
                            question->modulus, 0, question->modulus ? NULL : &question->parameter);
    return take_elements(answer, sums, most);
}

static nfold_vector *vector_of(number_list terms, uint64_t modulus) {
    number_list indices = {0}, weights = {0};
    for (size_t i = 0; i < terms.size; i++)
        numbers_add(i % 2 ? &weights : &indices, terms.at[i]);
    nfold_vector *vector = NULL;
    (void)nfold_vector_from_integers(check_context(), &vector, indices.at, weights.at, indices.size,
                                     modulus);
    free(indices.at);
    free(weights.at);
    return vector;
}

static bool solve_convolve(number_list *answer, const check_case *question, size_t most) {
    nfold_vector *a = vector_of(question->lists[0], question->modulus);
    nfold_vector *b = vector_of(question->lists[1], question->modulus), *product = NULL;
    bool fits = nfold_convolve(check_context(), &product, a, b) == NFOLD_OK &&
                nfold_vector_size(product) <= most;
    int64_t index;
    uint64_t high, low;
    for (size_t i = 0; fits && nfold_vector_integer_term(&index, &high, &low, product, i); i++) {
        numbers_add(answer, index);
        numbers_add(answer, (int64_t)low);
        fits = high == 0 && low <= INT64_MAX;
    }
    nfold_vector_free(a);
    nfold_vector_free(b);
    nfold_vector_free(product);
    return fits;
}

static bool solve_symmetry(number_list *answer, const check_case *question, size_t most) {
    (void)most;
    nfold_set *set = set_of(question->lists[0], question->modulus);
    if (!set)
        return false;
    numbers_add(answer, (int64_t)nfold_set_period(set));
    nfold_set_free(set);
    return true;
}

const check_operation OPERATIONS[OPERATION_COUNT] = {
    [OPERATION_SUM] = {.name = "sum",
                       .width = 1,
                       .lists_key = "sets",
                       .answer_key = "sum",
                       .solve = solve_sum,
                       .families = SUM_FAMILIES},
    [OPERATION_MULTIPLE] = {.name = "multiple",
                            .parameter = PARAMETER_TIMES,
                            .lists = 1,
                            .width = 1,
                            .lists_key = "set",
                            .answer_key = "sum",
                            .solve = solve_multiple,
                            .families = MULTIPLE_FAMILIES},
    [OPERATION_SUBSETS] = {.name = "subsets",
                           .parameter = PARAMETER_CAP,
                           .lists = 1,
                           .width = 1,
                           .repeats = true,
                           .lists_key = "items",
                           .answer_key = "sum",
                           .solve = solve_subsets,
                           .families = SUBSETS_FAMILIES},
    [OPERATION_CONVOLVE] = {.name = "convolve",
                            .lists = 2,
                            .width = 2,
                            .lists_key = "vectors",
                            .answer_key = "convolution",
                            .solve = solve_convolve,
                            .families = CONVOLVE_FAMILIES},
    [OPERATION_SYMMETRY] = {.name = "symmetry",
                            .lists = 1,
                            .width = 1,
                            .modular = true,
                            .single = true,
                            .lists_key = "set",
                            .answer_key = "period",
                            .solve = solve_symmetry,
                            .families = SYMMETRY_FAMILIES},
};

const check_operation *operation_named(const char *name) {
    for (size_t i = 0; i < OPERATION_COUNT; i++)
        if (strcmp(name, OPERATIONS[i].name) == 0)
            return &OPERATIONS[i];
    return NULL;
}

const char *operation_parameter_key(const check_operation *operation) {
    static const char *const KEYS[] = {[PARAMETER_TIMES] = "times", [PARAMETER_CAP] = "max"};
    return KEYS[operation->parameter];
}
