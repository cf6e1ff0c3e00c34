/* The coordinates of the parts in a progression, and the lift that packs them into integers. */
#ifndef NFOLD_LIFT_COORDINATES_H
#define NFOLD_LIFT_COORDINATES_H

#include "lift/lift.h"
#include "lift/progression.h"

enum { NF_MAX_OUTLIERS = 2 };

typedef struct {
    size_t rank;
    uint64_t modulus, times;
    uint64_t generator[NF_MAX_RANK];
    uint64_t side[NF_MAX_RANK]; /* the values that each coordinate of the sum may take */
    double box;                 /* the product of the sides */
    int32_t *values;            /* `rank` for each element of the parts inside, in order */
    bool *inside;               /* for each part */
    double ways_outside;        /* the product of the sizes of the other parts */
    size_t outlier_count;
    uint64_t outlier[NF_MAX_OUTLIERS]; /* an element each that kept the first of those out */
    uint64_t located;                  /* the elements looked at */
} nf_coordinates;

/* Locates the parts, each of which is taken `times` times, but gives up once ways_outside passes
 * `most_ways`. The caller frees the coordinates, also on failure. */
nfold_status nf_coordinates_find(nfold_context *context, nf_coordinates *found,
                                 const nf_progression *progression, const nf_part *parts,
                                 size_t count, uint64_t times, double most_ways);

void nf_coordinates_free(nf_coordinates *found);

/* The lift and images of complete coordinates whose box is below 2^62. */
nfold_status nf_coordinates_pack(nfold_context *context, nf_lift **out, nf_shape *images,
                                 const nf_coordinates *found, const nf_part *parts, size_t count);

/* An image plus `shift` is a point of the box, whose point 0 stands for the element `corner`. */
typedef struct {
    uint64_t shift, corner;
} nf_placement;

/* A point's digits in the mixed radix of the sides, least first, multiply the generators. */
struct nf_lift {
    size_t rank;
    uint64_t modulus;
    uint64_t generator[NF_MAX_RANK], side[NF_MAX_RANK];
    nf_placement sum, part[];
};

#endif
