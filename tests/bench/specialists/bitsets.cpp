// Shift-or on bitsets, over no more words than can hold a sum.
#include "specialists.h"

#include <algorithm>

namespace {

// to |= from << shift, for the first `words` of `from`, the last of which is 0.
void shift_or(word *__restrict to, const word *__restrict from, word words, word shift) {
    to += shift / 64;
    word bits = shift % 64;
    to[0] |= from[0] << bits;
    for (word i = 1; i < words; i++)
        to[i] |= from[i] << bits | from[i - 1] >> 1 >> (63 - bits);
}

void print_size(const list &bits) {
    word size = 0;
    for (word each : bits)
        size += static_cast<word>(__builtin_popcountll(each));
    print(size);
}

list sorted(list items) {
    std::sort(items.begin(), items.end());
    return items;
}

} // namespace

void terms(const question &q) {
    list items = sorted(q.items());
    word k = q.numbers.at(0), n = items.size();
    std::vector<list> sums(k + 1, list(k * items.back() / 64 + 3));
    sums[0][0] = 1;
    for (word i = 0; i < n; i++)
        for (word j = std::min(k, i + 1); j > 0 && j + n - i > k; j--)
            shift_or(sums[j].data(), sums[j - 1].data(), (j - 1) * items[i] / 64 + 2, items[i]);
    print_size(sums[k]);
}

void multiple(const question &q) {
    list set = sorted(q.items());
    word times = q.numbers.at(0), span = set.back() - set.front();
    list sum(times * span / 64 + 3), next = sum;
    sum[0] = 1;
    // With 0 as the least element the sums only grow, so `next` needs no clearing.
    for (word h = 0; h < times; h++, sum.swap(next))
        for (word element : set)
            shift_or(next.data(), sum.data(), h * span / 64 + 2, element - set.front());
    print_size(sum);
}

void capped(const question &q) {
    word cap = q.numbers.at(0), last = cap / 64;
    list sums(last + 1);
    sums[0] = 1;
    for (word item : q.items()) {
        word skip = item / 64, bits = item % 64;
        if (item > cap)
            continue;
        // In place, from the top down.
        for (word i = last; i > skip; i--)
            sums[i] |= sums[i - skip] << bits | sums[i - skip - 1] >> 1 >> (63 - bits);
        sums[skip] |= sums[0] << bits;
    }
    sums[last] &= UINT64_MAX >> (63 - cap % 64);
    print_size(sums);
}
