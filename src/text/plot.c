/* A set's density as an SVG picture. Bars are counted, never enumerated, and all coordinates are
 * whole numbers, so that no locale changes them. */
#include "text/output.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    WIDTH = 900,
    LEFT = 90,
    PLOT_WIDTH = 720,
    PLOT_HEIGHT = 160,
    PANEL_HEIGHT = 250,
    TITLE_HEIGHT = 56,
    MAX_BARS = 360,
    DIGIT_WIDTH = 8
};

/* The integers from `first` on, `length` of them, in bars of `each` (the last takes the rest). */
typedef struct {
    int64_t first;
    uint64_t length, each;
    int bars;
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
    return (double)count / (double)(to - from);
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

static void draw_scale(nf_output *out, const panel *p, double scale) {
    for (int half = 0; half <= 2; half++) {
        int y = p->bottom - half * PLOT_HEIGHT / 2;
        nf_real_text percent = nf_format_real(scale * 50 * half, 3);
        nf_print(out, "<path d='M%d %dh%d' stroke='#ccc'/>\n", LEFT, y, PLOT_WIDTH);
        nf_print(out, "<text x='%d' y='%d' text-anchor='end'>%s%%</text>\n", LEFT - 8, y + 4,
                 percent.text);
    }
    nf_print(out,
             "<text transform='translate(20 %d) rotate(-90)' text-anchor='middle'>density</text>\n",
             p->top + PLOT_HEIGHT / 2);
}

static void draw_bars(nf_output *out, const panel *p, const double *densities, double scale) {
    int spacing = p->each == 1 && p->bars <= PLOT_WIDTH / 6;
    nf_print(out, "<g fill='#2563a8' shape-rendering='crispEdges'>\n");
    for (int bar = 0; bar < p->bars; bar++) {
        int left = position(p, (nf_u128)2 * bar_start(p, bar));
        int width = position(p, (nf_u128)2 * bar_end(p, bar)) - left - spacing;
        /* However few elements a bar has, it shows. */
        int height = (int)nf_max(2, (uint64_t)(densities[bar] / scale * PLOT_HEIGHT));
        if (densities[bar] > 0)
            nf_print(out, "<rect x='%d' y='%d' width='%d' height='%d'/>\n", left,
                     p->bottom - height, width > 0 ? width : 1, height);
    }
    nf_print(out, "</g>\n");
}

static int label_width(int64_t element) {
    return snprintf(NULL, 0, "%" PRId64, element) * DIGIT_WIDTH;
}

static void draw_tick(nf_output *out, const panel *p, int x, int64_t element) {
    nf_print(out, "<path d='M%d %dv5' stroke='#222'/>", x, p->bottom);
    nf_print(out, "<text x='%d' y='%d' text-anchor='middle'>%" PRId64 "</text>\n", x,
             p->bottom + 19, element);
}

/* Labels both ends, and as many round numbers between them as have room. */
static void draw_axis(nf_output *out, const panel *p) {
    int64_t last = element_at(p, p->length - 1);
    int room = (int)nf_max((uint64_t)label_width(p->first), (uint64_t)label_width(last)) + 12;
    int left = position(p, 1), right = position(p, (nf_u128)2 * p->length - 1);
    nf_print(out, "<path d='M%d %dh%d' stroke='#222'/>\n", LEFT, p->bottom, PLOT_WIDTH);
    draw_tick(out, p, left, p->first);
    if (p->length > 1)
        draw_tick(out, p, right, last);
    nf_i128 step = 1;
    for (int i = 0; step * PLOT_WIDTH < (nf_i128)p->length * room; i++)
        step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    for (nf_i128 tick = p->first / step * step; tick < last; tick += step) {
        int x = tick > p->first ? position(p, (nf_u128)(2 * (tick - p->first) + 1)) : left;
        if (x - left >= room && right - x >= room)
            draw_tick(out, p, x, (int64_t)tick);
    }
}

/* Bars that hold whole periods or strides show no pattern that is not there. */
static uint64_t integers_per_bar(const nfold_set *set, uint64_t length) {
    uint64_t each = nf_ceil_div(length, MAX_BARS);
    uint64_t unit = set->period && set->period <= each ? set->period : set->stride;
    return nf_max(1, unit > 1 && unit <= each ? nf_ceil_div(each, unit) * unit : each);
}

static void draw_panel(nf_output *out, const nfold_set *set, int64_t first, uint64_t length,
                       int row, const char *caption) {
    panel p = {.first = first, .length = length, .each = integers_per_bar(set, length)};
    /* A much shorter last bar could be far denser than the others by chance. */
    p.bars = (int)((length + p.each / 2) / p.each);
    p.top = TITLE_HEIGHT + row * PANEL_HEIGHT + 30;
    p.bottom = p.top + PLOT_HEIGHT;
    double densities[MAX_BARS] = {0}, peak = 0;
    for (int bar = 0; bar < p.bars; bar++) {
        densities[bar] = density(&p, set, bar);
        peak = densities[bar] > peak ? densities[bar] : peak;
    }
    double scale = scale_above(peak);
    nf_print(out, "<text x='%d' y='%d' font-weight='bold'>%s</text>\n", LEFT, p.top - 12, caption);
    draw_scale(out, &p, scale);
    draw_bars(out, &p, densities, scale);
    draw_axis(out, &p);
    nf_print(out,
             "<text x='%d' y='%d' text-anchor='middle'>element (a bar covers %" PRIu64
             " %s)</text>\n",
             LEFT + PLOT_WIDTH / 2, p.bottom + 40, p.each, p.each == 1 ? "integer" : "integers");
}

static void put_title(nf_output *out, const nfold_set *set) {
    uint64_t size = nfold_set_size(set);
    nf_print(out, "%" PRIu64 " %s", size, size == 1 ? "element" : "elements");
    if (set->modulus)
        nf_print(out, " modulo %" PRIu64, set->modulus);
    else
        nf_print(out, " over the integers");
}

void nf_write_plot(nf_output *out, const nfold_set *set) {
    int64_t least = 0, greatest = (int64_t)set->modulus - 1;
    bool ranged = set->modulus || nfold_set_bounds(&least, &greatest, set);
    bool periodic = set->period > 1 && set->period < set->modulus;
    int height = TITLE_HEIGHT + (ranged + periodic) * PANEL_HEIGHT;
    nf_print(out,
             "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
             "role='img' font-family='sans-serif' font-size='12' fill='#222'>\n<title>",
             WIDTH, height, WIDTH, height);
    put_title(out, set);
    nf_print(out, "</title>\n<rect width='%d' height='%d' fill='#fff'/>\n", WIDTH, height);
    nf_print(out, "<text x='%d' y='34' font-size='18'>", LEFT);
    put_title(out, set);
    nf_print(out, "</text>\n");
    if (ranged)
        draw_panel(out, set, least, (uint64_t)greatest - (uint64_t)least + 1, 0,
                   set->modulus ? "The whole group" : "From the least element to the greatest");
    if (periodic) {
        char caption[96];
        (void)snprintf(caption, sizeof caption,
                       "One period of %" PRIu64 ", which repeats %" PRIu64 " times", set->period,
                       set->modulus / set->period);
        draw_panel(out, set, 0, set->period, 1, caption);
    }
    nf_print(out, "</svg>\n");
}
