#include "lift/survey.h"

#include "base/lift_costs.h"

#define GREATEST_PRIME (INT64_MAX - 24)
#define GREATEST_BOX 0x1p62

/* Where products stop growing, far from both 2^63 and infinity. */
#define COUNTLESS 0x1p200

/* Sets this small may always be expanded, and sums this small always be formed. */
#define FEW_ELEMENTS 4096.0

/* 2 pi e: a normal variable of variance v takes about the root of this times v values. */
#define NORMAL_SPREAD 17.08

static double capped(double product) { return product < COUNTLESS ? product : COUNTLESS; }

static double dense_cost(const nf_survey *survey) {
    return survey->range * fmin(NF_LIFT_SHIFT_NS * survey->others, NF_LIFT_TRANSFORM_NS);
}

typedef struct {
    double runs, run_ways, squares;
    uint64_t span, stride, largest;
} totals;

static totals add_up(nf_survey *survey, const nf_part *parts, size_t count) {
    totals t = {.run_ways = 1};
    for (size_t i = 0; i < count; i++) {
        const nf_shape *shape = &parts[i].shape;
        double size = (double)shape->size;
        if (shape->size < 2)
            continue;
        survey->elements += size;
        survey->ways = capped(survey->ways * size);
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

bool nf_survey_parts(nf_survey *survey, const nf_part *parts, size_t count, uint64_t modulus,
                     nf_policy policy) {
    *survey = (nf_survey){.forced = policy == NF_ALWAYS, .ways = 1};
    totals t = add_up(survey, parts, count);
    if (t.largest == 0 || (!modulus && t.span >= GREATEST_PRIME) ||
        survey->elements > NF_LIFT_LONG_RUN * t.runs + FEW_ELEMENTS)
        return false;
    bool wraps = survey->wraps = modulus && t.span >= modulus;
    uint64_t places = wraps ? modulus / nf_gcd(t.stride, modulus) : t.span / t.stride + 1;
    double size = t.squares / survey->elements;
    survey->modulus = modulus ? modulus : GREATEST_PRIME;
    survey->range = (double)places;
    survey->most_outside = survey->forced ? GREATEST_BOX : survey->range;
    survey->others = survey->elements - (double)t.largest;
    survey->summands = survey->elements / size;
    /* Uniform points differ by a third of their interval, and s of them span (s-1)/(s+1) of it. */
    survey->reach = survey->summands * 3 * (size - 1) / (size + 1);
    survey->cost = fmin(NF_LIFT_PAIR_NS * t.run_ways, dense_cost(survey));

    /* Unless sums wrap around, only a second dimension can shrink the box. */
    double least_box = survey->elements * (wraps ? 1 : survey->summands);
    return survey->forced || (NF_LIFT_LEAST_GAIN * least_box <= survey->range &&
                              NF_LIFT_LOCATE_NS * survey->elements <= survey->cost / 2 &&
                              NF_LIFT_FIRST_ROUND_NS <= NF_LIFT_SEARCH_SHARE * survey->cost);
}

/* The expected extent of the sum in coordinate j. */
static double side_of(const nf_survey *survey, const nf_progression *progression, size_t j) {
    return fmin(survey->reach * progression->mean[j], survey->summands * progression->longest[j]);
}

static bool keeps_runs(const nf_progression *progression) {
    return progression->generator[progression->rank - 1] == 1;
}

/* Whether the sum would have long runs that projection has to spell out. */
static bool breaks_runs(const nf_survey *survey, const nf_progression *progression) {
    int32_t unit[NF_MAX_RANK];
    if (keeps_runs(progression) || !nf_progression_locate(unit, progression, 1, survey->reach))
        return false;
    for (size_t j = 0; j < progression->rank; j++)
        if (NF_LIFT_LONG_RUN * fabs((double)unit[j]) > side_of(survey, progression, j))
            return false;
    return true;
}

/* The places that most ways of forming a sum fall on: in high rank, far fewer than the box. */
static double bulk_of(const nf_survey *survey, const nf_progression *progression) {
    double bulk = 1;
    for (size_t j = 0; j < progression->rank; j++)
        bulk *= sqrt(1 + NORMAL_SPREAD * survey->summands * progression->mean_square[j] / 2);
    return bulk;
}

static double projection_cost(const nf_survey *survey, const nf_progression *progression,
                              double sums) {
    if (keeps_runs(progression))
        return sums;
    return sums * (64 * sums >= (double)survey->modulus ? NF_LIFT_MARK_NS : NF_LIFT_PROJECT_NS);
}

/* What the lift adds to the time of the sum, if it pays. */
static double overhead_of(const nf_survey *survey, const nf_progression *progression, double box,
                          double ways_outside) {
    double ways = survey->ways / ways_outside;
    double sums = fmin(box, ways);
    double overhead =
        NF_LIFT_LOCATE_NS * survey->elements + projection_cost(survey, progression, sums);
    if (survey->forced)
        return box < GREATEST_BOX && sums <= survey->range + FEW_ELEMENTS ? overhead : INFINITY;
    /* Many summands make long runs in the box, which pays even if it is no smaller than the group.
     */
    bool reveals_runs = survey->wraps && survey->summands >= NF_LIFT_MANY_SUMMANDS &&
                        ways_outside == 1 && !keeps_runs(progression);
    bool smaller = reveals_runs || NF_LIFT_LEAST_GAIN * box * ways_outside <= survey->range;
    bool sums_agree = NF_LIFT_PROJECT_NS * fmin(box, bulk_of(survey, progression)) <= ways &&
                      box <= NF_LIFT_MOST_SPARSITY * ways;
    bool cheaper =
        2 * overhead <= fmin(NF_LIFT_PAIR_NS * sums * survey->others, dense_cost(survey));
    return smaller && sums_agree && cheaper ? overhead : INFINITY;
}

double nf_survey_forecast(const nf_survey *survey, const nf_progression *progression) {
    double box = 1;
    for (size_t j = 0; j < progression->rank; j++)
        box *= 1 + side_of(survey, progression, j);
    if (survey->forced)
        return box;
    bool pays = isfinite(overhead_of(survey, progression, box, 1));
    return pays && !breaks_runs(survey, progression) ? box : INFINITY;
}

double nf_survey_judge(const nf_survey *survey, const nf_progression *progression,
                       const nf_chart *chart) {
    if (chart->box == 1 || chart->ways_outside > survey->most_outside)
        return INFINITY;
    double overhead = overhead_of(survey, progression, chart->box, chart->ways_outside);
    return overhead + NF_LIFT_TRANSFORM_NS * chart->box * chart->ways_outside;
}
