// Exact counts, as products of FLINT's polynomials. Results are left to exit().
#include "../clock.h"
#include "specialists.h"

#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_poly.h>
#include <flint/nmod_poly.h>

namespace {

slong as_signed(word number) { return static_cast<slong>(number); }

// The product of the sets' indicators, up to the target.
void product(fmpz_poly_t out, const list *sets, std::size_t count, word target) {
    if (count == 1) {
        for (word element : *sets)
            fmpz_poly_set_coeff_ui(out, as_signed(element), 1);
        return;
    }
    fmpz_poly_t other;
    fmpz_poly_init(other);
    product(out, sets, count / 2, target);
    product(other, sets + count / 2, count - count / 2, target);
    fmpz_poly_mullow(out, out, other, as_signed(target + 1));
    fmpz_poly_clear(other);
}

void print_ways(const std::vector<list> &sets, word times, word target) {
    constexpr slong short_length = 1000; // below which FLINT has a recurrence for whole powers
    fmpz_poly_t p;
    fmpz_poly_init(p);
    product(p, sets.data(), sets.size(), target);
    if (fmpz_poly_length(p) < short_length)
        fmpz_poly_pow(p, p, times);
    else
        fmpz_poly_pow_trunc(p, p, times, as_signed(target + 1));
    fmpz_t count;
    fmpz_init(count);
    fmpz_poly_get_coeff_fmpz(count, p, as_signed(target));
    std::printf("%" PRIu64 "\t", target);
    fmpz_print(count);
    std::puts("");
}

// What counts.c prints of all the counts.
struct digest {
    word terms = 0, mix = 0;

    void add(word sum, word count) {
        terms += count != 0;
        mix += sum * count * count;
    }

    void print(bench_moment start, bench_moment end) const {
        std::printf("%" PRIu64 " %" PRIu64 "\n", terms, mix);
        bench_print_call(start, end);
    }
};

} // namespace

void ways(const question &q) { print_ways(q.lines, q.numbers.at(0), q.numbers.at(1)); }

void subset_ways(const question &q) {
    std::vector<list> sets;
    for (word item : q.items())
        sets.push_back({0, item});
    print_ways(sets, 1, q.numbers.at(0));
}

// Modulo a prime above the target, the product is the exponential of a sum of logarithms.
void series(const question &q) {
    word target = q.numbers.at(0), p = q.numbers.at(1);
    list copies(target + 1), inverse(target + 2, 1), logarithm(target + 1);
    for (word item : q.items())
        if (item <= target)
            copies[item]++;
    for (word i = 2; i <= target; i++)
        inverse[i] = (p - p / i) * inverse[p % i] % p;
    for (word x = 1; x <= target; x++)
        for (word j = 1; copies[x] && x * j <= target; j++)
            logarithm[x * j] =
                (logarithm[x * j] + copies[x] * (j % 2 ? inverse[j] : p - inverse[j])) % p;
    nmod_poly_t f;
    nmod_poly_init(f, p);
    for (word i = target; i > 0; i--)
        nmod_poly_set_coeff_ui(f, as_signed(i), logarithm[i]);
    nmod_poly_exp_series(f, f, as_signed(target + 1));
    std::printf("%" PRIu64 "\t%" PRIu64 "\n", target, nmod_poly_get_coeff_ui(f, as_signed(target)));
}

void dense_counts(const question &q) {
    fmpz_poly_t p[3];
    for (auto &each : p)
        fmpz_poly_init(each);
    for (std::size_t i = 0; i < 2; i++)
        product(p[i], &q.lines.at(i), 1, 0);
    bench_moment start = bench_now();
    fmpz_poly_mul(p[2], p[0], p[1]);
    bench_moment end = bench_now();
    digest result;
    for (slong sum = 0; sum < fmpz_poly_length(p[2]); sum++)
        result.add(static_cast<word>(sum), fmpz_poly_get_coeff_ui(p[2], sum));
    result.print(start, end);
}

void sparse_counts(const question &q) {
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_ctx_init(ring, 1, ORD_LEX);
    fmpz_mpoly_t p[3];
    for (auto &each : p)
        fmpz_mpoly_init(each, ring);
    for (std::size_t i = 0; i < 2; i++) {
        for (ulong element : q.lines.at(i))
            fmpz_mpoly_push_term_ui_ui(p[i], 1, &element, ring);
        fmpz_mpoly_sort_terms(p[i], ring);
    }
    bench_moment start = bench_now();
    fmpz_mpoly_mul(p[2], p[0], p[1], ring);
    bench_moment end = bench_now();
    digest result;
    for (slong i = 0; i < fmpz_mpoly_length(p[2], ring); i++)
        result.add(fmpz_mpoly_get_term_var_exp_ui(p[2], i, 0, ring),
                   fmpz_mpoly_get_term_coeff_ui(p[2], i, ring));
    result.print(start, end);
}
