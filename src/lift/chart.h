/* The coordinates of the parts in a progression, and the lift that packs them into integers. */
#ifndef NFOLD_LIFT_CHART_H
#define NFOLD_LIFT_CHART_H

#include "lift/lift.h"
#include "lift/progression.h"

enum { NF_MAX_STRAYS = 2 };

typedef struct {
    size_t rank;
    uint64_t modulus;
    uint64_t generator[NF_MAX_RANK];
    uint64_t side[NF_MAX_RANK]; /* the values that each coordinate of the sum may take */
    double box;                 /* the product of the sides */
    int32_t *coordinates;       /* `rank` for each element of the parts inside, in order */
    bool *inside;               /* for each part */
    double ways_outside;        /* the product of the sizes of the other parts */
    size_t strays;
    uint64_t stray[NF_MAX_STRAYS]; /* an element each that kept the first of those out */
    uint64_t located;              /* the elements looked at */
} nf_chart;

/* Locates the parts, but gives up once ways_outside passes `most_ways`. The caller frees the chart,
 * also on failure. */
nfold_status nf_chart_make(nfold_context *context, nf_chart *chart,
                           const nf_progression *progression, const nf_part *parts, size_t count,
                           double most_ways);

void nf_chart_free(nf_chart *chart);

/* The lift and images of a complete chart whose box is below 2^62. */
nfold_status nf_chart_pack(nfold_context *context, nf_lift **out, nf_shape *images,
                           const nf_chart *chart, const nf_part *parts, size_t count);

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
