// The special-purpose program that a user would write or pick for each question in questions.py.
// Each prints what nfold prints.
#ifndef NFOLD_BENCH_SPECIALISTS_H
#define NFOLD_BENCH_SPECIALISTS_H

#include <cinttypes>
#include <cstddef>
#include <cstdio>
#include <vector>

using word = std::uint64_t;
using list = std::vector<word>;

struct question {
    std::vector<list> lines; // of the file; items are on the first
    list numbers;            // from the command line

    const list &items() const { return lines.at(0); }
};

inline void print(word number) { std::printf("%" PRIu64 "\n", number); }

// bitsets.cpp
void terms(const question &q);    // K: the number of sums of K items
void multiple(const question &q); // H: the size of the H-fold sum
void capped(const question &q);   // U: the number of subset sums up to U

// targets.cpp
void halves(const question &q); // T
void fewest(const question &q); // T: the number of coins alone
void frobenius(const question &q);

// modular.cpp
void modular(const question &q); // M

// counts.cpp
void ways(const question &q);        // H T
void subset_ways(const question &q); // T
void series(const question &q);      // T P
void dense_counts(const question &q);
void sparse_counts(const question &q);

#endif
