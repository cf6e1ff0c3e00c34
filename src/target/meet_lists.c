/* Writes each side's sums as rows for rounds.h: an element of an outer list plus all of an inner
 * one. With x a left sum and y a right one, x + y is in the goal just if x is at most the goal's
 * width above first - y, or below last - y. So the right side's rows hold those differences. */
#include "target/meet.h"

#include "target/estimate.h"
#include "target/rounds.h"
#include "target/split.h"

#include <math.h>

enum {
    SHORT_LIST = 1 << 12,   /* is not worth splitting */
    INNER_TO_OUTER = 128,   /* long rows make for few mispredicted branches */
    SUMS_A_SECOND = 4 << 26 /* on one core, for the estimate in a refusal */
};

/* The rows of one side. Their numbers are the values, less `origin`, that lie in `range`; a value
 * is the sum itself, or `mirror` less the sum. */
typedef struct {
    nf_rows rows;
    uint64_t **lists; /* owned inner lists */
    size_t list_count;
    bool mirrored;
    nf_i128 mirror, origin;
    nf_span range;
    uint64_t modulus, numbers;
} side_rows;

static nfold_status refuse(nfold_context *context, double sums) {
    double days = 2 * sums / SUMS_A_SECOND / (24 * 3600);
    return nf_fail(context, NFOLD_ERROR_LIMIT,
                   "an exhaustive search would visit about 2^%.0f sums and take %.2g days or more",
                   log2(2 * sums), days);
}

/* The set's elements as distances from its least one, or if `mirrored` from its greatest. */
static nfold_status list_of(nfold_context *context, uint64_t **out, const nfold_set *set,
                            bool mirrored) {
    size_t size = nfold_set_size(set);
    uint64_t *list = nf_alloc(context, size, sizeof *list);
    if (!list)
        return NFOLD_ERROR_MEMORY;
    nfold_set_elements((int64_t *)list, size, set, INT64_MIN);
    uint64_t least = list[0], greatest = list[size - 1];
    for (size_t i = 0; i < size; i++)
        list[i] = mirrored ? greatest - list[i] : list[i] - least;
    for (size_t i = 0; mirrored && i < size / 2; i++) {
        uint64_t other = list[size - 1 - i];
        list[size - 1 - i] = list[i];
        list[i] = other;
    }
    *out = list;
    return NFOLD_OK;
}

/* Appends the part of start + inner that is in range. There is space for the row. */
static void add_row(side_rows *side, nf_i128 start, const uint64_t *inner, size_t size) {
    if (start > side->range.last || start + inner[size - 1] < side->range.first)
        return;
    nf_row row = {0, inner, inner + size};
    const uint64_t *begin =
        nf_row_seek(&row, (uint64_t)nf_clamp(side->range.first - start, 0, UINT64_MAX));
    const uint64_t *end =
        nf_row_seek(&row, (uint64_t)nf_clamp(side->range.last - start + 1, 0, UINT64_MAX));
    if (begin < end)
        side->rows.rows[side->rows.count++] =
            (nf_row){(uint64_t)(start - side->origin), begin, end};
    side->numbers += (uint64_t)(end - begin);
}

/* Appends the rows for outer + inner. A null `outer` is {0}. */
static nfold_status add_rows(nfold_context *context, side_rows *side, const nfold_set *outer,
                             const nfold_set *inner) {
    uint64_t m = side->modulus, outer_size = outer ? nfold_set_size(outer) : 1;
    int64_t least, greatest;
    if (outer_size == 0 || !nfold_set_bounds(&least, &greatest, inner))
        return NFOLD_OK;
    uint64_t **lists = nf_resize(context, side->lists, side->list_count + 1, sizeof *lists);
    if (!lists)
        return NFOLD_ERROR_MEMORY;
    side->lists = lists;
    NF_TRY(list_of(context, &lists[side->list_count], inner, side->mirrored));
    const uint64_t *list = lists[side->list_count++];
    nf_row *rows = nf_resize(context, side->rows.rows, side->rows.count + outer_size * (m ? 3 : 1),
                             sizeof *rows);
    if (!rows)
        return NFOLD_ERROR_MEMORY;
    side->rows.rows = rows;
    nf_i128 x = 0;
    for (uint64_t i = 0; i < outer_size; i++) {
        if (outer)
            nf_element_from(&x, outer, i ? x + 1 : INT64_MIN);
        nf_i128 start = nf_reduced(side->mirrored ? side->mirror - x - greatest : x + least, m);
        add_row(side, start, list, nfold_set_size(inner));
        /* In Z_m the range starts at 0 and ends below 2m, and each residue is listed wherever it
         * falls in it. */
        if (m) {
            add_row(side, start - m, list, nfold_set_size(inner));
            add_row(side, start + m, list, nfold_set_size(inner));
        }
    }
    return nf_poll(context);
}

static nfold_status add_pairs(nfold_context *context, side_rows *side, const nf_sides *split) {
    uint64_t left = nf_estimate_choices(&split->left, split->left_window).size;
    uint64_t right = nf_estimate_choices(&split->right, split->right_window).size;
    if (nf_max(left, right) > NF_LONGEST_LIST && nf_saturating_mul(left, right) > NF_LONGEST_SEARCH)
        return refuse(context, (double)left * (double)right);
    nfold_set *a = NULL, *b = NULL;
    nfold_status status = nf_choices_sums(context, &a, &split->left, split->left_window);
    if (status == NFOLD_OK)
        status = nf_choices_sums(context, &b, &split->right, split->right_window);
    if (status == NFOLD_OK)
        status = nfold_set_size(a) <= nfold_set_size(b) ? add_rows(context, side, a, b)
                                                        : add_rows(context, side, b, a);
    nfold_set_free(a);
    nfold_set_free(b);
    return status;
}

static nfold_status add_choices(nfold_context *context, side_rows *side, const nf_choices *choices,
                                nf_span window) {
    uint64_t size = nf_estimate_choices(choices, window).size;
    if (size / 4 > NF_LONGEST_SEARCH)
        return refuse(context, (double)size);
    if (!nf_can_split(choices) ||
        size <= (nf_forces_shortcut(context, NF_SHORTCUT_FOUR_LISTS) ? 2 : SHORT_LIST)) {
        nfold_set *sums;
        NF_TRY(nf_choices_sums(context, &sums, choices, window));
        nfold_status status = add_rows(context, side, NULL, sums);
        nfold_set_free(sums);
        return status;
    }
    for (nf_sides split = nf_split_of(choices, window, INNER_TO_OUTER); nf_split_next(&split);) {
        if (nf_choices_are_void(&split.left))
            NF_TRY(add_choices(context, side, &split.right, split.right_window));
        else if (nf_choices_are_void(&split.right))
            NF_TRY(add_choices(context, side, &split.left, split.left_window));
        else
            NF_TRY(add_pairs(context, side, &split));
    }
    return side->numbers > NF_LONGEST_SEARCH ? refuse(context, (double)side->numbers) : NFOLD_OK;
}

static nfold_status search(nfold_context *context, nf_meeting *out, side_rows rows[2],
                           const nf_choices sides[2], const nf_span windows[2], nf_goal goal) {
    for (int side = 0; side < 2; side++)
        NF_TRY(add_choices(context, &rows[side], &sides[side], windows[side]));
    bool left_is_upper = goal.want != NF_WANT_GREATEST;
    uint64_t width = (uint64_t)nf_clamp(goal.last - goal.first, 0, UINT64_MAX);
    nf_nearest_pair pair;
    NF_TRY(nf_find_nearest_pair(context, &pair, rows[!left_is_upper].rows, rows[left_is_upper].rows,
                                width, goal.want == NF_WANT_ANY));
    nf_i128 x = rows[0].origin + (left_is_upper ? pair.upper : pair.lower);
    nf_i128 y = rows[1].mirror - rows[1].origin - (left_is_upper ? pair.lower : pair.upper);
    uint64_t m = sides[0].modulus;
    *out = (nf_meeting){pair.found, x + y, nf_reduced(x, m), nf_reduced(y, m)};
    return NFOLD_OK;
}

nfold_status nf_meet_lists(nfold_context *context, nf_meeting *out, const nf_choices sides[2],
                           nf_goal goal) {
    uint64_t m = sides[0].modulus;
    nf_span windows[2];
    for (int side = 0; side < 2; side++)
        windows[side] = nf_choices_window(&sides[side], &sides[!side], goal.first, goal.last);
    nf_i128 mirror = goal.want == NF_WANT_GREATEST ? goal.last : goal.first;
    side_rows rows[2] = {{.modulus = m, .range = windows[0]},
                         {.modulus = m, .mirrored = true, .mirror = mirror}};
    rows[1].range = (nf_span){mirror - windows[1].last, mirror - windows[1].first};
    if (m) {
        rows[0].range = (nf_span){0, m - 1 + goal.last - goal.first};
        rows[1].range = (nf_span){0, m - 1};
    }
    nf_span a = rows[0].range, b = rows[1].range;
    rows[0].origin = rows[1].origin = a.first < b.first ? a.first : b.first;
    if ((a.last > b.last ? a.last : b.last) - rows[0].origin > UINT64_MAX)
        return nf_overflow(context);
    nfold_status status = search(context, out, rows, sides, windows, goal);
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; i < rows[side].list_count; i++)
            nf_free(rows[side].lists[i]);
        nf_free(rows[side].lists);
        nf_free(rows[side].rows.rows);
    }
    return status;
}
