// usage: specialists METHOD FILE NUMBER...
#include "specialists.h"

#include <charconv>
#include <fstream>
#include <string>

#include <flint/flint.h>

namespace {

const struct {
    const char *name;
    void (*run)(const question &);
} methods[] = {
    {"terms", terms},
    {"multiple", multiple},
    {"capped", capped},
    {"halves", halves},
    {"fewest", fewest},
    {"frobenius", frobenius},
    {"modular", modular},
    {"ways", ways},
    {"subset-ways", subset_ways},
    {"series", series},
    {"dense-counts", dense_counts},
    {"sparse-counts", sparse_counts},
};

list numbers_of(const std::string &line) {
    list numbers;
    for (const char *at = line.data(), *end = at + line.size(); at < end; at++)
        at = std::from_chars(at, end, numbers.emplace_back()).ptr;
    return numbers;
}

} // namespace

int main(int argc, char **argv) {
    for (const auto &method : methods) {
        if (argc < 3 || std::string(argv[1]) != method.name)
            continue;
        question q;
        std::ifstream file(argv[2]);
        for (std::string line; std::getline(file, line);)
            q.lines.push_back(numbers_of(line));
        for (int i = 3; i < argc; i++)
            q.numbers.push_back(numbers_of(argv[i]).at(0));
        flint_set_num_threads(2);
        method.run(q);
        return 0;
    }
    std::fputs("usage: specialists METHOD FILE NUMBER...\n", stderr);
    return 2;
}
