// The peers that look at every pair.
#include "peers.h"

#include <algorithm>

#include <flint/fmpz_mpoly.h>

namespace {

sorted_set translate(const sorted_set &set, word by, word modulus) {
    auto wraps = modulus ? std::lower_bound(set.begin(), set.end(), modulus - by) : set.end();
    sorted_set moved(set.size());
    auto rest =
        std::transform(wraps, set.end(), moved.begin(), [=](word x) { return x + by - modulus; });
    std::transform(set.begin(), wraps, rest, [=](word x) { return x + by; });
    return moved;
}

// std::set_union, without its unpredictable branches.
sorted_set unite(const sorted_set &a, const sorted_set &b) {
    sorted_set both(a.size() + b.size());
    std::size_t from_a = 0, from_b = 0;
    auto out = both.begin();
    while (from_a < a.size() && from_b < b.size()) {
        word x = a[from_a], y = b[from_b];
        *out++ = std::min(x, y);
        from_a += x <= y;
        from_b += y <= x;
    }
    out = std::copy(a.data() + from_a, a.data() + a.size(), out);
    both.erase(std::copy(b.data() + from_b, b.data() + b.size(), out), both.end());
    return both;
}

sorted_set unite_translates(const sorted_set &set, const word *first, const word *end,
                            word modulus) {
    if (end - first == 1)
        return translate(set, *first, modulus);
    const word *middle = first + (end - first) / 2;
    return unite(unite_translates(set, first, middle, modulus),
                 unite_translates(set, middle, end, modulus));
}

// Linear probing, at most a third full.
class hash_set {
  public:
    explicit hash_set(std::size_t expected) { make_room(expected); }

    void insert(word x) {
        word &slot = slot_of(x);
        if (slot == x)
            return;
        slot = x;
        members.push_back(x);
        if (3 * members.size() > slots.size())
            make_room(members.size());
    }

    sorted_set take() { return std::move(members); }

  private:
    static constexpr word vacant = ~word{0};
    static constexpr word golden_ratio = 0x9e3779b97f4a7c15;

    word &slot_of(word x) {
        std::size_t mask = slots.size() - 1;
        std::size_t i = x * golden_ratio >> shift;
        while (slots[i] != x && slots[i] != vacant)
            i = (i + 1) & mask;
        return slots[i];
    }

    void make_room(std::size_t count) {
        shift = __builtin_clzll(3 * count);
        slots.assign((vacant >> shift) + 1, vacant);
        for (word x : members)
            slot_of(x) = x;
    }

    sorted_set members, slots;
    int shift = 0;
};

void to_polynomial(fmpz_mpoly_t polynomial, const sorted_set &set, const fmpz_mpoly_ctx_t ring) {
    fmpz_mpoly_init(polynomial, ring);
    for (auto exponent = set.rbegin(); exponent != set.rend(); ++exponent)
        fmpz_mpoly_push_term_ui_ui(polynomial, 1, &*exponent, ring);
}

} // namespace

sorted_set add_by_merging(const sorted_set &a, const sorted_set &b, word modulus) {
    return unite_translates(a, b.data(), b.data() + b.size(), modulus);
}

sorted_set add_by_hashing(const sorted_set &a, const sorted_set &b, word modulus) {
    hash_set sums(std::max(a.size(), b.size()));
    word limit = modulus ? modulus : ~word{0};
    for (word y : b)
        for (word x : a)
            sums.insert(x + y < limit ? x + y : x + y - limit);
    return sums.take();
}

sorted_set add_by_flint_sparse(const sorted_set &a, const sorted_set &b, word modulus) {
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f, g, product;
    fmpz_mpoly_ctx_init(ring, 1, ORD_LEX);
    to_polynomial(f, a, ring);
    to_polynomial(g, b, ring);
    fmpz_mpoly_init(product, ring);
    fmpz_mpoly_mul(product, f, g, ring);
    sorted_set sums, wrapped;
    sums.reserve(static_cast<std::size_t>(product->length));
    for (slong term = product->length; term-- > 0;) {
        word exponent = 0;
        fmpz_mpoly_get_term_exp_ui(&exponent, product, term, ring);
        if (modulus && exponent >= modulus)
            wrapped.push_back(exponent - modulus);
        else
            sums.push_back(exponent);
    }
    for (fmpz_mpoly_struct *polynomial : {f, g, product})
        fmpz_mpoly_clear(polynomial, ring);
    fmpz_mpoly_ctx_clear(ring);
    if (wrapped.empty())
        return sums;
    return unite(sums, wrapped);
}
