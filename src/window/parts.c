#include "window/parts.h"

#include "window/costs.h"
#include "window/operands.h"
#include "window/window.h"

#include <math.h>
#include <string.h>

enum { MOST_GROWTH = 4 }; /* from one window's width to the next */

typedef struct {
    nfold_context *context;
    uint64_t modulus;
    nf_operands operands;
    nf_interval range; /* holds every sum */
    double part_words; /* what a part should take */
    double width;      /* of the next window */
} sweep;

/* With very many choices over a vast range, only operands that are small after all have few enough
 * pairs. They get a small budget, or a hopeless job would fill the whole one a second time. */
static nfold_status find_operands(sweep *s, const nfold_question *question) {
    nfold_context *context = s->context;
    uint64_t left = nf_memory_left(context), withheld = 0;
    if (!nf_asks(question, NFOLD_WITH_MIN) &&
        NF_COST_WINDOW_PAIR * exp2(fmin(nf_log_choices(question), 128)) > NF_PARTS_MOST_COST &&
        NF_COST_WINDOW_POINT * (double)nf_width(s->range) > NF_PARTS_MOST_COST)
        withheld = left - nf_min(left, NF_DOUBTFUL_BYTES);
    context->budget -= withheld;
    nfold_status status = nf_operands_of(context, &s->operands, question, nf_window_sums);
    context->budget += withheld;
    return status;
}

/* Narrows the range to the operands' sums. */
static void find_range(sweep *s) {
    nf_interval all = {0, -1};
    for (size_t i = 0; i < s->operands.count; i += 2) {
        nf_interval a = nf_hull(s->operands.sets[i]), b = nf_hull(s->operands.sets[i + 1]);
        if (nf_width(a) <= 0 || nf_width(b) <= 0)
            continue;
        bool first = nf_width(all) <= 0;
        all.first = first || a.first + b.first < all.first ? a.first + b.first : all.first;
        all.last = first || a.last + b.last > all.last ? a.last + b.last : all.last;
    }
    s->range = nf_overlap(s->range, all);
}

/* Sizes the windows, or refuses a job that would not end in reasonable time. */
static nfold_status plan(sweep *s) {
    nfold_context *context = s->context;
    find_range(s);
    double pairs = 0, words = 0, span = fmax((double)nf_width(s->range), 1);
    for (size_t i = 0; i < s->operands.count; i += 2) {
        nfold_set *const *pair = &s->operands.sets[i];
        double more;
        NF_TRY(nf_pairs_between(context, &more, pair[0], pair[1], s->range));
        pairs += more;
        words += nf_base_words(pair[0]) + nf_base_words(pair[1]);
    }
    /* Each window passes over the operands and copies some of them. */
    double spare = (double)nf_memory_left(context) / sizeof(uint64_t) - 2 * words;
    double best =
        context->tuning.shrink ? 4 : fmax(NF_PART_WORDS, NF_PAIRS_PER_ELEMENT * words / 2);
    s->part_words = fmin(best, spare / NF_PART_SHARE);
    if (s->part_words < 1 || s->range.first < INT64_MIN || s->range.last > INT64_MAX ||
        nf_width(s->range) - 1 > INT64_MAX)
        return NFOLD_ERROR_MEMORY;
    double dense_width = 64 * s->part_words;
    s->width = fmax(dense_width, span * s->part_words / fmax(pairs, 1));
    double windows = ceil(span / s->width);
    double cost =
        NF_COST_WINDOW_PAIR * windows * words +
        fmin(NF_COST_WINDOW_PAIR * pairs, NF_COST_WINDOW_POINT * span * ceil(span / dense_width));
    return cost > NF_PARTS_MOST_COST ? NFOLD_ERROR_MEMORY : NFOLD_OK;
}

/* Takes the next window off the range, and narrows it for as long as its sums do not fit. */
static nfold_status next_part(sweep *s, nfold_set **out) {
    for (;;) {
        s->width = fmax(fmin(s->width, (double)nf_width(s->range)), 1);
        nf_interval window = {s->range.first, s->range.first + (nf_i128)s->width - 1};
        window = nf_overlap(window, s->range);
        nfold_set *sums = NULL;
        nfold_status status = nf_operands_sums(s->context, &sums, &s->operands, window);
        double words = sums ? nf_base_words(sums) : 0;
        if (status == NFOLD_OK)
            status = nf_set_reduce(s->context, out, sums, s->modulus);
        nfold_set_free(sums);
        if (status == NFOLD_OK) {
            s->range.first = window.last + 1;
            /* An empty window always widens, or a small budget would crawl across a vast gap. */
            bool empty = nfold_set_size(*out) == 0;
            s->width *= empty ? MOST_GROWTH : fmin(s->part_words / fmax(words, 1), MOST_GROWTH);
        }
        if (status != NFOLD_ERROR_MEMORY || nf_width(window) == 1)
            return status;
        s->width /= MOST_GROWTH;
    }
}

static nfold_status deliver(sweep *s, nf_part_fn *visit, void *user) {
    double span = (double)nf_width(s->range);
    bool any = false;
    nfold_set *part;
    while (nf_width(s->range) > 0) {
        s->context->fraction = 1 - (double)nf_width(s->range) / span;
        NF_TRY(next_part(s, &part));
        any |= nfold_set_size(part) > 0;
        nfold_status status = nfold_set_size(part) > 0 ? visit(user, part, false) : NFOLD_OK;
        nfold_set_free(part);
        NF_TRY(status);
    }
    if (any)
        return NFOLD_OK;
    NF_TRY(nf_set_from_parts(s->context, &part, NULL, 0, NULL, 0, s->modulus));
    nfold_status status = visit(user, part, true);
    nfold_set_free(part);
    return status;
}

nfold_status nf_sums_by_windows(nfold_context *context, nf_part_fn *visit, void *user,
                                const nfold_question *question) {
    if (!nf_has_operands(question))
        return NFOLD_ERROR_MEMORY;
    char refusal[NF_MESSAGE_SIZE];
    memcpy(refusal, context->message, sizeof refusal);
    sweep s = {.context = context, .modulus = question->modulus, .range = nf_window_of(question)};
    nfold_status status = find_operands(&s, question);
    if (status == NFOLD_OK)
        status = plan(&s);
    if (status == NFOLD_OK)
        status = deliver(&s, visit, user);
    else if (status != NFOLD_ERROR_CANCELLED && status != NFOLD_ERROR_INTERNAL)
        status = nf_fail(context, NFOLD_ERROR_MEMORY, "%s", refusal);
    nf_operands_free(&s.operands);
    return status;
}
