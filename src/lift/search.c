/* The search for a lift.
 *
 * Among k values in a progression of rank r there are k - r relations with small coefficients, and
 * all others have large ones. Reducing the lattice of relations shows the gap between the two. Each
 * round relates a few more values, for as long as that costs a small share of the sum. */
#include "base/lift_costs.h"
#include "lift/forecast.h"

enum { FIRST_VALUES = 8, MORE_VALUES = 4, MOST_VALUES = NF_LATTICE_ROWS - 1 };

/* Above the length of any relation worth using. */
#define RELATION_WEIGHT 0x1p16

/* The ratio of heights that counts as a gap. */
#define GAP 1.5

typedef struct {
    const nf_part *parts;
    size_t count;
    nf_forecast forecast;
    nf_sample sample;
    nf_lattice relations; /* among the first values of the sample */
    nf_fitting fitting;
    size_t promoted; /* the values after those, which the next round must take in */
    double located;
    nf_coordinates best;
    double cost; /* of the sum in the best coordinates, or in none */
} lift_search;

static size_t related(const lift_search *s) { return s->relations.rows - 1; }

static bool within_budget(const lift_search *s) {
    double spent = NF_LIFT_ENTRY_NS * s->fitting.work + NF_LIFT_LOCATE_NS * s->located;
    if (s->forecast.forced)
        return !s->best.inside || s->best.outlier_count > 0;
    /* The next round costs up to as much as all before it. */
    return 2 * spent <= NF_LIFT_SEARCH_SHARE * s->cost;
}

/* Whether the first `known` rows are much shorter than the rest. If they are, further values can be
 * expected to obey them too. */
static bool is_gap(const nf_lattice *relations, size_t known) {
    double before = 0;
    for (size_t i = 0; i < known; i++)
        before = relations->height[i] > before ? relations->height[i] : before;
    for (size_t i = known; i < relations->rows; i++)
        if (relations->height[i] < GAP * before)
            return false;
    return known >= 2;
}

/* For each number of leading rows taken as relations, a rough box; INFINITY if it is no option. */
static void rate_options(double *boxes, const lift_search *s) {
    const nf_lattice *relations = &s->relations;
    size_t values = related(s);
    bool any = s->forecast.forced || values == s->sample.count;
    /* The volume of the relations is that of the values' coordinates. */
    double side = s->forecast.reach / sqrt((double)values);
    double volume = 1;
    for (size_t known = 0; known < values; known++) {
        size_t rank = values - known;
        /* A progression that takes a fair share of the group leaves no gap. Of rank 1 it is worth a
         * try all the same, being the commonest reason why a large sum misses residues. */
        bool arc = rank == 1 && s->forecast.wraps;
        bool option = rank <= NF_MAX_RANK && (any || arc || is_gap(relations, known));
        boxes[known] = option ? volume * pow(side, (double)rank) : INFINITY;
        volume *= relations->entry[known][0] == 0 ? relations->height[known] : INFINITY;
    }
}

/* Locates the parts in a progression that promises a gain, keeps their coordinates if they are the
 * best so far, and notes what was left out. */
static nfold_status try_progression(nfold_context *context, lift_search *s,
                                    const nf_progression *progression) {
    double to_beat = s->best.inside ? s->best.box * s->best.ways_outside / 2 : INFINITY;
    if (nf_forecast_box(&s->forecast, progression) >= to_beat)
        return NFOLD_OK;
    nf_coordinates found;
    nfold_status status = nf_coordinates_find(context, &found, progression, s->parts, s->count,
                                              s->forecast.times, s->forecast.most_outside);
    s->located += (double)found.located;
    for (size_t i = 0; i < found.outlier_count && s->promoted < MORE_VALUES; i++)
        s->promoted += nf_sample_promote(&s->sample, related(s) + s->promoted, found.outlier[i]);
    double cost = nf_forecast_cost(&s->forecast, progression, &found);
    if (status == NFOLD_OK && cost < (s->best.inside ? s->cost : INFINITY)) {
        nf_coordinates_free(&s->best);
        s->best = found;
        s->cost = cost;
    } else {
        nf_coordinates_free(&found);
    }
    return status;
}

/* Tries the option with the smallest box among those that give a progression. */
static nfold_status try_options(nfold_context *context, lift_search *s) {
    double boxes[MOST_VALUES] = {0};
    rate_options(boxes, s);
    for (;;) {
        size_t known = 0;
        for (size_t i = 1; i < related(s); i++)
            known = boxes[i] < boxes[known] ? i : known;
        if (!isfinite(boxes[known]))
            return NFOLD_OK;
        boxes[known] = INFINITY;
        nf_progression progression;
        if (nf_progression_fit(&progression, &s->fitting, &s->sample, &s->relations, known))
            return try_progression(context, s, &progression);
    }
}

static nfold_status run_rounds(nfold_context *context, lift_search *s) {
    nf_sample_draw(&s->sample, s->parts, s->count, s->forecast.modulus);
    nf_relations_start(&s->relations, s->forecast.modulus, RELATION_WEIGHT);
    s->relations.tag[0] = 0; /* no tag is needed, and zeros cost nothing to keep */
    s->promoted = 0;
    nf_progression packed;
    if (nf_progression_of_digits(&packed, &s->fitting, &s->sample))
        NF_TRY(try_progression(context, s, &packed));
    for (size_t values = FIRST_VALUES;; values = related(s) + MORE_VALUES) {
        values = nf_min(values, nf_min(s->sample.count, MOST_VALUES));
        if (values == related(s) || !within_budget(s))
            return NFOLD_OK;
        while (related(s) < values)
            nf_relations_add(&s->relations, s->sample.value[related(s)], 1);
        s->promoted = 0;
        s->fitting.work += nf_lattice_reduce(&s->relations, s->relations.rows);
        NF_TRY(try_options(context, s));
    }
}

nfold_status nf_lift_find(nfold_context *context, nf_lift **out, nf_shape *images,
                          const nf_part *parts, size_t count, uint64_t times, nf_domain domain) {
    NF_CHECK(times == 1 || count == 1);
    nf_forecast forecast;
    nf_policy policy = context->tuning.shortcuts[NF_SHORTCUT_LIFT];
    if (policy == NF_NEVER || !nf_forecast_make(&forecast, parts, count, times, domain, policy)) {
        *out = NULL;
        return NFOLD_OK;
    }
    lift_search *s = nf_alloc(context, 1, sizeof *s);
    if (!s)
        return NFOLD_ERROR_MEMORY;
    s->parts = parts;
    s->count = count;
    s->forecast = forecast;
    s->fitting.work = s->located = 0;
    s->best = (nf_coordinates){0};
    s->cost = forecast.cost;

    nf_lift *lift = NULL;
    nfold_status status = run_rounds(context, s);
    if (status == NFOLD_OK && s->best.inside)
        status = nf_coordinates_pack(context, &lift, images, &s->best, parts, count);
    nf_count(context, NF_COUNT_WORK, (uint64_t)(s->located + s->fitting.work / NF_LATTICE_COLUMNS));
    nf_count(context, NF_COUNT_LIFTS, lift != NULL);
    if (lift)
        nf_took_shortcut(context, NF_SHORTCUT_LIFT);
    nf_coordinates_free(&s->best);
    nf_free(s);
    if (status == NFOLD_OK)
        *out = lift;
    return status;
}
