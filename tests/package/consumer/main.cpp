#include <nfold.h>

#include <iostream>
#include <vector>

// The static library's internal names must not collide with a program's own.
extern "C" int nf_alloc() { return 0; }

int main() {
    const int64_t steps[] = {3, 4};
    nfold_context *context = nullptr;
    nfold_set *summands[2] = {}, *sum = nullptr;
    if (nfold_context_new(&context) != NFOLD_OK)
        return 1;
    for (int i = 0; i < 2; i++) {
        const int64_t elements[] = {0, steps[i]};
        if (nfold_set_from_elements(context, &summands[i], elements, 2, 12) != NFOLD_OK)
            return 1;
    }
    if (nfold_sum(context, &sum, summands, 2, 12) != NFOLD_OK)
        return 1;
    std::vector<int64_t> elements(nfold_set_size(sum));
    nfold_set_elements(elements.data(), elements.size(), sum, INT64_MIN);
    std::cout << nfold_version() << ':';
    for (int64_t element : elements)
        std::cout << ' ' << element;
    std::cout << '\n';
    for (nfold_set *set : {summands[0], summands[1], sum})
        nfold_set_free(set);
    nfold_context_free(context);
}
