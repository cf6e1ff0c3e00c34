#include <nfold.h>

#include <inttypes.h>
#include <stdio.h>

/* Callers compile these values in, and abidiff cannot see macros. */
_Static_assert(NFOLD_SUBSETS_NONEMPTY + 10 * NFOLD_SUBSETS_UNBOUNDED == 21, "a flag has changed");

int main(void) {
    const int64_t items[] = {3, 4};
    nfold_context *context;
    nfold_set *sums;
    if (nfold_context_new(&context) != NFOLD_OK ||
        nfold_subset_sums(context, &sums, items, 2, 12, 0, NULL) != NFOLD_OK)
        return 1;
    int64_t elements[12];
    size_t count = nfold_set_elements(elements, 12, sums, INT64_MIN);
    printf("%s:", nfold_version());
    for (size_t i = 0; i < count; i++)
        printf(" %" PRId64, elements[i]);
    printf("\n");
    nfold_set_free(sums);
    nfold_context_free(context);
    return 0;
}
