/* At first every value is its own generator, and each relation removes one. Reducing the forms then
 * gives the basis in which the sample spreads least. */
#include "lift/progression.h"

/* An element may lie this many times further out than any in the sample. */
#define BOUND_MARGIN 4.25
#define COORDINATE_LIMIT 0x1p30

/* The weight of the coefficient of 1: well above the length of any vector within the bounds. */
#define UNIT_WEIGHT 64.0

/* Rows that grow beyond this while relations are removed get reduced on the way. */
#define LONG_ENTRY 0x1p24

/* The growth of the box that is accepted for keeping runs of the sum as runs. */
#define UNIT_PRICE 4.0

/* The share of fresh values that may fall outside a progression. */
#define OUTLIER_SHARE 0.3

/* Floating point only proposes the coordinates c. The last line accepts them if, in exact integers,
 * the sum of c[j] * generator[j], less x, is some multiple of m: the rounded `wraps` merely spares
 * a division, and a wrong one can only reject. With |c[j]| <= 2^30 and at most 16 generators below
 * 2^63, nothing comes near 128 bits. */
bool nf_progression_locate(int32_t *coordinates, const nf_progression *progression, uint64_t x,
                           double slack) {
    size_t rank = progression->rank;
    uint64_t m = progression->modulus;
    double residue[NF_MAX_RANK + 1];
    for (size_t i = 0; i <= rank; i++) {
        uint64_t rest = nf_multiply(progression->multiplier[i], x);
        residue[i] = (double)(int64_t)(rest - (rest > m / 2 ? m : 0));
    }
    nf_i128 excess = -(nf_i128)x;
    double wraps = -(double)(int64_t)x / (double)(int64_t)m;
    for (size_t j = 0; j < rank; j++) {
        double real = 0;
        for (size_t i = 0; i <= rank; i++)
            real += residue[i] * progression->relation[j][i];
        double bound = slack * BOUND_MARGIN * progression->longest[j];
        if (!(fabs(real) <= bound && fabs(real) <= COORDINATE_LIMIT))
            return false;
        int64_t coordinate = nf_nearest(real);
        coordinates[j] = (int32_t)coordinate;
        excess += (nf_i128)coordinate * (int64_t)progression->generator[j];
        wraps += (double)coordinate * progression->generator_fraction[j];
    }
    return excess == (nf_i128)nf_nearest(wraps) * (int64_t)m;
}

static double longest_entry(const nf_lattice *forms, size_t row) {
    double longest = 1;
    for (size_t c = 0; c < forms->columns; c++) {
        double entry = fabs((double)forms->entry[row][c]);
        longest = entry > longest ? entry : longest;
    }
    return longest;
}

/* Of a generator and its negative, takes the smaller residue. */
static void choose_signs(nf_lattice *forms) {
    for (size_t j = 0; j < forms->rows; j++)
        if (forms->tag[j] > forms->modulus / 2) {
            forms->tag[j] = forms->modulus - forms->tag[j];
            for (size_t c = 0; c < forms->columns; c++)
                forms->entry[j][c] = (int64_t) - (uint64_t)forms->entry[j][c];
        }
}

/* Reads the generators and the spread off the forms, and prepares for locating elements. */
static void adopt_forms(nf_progression *out, nf_fitting *fitting) {
    choose_signs(&fitting->forms);
    const nf_lattice *forms = &fitting->forms;
    nf_lattice *kernel = &fitting->kernel;
    uint64_t m = out->modulus = forms->modulus;
    out->rank = forms->rows;
    nf_relations_start(kernel, m, UNIT_WEIGHT);
    for (size_t j = 0; j < out->rank; j++) {
        double draws = 0;
        double total = 0;
        double squares = 0;
        for (size_t c = 0; c < forms->columns; c++) {
            double entry = (double)forms->entry[j][c];
            double share = forms->weight[c] * forms->weight[c];
            draws += share;
            total += share * fabs(entry);
            squares += share * entry * entry;
        }
        out->longest[j] = longest_entry(forms, j);
        out->mean[j] = total / draws;
        out->mean_square[j] = squares / draws;
        out->generator[j] = forms->tag[j];
        out->generator_fraction[j] = (double)forms->tag[j] / (double)m;
        nf_relations_add(kernel, forms->tag[j], 1 / out->longest[j]);
    }
    fitting->work += nf_lattice_reduce(kernel, kernel->rows);
    for (size_t i = 0; i <= out->rank; i++) {
        out->multiplier[i] = nf_multiplier_of(kernel->tag[i], m);
        for (size_t j = 0; j < out->rank; j++)
            out->relation[j][i] = (double)kernel->entry[i][j + 1] / (double)m;
    }
}

static void start_forms(nf_lattice *forms, const nf_sample *sample, size_t count) {
    forms->rows = forms->columns = count;
    forms->modulus = sample->modulus;
    for (size_t j = 0; j < count; j++) {
        forms->tag[j] = sample->value[j];
        forms->weight[j] = sqrt(sample->draws[j]);
        for (size_t c = 0; c < count; c++)
            forms->entry[j][c] = j == c;
    }
}

/* Fails if the relation makes a generator of small order, which no progression in Z^r has. */
static bool remove_relation(nf_fitting *fitting, const int64_t *relation) {
    nf_lattice *forms = &fitting->forms;
    int64_t values[NF_LATTICE_ROWS];
    for (size_t j = 0; j < forms->rows; j++) {
        uint64_t value = 0;
        for (size_t c = 0; c < forms->columns; c++)
            value += (uint64_t)forms->entry[j][c] * (uint64_t)relation[c];
        values[j] = (int64_t)value;
    }
    nf_lattice_isolate(forms, values);
    fitting->work += (double)(forms->rows * forms->columns);
    if (forms->tag[--forms->rows] != 0)
        return false;
    if (longest_entry(forms, forms->rows - 1) > LONG_ENTRY)
        fitting->work += nf_lattice_reduce(forms, forms->rows);
    return true;
}

/* Gives the forms a column for each further value that the progression holds. */
static bool add_fresh_values(nf_lattice *forms, const nf_progression *progression,
                             const nf_sample *sample) {
    size_t first = forms->columns;
    size_t outliers = 0;
    for (size_t i = first; i < sample->count; i++) {
        int32_t coordinates[NF_MAX_RANK];
        if (!nf_progression_locate(coordinates, progression, sample->value[i], 1)) {
            outliers++;
            continue;
        }
        for (size_t j = 0; j < progression->rank; j++)
            forms->entry[j][forms->columns] = coordinates[j];
        forms->weight[forms->columns++] = sqrt(sample->draws[i]);
    }
    return (double)outliers <= OUTLIER_SHARE * (double)(sample->count - first);
}

static double squared_volume(const nf_progression *progression) {
    double volume = 1;
    for (size_t j = 0; j < progression->rank; j++)
        volume *= progression->mean_square[j];
    return volume;
}

static void make_unit_last(nf_progression *progression, nf_fitting *fitting) {
    size_t last = progression->rank - 1;
    int32_t unit[NF_MAX_RANK] = {0};
    if (progression->generator[last] == 1 || !nf_progression_locate(unit, progression, 1, 1))
        return;
    int64_t values[NF_MAX_RANK];
    for (size_t j = 0; j <= last; j++)
        values[j] = unit[j];
    nf_lattice_isolate(&fitting->forms, values);
    fitting->work += nf_lattice_reduce(&fitting->forms, last);
    nf_progression turned;
    adopt_forms(&turned, fitting);
    if (turned.generator[last] == 1 &&
        squared_volume(&turned) <= UNIT_PRICE * UNIT_PRICE * squared_volume(progression))
        *progression = turned;
}

void nf_progression_of_forms(nf_progression *out, nf_fitting *fitting) {
    fitting->work += nf_lattice_reduce(&fitting->forms, fitting->forms.rows);
    adopt_forms(out, fitting);
    make_unit_last(out, fitting);
}

bool nf_progression_fit(nf_progression *out, nf_fitting *fitting, const nf_sample *sample,
                        const nf_lattice *relations, size_t known) {
    nf_lattice *forms = &fitting->forms;
    NF_CHECK(known + 1 < relations->rows && relations->rows - 1 - known <= NF_MAX_RANK);
    start_forms(forms, sample, relations->rows - 1);
    for (size_t i = 0; i < known; i++)
        if (!remove_relation(fitting, relations->entry[i] + 1))
            return false;
    fitting->work += nf_lattice_reduce(forms, forms->rows);
    adopt_forms(out, fitting);
    if (!add_fresh_values(forms, out, sample))
        return false;
    nf_progression_of_forms(out, fitting);
    return true;
}
