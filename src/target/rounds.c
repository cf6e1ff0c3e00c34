/* The numbers are visited in rounds, each of which takes those in one short interval from every
 * row, and is meant to fit the cache. Within a round, hashed bitmaps discard the numbers that have
 * no partner, and the few that are left are sorted and compared. A bitmap may keep a number in
 * vain, but never drops one that has a partner, so the search is exhaustive. The only pair that
 * matters across rounds is the greatest lower number so far and the next upper one.
 *
 * The calling thread cuts the range into segments of many rounds, which are the tasks. */
#include "target/rounds.h"

#include "base/parallel.h"
#include "base/sort.h"

#include <string.h>

enum {
    UPPER,
    LOWER,
    ROUND_SIZE = 1 << 15, /* numbers from the longer list, unless there are many rows: */
    NUMBERS_A_ROW = 16,   /* then this many from each, to pay for visiting it, */
    LARGEST_ROUND = 1 << 20,
    ROUNDS_A_SEGMENT = 32,
    BITS_A_NUMBER = 16, /* in a bitmap */
    WORTH_FILTERING = 32,
    SAMPLED_ROWS = 256, /* from which the numbers in a segment are estimated */
    SEGMENTS_A_WORKER = 8,
    NUMBER_NANOSECONDS = 3
};

/* A worker's memory. */
typedef struct {
    const uint64_t **cursors[2], **moved[2]; /* for each row, before and after the round */
    uint64_t *numbers[2], *scratch;          /* `capacity` words each */
    size_t sizes[2];
} workspace;

typedef struct {
    uint64_t first, last;
    nf_nearest_pair pair;
} round_segment;

typedef struct {
    nf_rows lists[2];
    uint64_t width;
    bool any;
    size_t round_size, capacity;
    unsigned char *memory;
    size_t worker_bytes;
    round_segment *segments;
} pair_search;

const uint64_t *nf_row_seek(const nf_row *row, uint64_t x) {
    const uint64_t *at = row->begin;
    for (size_t left = (size_t)(row->end - at); left > 0; left /= 2)
        at += row->offset + at[left / 2] < x ? left - left / 2 : 0;
    return at;
}

static workspace workspace_of(const pair_search *s, unsigned worker) {
    workspace w = {.scratch = (uint64_t *)(s->memory + worker * s->worker_bytes)};
    w.numbers[UPPER] = w.scratch + s->capacity;
    w.numbers[LOWER] = w.numbers[UPPER] + s->capacity;
    const uint64_t **next = (const uint64_t **)(w.numbers[LOWER] + s->capacity);
    for (int side = UPPER; side <= LOWER; side++) {
        w.cursors[side] = next;
        w.moved[side] = next + s->lists[side].count;
        next += 2 * s->lists[side].count;
    }
    return w;
}

/* Collects a list's numbers from the cursors up to `last`. Returns false if they do not fit. */
static bool gather(workspace *w, const pair_search *s, int side, uint64_t last) {
    uint64_t *restrict out = w->numbers[side];
    size_t size = 0;
    for (size_t i = 0; i < s->lists[side].count; i++) {
        const nf_row *row = &s->lists[side].rows[i];
        const uint64_t *at = w->cursors[side][i], offset = row->offset;
        const uint64_t *stop = at + nf_min((size_t)(row->end - at), s->capacity - size);
        for (; at < stop && offset + *at <= last; at++)
            out[size++] = offset + *at;
        if (size == s->capacity)
            return false;
        w->moved[side][i] = at;
    }
    w->sizes[side] = size;
    return true;
}

/* Drops numbers of one side that have no partner on the other. Partners' keys, which are the
 * numbers without their low `shift` bits, are equal or the upper is 1 more. */
static void filter(workspace *w, int side, unsigned shift, uint64_t multiplier) {
    uint64_t *restrict bitmap = w->scratch, *restrict numbers = w->numbers[side];
    const uint64_t *restrict others = w->numbers[!side];
    size_t size = w->sizes[side], other_size = w->sizes[!side], kept = 0;
    /* At least two words, and at most half of the scratch. */
    unsigned bits = 7 + nf_bit_length(nf_max(size / 4, other_size) * BITS_A_NUMBER / 128);
    uint64_t neighbour = side == UPPER ? multiplier : -multiplier;
    memset(bitmap, 0, (size_t)1 << (bits - 3));
    for (size_t i = 0; i < other_size; i++) {
        uint64_t hash = (others[i] >> shift) * multiplier, bit = hash >> (64 - bits);
        bitmap[bit / 64] |= 1ULL << bit % 64;
        if (shift > 0) {
            bit = (hash + neighbour) >> (64 - bits);
            bitmap[bit / 64] |= 1ULL << bit % 64;
        }
    }
    for (size_t i = 0; i < size; i++) {
        uint64_t bit = (numbers[i] >> shift) * multiplier >> (64 - bits);
        numbers[kept] = numbers[i];
        kept += bitmap[bit / 64] >> bit % 64 & 1;
    }
    w->sizes[side] = kept;
}

/* Takes the pair if it is within *width, which it narrows. Returns whether the search is over. */
static bool offer(nf_nearest_pair *best, uint64_t *width, const pair_search *s, uint64_t upper,
                  uint64_t lower) {
    if (upper - lower > *width)
        return false;
    *best = (nf_nearest_pair){true, upper, lower};
    *width = upper - lower - 1;
    return upper == lower || s->any;
}

/* Compares the numbers of a round. Returns whether the search is over. */
static bool compare(nf_nearest_pair *best, uint64_t *width, const pair_search *s, workspace *w) {
    uint64_t state = 0;
    unsigned shift = nf_bit_length(*width);
    int side = w->sizes[UPPER] > w->sizes[LOWER] ? UPPER : LOWER;
    for (size_t before = SIZE_MAX; shift < 64; side = !side) {
        size_t total = w->sizes[UPPER] + w->sizes[LOWER];
        if (total < nf_min(WORTH_FILTERING, s->round_size) || total >= before - before / 8)
            break;
        before = total;
        filter(w, side, shift, nf_random_next(&state) | 1);
    }
    for (side = UPPER; side <= LOWER; side++)
        nf_sort_with(w->numbers[side], w->scratch, w->sizes[side]);
    const uint64_t *uppers = w->numbers[UPPER], *lowers = w->numbers[LOWER];
    for (size_t i = 0, j = 0; i < w->sizes[UPPER]; i++) {
        while (j < w->sizes[LOWER] && lowers[j] <= uppers[i])
            j++;
        if (j > 0 && offer(best, width, s, uppers[i], lowers[j - 1]))
            return true;
    }
    return false;
}

/* Offers the greatest lower number before the cursors with the least upper one after them. */
static bool cross(nf_nearest_pair *best, uint64_t *width, const pair_search *s,
                  const workspace *w) {
    uint64_t lower = 0, upper = UINT64_MAX;
    bool has_lower = false, has_upper = false;
    for (size_t i = 0; i < s->lists[LOWER].count; i++) {
        const nf_row *row = &s->lists[LOWER].rows[i];
        if (w->cursors[LOWER][i] > row->begin) {
            lower = nf_max(lower, row->offset + w->cursors[LOWER][i][-1]);
            has_lower = true;
        }
    }
    for (size_t i = 0; i < s->lists[UPPER].count; i++) {
        const nf_row *row = &s->lists[UPPER].rows[i];
        if (w->cursors[UPPER][i] < row->end) {
            upper = nf_min(upper, row->offset + *w->cursors[UPPER][i]);
            has_upper = true;
        }
    }
    return has_lower && has_upper && offer(best, width, s, upper, lower);
}

static void search_segment(void *job, size_t task, unsigned worker) {
    const pair_search *s = job;
    round_segment *part = &s->segments[task];
    workspace w = workspace_of(s, worker);
    for (int side = UPPER; side <= LOWER; side++)
        for (size_t i = 0; i < s->lists[side].count; i++)
            w.cursors[side][i] = nf_row_seek(&s->lists[side].rows[i], part->first);
    uint64_t width = s->width, reach = (part->last - part->first) / ROUNDS_A_SEGMENT;
    for (uint64_t first = part->first;;) {
        reach = nf_min(reach, part->last - first);
        /* A row holds no number twice, so a round of one number always fits. */
        if (!gather(&w, s, UPPER, first + reach) || !gather(&w, s, LOWER, first + reach)) {
            reach /= 4;
            continue;
        }
        size_t size = nf_max(w.sizes[UPPER], w.sizes[LOWER]);
        if ((width > 0 && cross(&part->pair, &width, s, &w)) ||
            compare(&part->pair, &width, s, &w) || first + reach == part->last)
            return;
        for (int side = UPPER; side <= LOWER; side++) {
            const uint64_t **moved = w.moved[side];
            w.moved[side] = w.cursors[side];
            w.cursors[side] = moved;
        }
        first += reach + 1;
        nf_u128 scaled = ((nf_u128)reach + 1) * s->round_size / nf_max(size, s->round_size / 4 + 1);
        reach = scaled > UINT64_MAX ? UINT64_MAX : (uint64_t)scaled;
    }
}

/* About how many numbers the longer list has in first..last. */
static uint64_t numbers_between(const pair_search *s, uint64_t first, uint64_t last) {
    uint64_t most = 0;
    for (int side = UPPER; side <= LOWER; side++) {
        uint64_t count = 0, step = s->lists[side].count / SAMPLED_ROWS | 1;
        for (size_t i = 0; i < s->lists[side].count; i += step) {
            const nf_row *row = &s->lists[side].rows[i];
            const uint64_t *end = last == UINT64_MAX ? row->end : nf_row_seek(row, last + 1);
            count += (uint64_t)(end - nf_row_seek(row, first));
        }
        most = nf_max(most, count * step);
    }
    return most;
}

/* The segment that starts at `first`. *reach is a guess at its length, and is corrected. */
static round_segment next_segment(const pair_search *s, uint64_t *reach, uint64_t *numbers,
                                  uint64_t first, uint64_t last) {
    uint64_t wanted = (uint64_t)s->round_size * ROUNDS_A_SEGMENT, most = last - first;
    *reach = nf_min(*reach, most);
    while ((*numbers = numbers_between(s, first, first + *reach)) < wanted / 2 && *reach < most)
        *reach = *reach < most / 2 ? 2 * *reach + 1 : most;
    while (*numbers > 2 * wanted && *reach > 0)
        *numbers = numbers_between(s, first, first + (*reach /= 2));
    return (round_segment){.first = first, .last = first + *reach};
}

/* Searches first..last in batches of segments, so that a find ends the search soon. */
static nfold_status search_range(nfold_context *context, nf_nearest_pair *best, pair_search *s,
                                 uint64_t first, uint64_t last, uint64_t total, unsigned workers) {
    uint64_t reach = last - first, done = 0;
    size_t batch = workers;
    for (bool more = true; more; batch = nf_min(2 * batch, (size_t)workers * SEGMENTS_A_WORKER)) {
        size_t count = 0;
        for (uint64_t numbers; more && count < batch; count++) {
            s->segments[count] = next_segment(s, &reach, &numbers, first, last);
            more = s->segments[count].last < last;
            first = s->segments[count].last + 1;
            done += numbers;
            nf_count(context, NF_COUNT_WORK, numbers);
        }
        NF_TRY(nf_parallel(context, search_segment, s, count, workers));
        for (size_t i = 0; i < count; i++) {
            const nf_nearest_pair *pair = &s->segments[i].pair;
            if (pair->found && offer(best, &s->width, s, pair->upper, pair->lower))
                return NFOLD_OK;
        }
        context->fraction = (double)nf_min(done, total) / (double)total;
    }
    return NFOLD_OK;
}

nfold_status nf_find_nearest_pair(nfold_context *context, nf_nearest_pair *out, nf_rows upper,
                                  nf_rows lower, uint64_t width, bool any) {
    pair_search s = {.lists = {upper, lower}, .width = width, .any = any};
    *out = (nf_nearest_pair){0};
    if (upper.count == 0 || lower.count == 0)
        return NFOLD_OK;
    uint64_t first = UINT64_MAX, last = 0, totals[2] = {0};
    for (int side = UPPER; side <= LOWER; side++)
        for (size_t i = 0; i < s.lists[side].count; i++) {
            const nf_row *row = &s.lists[side].rows[i];
            first = nf_min(first, row->offset + *row->begin);
            last = nf_max(last, row->offset + row->end[-1]);
            totals[side] += (uint64_t)(row->end - row->begin);
        }
    uint64_t total = nf_max(totals[UPPER], totals[LOWER]), rows = nf_max(upper.count, lower.count);
    s.round_size = nf_min(nf_max(ROUND_SIZE, rows * NUMBERS_A_ROW), LARGEST_ROUND);
    s.round_size = context->tuning.shrink ? 2 : nf_min(s.round_size, total + 1);
    s.capacity = nf_max(2 * s.round_size, rows + 4);
    s.worker_bytes =
        3 * s.capacity * sizeof(uint64_t) + 2 * (upper.count + lower.count) * sizeof(uint64_t *);

    unsigned workers = nf_workers(context, 2.0 * NUMBER_NANOSECONDS * (double)total);
    workers = (unsigned)nf_max(1, nf_min(workers, nf_memory_left(context) / 2 / s.worker_bytes));
    s.memory = nf_alloc(context, workers, s.worker_bytes);
    s.segments =
        s.memory ? nf_alloc(context, workers, SEGMENTS_A_WORKER * sizeof(round_segment)) : NULL;
    nfold_status status = s.segments ? search_range(context, out, &s, first, last, total, workers)
                                     : NFOLD_ERROR_MEMORY;
    nf_free(s.segments);
    nf_free(s.memory);
    return status;
}
