#include "counts.h"

#include <stdlib.h>

/* Adds a term of weight 0 at the end. The array doubles whenever its size is a power of two. */
static ref_term *append(ref_vector *vector, ref_i128 index) {
    if ((vector->size & (vector->size - 1)) == 0) {
        vector->terms = realloc(vector->terms, (2 * vector->size + 1) * sizeof *vector->terms);
        if (!vector->terms)
            abort();
    }
    vector->terms[vector->size] = (ref_term){.index = index};
    return &vector->terms[vector->size++];
}

/* sum += digit * 2^(32 * place) * x */
static void add_multiple(ref_term *sum, const ref_term *x, uint32_t digit, size_t place) {
    uint64_t carry = 0;
    for (size_t i = 0; digit && i < REF_DIGITS; i++) {
        carry += (uint64_t)x->digits[i] * digit;
        if (place + i < REF_DIGITS) {
            carry += sum->digits[place + i];
            sum->digits[place + i] = (uint32_t)carry;
            carry >>= 32;
        } else if (carry) {
            abort();
        }
    }
    if (carry)
        abort();
}

static int by_index(const void *left, const void *right) {
    const ref_term *a = left, *b = right;
    return (a->index > b->index) - (a->index < b->index);
}

/* Sorts the terms, and adds up those of one index. */
static ref_vector collect(ref_vector all) {
    ref_vector out = {0};
    if (all.size)
        qsort(all.terms, all.size, sizeof *all.terms, by_index);
    for (size_t i = 0; i < all.size; i++) {
        if (i == 0 || all.terms[i].index != all.terms[i - 1].index)
            append(&out, all.terms[i].index);
        add_multiple(&out.terms[out.size - 1], &all.terms[i], 1, 0);
        out.terms[out.size - 1].real += all.terms[i].real;
    }
    free(all.terms);
    return out;
}

static void count_choice(void *all, const ref_choice *choice) {
    append(all, choice->sum)->digits[0] = 1;
}

ref_vector ref_ways(const ref_question *question) {
    ref_vector all = {0};
    ref_each_choice(question, count_choice, &all);
    return collect(all);
}

static ref_vector convolve(ref_vector a, ref_vector b, uint64_t m) {
    ref_vector all = {0};
    for (size_t i = 0; i < a.size; i++)
        for (size_t j = 0; j < b.size; j++) {
            ref_i128 index = a.terms[i].index + b.terms[j].index;
            ref_term *product = append(&all, m ? index % m : index);
            for (size_t place = 0; place < REF_DIGITS; place++)
                add_multiple(product, &a.terms[i], b.terms[j].digits[place], place);
            product->real = a.terms[i].real * b.terms[j].real;
        }
    return collect(all);
}

ref_vector ref_convolve_all(const ref_vector *vectors, size_t count, uint64_t m, uint64_t times) {
    ref_vector product = {0};
    ref_term *one = append(&product, 0);
    one->digits[0] = 1;
    one->real = 1;
    for (uint64_t round = 0; round < times; round++)
        for (size_t i = 0; i < count; i++) {
            ref_vector next = convolve(product, vectors[i], m);
            free(product.terms);
            product = next;
        }
    return product;
}

uint64_t ref_weight_mod(const ref_term *term, uint64_t modulus) {
    ref_u128 rest = 0;
    for (size_t i = REF_DIGITS; i-- > 0;)
        rest = (rest << 32 | term->digits[i]) % modulus;
    return (uint64_t)rest;
}
