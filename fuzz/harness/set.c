/* The set value: every constructor, its symmetry group, every accessor and every image. */
#include "common/decode.h"
#include "common/model.h"
#include "harnesses.h"

#include <stdlib.h>

enum { MOST_ELEMENTS = 300, MOST_RANGES = 6, MOST_INDICES = 1 << 12 };

static nfold_status status_for(fuzz_model *model) {
    return fuzz_model_settle(model) ? NFOLD_OK : NFOLD_ERROR_OVERFLOW;
}

static nfold_set *from_elements(fuzz_run *run, fuzz_model *model, const fuzz_universe *universe) {
    fuzz_list list = fuzz_decode_list(&run->input, universe);
    if (list.count && fuzz_one_in(&run->input, 16))
        list.at[0] = fuzz_integer(&run->input);
    for (size_t i = 0; i < list.count; i++)
        fuzz_model_add(model, list.at[i], list.at[i]);
    fuzz_show_list("elements", list.at, list.count);
    nfold_set *set = NULL;
    FUZZ_EXPECT(run, set,
                nfold_set_from_elements(run->context, &set, list.at, list.count, model->modulus),
                status_for(model));
    if (set) {
        ref_set elements = ref_set_of(list.at, list.count, model->modulus);
        test_require_set(set, elements, model->modulus);
        ref_free(&elements);
    }
    free(list.at);
    return set;
}

static nfold_set *from_ranges(fuzz_run *run, fuzz_model *model, const fuzz_universe *universe) {
    fuzz_input *input = &run->input;
    int64_t firsts[MOST_RANGES], lasts[MOST_RANGES], origin = fuzz_integer(input);
    uint64_t steps[MOST_RANGES];
    size_t count = fuzz_below(input, MOST_RANGES + 1);
    for (size_t i = 0; i < count; i++) {
        const uint64_t usual[] = {1, universe->factor, model->modulus / universe->order,
                                  fuzz_up_to(input, UINT64_MAX)};
        steps[i] = nf_max(usual[fuzz_below(input, TEST_LENGTH(usual))], 1);
        uint64_t unit = fuzz_one_in(input, 2) ? steps[i] : 1;
        firsts[i] = (int64_t)((uint64_t)origin + unit * fuzz_up_to(input, universe->width));
        uint64_t span = nf_saturating_mul(fuzz_up_to(input, MOST_ELEMENTS / 4), steps[i]);
        span = nf_min(span | fuzz_below(input, 2), (uint64_t)INT64_MAX - (uint64_t)firsts[i]);
        lasts[i] = (int64_t)((uint64_t)firsts[i] + span);
        fuzz_show_list("range", (int64_t[]){firsts[i], lasts[i], (int64_t)steps[i]}, 3);
        for (nf_i128 x = firsts[i]; x <= lasts[i]; x += steps[i])
            fuzz_model_add(model, x, x);
    }
    nfold_set *set = NULL;
    FUZZ_EXPECT(
        run, set,
        nfold_set_from_ranges(run->context, &set, firsts, lasts, steps, count, model->modulus),
        status_for(model));
    return set;
}

static nfold_set *from_indicator(fuzz_run *run, fuzz_model *model, const fuzz_universe *universe) {
    fuzz_list list = fuzz_decode_list(&run->input, universe);
    size_t length = fuzz_up_to(&run->input, MOST_INDICES);
    uint8_t *indicator = test_allocate(length, 1);
    for (size_t i = 0; i < list.count && length; i++) {
        size_t index = (uint64_t)list.at[i] % length;
        indicator[index] = (uint8_t)(1 << i % 8);
        fuzz_model_add(model, index, index);
    }
    nfold_set *set = NULL;
    FUZZ_EXPECT(run, set,
                nfold_set_from_indicator(run->context, &set, indicator, length, model->modulus),
                status_for(model));
    free(indicator);
    free(list.at);
    return set;
}

void fuzz_set(fuzz_run *run) {
    fuzz_model model = {.modulus = fuzz_decode_modulus(run)};
    fuzz_universe universe = fuzz_decode_universe(&run->input, model.modulus, MOST_ELEMENTS);
    unsigned source = fuzz_choice(&run->input, 4), form = fuzz_choice(&run->input, NF_BITS + 2);
    nfold_set *set = source == 3   ? from_indicator(run, &model, &universe)
                     : source == 2 ? from_ranges(run, &model, &universe)
                                   : from_elements(run, &model, &universe);
    if (set && form > 0)
        test_reform(run->context, set, form - 1);
    if (set)
        fuzz_require_model(&run->input, set, &model);
    fuzz_transform(run, set, model);
}
