#include "set/shape.h"

#include "base/costs.h"
#include "base/machine.h"
#include "base/sort.h"
#include "set/bits.h"

static nf_shape counted_bits(uint64_t *words, size_t length, uint64_t size, uint64_t runs) {
    while (length > 0 && words[length - 1] == 0)
        length--;
    uint64_t last = length ? (length - 1) * 64 + nf_bit_length(words[length - 1]) - 1 : 0;
    return (nf_shape){words, length, size, runs, last, NF_BITS};
}

nf_shape nf_shape_view(uint64_t *data, size_t length, nf_form form) {
    uint64_t size = 0, runs = length;
    if (form == NF_BITS) {
        nf_loops_at(nf_simd_available())->census(&size, &runs, data, length);
        return counted_bits(data, length, size, runs);
    }
    for (size_t i = 1; form == NF_ARRAY && i < length; i++)
        runs -= data[i] == data[i - 1] + 1;
    for (size_t i = 0; form == NF_RUNS && i < length; i++)
        size += data[2 * i + 1] - data[2 * i];
    uint64_t last = length ? data[(form == NF_RUNS ? 2 : 1) * length - 1] : 0;
    return (nf_shape){data, length, size + length, runs, last, form};
}

static nf_shape own(nf_shape shape) {
    if (shape.size == 0)
        nf_shape_free(&shape);
    NF_CHECK(nf_shape_valid(&shape));
    return shape;
}

static nfold_status finish(nfold_context *context, nf_shape *out, nf_shape shape) {
    NF_TRY(nf_shape_compact(context, &shape));
    *out = shape;
    return NFOLD_OK;
}

nf_shape nf_shape_adopt(uint64_t *data, size_t length, nf_form form) {
    return own(nf_shape_view(data, length, form));
}

nfold_status nf_shape_finish(nfold_context *context, nf_shape *out, uint64_t *data, size_t length,
                             nf_form form) {
    return finish(context, out, nf_shape_adopt(data, length, form));
}

nfold_status nf_shape_finish_bits(nfold_context *context, nf_shape *out, uint64_t *words,
                                  size_t length, uint64_t size, uint64_t runs) {
    return finish(context, out, own(counted_bits(words, length, size, runs)));
}

nfold_status nf_shape_finish_array(nfold_context *context, nf_shape *out, uint64_t *data,
                                   size_t length, uint64_t runs) {
    uint64_t last = length ? data[length - 1] : 0;
    return finish(context, out, own((nf_shape){data, length, length, runs, last, NF_ARRAY}));
}

nfold_status nf_shape_from_unsorted(nfold_context *context, nf_shape *out, uint64_t *data,
                                    size_t count) {
    /* Long lists mostly come in order, and then this is the only pass over them. */
    size_t ordered = count > 0, runs = ordered;
    for (; ordered < count && data[ordered] > data[ordered - 1]; ordered++)
        runs += data[ordered] - data[ordered - 1] > 1;
    uint64_t last = 0;
    for (size_t i = ordered - (ordered > 0); i < count; i++)
        last = nf_max(last, data[i]);
    size_t length = nf_words_through(last);
    if (count > NF_FEW_WORDS && length <= count) {
        uint64_t *words = nf_alloc_zero(context, length, sizeof *words);
        for (size_t i = 0; words && i < count; i++)
            nf_bit_set(words, data[i]);
        nf_free(data);
        return words ? nf_shape_finish(context, out, words, length, NF_BITS) : NFOLD_ERROR_MEMORY;
    }
    if (ordered == count)
        return nf_shape_finish_array(context, out, data, count, runs);
    nfold_status status = nf_sort(context, data, count);
    if (status == NFOLD_OK)
        return nf_shape_finish(context, out, data, nf_unique(data, count), NF_ARRAY);
    nf_free(data);
    return status;
}

nfold_status nf_shape_interval(nfold_context *context, nf_shape *out, uint64_t first,
                               uint64_t last) {
    uint64_t *run = nf_alloc(context, 2, sizeof *run);
    if (!run)
        return NFOLD_ERROR_MEMORY;
    run[0] = first;
    run[1] = last;
    *out = nf_shape_adopt(run, 1, NF_RUNS);
    return NFOLD_OK;
}

uint64_t nf_shape_words(const nf_shape *shape, nf_form form) {
    return form == NF_ARRAY  ? shape->size
           : form == NF_RUNS ? 2 * shape->runs
                             : nf_words_through(shape->last);
}

nf_form nf_shape_best_form(const nf_shape *shape) {
    nf_form best = shape->size <= 2 * shape->runs ? NF_ARRAY : NF_RUNS;
    return nf_shape_words(shape, NF_BITS) < nf_shape_words(shape, best) ? NF_BITS : best;
}

nfold_status nf_shape_compact(nfold_context *context, nf_shape *shape) {
    nf_form best = nf_shape_best_form(shape);
    uint64_t words = nf_shape_words(shape, shape->form);
    nf_shape smaller = *shape;
    nfold_status status = NFOLD_OK;
    if (words > 2 * nf_shape_words(shape, best) + NF_FEW_WORDS) {
        status = nf_shape_as(context, &smaller, shape, best);
        nf_shape_free(shape);
    } else if (nf_block_size(shape->data) / sizeof(uint64_t) > 2 * words + NF_SLACK_WORDS) {
        smaller.data = nf_resize(context, shape->data, words, sizeof(uint64_t));
        if (!smaller.data) {
            nf_shape_free(shape);
            status = NFOLD_ERROR_MEMORY;
        }
    }
    if (status == NFOLD_OK)
        *shape = smaller;
    return status;
}

nfold_status nf_shape_as(nfold_context *context, nf_shape *out, const nf_shape *shape,
                         nf_form form) {
    if (shape->form == form || shape->size == 0) {
        *out = nf_shape_share(shape);
        return NFOLD_OK;
    }
    uint64_t words = nf_shape_words(shape, form);
    uint64_t *data = (form == NF_BITS ? nf_alloc_zero : nf_alloc)(context, words, sizeof *data);
    if (!data)
        return NFOLD_ERROR_MEMORY;
    if (form == NF_BITS) {
        nf_bits_paint(context->tuning.simd, data, shape);
    } else if (form == NF_ARRAY) {
        nf_shape_elements(data, words, shape, 0);
    } else {
        uint64_t *run = data;
        for (nf_walk walk = nf_walk_from(shape, 0); nf_walk_next(&walk);) {
            *run++ = walk.first;
            *run++ = walk.last;
        }
    }
    *out = *shape;
    out->data = data;
    out->length = form == NF_RUNS ? words / 2 : words;
    out->form = form;
    return NFOLD_OK;
}

nf_shape nf_shape_share(const nf_shape *shape) {
    nf_retain(shape->data);
    return *shape;
}

void nf_shape_free(nf_shape *shape) {
    nf_free(shape->data);
    *shape = (nf_shape){0};
}

void nf_shapes_free(nf_shape *shapes, size_t count) {
    for (size_t i = 0; shapes && i < count; i++)
        nf_free(shapes[i].data);
    nf_free(shapes);
}

bool nf_shape_valid(const nf_shape *shape) {
    const uint64_t *data = shape->data;
    size_t words = shape->length * (shape->form == NF_RUNS ? 2 : 1);
    if (words * sizeof *data > nf_block_size(data))
        return false;
    for (size_t i = 1; shape->form != NF_BITS && i < words; i++) {
        uint64_t least_step = shape->form == NF_ARRAY ? 1 : i % 2 ? 0 : 2;
        if (data[i] < data[i - 1] || data[i] - data[i - 1] < least_step)
            return false;
    }
    nf_shape truth = nf_shape_view(shape->data, shape->length, shape->form);
    return truth.length == shape->length && truth.size == shape->size &&
           truth.runs == shape->runs && truth.last == shape->last && shape->last <= INT64_MAX &&
           (shape->size > 0 || shape->form == NF_ARRAY);
}

void nf_bits_paint(nf_simd simd, uint64_t *words, const nf_shape *shape) {
    const uint64_t *data = shape->data;
    size_t length = shape->length;
    if (shape->form == NF_BITS)
        nf_bits_or(simd, words, 0, data, 0, shape->last);
    else if (shape->form == NF_RUNS)
        for (size_t i = 0; i < length; i++)
            nf_bits_fill(words, data[2 * i], data[2 * i + 1]);
    else
        for (size_t i = 0; i < length; i++)
            nf_bit_set(words, data[i]);
}
