/* Exponents packed into narrow fields. The relations that carry from one field into the next are
 * then as short as those among a sample, and no gap tells them apart; but the digits show. */
#include "lift/progression.h"

enum { LEAST_BASE = 4, GREATEST_BASE = 256 };

/* The most of a base that digits may take. Values with random digits seldom all stay within it. */
#define FULLNESS 0.75

/* The residue nearest to 0. */
static int64_t digit_of(int64_t x, int64_t base) {
    int64_t digit = x % base;
    return digit + (2 * digit > base ? -base : 2 * digit < -base ? base : 0);
}

/* The share of a base that the last digits take, or any value from `limit` on. */
static double fullness_of(nf_fitting *fitting, const int64_t *values, size_t count, int64_t base,
                          double limit) {
    double fullness = 0;
    bool carries = false;
    for (size_t i = 0; i < count && fullness < limit; i++) {
        fitting->work++;
        int64_t digit = digit_of(values[i], base);
        double share = (2 * fabs((double)digit) + 1) / (double)base;
        fullness = share > fullness ? share : fullness;
        carries = carries || digit != values[i];
    }
    return carries ? fullness : limit;
}

/* The base in which the last digits are smallest; 0 if they are large in all. A base for two
 * digits at once is not much emptier than that for one, and so is not taken. */
static int64_t best_base(nf_fitting *fitting, const int64_t *values, size_t count) {
    int64_t best = 0;
    double limit = FULLNESS;
    for (int64_t base = LEAST_BASE; base <= GREATEST_BASE; base++) {
        double fullness = fullness_of(fitting, values, count, base, limit);
        if (fullness < limit) {
            best = base;
            limit = FULLNESS * fullness;
        }
    }
    return best;
}

bool nf_progression_of_digits(nf_progression *out, nf_fitting *fitting, const nf_sample *sample) {
    nf_lattice *forms = &fitting->forms;
    size_t count = forms->columns = sample->count;
    forms->modulus = sample->modulus;
    forms->rows = 0;
    int64_t rest[NF_LATTICE_COLUMNS];
    for (size_t i = 0; i < count; i++) {
        rest[i] = (int64_t)sample->value[i];
        forms->weight[i] = sqrt(sample->draws[i]);
    }
    for (uint64_t place = 1 % sample->modulus;;) {
        int64_t base = forms->rows + 1 < NF_MAX_RANK ? best_base(fitting, rest, count) : 0;
        bool used = false;
        for (size_t i = 0; i < count; i++) {
            int64_t digit = forms->entry[forms->rows][i] = base ? digit_of(rest[i], base) : rest[i];
            rest[i] = base ? (rest[i] - digit) / base : 0;
            used = used || digit != 0;
        }
        if (used)
            forms->tag[forms->rows++] = place;
        if (base == 0)
            break;
        place = nf_mul_mod(place, (uint64_t)base, sample->modulus);
    }
    if (forms->rows < 2)
        return false;
    nf_progression_of_forms(out, fitting);
    return true;
}
