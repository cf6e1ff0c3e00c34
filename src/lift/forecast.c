#include "lift/forecast.h"

#include "base/lift_costs.h"

#define GREATEST_PRIME (INT64_MAX - 24)
#define GREATEST_BOX 0x1p62

/* Sets this small may always be expanded, and sums this small always be formed. */
#define FEW_ELEMENTS 4096.0

/* 2 pi e: a normal variable of variance v takes about the root of this times v values. */
#define NORMAL_SPREAD 17.08

static double capped(double product) { return product < NF_COUNTLESS ? product : NF_COUNTLESS; }

double nf_multisets(uint64_t size, uint64_t times) {
    double multisets = 1, most = (double)nf_max(size - 1, times);
    for (uint64_t k = 1; k <= nf_min(size - 1, times) && multisets < NF_COUNTLESS; k++)
        multisets *= (most + (double)k) / (double)k;
    return capped(multisets);
}

/* A transform adds residues as integers, and reduces the sums afterwards. */
static double transform_length(const nf_forecast *forecast) {
    return forecast->range * (forecast->wraps ? 2 : 1);
}

/* A multiple of k elements grows by a factor of k / (k - 1) in each step of k shifts. */
static double dense_cost(const nf_forecast *forecast) {
    double shifts = forecast->others, k = forecast->elements;
    if (forecast->times > 1)
        shifts = fmin(shifts, k * k * log((double)forecast->times));
    return fmin(NF_LIFT_SHIFT_NS * shifts * forecast->range,
                NF_LIFT_TRANSFORM_NS * transform_length(forecast));
}

typedef struct {
    double runs, run_ways, squares;
    uint64_t span, stride, largest;
} totals;

static totals add_up(nf_forecast *forecast, const nf_part *parts, size_t count) {
    totals t = {.run_ways = 1};
    for (size_t i = 0; i < count; i++) {
        const nf_shape *shape = &parts[i].shape;
        double size = (double)shape->size;
        if (shape->size < 2)
            continue;
        forecast->elements += size;
        forecast->ways = capped(forecast->ways * size);
        t.squares += size * size;
        t.runs += (double)shape->runs;
        /* A run under a stride is a run to no other part. */
        t.run_ways = capped(t.run_ways * (parts[i].stride == 1 ? (double)shape->runs : size));
        t.span = nf_min(t.span + nf_part_span(&parts[i]), INT64_MAX);
        t.stride = t.stride == 1 ? 1 : nf_gcd(parts[i].stride, t.stride);
        t.largest = nf_max(t.largest, shape->size);
    }
    return t;
}

bool nf_forecast_make(nf_forecast *forecast, const nf_part *parts, size_t count, uint64_t times,
                      nf_domain domain, nf_policy policy) {
    uint64_t modulus = domain.modulus;
    *forecast = (nf_forecast){
        .forced = policy == NF_ALWAYS, .times = times, .limit = domain.limit, .ways = 1};
    totals t = add_up(forecast, parts, count);
    if (times > 1) { /* the copies' choices count in no order */
        forecast->ways = nf_multisets(parts->shape.size, times);
        t.run_ways = nf_multisets(parts->shape.runs, times);
        t.span = nf_min(nf_saturating_mul(t.span, times), INT64_MAX);
    }
    if (t.largest == 0 || (!modulus && t.span >= GREATEST_PRIME) ||
        forecast->elements > NF_LIFT_LONG_RUN * t.runs + FEW_ELEMENTS)
        return false;
    bool wraps = forecast->wraps = modulus && t.span >= modulus;
    uint64_t places = wraps ? modulus / nf_gcd(t.stride, modulus) : t.span / t.stride + 1;
    double size = t.squares / forecast->elements;
    forecast->modulus = modulus ? modulus : GREATEST_PRIME;
    forecast->range = (double)places;
    forecast->most_outside = forecast->forced ? GREATEST_BOX : forecast->range;
    forecast->span = (double)t.span;
    forecast->others = (double)times * forecast->elements - (double)t.largest;
    forecast->summands = (double)times * forecast->elements / size;
    /* Uniform points differ by a third of their interval, and s of them span (s-1)/(s+1) of it. */
    forecast->reach = forecast->summands * 3 * (size - 1) / (size + 1);
    forecast->cost = fmin(NF_LIFT_PAIR_NS * t.run_ways, dense_cost(forecast));

    /* Unless sums wrap around, only a second dimension can shrink the box. */
    double least_box = (double)times * forecast->elements * (wraps ? 1 : forecast->summands);
    return forecast->forced || (NF_LIFT_LEAST_GAIN * least_box <= forecast->range &&
                                NF_LIFT_LOCATE_NS * forecast->elements <= forecast->cost / 2 &&
                                NF_LIFT_FIRST_ROUND_NS <= NF_LIFT_SEARCH_SHARE * forecast->cost);
}

/* The expected extent of the sum in coordinate j. */
static double side_of(const nf_forecast *forecast, const nf_progression *progression, size_t j) {
    return fmin(forecast->reach * progression->mean[j],
                forecast->summands * progression->longest[j]);
}

static bool keeps_runs(const nf_progression *progression) {
    return progression->generator[progression->rank - 1] == 1;
}

/* Whether the sum would have long runs that projection has to list. */
static bool breaks_runs(const nf_forecast *forecast, const nf_progression *progression) {
    int32_t unit[NF_MAX_RANK];
    if (keeps_runs(progression) || !nf_progression_locate(unit, progression, 1, forecast->reach))
        return false;
    for (size_t j = 0; j < progression->rank; j++)
        if (NF_LIFT_LONG_RUN * fabs((double)unit[j]) > side_of(forecast, progression, j))
            return false;
    return true;
}

/* The places that most ways of forming a sum fall on: in high rank, far fewer than the box. */
static double bulk_of(const nf_forecast *forecast, const nf_progression *progression) {
    double bulk = 1;
    for (size_t j = 0; j < progression->rank; j++)
        bulk *= sqrt(1 + NORMAL_SPREAD * forecast->summands * progression->mean_square[j] / 2);
    return bulk;
}

static double projection_cost(const nf_forecast *forecast, const nf_progression *progression,
                              double sums) {
    if (keeps_runs(progression))
        return sums;
    return sums * (64 * sums >= (double)forecast->modulus ? NF_LIFT_MARK_NS : NF_LIFT_PROJECT_NS);
}

/* A lift knows no cap, so under one it must be cheap anyway or the cap must spare little. */
static bool suits_cap(const nf_forecast *forecast, double box) {
    double limit = (double)forecast->limit;
    return forecast->limit == NF_NONE ||
           (box < limit &&
            (box < NF_LIFT_UNDER_CAP || forecast->span < NF_LIFT_DEEPEST_CAP * limit));
}

/* What the lift adds to the time of the sum, if it pays. */
static double overhead_of(const nf_forecast *forecast, const nf_progression *progression,
                          double box, double ways_outside) {
    double ways = forecast->ways / ways_outside;
    double sums = fmin(box, ways);
    double overhead =
        NF_LIFT_LOCATE_NS * forecast->elements + projection_cost(forecast, progression, sums);
    if (box >= GREATEST_BOX || !suits_cap(forecast, box))
        return INFINITY;
    if (forecast->forced)
        return sums <= forecast->range + FEW_ELEMENTS ? overhead : INFINITY;
    /* Many summands make long runs in the box, which pays even if it is no smaller than the group.
     * A multiple that large is better left in the group, which it may well fill. */
    bool reveals_runs = forecast->wraps && forecast->summands >= NF_LIFT_MANY_SUMMANDS &&
                        ways_outside == 1 && !keeps_runs(progression) &&
                        (forecast->times == 1 || box < forecast->range);
    bool smaller =
        reveals_runs || NF_LIFT_LEAST_GAIN * box * ways_outside <= transform_length(forecast);
    bool sums_agree = NF_LIFT_PROJECT_NS * fmin(box, bulk_of(forecast, progression)) <= ways &&
                      box <= NF_LIFT_MOST_SPARSITY * ways;
    bool cheaper =
        2 * overhead <= fmin(NF_LIFT_PAIR_NS * sums * forecast->others, dense_cost(forecast));
    return smaller && sums_agree && cheaper ? overhead : INFINITY;
}

double nf_forecast_box(const nf_forecast *forecast, const nf_progression *progression) {
    double box = 1;
    for (size_t j = 0; j < progression->rank; j++)
        box *= 1 + side_of(forecast, progression, j);
    if (forecast->forced)
        return box;
    bool pays = isfinite(overhead_of(forecast, progression, box, 1));
    return pays && !breaks_runs(forecast, progression) ? box : INFINITY;
}

double nf_forecast_cost(const nf_forecast *forecast, const nf_progression *progression,
                        const nf_coordinates *found) {
    if (found->box == 1 || found->ways_outside > forecast->most_outside)
        return INFINITY;
    double overhead = overhead_of(forecast, progression, found->box, found->ways_outside);
    return overhead + NF_LIFT_TRANSFORM_NS * found->box * found->ways_outside;
}
