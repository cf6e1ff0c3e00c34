/* Queries on a shape in any form. */
#include "base/machine.h"
#include "base/sort.h"
#include "set/bits.h"
#include "set/shape.h"

#include <string.h>

/* The index of the first element, or run, that does not end below x. */
static size_t locate(const nf_shape *shape, uint64_t x) {
    if (x == 0)
        return 0;
    if (shape->form == NF_ARRAY)
        return nf_lower_bound(shape->data, shape->length, x);
    return nf_lower_bound(shape->data, 2 * shape->length, x) / 2;
}

/* The first position from `from` <= last whose bit, flipped by `flip`, is set. */
static uint64_t scan(const nf_shape *shape, uint64_t from, uint64_t flip) {
    size_t i = from / 64;
    uint64_t word = (shape->data[i] ^ flip) & nf_mask_from(from);
    while (word == 0) {
        if (++i == shape->length)
            return i * 64;
        word = shape->data[i] ^ flip;
    }
    return i * 64 + (unsigned)__builtin_ctzll(word);
}

uint64_t nf_shape_next(const nf_shape *shape, uint64_t from) {
    if (shape->size == 0 || from > shape->last)
        return NF_NONE;
    if (shape->form == NF_BITS)
        return scan(shape, from, 0);
    return nf_max(from, shape->data[locate(shape, from) * (shape->form == NF_RUNS ? 2 : 1)]);
}

bool nf_shape_contains(const nf_shape *shape, uint64_t x) {
    if (x > shape->last)
        return false;
    return shape->form == NF_BITS ? shape->data[x / 64] >> x % 64 & 1
                                  : nf_shape_next(shape, x) == x;
}

uint64_t nf_shape_next_gap(const nf_shape *shape, uint64_t from) {
    nf_walk walk = nf_walk_from(shape, from);
    return nf_shape_contains(shape, from) && nf_walk_next(&walk) ? walk.last + 1 : from;
}

bool nf_shape_probe(const nf_shape *shape, uint64_t x, uint64_t *until) {
    if (shape->size == 0 || x > shape->last) {
        *until = NF_NONE;
        return false;
    }
    if (shape->form == NF_BITS) {
        uint64_t word = shape->data[x / 64];
        bool present = word >> x % 64 & 1;
        uint64_t others = (present ? ~word : word) & nf_mask_from(x);
        *until = x - x % 64 + (others ? (unsigned)__builtin_ctzll(others) : 64);
        return present;
    }
    size_t width = shape->form == NF_RUNS ? 2 : 1;
    const uint64_t *run = shape->data + locate(shape, x) * width;
    *until = run[0] > x ? run[0] : run[width - 1] + 1;
    return run[0] <= x;
}

uint64_t nf_shape_count(const nf_shape *shape, uint64_t first, uint64_t last) {
    if (first == 0 && last >= shape->last)
        return shape->size;
    last = nf_min(last, shape->last);
    if (first > last)
        return 0;
    const uint64_t *data = shape->data;
    uint64_t count = 0, runs;
    if (shape->form == NF_ARRAY)
        return locate(shape, last + 1) - locate(shape, first);
    if (shape->form == NF_RUNS) {
        for (size_t i = locate(shape, first); i < shape->length && data[2 * i] <= last; i++)
            count += nf_min(data[2 * i + 1], last) - nf_max(data[2 * i], first) + 1;
        return count;
    }
    nf_loops_at(nf_simd_available())
        ->census(&count, &runs, data + first / 64, last / 64 - first / 64 + 1);
    return count - (unsigned)__builtin_popcountll(data[first / 64] & ~nf_mask_from(first)) -
           (unsigned)__builtin_popcountll(data[last / 64] & ~nf_mask_through(last));
}

size_t nf_shape_elements(uint64_t *out, size_t capacity, const nf_shape *shape, uint64_t from) {
    if (shape->size == 0 || from > shape->last || capacity == 0)
        return 0;
    size_t count = 0;
    if (shape->form == NF_ARRAY) {
        size_t first = locate(shape, from);
        count = nf_min(capacity, shape->length - first);
        memcpy(out, shape->data + first, count * sizeof *out);
    } else if (shape->form == NF_RUNS) {
        for (nf_walk walk = nf_walk_from(shape, from); count < capacity && nf_walk_next(&walk);)
            for (uint64_t x = walk.first; x <= walk.last && count < capacity; x++)
                out[count++] = x;
    } else {
        uint64_t mask = nf_mask_from(from);
        for (size_t i = from / 64; i < shape->length && count < capacity; i++, mask = UINT64_MAX)
            for (uint64_t word = shape->data[i] & mask; word && count < capacity; word &= word - 1)
                out[count++] = i * 64 + (unsigned)__builtin_ctzll(word);
    }
    return count;
}

nf_walk nf_walk_from(const nf_shape *shape, uint64_t from) {
    return (nf_walk){shape, from, shape->form == NF_BITS ? 0 : locate(shape, from), 0, 0};
}

bool nf_walk_next(nf_walk *walk) {
    const nf_shape *shape = walk->shape;
    const uint64_t *data = shape->data;
    if (shape->size == 0 || walk->from > shape->last)
        return false;
    if (shape->form == NF_BITS) {
        walk->first = scan(shape, walk->from, 0);
        walk->last = scan(shape, walk->first, UINT64_MAX) - 1;
    } else if (shape->form == NF_RUNS) {
        walk->first = nf_max(walk->from, data[2 * walk->index]);
        walk->last = data[2 * walk->index++ + 1];
    } else {
        size_t i = walk->index;
        walk->first = data[i];
        while (i + 1 < shape->length && data[i + 1] == data[i] + 1)
            i++;
        walk->last = data[i];
        walk->index = i + 1;
    }
    walk->from = walk->last + 1;
    return true;
}

nf_walk nf_shape_longest_run(const nf_shape *shape) {
    nf_walk walk = nf_walk_from(shape, 0);
    nf_walk_next(&walk);
    nf_walk longest = walk;
    while (shape->runs < shape->size && nf_walk_next(&walk))
        if (walk.last - walk.first > longest.last - longest.first)
            longest = walk;
    return longest;
}

uint64_t nf_shape_widest_step(const nf_shape *shape) {
    nf_walk walk = nf_walk_from(shape, 0);
    nf_walk_next(&walk);
    uint64_t widest = 1;
    for (uint64_t before = walk.last; nf_walk_next(&walk); before = walk.last)
        widest = nf_max(widest, walk.first - before);
    return widest;
}
