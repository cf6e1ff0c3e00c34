/* The cells that --label adds to a witness. An item has its own row. A set has lost its rows, so
 * its element is looked up, and the first row that holds it is named. */
#include "cli.h"

#include <stdlib.h>

static bool has_items(const job *j) { return j->question.flags & NFOLD_SUBSETS; }

void keep_labels(job *j, const int64_t *items, char **texts, size_t count, bool negated) {
    j->label_arrays = grow(j->label_arrays, j->label_array_count + 1, sizeof *j->label_arrays);
    j->label_arrays[j->label_array_count++] = texts;
    j->labels = grow(j->labels, j->label_count + count + 1, sizeof *j->labels);
    for (size_t row = 0; row < count; row++) {
        /* In unsigned arithmetic -2^63 stays itself. */
        int64_t element = negated ? (int64_t) - (uint64_t)items[row] : items[row];
        j->labels[j->label_count++] = (label){j->set_count, element, row, texts[row]};
    }
}

static int compare_elements(const void *left, const void *right) {
    const label *a = left, *b = right;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    return (a->element > b->element) - (a->element < b->element);
}

static int compare_rows(const void *left, const void *right) {
    const label *a = left, *b = right;
    int order = compare_elements(a, b);
    return order ? order : (a->row > b->row) - (a->row < b->row);
}

/* Waits for the first witness, since a later operand may still bring a modulus. */
static void sort_labels(job *j) {
    int64_t modulus = (int64_t)j->question.modulus;
    for (size_t i = 0; modulus && i < j->label_count; i++) {
        int64_t rest = j->labels[i].element % modulus;
        j->labels[i].element = rest < 0 ? rest + modulus : rest;
    }
    qsort(j->labels, j->label_count, sizeof *j->labels, compare_rows);
    size_t kept = 0;
    for (size_t i = 0; i < j->label_count; i++)
        if (kept == 0 || compare_elements(&j->labels[kept - 1], &j->labels[i]) != 0)
            j->labels[kept++] = j->labels[i];
    j->label_count = kept;
    j->labels_sorted = true;
}

const char *label_of(job *j, size_t position, int64_t element) {
    if (has_items(j))
        return j->labels[position].text;
    if (!j->labels_sorted)
        sort_labels(j);
    label wanted = {.position = position, .element = element};
    const label *found =
        bsearch(&wanted, j->labels, j->label_count, sizeof wanted, compare_elements);
    return found ? found->text : "";
}
