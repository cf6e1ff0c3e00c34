// Modular subset sums by rolling hashes, after Axiotis et al. (arXiv:2008.10577): Monte Carlo, in
// time m log^2 m. Where the set and its shift have the same hash, no new sum is sought.
#include "specialists.h"

namespace {

__extension__ using wide = unsigned __int128;
constexpr word prime = (word{1} << 61) - 1, base = 0x123456789abcdef;

word add(word a, word b) { return a + b >= prime ? a + b - prime : a + b; }

word multiply(word a, word b) {
    wide product = static_cast<wide>(a) * b;
    return add(static_cast<word>(product >> 61), static_cast<word>(product) & prime);
}

class hashed_set {
  public:
    explicit hashed_set(word modulus)
        : m(modulus), powers(2 * m, 1), fenwick(2 * m + 1), members(m) {
        for (word i = 1; i < 2 * m; i++)
            powers[i] = multiply(powers[i - 1], base);
    }

    void insert(word x) {
        members[x] = 1;
        for (word place : {x, x + m})
            for (word i = place + 1; i <= 2 * m; i += i & -i)
                fenwick[i] = add(fenwick[i], powers[place]);
    }

    // Appends x + shift for the members x in first..end-1 for which that is no member.
    void find_new(list &found, word first, word end, word shift) const {
        if (hash(first + shift, end + shift) == multiply(hash(first, end), powers[shift]))
            return;
        if (end - first > 1) {
            find_new(found, first, (first + end) / 2, shift);
            find_new(found, (first + end) / 2, end, shift);
        } else if (members[first]) {
            found.push_back((first + shift) % m);
        }
    }

  private:
    word prefix(word end) const {
        word total = 0;
        for (; end; end &= end - 1)
            total = add(total, fenwick[end]);
        return total;
    }

    word hash(word first, word end) const { return add(prefix(end), prime - prefix(first)); }

    word m;
    list powers, fenwick;
    std::vector<char> members;
};

} // namespace

void modular(const question &q) {
    word m = q.numbers.at(0), size = 1;
    hashed_set sums(m);
    sums.insert(0);
    list found;
    for (std::size_t i = 0; i < q.items().size() && size < m; i++) {
        found.clear();
        sums.find_new(found, 0, m, q.items()[i] % m);
        size += found.size();
        for (word x : found)
            sums.insert(x);
    }
    print(size);
}
