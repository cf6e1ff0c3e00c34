// usage: peers METHOD FILE   the digest of the sum of a benchmark input
//        peers digest        the digest of `nfold --format=ranges` on standard input
#include "peers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <string>

#include <fftw3.h>
#include <flint/flint.h>

void decline() { std::exit(3); }

word range_of(const problem &input) {
    word range = 1;
    for (const sorted_set &summand : input.summands) {
        range += summand.back();
        if (input.modulus && range >= input.modulus)
            return input.modulus;
    }
    return range;
}

void digest::add_elements(const sorted_set &elements) {
    size += elements.size();
    for (word element : elements)
        mix ^= element;
}

void digest::add_run(word first, word last) {
    // Each aligned group of four numbers cancels.
    auto below = [](word end) { return std::array<word, 4>{0, end - 1, 1, end}[end % 4]; };
    size += last - first + 1;
    mix ^= below(first) ^ below(last + 1);
}

void digest::add_bits(const word *bits, std::size_t count, word first) {
    word columns = 0, elements = 0, rows = 0;
    for (std::size_t i = 0; i < count; i++) {
        auto ones = static_cast<word>(__builtin_popcountll(bits[i]));
        elements += ones;
        rows ^= (first + 64 * i) & -(ones % 2);
        columns ^= bits[i];
    }
    for (word column = 0; column < 64; column++)
        rows ^= column * (columns >> column & 1);
    size += elements;
    mix ^= rows;
}

namespace {

using adder = sorted_set (*)(const sorted_set &, const sorted_set &, word);

sorted_set left_fold(const problem &input, adder add) {
    sorted_set sum = input.summands.front();
    for (auto next = input.summands.begin() + 1; next != input.summands.end(); ++next) {
        if (sum.size() == input.modulus)
            break;
        sum = add(sum, *next, input.modulus);
    }
    return sum;
}

sorted_set product_tree(const problem &input, adder add, std::size_t first, std::size_t end) {
    if (end - first == 1)
        return input.summands[first];
    std::size_t middle = end - (end - first) / 2;
    sorted_set left = product_tree(input, add, first, middle);
    if (left.size() == input.modulus)
        return left;
    sorted_set right = product_tree(input, add, middle, end);
    // Where pairs are fewer than coefficients, nobody would multiply.
    bool sparse = 2 * left.size() * right.size() < left.back() + right.back();
    return (sparse ? add_by_merging : add)(left, right, input.modulus);
}

template <adder Add, bool AsTree> digest by_adding(const problem &input) {
    digest result;
    result.add_elements(AsTree ? product_tree(input, Add, 0, input.summands.size())
                               : left_fold(input, Add));
    return result;
}

const struct {
    const char *name;
    digest (*run)(const problem &);
} methods[] = {
    {"bitset", by_bitset},
    {"scatter", by_scatter},
    {"merge", by_adding<add_by_merging, false>},
    {"hash", by_adding<add_by_hashing, false>},
    {"flint-sparse", by_adding<add_by_flint_sparse, false>},
    {"fftw", by_adding<add_by_fftw, true>},
    {"gmp", by_adding<add_by_gmp, true>},
    {"flint-dense", by_adding<add_by_flint_dense, true>},
};

void append_numbers(sorted_set &numbers, const std::string &line) {
    const char *end = line.data() + line.size();
    for (const char *at = line.data(); at < end; at++) {
        word number = 0;
        const char *after = std::from_chars(at, end, number).ptr;
        if (after != at)
            numbers.push_back(number);
        at = after;
    }
}

// The first line names the modulus, and each other one lists a summand in increasing order.
problem read_problem(const char *path) {
    std::ifstream file(path);
    problem input;
    sorted_set numbers;
    std::string line;
    for (bool header = true; std::getline(file, line); header = false) {
        numbers.clear();
        append_numbers(numbers, line);
        if (numbers.empty())
            return {};
        if (header)
            input.modulus = numbers.front();
        else
            input.summands.push_back(numbers);
    }
    return input;
}

digest read_runs() {
    std::ios::sync_with_stdio(false);
    std::cin.tie(nullptr);
    digest result;
    sorted_set ends;
    for (std::string line; std::getline(std::cin, line); ends.clear()) {
        append_numbers(ends, line);
        if (!ends.empty())
            result.add_run(ends.front(), ends.back());
    }
    return result;
}

// Threads pay for a few long transforms only.
void start_threads(const problem &input) {
    const int threads = 2;
    bool long_transforms = input.summands.size() < 8 && range_of(input) > 1 << 20;
    fftw_init_threads();
    fftw_plan_with_nthreads(long_transforms ? threads : 1);
    flint_set_num_threads(threads);
}

int print(digest result) {
    return std::printf("%" PRIu64 " %" PRIu64 "\n", result.size, result.mix) < 0;
}

} // namespace

int main(int argc, char **argv) {
    std::string name = argc > 1 ? argv[1] : "";
    if (argc == 2 && name == "digest")
        return print(read_runs());
    problem input = argc == 3 ? read_problem(argv[2]) : problem{};
    for (const auto &method : methods)
        if (name == method.name && !input.summands.empty()) {
            start_threads(input);
            return print(method.run(input));
        }
    std::fputs("usage: peers METHOD FILE, with a benchmark input; or peers digest\n", stderr);
    return 2;
}
