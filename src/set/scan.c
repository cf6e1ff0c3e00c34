/* Written in rows of one stride, the base is a table with a column for each class. Reading it row
 * by row gives the elements in order. Each look at a column also tells for how many rows it stays
 * as it is, and equal rows are passed over at once: the time depends on the shapes, not on the
 * span. */
#include "set/scan.h"

static uint64_t start_of(const nfold_set *set, size_t column) {
    return (uint64_t)set->classes[column].offset - (uint64_t)set->offset;
}

/* Most classes start in the first row, and then need no division. */
static uint64_t first_row_of(const nfold_set *set, size_t column) {
    return start_of(set, column) < set->stride ? 0 : start_of(set, column) / set->stride;
}

static uint64_t residue_of(const nfold_set *set, size_t column) {
    return start_of(set, column) - first_row_of(set, column) * set->stride;
}

/* The first column whose residue is at least this; the number of columns if there is none. */
static size_t column_from(const nfold_set *set, uint64_t residue) {
    size_t low = 0, high = set->class_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (residue_of(set, middle) < residue)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const nf_piece *nf_base_class(const nfold_set *set, uint64_t position) {
    uint64_t residue = position % set->stride;
    size_t column = column_from(set, residue);
    return column < set->class_count && residue_of(set, column) == residue ? &set->classes[column]
                                                                           : NULL;
}

/* Whether the cell holds an element. Lowers *rows to a number of rows, from this one, that agree.
 */
static bool probe(const nfold_set *set, size_t column, uint64_t row, uint64_t *rows) {
    uint64_t first_row = first_row_of(set, column), until = NF_NONE;
    if (row < first_row) {
        *rows = nf_min(*rows, first_row - row);
        return false;
    }
    bool present = nf_shape_probe(&set->classes[column].shape, row - first_row, &until);
    if (until != NF_NONE)
        *rows = nf_min(*rows, until - (row - first_row));
    return present;
}

/* Goes on to the start of a later row. If the row was read `whole`, its `rows` equals are skipped.
 */
static void leave_row(nf_scan *scan, bool whole, uint64_t rows) {
    scan->row += whole ? rows : 1;
    scan->column = 0;
    scan->repeats = whole ? 1 : nf_min(scan->repeats, rows);
}

/* Moves to the first cell, from this one on, that holds an element. Returns its position or
 * NF_NONE. */
static uint64_t seek_element(nf_scan *scan) {
    const nfold_set *set = scan->set;
    for (;;) {
        bool whole = scan->column == 0;
        uint64_t rows = NF_NONE;
        for (; scan->column < set->class_count; scan->column++)
            if (probe(set, scan->column, scan->row, &rows)) {
                scan->repeats = nf_min(scan->repeats, rows);
                return scan->row * set->stride + residue_of(set, scan->column);
            }
        if (whole && rows == NF_NONE)
            return NF_NONE;
        leave_row(scan, whole, rows);
    }
}

/* Moves past the progression whose element the scan is at, and returns its last position. */
static uint64_t seek_end(nf_scan *scan) {
    const nfold_set *set = scan->set;
    uint64_t residue = residue_of(set, scan->column++) + scan->step;
    for (bool whole = false;; whole = true, residue = 0) {
        uint64_t rows = NF_NONE;
        while (scan->column < set->class_count && residue_of(set, scan->column) == residue &&
               probe(set, scan->column, scan->row, &rows)) {
            scan->column++;
            residue += scan->step;
        }
        if (residue < set->stride) {
            scan->repeats = nf_min(scan->repeats, rows);
            return scan->row * set->stride + residue - scan->step;
        }
        leave_row(scan, whole, rows);
    }
}

nf_scan nf_scan_from(const nfold_set *set, uint64_t position, uint64_t step) {
    nf_scan scan = {.set = set, .step = step, .repeats = NF_NONE};
    if (set->class_count <= 1) {
        scan.walk = nf_walk_from(&set->shape, nf_ceil_div(position, set->stride));
    } else {
        scan.row = nf_min(position, (uint64_t)INT64_MAX + 1) / set->stride;
        scan.column = column_from(set, nf_min(position, (uint64_t)INT64_MAX + 1) % set->stride);
    }
    return scan;
}

bool nf_scan_next(nf_scan *scan) {
    uint64_t stride = scan->set->stride;
    if (scan->set->class_count > 1) {
        scan->first = seek_element(scan);
        if (scan->first == NF_NONE)
            return false;
        scan->last = seek_end(scan);
        return true;
    }
    if (!scan->inside && !nf_walk_next(&scan->walk))
        return false;
    scan->first = scan->walk.first * stride;
    scan->last = stride == scan->step ? scan->walk.last * stride : scan->first;
    scan->inside = stride != scan->step && scan->walk.first++ < scan->walk.last;
    return true;
}

size_t nf_base_elements(uint64_t *out, size_t capacity, const nfold_set *set, uint64_t position) {
    uint64_t stride = set->stride;
    size_t count = 0;
    if (set->class_count <= 1) {
        count = nf_shape_elements(out, capacity, &set->shape,
                                  position ? nf_ceil_div(position, stride) : 0);
        for (size_t i = 0; stride > 1 && i < count; i++)
            out[i] *= stride;
        return count;
    }
    for (nf_scan scan = nf_scan_from(set, position, 1); count < capacity; scan.column++) {
        uint64_t next = seek_element(&scan);
        if (next == NF_NONE)
            break;
        out[count++] = next;
    }
    return count;
}

uint64_t nf_base_runs(const nfold_set *set) {
    uint64_t runs = 0;
    for (size_t i = 0; i < set->class_count; i++)
        runs += set->classes[i].shape.runs;
    return runs;
}

/* The number of elements x of `a` with x + unit in `b`, for classes whose residues are so apart. */
static uint64_t count_neighbours(const nf_piece *a, const nf_piece *b, uint64_t unit) {
    nf_i128 shift = ((nf_i128)a->offset + unit - b->offset) / a->stride;
    uint64_t count = 0;
    for (nf_walk walk = nf_walk_from(&a->shape, shift < 0 ? (uint64_t)-shift : 0);
         nf_walk_next(&walk);)
        count += nf_shape_count(&b->shape, (uint64_t)(walk.first + shift),
                                (uint64_t)(walk.last + shift));
    return count;
}

/* Each element ends a progression, unless it has a neighbour. That lies in the next column. */
uint64_t nf_base_progressions(const nfold_set *set) {
    if (set->class_count <= 1)
        return set->shape.runs;
    uint64_t count = set->base_size;
    for (size_t i = 0; i < set->class_count; i++) {
        size_t next = (i + 1) % set->class_count;
        if ((residue_of(set, i) + set->unit) % set->stride == residue_of(set, next))
            count -= count_neighbours(&set->classes[i], &set->classes[next], set->unit);
    }
    return count;
}

uint64_t nf_base_steady_until(const nfold_set *set, uint64_t position) {
    uint64_t row = position / set->stride, rows = NF_NONE;
    for (size_t column = 0; column < set->class_count; column++)
        (void)probe(set, column, row, &rows);
    return rows == NF_NONE ? NF_NONE : nf_saturating_mul(row + rows, set->stride) - 1;
}

/* The length of the run that starts at the scan's cell, or of the gap that follows its element; 0
 * if there is none. All cells that decide this are read, so it holds for scan->repeats rows. */
static uint64_t measure_at(nf_scan *scan, bool gaps) {
    const nfold_set *set = scan->set;
    uint64_t position = scan->row * set->stride + residue_of(set, scan->column);
    if (!probe(set, scan->column, scan->row, &scan->repeats))
        return 0;
    if (gaps) {
        scan->column++;
        uint64_t next = seek_element(scan);
        return next == NF_NONE ? 0 : next - position - 1;
    }
    const nf_piece *before = position > 0 ? nf_base_class(set, position - 1) : NULL;
    if (position == 0)
        scan->repeats = 1;
    if (before &&
        probe(set, (size_t)(before - set->classes), (position - 1) / set->stride, &scan->repeats))
        return 0;
    return seek_end(scan) - position + 1;
}

/* The element before the shape's widest step. */
static uint64_t before_widest_step(const nf_shape *shape) {
    uint64_t widest = nf_shape_widest_step(shape), before = 0;
    for (nf_walk walk = nf_walk_from(shape, 0);
         widest > 1 && nf_walk_next(&walk) && walk.first - before != widest;)
        before = walk.last;
    return before;
}

/* Goes column by column, where a run or gap that recurs in the next rows is measured only once. */
uint64_t nf_base_longest(const nfold_set *set, bool gaps) {
    if (set->class_count == 1 && gaps)
        return set->stride * before_widest_step(&set->shape);
    if (set->class_count == 1)
        return set->stride == 1 ? nf_shape_longest_run(&set->shape).first : 0;
    uint64_t best = 0, best_length = 0;
    for (size_t column = 0; column < set->class_count; column++) {
        uint64_t start = start_of(set, column);
        nf_scan scan;
        for (uint64_t k = 0; k <= set->classes[column].shape.last; k += scan.repeats) {
            scan = (nf_scan){.set = set,
                             .step = 1,
                             .row = first_row_of(set, column) + k,
                             .column = column,
                             .repeats = NF_NONE};
            uint64_t length = measure_at(&scan, gaps), position = start + k * set->stride;
            if (length > best_length || (length == best_length && position < best)) {
                best = position;
                best_length = length;
            }
        }
    }
    return best;
}
