#include "common/choices.h"

#include "base/question.h"

enum { MOST_ELEMENTS = 6, MOST_TIMES = 6, MOST_UNBOUNDED_ITEMS = 5, MOST_TERMS = 40 };
enum { MOST_ORDER = 12, FLAG_BITS = 8 };

/* The kind of number that most items or elements of one question are. */
typedef enum { SMALL, SMALL_SIGNED, MEDIUM, PROGRESSION, LARGE, FRACTION, EDGE, KINDS } number_kind;

typedef struct {
    number_kind kind;
    uint64_t modulus, offset, step;
} number_style;

static number_style decode_style(fuzz_input *input, uint64_t modulus) {
    number_style style = {.kind = fuzz_choice(input, KINDS), .modulus = modulus};
    if (style.kind == PROGRESSION) {
        style.offset = (uint64_t)fuzz_integer(input);
        style.step = 1 + fuzz_up_to(input, INT64_MAX / 64);
    }
    return style;
}

static int64_t decode_number(fuzz_input *input, const number_style *style) {
    switch (fuzz_one_in(input, 16) ? fuzz_choice(input, KINDS) : style->kind) {
    case SMALL:
        return (int64_t)fuzz_below(input, 12);
    case SMALL_SIGNED:
        return (int64_t)fuzz_below(input, 16) - 7;
    case MEDIUM:
        return (int64_t)fuzz_below(input, 256);
    case PROGRESSION:
        return (int64_t)(style->offset + style->step * fuzz_below(input, 12));
    case LARGE:
        return (int64_t)(fuzz_word(input) >> 8) - (INT64_C(1) << 53);
    case FRACTION: {
        uint64_t fraction = style->modulus / (1 + fuzz_below(input, 8));
        return (int64_t)(fraction + fuzz_below(input, 3) - 1);
    }
    default:
        return fuzz_integer(input);
    }
}

static void decode_summands(fuzz_run *run, fuzz_choices *out) {
    fuzz_input *input = &run->input;
    nfold_question *q = &out->question;
    number_style style = decode_style(input, q->modulus);
    if (nf_asks(q, NFOLD_WITH_TIMES))
        q->times = fuzz_below(input, MOST_TIMES + 1);
    uint64_t choices = 1;
    for (size_t left = fuzz_below(input, FUZZ_CHOICE_SUMMANDS + 1); left; left--) {
        int64_t elements[MOST_ELEMENTS];
        size_t size = fuzz_one_in(input, 32) ? 0 : 1 + fuzz_below(input, MOST_ELEMENTS);
        for (size_t i = 0; i < size; i++)
            elements[i] = decode_number(input, &style);
        ref_set list = ref_set_of(elements, size, q->modulus);
        /* A set spans less than 2^63. */
        while (list.size && (nf_i128)list.elements[list.size - 1] - list.elements[0] > INT64_MAX)
            list.size--;
        for (uint64_t round = 0; round < nf_question_times(q); round++)
            choices *= nf_max(list.size, 1);
        if (choices > FUZZ_MOST_CHOICES) {
            ref_free(&list);
            break;
        }
        out->lists[q->count] = list;
        out->sets[q->count++] = fuzz_make_set(run, list.elements, list.size, q->modulus);
    }
    q->summands = out->sets;
}

/* The most terms, up to MOST_TERMS, at which unbounded items have few enough choices. */
static uint64_t affordable_terms(const nfold_question *q) {
    uint64_t choices = nf_asks(q, NFOLD_SUBSETS_SIGNED) ? UINT64_C(1) << q->count : 1, terms = 0;
    for (; terms < MOST_TERMS; terms++) {
        choices = choices * (q->count + terms + 1) / (terms + 1);
        if (choices > FUZZ_MOST_CHOICES)
            break;
    }
    return terms;
}

/* Unbounded items with no limit on their terms, of which nevertheless few reach every sum. */
static void decode_generators(fuzz_input *input, fuzz_choices *out) {
    nfold_question *q = &out->question;
    uint64_t terms = affordable_terms(q);
    if (q->modulus) {
        /* In a subgroup of order d, a shortest nonempty choice has at most d terms. */
        uint64_t order = 1 + fuzz_below(input, nf_min(terms, MOST_ORDER));
        while (q->modulus % order)
            order--;
        for (size_t i = 0; i < q->count; i++) {
            out->items[i] = (int64_t)(q->modulus / order * fuzz_below(input, order));
            out->items[i] -= fuzz_one_in(input, 4) ? (int64_t)q->modulus : 0;
        }
        out->reference.most_terms = order;
        out->endless = q->count > 0;
        return;
    }
    uint64_t unit = 1 + (fuzz_one_in(input, 2) ? fuzz_up_to(input, INT64_MAX / 4096) : 0);
    uint64_t least = 1 + fuzz_up_to(input, 24);
    for (size_t i = 0; i < q->count; i++) {
        out->items[i] = (int64_t)(unit * (least + fuzz_up_to(input, 60)));
        if (fuzz_one_in(input, 16)) {
            out->items[i] = 0;
            out->endless = true;
        }
    }
    q->flags = (q->flags | NFOLD_WITH_MAX) & ~NFOLD_SUBSETS_SIGNED;
    q->max = (int64_t)fuzz_below(input, unit * least * (terms + 1)) - 1;
    out->reference.most_terms = terms;
}

/* Returns whether it has settled the cap. */
static bool decode_items(fuzz_input *input, fuzz_choices *out) {
    nfold_question *q = &out->question;
    bool unbounded = nf_asks(q, NFOLD_SUBSETS_UNBOUNDED), signs = nf_asks(q, NFOLD_SUBSETS_SIGNED);
    size_t most_items = unbounded ? MOST_UNBOUNDED_ITEMS : signs ? 7 : FUZZ_CHOICE_ITEMS;
    q->items = out->items;
    q->count = fuzz_below(input, most_items + 1);
    if (unbounded && !nf_asks(q, NFOLD_WITH_TERMS)) {
        decode_generators(input, out);
        return !q->modulus;
    }
    number_style style = decode_style(input, q->modulus);
    for (size_t i = 0; i < q->count; i++) {
        bool repeat = i && fuzz_one_in(input, 6);
        out->items[i] = repeat ? out->items[fuzz_below(input, i)] : decode_number(input, &style);
    }
    out->reference.most_terms = q->count;
    if (nf_asks(q, NFOLD_WITH_TERMS)) {
        q->most_terms = fuzz_below(input, (unbounded ? affordable_terms(q) : q->count + 1) + 1);
        q->least_terms = q->most_terms;
        if (fuzz_one_in(input, 2))
            q->least_terms = fuzz_below(input, q->most_terms + 1);
        if (!unbounded && fuzz_one_in(input, 16))
            q->most_terms = INT64_MAX;
        out->reference.least_terms = q->least_terms;
        out->reference.most_terms = q->most_terms;
    }
    return false;
}

static unsigned decode_flags(fuzz_input *input, unsigned allowed, unsigned required) {
    enum {
        FOR_ITEMS = NFOLD_SUBSETS_NONEMPTY | NFOLD_SUBSETS_UNBOUNDED | NFOLD_SUBSETS_SIGNED |
                    NFOLD_WITH_TERMS
    };
    unsigned flags = required;
    for (unsigned bit = 0; bit < FLAG_BITS; bit++)
        if (fuzz_one_in(input, (1U << bit) & (NFOLD_SUBSETS | NFOLD_WITH_TERMS) ? 2 : 3))
            flags |= (1U << bit) & allowed;
    if (required & FOR_ITEMS)
        flags |= NFOLD_SUBSETS;
    if (required & NFOLD_WITH_TIMES)
        flags &= ~NFOLD_SUBSETS;
    return flags & ~(flags & NFOLD_SUBSETS ? NFOLD_WITH_TIMES : FOR_ITEMS);
}

void fuzz_decode_choices(fuzz_run *run, fuzz_choices *out, unsigned allowed, unsigned required) {
    fuzz_input *input = &run->input;
    *out = (fuzz_choices){.question.flags = decode_flags(input, allowed, required)};
    nfold_question *q = &out->question;
    ref_question *r = &out->reference;
    if (run->context->algorithm == NFOLD_ALGORITHM_PRIME ||
        (!(required & (NFOLD_WITH_MIN | NFOLD_WITH_MAX)) && fuzz_one_in(input, 2)))
        q->modulus = fuzz_decode_modulus(run);
    if (q->modulus)
        q->flags &= ~(NFOLD_WITH_MIN | NFOLD_WITH_MAX);
    bool has_cap = false;
    if (nf_asks(q, NFOLD_SUBSETS))
        has_cap = decode_items(input, out);
    else
        decode_summands(run, out);

    r->modulus = q->modulus;
    r->count = q->count;
    r->summands = out->lists;
    r->times = nf_question_times(q);
    r->items = out->items;
    r->subsets = nf_asks(q, NFOLD_SUBSETS);
    r->nonempty = nf_asks(q, NFOLD_SUBSETS_NONEMPTY);
    r->unbounded = nf_asks(q, NFOLD_SUBSETS_UNBOUNDED);
    r->signs = nf_asks(q, NFOLD_SUBSETS_SIGNED);
    r->has_min = nf_asks(q, NFOLD_WITH_MIN);
    r->has_max = nf_asks(q, NFOLD_WITH_MAX);
    if (r->has_max && !has_cap)
        q->max = fuzz_decode_near_sum(input, out);
    if (r->has_min)
        q->min = fuzz_decode_near_sum(input, out);
    if (r->has_min && r->has_max && q->min > q->max && !fuzz_one_in(input, 8)) {
        int64_t lower = q->max;
        q->max = has_cap ? q->max : q->min;
        q->min = lower;
    }
    r->min = q->min;
    r->max = q->max;
    fuzz_show_question(q);
}

void fuzz_show_question(const nfold_question *q) {
    fuzz_show_list("items", q->items, q->items ? q->count : 0);
    fuzz_show_list("flags, modulus, times, least and most terms, min, max",
                   (int64_t[]){q->flags, (int64_t)q->modulus, (int64_t)q->times,
                               (int64_t)q->least_terms, (int64_t)q->most_terms, q->min, q->max},
                   7);
}

void fuzz_free_choices(fuzz_choices *choices) {
    for (size_t i = 0; !choices->reference.subsets && i < choices->question.count; i++) {
        ref_free(&choices->lists[i]);
        nfold_set_free(choices->sets[i]);
    }
}

bool fuzz_may_overflow(const fuzz_choices *choices) {
    if (!nf_asks(&choices->question, NFOLD_WITH_TERMS | NFOLD_SUBSETS_SIGNED | NFOLD_WITH_MIN))
        return false;
    ref_question whole = choices->reference;
    whole.has_min = whole.has_max = false;
    ref_set sums;
    bool fits = ref_sums(&sums, &whole);
    ref_free(&sums);
    return !fits;
}

void fuzz_require_sums(fuzz_run *run, const fuzz_choices *choices) {
    ref_set expected;
    bool fits = ref_sums(&expected, &choices->reference);
    nfold_set *sums = NULL;
    FUZZ_TRY(run, sums, nfold_sums(run->context, &sums, &choices->question))
    if (run->faults.status != NFOLD_ERROR_OVERFLOW || !fuzz_may_overflow(choices))
        REQUIRE_STATUS(run->context, run->faults.status, fits ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
    if (sums)
        test_require_set(sums, expected, choices->question.modulus);
    nfold_set_free(sums);
    ref_free(&expected);
}

/* Keeps one of the sums that it is shown, each with the same chance. */
typedef struct {
    fuzz_input noise;
    uint64_t seen;
    ref_i128 kept;
} sum_sample;

static void sample_sum(void *user, const ref_choice *choice) {
    sum_sample *sample = user;
    if (fuzz_one_in(&sample->noise, (unsigned)++sample->seen))
        sample->kept = choice->sum;
}

int64_t fuzz_decode_near_sum(fuzz_input *input, const fuzz_choices *choices) {
    if (fuzz_one_in(input, 8))
        return fuzz_integer(input);
    ref_question whole = choices->reference;
    whole.has_min = whole.has_max = false;
    sum_sample sample = {.noise = fuzz_noise(input)};
    ref_each_choice(&whole, sample_sum, &sample);
    static const int nudges[] = {0, 0, 0, 0, 1, -1};
    ref_i128 near = sample.kept + nudges[fuzz_below(input, TEST_LENGTH(nudges))];
    return near < INT64_MIN ? INT64_MIN : near > INT64_MAX ? INT64_MAX : (int64_t)near;
}
