/* A generalised progression in Z_m, fitted to a sample, and coordinates in it. */
#ifndef NFOLD_LIFT_PROGRESSION_H
#define NFOLD_LIFT_PROGRESSION_H

#include "lift/sample.h"

enum { NF_MAX_RANK = 16 };

/* The sums of c[j] * generator[j] whose coordinates c[j] are about as small as the sample's. */
typedef struct {
    size_t rank;
    uint64_t modulus;
    uint64_t generator[NF_MAX_RANK];

    /* Of |c[j]|, over the sample. */
    double longest[NF_MAX_RANK], mean[NF_MAX_RANK], mean_square[NF_MAX_RANK];

    /* Coordinates of x are the sum of (x * multiplier[i] / m, less the nearest integer) times
     * relation i, over a reduced basis of the relations among 1 and the generators. */
    nf_multiplier multiplier[NF_MAX_RANK + 1];
    double relation[NF_MAX_RANK][NF_MAX_RANK + 1]; /* by coordinate, divided by m */
    double generator_fraction[NF_MAX_RANK];        /* generator / m */
} nf_progression;

/* Scratch space. Row j of `forms` holds coordinate j of values of the sample, and its tag is
 * generator j. */
typedef struct {
    nf_lattice forms, kernel;
    double work; /* the entries handled so far */
} nf_fitting;

/* The progression of the forms, in a basis that keeps its box small. If 1 can be a generator at
 * little cost, it is the last. */
void nf_progression_of_forms(nf_progression *out, nf_fitting *fitting);

/* Takes the first `known` rows of `relations`, which relate the first values of the sample, for the
 * relations of a progression. Returns whether one results that holds most of the other values. */
bool nf_progression_fit(nf_progression *out, nf_fitting *fitting, const nf_sample *sample,
                        const nf_lattice *relations, size_t known);

/* Returns whether the sample's values have small digits in some mixed radix, as packed exponents
 * do, and if so the progression of that radix. */
bool nf_progression_of_digits(nf_progression *out, nf_fitting *fitting, const nf_sample *sample);

/* Looks for coordinates of x within `slack` times the usual bounds. Those it finds are exact. */
bool nf_progression_locate(int32_t *coordinates, const nf_progression *progression, uint64_t x,
                           double slack);

#endif
