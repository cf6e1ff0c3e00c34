#include "common/model.h"

#include "common/decode.h"

#include <stdlib.h>

static void append(fuzz_model *model, nf_i128 first, nf_i128 last) {
    if (model->count == model->room) {
        model->room = 2 * model->room + 16;
        fuzz_interval *runs = realloc(model->runs, model->room * sizeof *runs);
        REQUIRE(runs != NULL);
        model->runs = runs;
    }
    model->runs[model->count++] = (fuzz_interval){first, last};
}

void fuzz_model_add(fuzz_model *model, nf_i128 first, nf_i128 last) {
    if (first > last)
        return;
    nf_i128 modulus = model->modulus;
    nf_i128 start = fuzz_residue(first, model->modulus), end = start + (last - first);
    if (!modulus || end < modulus) {
        append(model, start, end);
    } else {
        append(model, start, modulus - 1);
        append(model, 0, (end < 2 * modulus ? end : 2 * modulus - 1) - modulus);
    }
}

static int by_first(const void *left, const void *right) {
    const fuzz_interval *a = left, *b = right;
    return (a->first > b->first) - (a->first < b->first);
}

bool fuzz_model_settle(fuzz_model *model) {
    if (model->count == 0)
        return true;
    fuzz_interval *runs = model->runs;
    qsort(runs, model->count, sizeof *runs, by_first);
    size_t top = 0;
    for (size_t i = 1; i < model->count; i++)
        if (runs[i].first > runs[top].last + 1)
            runs[++top] = runs[i];
        else if (runs[i].last > runs[top].last)
            runs[top].last = runs[i].last;
    model->count = top + 1;
    return runs[0].first >= INT64_MIN && runs[top].last <= INT64_MAX &&
           runs[top].last - runs[0].first <= INT64_MAX;
}

static nf_i128 larger(nf_i128 a, nf_i128 b) { return a > b ? a : b; }
static nf_i128 smaller(nf_i128 a, nf_i128 b) { return a < b ? a : b; }

bool fuzz_model_equal(const fuzz_model *a, const fuzz_model *b) {
    bool equal = a->modulus == b->modulus && a->count == b->count;
    for (size_t i = 0; equal && i < a->count; i++)
        equal = a->runs[i].first == b->runs[i].first && a->runs[i].last == b->runs[i].last;
    return equal;
}

#define BEYOND ((nf_i128)1 << 100)

/* Whether x is in the model, whose runs before *run end below x; lowers *change to the next number
 * for which the answer is another. */
static bool holds(const fuzz_model *model, size_t *run, nf_i128 x, nf_i128 *change) {
    while (*run < model->count && model->runs[*run].last < x)
        ++*run;
    if (*run == model->count)
        return false;
    fuzz_interval next = model->runs[*run];
    *change = smaller(*change, next.first <= x ? next.last + 1 : next.first);
    return next.first <= x;
}

fuzz_model fuzz_model_combine(ref_operation operation, const fuzz_model *a, const fuzz_model *b) {
    fuzz_model result = {.modulus = a->modulus};
    size_t i = 0, j = 0;
    for (nf_i128 x = -BEYOND, change; x < BEYOND; x = change) {
        change = BEYOND;
        bool in_a = holds(a, &i, x, &change), in_b = holds(b, &j, x, &change);
        if (ref_keeps(operation, in_a, in_b))
            append(&result, x, change - 1);
    }
    return result;
}

/* ---- Accessors ---- */

static uint64_t count_between(const fuzz_model *model, nf_i128 first, nf_i128 last) {
    nf_i128 count = 0;
    for (const fuzz_interval *run = model->runs; run != NULL && run < model->runs + model->count;
         run++)
        count += larger(smaller(run->last, last) - larger(run->first, first) + 1, 0);
    return (uint64_t)count;
}

/* A shift fixes a set exactly if it fixes both the starts and the ends of its cyclic runs. */
static uint64_t least_period(const fuzz_model *model) {
    size_t count = model->count;
    if (!model->modulus || count == 0)
        return model->modulus != 0;
    size_t joined = model->runs[0].first == 0 && model->runs[count - 1].last == model->modulus - 1;
    ref_set starts = {test_allocate(count, sizeof(int64_t)), count - joined};
    ref_set ends = {test_allocate(count, sizeof(int64_t)), count - joined};
    for (size_t i = 0; i < count - joined; i++) {
        starts.elements[i] = (int64_t)model->runs[i + joined].first;
        ends.elements[i] = (int64_t)model->runs[i].last;
    }
    uint64_t a = ref_period(starts, model->modulus), b = ref_period(ends, model->modulus);
    ref_free(&starts);
    ref_free(&ends);
    return a / nf_gcd(a, b) * b;
}

static void require_extremes(const nfold_set *set, const fuzz_model *model) {
    int64_t first = 7, last = 7;
    REQUIRE(nfold_set_bounds(&first, &last, set) == (model->count > 0));
    if (model->count == 0) {
        REQUIRE(!nfold_set_longest_run(&first, &last, set) && first == 7 && last == 7);
        return;
    }
    REQUIRE(first == model->runs[0].first && last == model->runs[model->count - 1].last);
    fuzz_interval longest = model->runs[0];
    for (size_t i = 1; i < model->count; i++)
        if (model->runs[i].last - model->runs[i].first > longest.last - longest.first)
            longest = model->runs[i];
    REQUIRE(nfold_set_longest_run(&first, &last, set));
    REQUIRE(first == longest.first && last == longest.last);
}

/* The lists that start at `from`, in buffers of exactly `capacity` so that ASan guards them. */
static void require_lists(const nfold_set *set, const fuzz_model *model, int64_t from,
                          size_t capacity) {
    int64_t *elements = test_allocate(capacity, sizeof *elements);
    int64_t *firsts = test_allocate(capacity, sizeof *firsts);
    int64_t *lasts = test_allocate(capacity, sizeof *lasts);
    uint8_t *indicator = test_allocate(capacity, 1);
    size_t element_count = nfold_set_elements(elements, capacity, set, from), element = 0;
    size_t run_count = nfold_set_runs(firsts, lasts, capacity, set, from), run = 0;
    nfold_set_indicator(indicator, capacity, set, from);
    for (size_t i = 0; i < model->count && run < capacity; i++) {
        nf_i128 first = larger(model->runs[i].first, from), last = model->runs[i].last;
        if (first > last)
            continue;
        REQUIRE(firsts[run] == first && lasts[run] == last);
        run++;
        for (nf_i128 x = first; x <= last && element < capacity; x++, element++) {
            REQUIRE(elements[element] == x);
            if (x - from < capacity)
                indicator[x - from] ^= 1;
        }
    }
    REQUIRE(element == element_count && run == run_count);
    for (size_t i = 0; i < capacity; i++)
        REQUIRE(indicator[i] == 0);
    free(elements);
    free(firsts);
    free(lasts);
    free(indicator);
}

/* The elements on either side of x, and the one whose rank is the number of those below x. */
static void require_neighbours(const nfold_set *set, const fuzz_model *model, int64_t x) {
    nf_i128 above = BEYOND, below = -BEYOND;
    for (size_t i = 0; i < model->count; i++) {
        if (model->runs[i].last >= x)
            above = smaller(above, larger(model->runs[i].first, x));
        if (model->runs[i].first <= x)
            below = smaller(model->runs[i].last, x);
    }
    int64_t next = 7, previous = 7, ranked = 7;
    uint64_t rank = count_between(model, INT64_MIN, (nf_i128)x - 1);
    REQUIRE(nfold_set_next(&next, set, x) == (above < BEYOND));
    REQUIRE(nfold_set_element_at(&ranked, set, rank) == (above < BEYOND));
    REQUIRE(next == (above < BEYOND ? above : 7) && ranked == next);
    REQUIRE(nfold_set_previous(&previous, set, x) == (below > -BEYOND));
    REQUIRE(previous == (below > -BEYOND ? below : 7));
}

static int64_t decode_point(fuzz_input *input, const fuzz_model *model) {
    if (model->count == 0 || fuzz_one_in(input, 4))
        return fuzz_integer(input);
    fuzz_interval run = model->runs[fuzz_below(input, model->count)];
    nf_i128 near = (fuzz_one_in(input, 2) ? run.last : run.first) + fuzz_below(input, 5) - 2;
    return (int64_t)smaller(larger(near, INT64_MIN), INT64_MAX);
}

void fuzz_require_model(fuzz_input *input, const nfold_set *set, const fuzz_model *model) {
    test_require_valid(set);
    REQUIRE(nfold_set_modulus(set) == model->modulus);
    REQUIRE(nfold_set_size(set) == count_between(model, INT64_MIN, INT64_MAX));
    REQUIRE(nfold_set_period(set) == least_period(model));
    require_extremes(set, model);
    require_lists(set, model, INT64_MIN, model->count + 1);
    fuzz_input noise = fuzz_noise(input);
    for (int probe = 0; probe < 3; probe++) {
        int64_t x = decode_point(&noise, model), y = decode_point(&noise, model);
        nf_i128 residue = fuzz_residue(x, model->modulus);
        REQUIRE(nfold_set_contains(set, x) == count_between(model, residue, residue));
        REQUIRE(nfold_set_count_between(set, x, y) == count_between(model, x, y));
        require_neighbours(set, model, x);
        require_lists(set, model, x, fuzz_up_to(&noise, 140));
    }
}

/* ---- Transformations ---- */

static nfold_set *negate(fuzz_run *run, fuzz_model *image, const nfold_set *set,
                         const fuzz_model *model) {
    for (size_t i = 0; i < model->count; i++)
        fuzz_model_add(image, -model->runs[i].last, -model->runs[i].first);
    nfold_status status = fuzz_model_settle(image) ? NFOLD_OK : NFOLD_ERROR_OVERFLOW;
    nfold_set *result = NULL;
    FUZZ_EXPECT(run, result, nfold_set_negate(run->context, &result, set), status);
    return result;
}

static nfold_set *reduce(fuzz_run *run, fuzz_model *image, const nfold_set *set,
                         const fuzz_model *model) {
    image->modulus = fuzz_decode_divisor(&run->input, model->modulus);
    for (size_t i = 0; i < model->count; i++)
        fuzz_model_add(image, model->runs[i].first, model->runs[i].last);
    fuzz_model_settle(image);
    nfold_set *result = NULL;
    FUZZ_CALL(run, result, nfold_set_reduce(run->context, &result, set, image->modulus));
    return result;
}

static nfold_set *complement(fuzz_run *run, fuzz_model *image, const nfold_set *set,
                             const fuzz_model *model) {
    int64_t max = decode_point(&run->input, model);
    bool capped = !model->modulus && fuzz_one_in(&run->input, 2);
    nf_i128 low = 0, high = (nf_i128)model->modulus - 1;
    if (!model->modulus && model->count) {
        low = model->runs[0].first;
        high = capped ? max : model->runs[model->count - 1].last;
    }
    nf_i128 from = low;
    for (size_t i = 0; i < model->count; from = model->runs[i++].last + 1)
        fuzz_model_add(image, from, smaller(model->runs[i].first - 1, high));
    fuzz_model_add(image, from, high);
    bool fits = fuzz_model_settle(image);
    nfold_set *result = NULL;
    FUZZ_TRY(run, result, nfold_set_complement(run->context, &result, set, capped ? &max : NULL))
    /* An interval that is itself too long may be refused, though what is missing would fit. */
    if (result || high - low <= INT64_MAX)
        REQUIRE_STATUS(run->context, run->faults.status, fits ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
    return result;
}

static nfold_set *rebuild(fuzz_run *run, fuzz_model *image, const fuzz_model *model) {
    int64_t *firsts = test_allocate(model->count, sizeof *firsts);
    int64_t *lasts = test_allocate(model->count, sizeof *lasts);
    for (size_t i = 0; i < model->count; i++) {
        firsts[i] = (int64_t)model->runs[i].first;
        lasts[i] = (int64_t)model->runs[i].last;
    }
    /* A near miss, for nfold_set_equal() to tell apart. */
    if (model->count > 2 && fuzz_one_in(&run->input, 2)) {
        size_t moved = 1 + fuzz_below(&run->input, model->count - 2);
        firsts[moved]++;
        lasts[moved]++;
    }
    for (size_t i = 0; i < model->count; i++)
        fuzz_model_add(image, firsts[i], lasts[i]);
    fuzz_model_settle(image);
    nfold_set *result = NULL;
    FUZZ_CALL(run, result,
              nfold_set_from_ranges(run->context, &result, firsts, lasts, NULL, model->count,
                                    model->modulus));
    free(firsts);
    free(lasts);
    return result;
}

void fuzz_transform(fuzz_run *run, nfold_set *set, fuzz_model model) {
    for (uint64_t steps = fuzz_below(&run->input, 5); set && steps; steps--) {
        fuzz_model image = {.modulus = model.modulus};
        uint64_t choice = fuzz_below(&run->input, 5);
        nfold_set *result = choice == 0   ? negate(run, &image, set, &model)
                            : choice == 1 ? reduce(run, &image, set, &model)
                            : choice == 2 ? rebuild(run, &image, &model)
                                          : complement(run, &image, set, &model);
        if (result) {
            fuzz_require_model(&run->input, result, &image);
            REQUIRE(nfold_set_equal(result, set) == fuzz_model_equal(&image, &model));
            REQUIRE(nfold_set_equal(set, result) == fuzz_model_equal(&image, &model));
        }
        nfold_set_free(set);
        free(model.runs);
        set = result;
        model = image;
    }
    nfold_set_free(set);
    free(model.runs);
}
