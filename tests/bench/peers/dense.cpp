// The peers that multiply the indicator polynomials, coefficient for coefficient.
#include "peers.h"

#include <algorithm>
#include <cstring>
#include <memory>

#include <fftw3.h>
#include <flint/nmod_poly.h>
#include <gmp.h>

namespace {

constexpr word most_coefficients = word{1} << 29;

word product_length(const sorted_set &a, const sorted_set &b) {
    word length = a.back() + b.back() + 1;
    if (length > most_coefficients)
        decline();
    return length;
}

template <class Test> sorted_set support(word length, word modulus, Test is_positive) {
    word end = modulus ? std::min(length, modulus) : length;
    sorted_set sums;
    for (word x = 0; x < end; x++)
        if (is_positive(x) || (x + end < length && is_positive(x + end)))
            sums.push_back(x);
    return sums;
}

// The least even length from `least` on with no prime factor above 5.
word fast_length(word least) {
    word best = 2 * most_coefficients;
    for (word fives = 2; fives < best; fives *= 5)
        for (word threes = fives; threes < best; threes *= 3) {
            word length = threes;
            while (length < least)
                length *= 2;
            best = std::min(best, length);
        }
    return best;
}

using samples = std::unique_ptr<double[], void (*)(void *)>;

samples indicator(const sorted_set &set, word length) {
    samples values(fftw_alloc_real(length + 2), fftw_free);
    if (!values)
        decline();
    std::fill_n(values.get(), length, 0.0);
    for (word x : set)
        values[x] = 1;
    return values;
}

fftw_complex *spectrum(const samples &values) {
    return reinterpret_cast<fftw_complex *>(values.get());
}

std::vector<mp_limb_t> to_number(const sorted_set &set, word digit_bits) {
    std::vector<mp_limb_t> limbs(set.back() * digit_bits / 64 + 1);
    for (word x : set)
        limbs[x * digit_bits / 64] |= word{1} << x * digit_bits % 64;
    return limbs;
}

void to_polynomial(nmod_poly_t polynomial, const sorted_set &set, word prime) {
    nmod_poly_init(polynomial, prime);
    for (auto x = set.rbegin(); x != set.rend(); ++x)
        nmod_poly_set_coeff_ui(polynomial, static_cast<slong>(*x), 1);
}

} // namespace

sorted_set add_by_fftw(const sorted_set &a, const sorted_set &b, word modulus) {
    word length = product_length(a, b), padded = fast_length(length);
    samples f = indicator(a, padded);
    samples g = a == b ? samples(nullptr, fftw_free) : indicator(b, padded);
    int points = static_cast<int>(padded);
    fftw_plan forward = fftw_plan_dft_r2c_1d(points, f.get(), spectrum(f), FFTW_ESTIMATE);
    fftw_plan backward = fftw_plan_dft_c2r_1d(points, spectrum(f), f.get(), FFTW_ESTIMATE);
    fftw_execute(forward);
    if (g)
        fftw_execute_dft_r2c(forward, g.get(), spectrum(g));
    const double *factor = g ? g.get() : f.get();
    for (word i = 0; i <= padded; i += 2) {
        double real = f[i] * factor[i] - f[i + 1] * factor[i + 1];
        f[i + 1] = f[i] * factor[i + 1] + f[i + 1] * factor[i];
        f[i] = real;
    }
    fftw_execute(backward);
    fftw_destroy_plan(forward);
    fftw_destroy_plan(backward);
    double half = static_cast<double>(padded) / 2;
    return support(length, modulus, [&](word x) { return f[x] > half; });
}

// Kronecker substitution, with digits just wide enough for the largest count.
sorted_set add_by_gmp(const sorted_set &a, const sorted_set &b, word modulus) {
    if (a.back() < b.back())
        return add_by_gmp(b, a, modulus);
    word length = product_length(a, b);
    auto digit_bits = static_cast<word>(64 - __builtin_clzll(std::min(a.size(), b.size())));
    std::vector<mp_limb_t> x = to_number(a, digit_bits), y = to_number(b, digit_bits);
    std::vector<mp_limb_t> product(x.size() + y.size() + 2);
    auto x_size = static_cast<mp_size_t>(x.size()), y_size = static_cast<mp_size_t>(y.size());
    if (a == b)
        mpn_sqr(product.data(), x.data(), x_size);
    else
        mpn_mul(product.data(), x.data(), x_size, y.data(), y_size);
    const auto *bytes = reinterpret_cast<const unsigned char *>(product.data());
    return support(length, modulus, [=](word digit) {
        word bits = 0, place = digit * digit_bits;
        std::memcpy(&bits, bytes + place / 8, sizeof bits);
        return bits >> place % 8 << (64 - digit_bits) != 0;
    });
}

// No count reaches the prime, so none vanishes.
sorted_set add_by_flint_dense(const sorted_set &a, const sorted_set &b, word modulus) {
    word length = product_length(a, b);
    word prime = n_nextprime(std::min(a.size(), b.size()), 1);
    nmod_poly_t f, g, product;
    to_polynomial(f, a, prime);
    to_polynomial(g, a == b ? sorted_set{} : b, prime);
    nmod_poly_init(product, prime);
    nmod_poly_mul(product, f, a == b ? f : g);
    sorted_set sums = support(length, modulus, [&](word x) { return product->coeffs[x] != 0; });
    for (nmod_poly_struct *polynomial : {f, g, product})
        nmod_poly_clear(polynomial);
    return sums;
}
