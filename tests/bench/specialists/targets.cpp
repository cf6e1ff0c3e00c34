// The textbook's answers about one target.
#include "specialists.h"

#include <algorithm>
#include <numeric>

// Horowitz and Sahni: the sorted sums of each half, and then two pointers.
void halves(const question &q) {
    list sides[2] = {{0}, {0}}, shifted, merged;
    for (std::size_t i = 0; i < q.items().size(); i++) {
        list &side = sides[i % 2];
        shifted = side;
        for (word &sum : shifted)
            sum += q.items()[i];
        merged.resize(2 * side.size());
        merged.erase(std::set_union(side.begin(), side.end(), shifted.begin(), shifted.end(),
                                    merged.begin()),
                     merged.end());
        side.swap(merged);
    }
    word target = q.numbers.at(0);
    bool found = false;
    for (std::size_t i = 0, j = sides[1].size(); !found && i < sides[0].size() && j > 0;) {
        word sum = sides[0][i] + sides[1][j - 1];
        found = sum == target;
        i += sum < target;
        j -= sum > target;
    }
    std::puts(found ? "yes" : "no");
}

// The table for change-making.
void fewest(const question &q) {
    word target = q.numbers.at(0);
    std::vector<std::uint32_t> coins(target + 1, UINT32_MAX - 1);
    coins[0] = 0;
    for (word coin : q.items())
        for (word amount = coin; amount <= target; amount++)
            coins[amount] = std::min(coins[amount], coins[amount - coin] + 1);
    print(coins[target]);
}

// Boecker and Liptak's round robin, for the least sum in each residue of the least generator.
void frobenius(const question &q) {
    list generators = q.items();
    std::sort(generators.begin(), generators.end());
    const word m = generators.at(0), none = UINT64_MAX / 2;
    list least(m, none);
    least[0] = 0;
    for (std::size_t i = 1; i < generators.size(); i++) {
        word generator = generators[i], cycles = std::gcd(m, generator), step = generator % m;
        for (word cycle = 0; cycle < cycles; cycle++) {
            word at = cycle;
            for (word residue = cycle; residue < m; residue += cycles)
                at = least[residue] < least[at] ? residue : at;
            for (word sum = least[at], left = m / cycles; sum < none && left > 0; left--) {
                at += step;
                at -= at >= m ? m : 0;
                least[at] = sum = std::min(sum + generator, least[at]);
            }
        }
    }
    word genus = 0;
    for (word sum : least)
        genus += sum / m;
    std::printf("frobenius %" PRIu64 "\ngenus %" PRIu64 "\n",
                *std::max_element(least.begin(), least.end()) - m, genus);
}
