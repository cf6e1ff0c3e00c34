/* What the parts' sizes and spans say about their sum, and whether a lift would pay. */
#ifndef NFOLD_LIFT_FORECAST_H
#define NFOLD_LIFT_FORECAST_H

#include "lift/coordinates.h"

typedef struct {
    bool forced; /* every lift counts as paying, unless its sum may be too large to compute */
    uint64_t times, limit;
    double span;         /* of the sum over the integers */
    bool wraps;          /* the spans add up to the modulus or more */
    uint64_t modulus;    /* over the integers, a prime above every sum */
    double range;        /* the places that a sum may fall on */
    double elements;     /* in all parts */
    double others;       /* in all parts but the largest */
    double ways;         /* the product of the sizes */
    double summands;     /* the parts, where small ones beside large ones hardly count */
    double reach;        /* a side of the sum's box, over the mean difference along it in a part */
    double most_outside; /* the most ways of forming a sum of the parts left out */
    double cost;         /* the estimated nanoseconds without a lift */
} nf_forecast;

/* Returns whether a search is worth starting. */
bool nf_forecast_make(nf_forecast *forecast, const nf_part *parts, size_t count, uint64_t times,
                      nf_domain domain, nf_policy policy);

/* The box that the sum is expected to have in a progression; INFINITY if that would not pay. */
double nf_forecast_box(const nf_forecast *forecast, const nf_progression *progression);

/* The estimated nanoseconds of the sum in these coordinates; INFINITY if that does not pay. */
double nf_forecast_cost(const nf_forecast *forecast, const nf_progression *progression,
                        const nf_coordinates *found);

#endif
