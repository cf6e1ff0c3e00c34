// What a user would write or link instead of nfold.
#ifndef NFOLD_BENCH_PEERS_H
#define NFOLD_BENCH_PEERS_H

#include <cstddef>
#include <cstdint>
#include <vector>

using word = std::uint64_t;
using sorted_set = std::vector<word>;

struct problem {
    word modulus = 0; // 0 for the integers
    std::vector<sorted_set> summands;
};

// What runs compare: the number of elements, and their exclusive or.
struct digest {
    word size = 0, mix = 0;

    void add_elements(const sorted_set &elements);
    void add_run(word first, word last);
    // Bit i of the words stands for first + i, where 64 divides `first`.
    void add_bits(const word *bits, std::size_t count, word first);
};

// Ends the program with the status that says that the method cannot take this input.
[[noreturn]] void decline();

// The number of values that a sum may take.
word range_of(const problem &input);

digest by_bitset(const problem &input);
digest by_scatter(const problem &input);

// a + b, for a left fold.
sorted_set add_by_merging(const sorted_set &a, const sorted_set &b, word modulus);
sorted_set add_by_hashing(const sorted_set &a, const sorted_set &b, word modulus); // in any order
sorted_set add_by_flint_sparse(const sorted_set &a, const sorted_set &b, word modulus);

// a + b, for a product tree.
sorted_set add_by_fftw(const sorted_set &a, const sorted_set &b, word modulus);
sorted_set add_by_gmp(const sorted_set &a, const sorted_set &b, word modulus);
sorted_set add_by_flint_dense(const sorted_set &a, const sorted_set &b, word modulus);

#endif
