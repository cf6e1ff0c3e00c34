/* A set's density, or a vector's distribution, as an SVG picture. A set's bars are counted, never
 * enumerated. All coordinates are whole numbers, so that no locale changes them. */
#include "text/output.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    WIDTH = 900,
    LEFT = 90,
    PLOT_WIDTH = 720,
    PLOT_HEIGHT = 160,
    PANEL_HEIGHT = 250,
    TITLE_HEIGHT = 56,
    MAX_BARS = 360,
    DIGIT_WIDTH = 8,
    LEAST_VISIBLE = 2
};

enum { TERMS_A_POLL = 1 << 16 };

/* The integers from `first` on, `length` of them, in bars of `each` (the last takes the rest). */
typedef struct {
    int64_t first;
    uint64_t length, each;
    int bars;
    double heights[MAX_BARS]; /* 0 to 1 */
    int top, bottom;
} panel;

static int64_t element_at(const panel *p, uint64_t distance) {
    return (int64_t)((uint64_t)p->first + distance);
}

/* The position of `halves` / 2 integers from the left edge. */
static int position(const panel *p, nf_u128 halves) {
    return LEFT + (int)((halves * PLOT_WIDTH + p->length) / ((nf_u128)2 * p->length));
}

static uint64_t bar_start(const panel *p, int bar) { return (uint64_t)bar * p->each; }

static uint64_t bar_end(const panel *p, int bar) {
    return bar + 1 < p->bars ? bar_start(p, bar + 1) : p->length;
}

static double density(const panel *p, const nfold_set *set, int bar) {
    uint64_t from = bar_start(p, bar), to = bar_end(p, bar);
    uint64_t count = nfold_set_count_between(set, element_at(p, from), element_at(p, to - 1));
    double part = (double)count / (double)(to - from);
    return count < to - from ? fmin(part, 1 - DBL_EPSILON) : 1;
}

/* The top of the scale: 1, 2 or 5 times a power of ten, at most 1. */
static double scale_above(double peak) {
    double decade = 1;
    while (peak > 0 && peak <= decade / 10)
        decade /= 10;
    if (peak <= 0 || peak > decade / 2)
        return decade;
    return peak > decade / 5 ? decade / 2 : decade / 5;
}

static void draw_scale(nf_output *out, const panel *p, double scale, const char *name) {
    for (int half = 0; half <= 2; half++) {
        int y = p->bottom - half * PLOT_HEIGHT / 2;
        nf_real_text percent = nf_format_real(scale * 50 * half, 3);
        nf_print(out, "<path d='M%d %dh%d' stroke='#ccc'/>\n", LEFT, y, PLOT_WIDTH);
        nf_print(out, "<text x='%d' y='%d' text-anchor='end'>%s%%</text>\n", LEFT - 8, y + 4,
                 percent.text);
    }
    nf_print(out, "<text transform='translate(20 %d) rotate(-90)' text-anchor='middle'>%s</text>\n",
             p->top + PLOT_HEIGHT / 2, name);
}

static void draw_bars(nf_output *out, const panel *p, double scale) {
    int spacing = p->each == 1 && p->bars <= PLOT_WIDTH / 6;
    nf_print(out, "<g fill='#2563a8' shape-rendering='crispEdges'>\n");
    for (int bar = 0; bar < p->bars; bar++) {
        int left = position(p, (nf_u128)2 * bar_start(p, bar));
        int width = position(p, (nf_u128)2 * bar_end(p, bar)) - left - spacing;
        /* However little a bar holds, or lacks of being full, it shows. */
        double part = p->heights[bar];
        int height = (int)nf_min(nf_max(LEAST_VISIBLE, (uint64_t)(part / scale * PLOT_HEIGHT)),
                                 PLOT_HEIGHT - (part < 1 ? LEAST_VISIBLE : 0));
        if (part > 0)
            nf_print(out, "<rect x='%d' y='%d' width='%d' height='%d'/>\n", left,
                     p->bottom - height, width > 0 ? width : 1, height);
    }
    nf_print(out, "</g>\n");
}

static nf_real_text label(const nf_output *out, int64_t element) {
    return nf_format_element(element, out->context->decimals);
}

static void draw_tick(nf_output *out, const panel *p, int x, int64_t element) {
    nf_print(out, "<path d='M%d %dv5' stroke='#222'/>", x, p->bottom);
    nf_print(out, "<text x='%d' y='%d' text-anchor='middle'>%s</text>\n", x, p->bottom + 19,
             label(out, element).text);
}

/* Labels both ends, and as many round numbers between them as have room. */
static void draw_axis(nf_output *out, const panel *p) {
    int64_t last = element_at(p, p->length - 1);
    size_t digits = nf_max(strlen(label(out, p->first).text), strlen(label(out, last).text));
    int apart = (int)digits * DIGIT_WIDTH + 12;
    int left = position(p, 1), right = position(p, (nf_u128)2 * p->length - 1);
    nf_print(out, "<path d='M%d %dh%d' stroke='#222'/>\n", LEFT, p->bottom, PLOT_WIDTH);
    draw_tick(out, p, left, p->first);
    if (p->length > 1)
        draw_tick(out, p, right, last);
    nf_i128 step = 1;
    for (int i = 0; step * PLOT_WIDTH < (nf_i128)p->length * apart; i++)
        step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    for (nf_i128 tick = p->first / step * step; tick < last; tick += step) {
        int x = tick > p->first ? position(p, (nf_u128)(2 * (tick - p->first) + 1)) : left;
        if (x - left >= apart && right - x >= apart)
            draw_tick(out, p, x, (int64_t)tick);
    }
}

/* Bars that hold whole periods or strides, of `unit` integers, show no pattern that is not there.
 */
static uint64_t integers_per_bar(uint64_t length, uint64_t unit) {
    uint64_t each = nf_ceil_div(length, MAX_BARS);
    return nf_max(1, unit > 1 && unit <= each ? nf_ceil_div(each, unit) * unit : each);
}

static double tallest(const panel *p) {
    double peak = 0;
    for (int bar = 0; bar < p->bars; bar++)
        peak = fmax(peak, p->heights[bar]);
    return peak;
}

typedef struct {
    const char *caption, *vertical, *horizontal;
} panel_names;

static void draw_panel(nf_output *out, panel *p, int row, double scale, panel_names names) {
    p->top = TITLE_HEIGHT + row * PANEL_HEIGHT + 30;
    p->bottom = p->top + PLOT_HEIGHT;
    nf_print(out, "<text x='%d' y='%d' font-weight='bold'>%s</text>\n", LEFT, p->top - 12,
             names.caption);
    draw_scale(out, p, scale, names.vertical);
    draw_bars(out, p, scale);
    draw_axis(out, p);
    const char *unit = out->context->decimals > 0 ? "" : p->each == 1 ? " integer" : " integers";
    nf_print(out, "<text x='%d' y='%d' text-anchor='middle'>%s (a bar covers %s%s)</text>\n",
             LEFT + PLOT_WIDTH / 2, p->bottom + 40, names.horizontal,
             label(out, (int64_t)p->each).text, unit);
}

static void open_picture(nf_output *out, const char *title, int panels) {
    int height = TITLE_HEIGHT + panels * PANEL_HEIGHT;
    nf_print(out,
             "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
             "role='img' font-family='sans-serif' font-size='12' fill='#222'>\n<title>%s</title>\n",
             WIDTH, height, WIDTH, height, title);
    nf_print(out, "<rect width='%d' height='%d' fill='#fff'/>\n", WIDTH, height);
    nf_print(out, "<text x='%d' y='34' font-size='18'>%s</text>\n", LEFT, title);
}

static void draw_density(nf_output *out, const nfold_set *set, int64_t first, uint64_t length,
                         int row, const char *caption) {
    uint64_t period = nfold_set_period(set);
    bool whole_periods = period && period <= nf_ceil_div(length, MAX_BARS);
    panel p = {.first = first, .length = length};
    p.each = integers_per_bar(length, whole_periods ? period : set->unit);
    /* A much shorter last bar could be far denser than the others by chance. */
    p.bars = (int)((length + p.each / 2) / p.each);
    for (int bar = 0; bar < p.bars; bar++)
        p.heights[bar] = density(&p, set, bar);
    /* Bars that reach the top are taken for a full interval, whatever the scale says. So on any
     * scale short of 100% they fill at most half of the height. */
    draw_panel(out, &p, row, scale_above(2 * tallest(&p)),
               (panel_names){caption, "density", "element"});
}

void nf_plot_set(nf_output *out, const nfold_set *set) {
    uint64_t size = nfold_set_size(set), modulus = nfold_set_modulus(set);
    uint64_t period = nfold_set_period(set);
    int64_t least = 0, greatest = (int64_t)modulus - 1;
    bool ranged = modulus || nfold_set_bounds(&least, &greatest, set);
    bool periodic = period > 1 && period < modulus;
    const char *group = modulus                      ? "modulo "
                        : out->context->decimals > 0 ? "among the multiples of "
                                                     : NULL;
    char text[128];
    (void)snprintf(text, sizeof text, "%" PRIu64 " %s %s%s", size,
                   size == 1 ? "element" : "elements", group ? group : "over the integers",
                   group ? label(out, modulus ? (int64_t)modulus : 1).text : "");
    open_picture(out, text, ranged + periodic);
    if (ranged)
        draw_density(out, set, least, (uint64_t)greatest - (uint64_t)least + 1, 0,
                     modulus ? "The whole group" : "From the least element to the greatest");
    if (periodic) {
        (void)snprintf(text, sizeof text, "One period of %s, which repeats %" PRIu64 " times",
                       label(out, (int64_t)period).text, modulus / period);
        draw_density(out, set, 0, period, 1, text);
    }
    nf_print(out, "</svg>\n");
}

/* A term whose weight is about fraction * 2^exponent, which a double may not hold. */
typedef struct {
    int64_t index, exponent;
    double fraction; /* 0, or from 1/2 to 1 */
} scaled_term;

static scaled_term term_at(nf_output *out, const nfold_vector *vector, size_t i) {
    scaled_term term = {0};
    const uint64_t *limbs = NULL;
    size_t length = 0;
    double weight = 0;
    if (nfold_vector_limbs_term(&term.index, &limbs, &length, vector, i)) {
        for (; length > 0 && weight < 0x1p64; length--)
            weight = weight * 0x1p64 + (double)limbs[length - 1];
    } else {
        (void)nfold_vector_real_term(&term.index, &weight, vector, i);
    }
    int exponent = 0;
    term.fraction = frexp(weight, &exponent);
    term.exponent = 64 * (int64_t)length + exponent;
    if (i % TERMS_A_POLL == TERMS_A_POLL - 1 && out->status == NFOLD_OK)
        out->status = nf_poll(out->context);
    return term;
}

static void draw_distribution(nf_output *out, const nfold_vector *vector) {
    size_t size = nfold_vector_size(vector);
    panel p = {.first = term_at(out, vector, 0).index};
    uint64_t stride = 0;
    int64_t highest = DBL_MIN_EXP - DBL_MANT_DIG;
    for (size_t i = 0; i < size && out->status == NFOLD_OK; i++) {
        scaled_term term = term_at(out, vector, i);
        p.length = (uint64_t)term.index - (uint64_t)p.first + 1;
        stride = stride == 1 ? 1 : nf_gcd(p.length - 1, stride);
        highest = term.fraction > 0 && term.exponent > highest ? term.exponent : highest;
    }
    p.each = integers_per_bar(p.length, stride);
    p.bars = (int)nf_ceil_div(p.length, p.each);
    double total = 0;
    for (size_t i = 0; i < size && out->status == NFOLD_OK; i++) {
        scaled_term term = term_at(out, vector, i);
        /* A weight too small to see stays positive, so that its bar is drawn. */
        double weight = ldexp(term.fraction, (int)fmax((double)(term.exponent - highest), -500));
        p.heights[((uint64_t)term.index - (uint64_t)p.first) / p.each] += weight;
        total += weight;
    }
    if (out->status != NFOLD_OK || p.length == 0)
        return;
    for (int bar = 0; total > 0 && bar < p.bars; bar++)
        p.heights[bar] /= total;
    draw_panel(out, &p, 0, scale_above(tallest(&p)),
               (panel_names){"From the least index to the greatest", "share of the total weight",
                             "index"});
}

void nf_plot_vector(nf_output *out, const nfold_vector *vector) {
    size_t size = nfold_vector_size(vector);
    char title[64];
    (void)snprintf(title, sizeof title, "The distribution of %zu %s", size,
                   size == 1 ? "weight" : "weights");
    open_picture(out, title, size > 0);
    if (size > 0)
        draw_distribution(out, vector);
    nf_print(out, "</svg>\n");
}
