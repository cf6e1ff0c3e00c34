/* Long whole numbers to and from decimal digits. GMP's own conversions allocate, so these divide
 * and multiply by powers of ten themselves, in time that is quadratic in a number's length. */
#include "text/vector_numbers.h"

#include "base/costs.h"
#include "base/count_costs.h"
#include "base/parallel.h"
#include "convolve/vector.h"

#define GROUP UINT64_C(10000000000000000000)

/* A long number gives up RUN groups in one division, which is faster than as many short ones. */
enum { RUN = 32, LIMB_DIGITS = 20, LINE_EXTRA = 2 * sizeof(nf_real_text), TASK_BYTES = 1 << 18 };

nfold_status nf_parse_whole(nfold_context *context, uint64_t *limbs, size_t *length,
                            const char *digits, size_t count) {
    size_t used = 1, work = 0;
    limbs[0] = 0;
    while (count) {
        uint64_t group = 0;
        do
            group = 10 * group + (uint64_t)(*digits++ - '0');
        while (--count % NF_GROUP_DIGITS);
        uint64_t carry = mpn_mul_1(NF_MPN(limbs), NF_MPN(limbs), (mp_size_t)used, GROUP);
        carry += mpn_add_1(NF_MPN(limbs), NF_MPN(limbs), (mp_size_t)used, group);
        if (carry)
            limbs[used++] = carry;
        work += used;
        if (work >= NF_POLL_EVERY) {
            work = 0;
            NF_TRY(nf_poll(context));
        }
    }
    *length = used;
    return NFOLD_OK;
}

/* A task's text, and the numbers that it divides. */
typedef struct {
    char *text;
    size_t used;
    uint64_t *limbs; /* the dividend, the quotient and GMP's scratch */
    nfold_status status;
} slot;

typedef struct {
    const nfold_vector *vector;
    int places;
    nfold_context *polled; /* if one number takes long; there is then one worker */
    uint64_t divisor[RUN]; /* GROUP^RUN */
    size_t first, lines;   /* the batch's first term, and the terms of a task */
    slot slots[NF_MAX_WORKERS];
} writer;

/* Writes `groups` groups of a short number before `end`, and returns their start. */
static char *write_groups(char *end, uint64_t *limbs, size_t length, size_t groups) {
    for (; groups; groups--) {
        length = nf_limbs_used(limbs, length);
        uint64_t group =
            length ? mpn_divrem_1(NF_MPN(limbs), 0, NF_MPN(limbs), (mp_size_t)length, GROUP) : 0;
        for (int i = 0; i < NF_GROUP_DIGITS; i++, group /= 10)
            *--end = (char)('0' + group % 10);
    }
    return end;
}

/* Writes a weight before `end`, perhaps with zeros in front, and returns its start. */
static char *write_weight(const writer *w, slot *own, char *end, size_t term) {
    size_t width = w->vector->width;
    uint64_t *number = own->limbs, *quotient = number + width, *scratch = quotient + width;
    memcpy(number, w->vector->limbs + term * width, width * sizeof *number);
    size_t length = nf_limbs_used(number, width);
    while (length > 2 * RUN && own->status == NFOLD_OK) {
        quotient[length - RUN] = mpn_sec_div_qr(NF_MPN(quotient), NF_MPN(number), (mp_size_t)length,
                                                NF_MPN(w->divisor), RUN, NF_MPN(scratch));
        end = write_groups(end, number, RUN, RUN);
        length = nf_limbs_used(quotient, length - RUN + 1);
        memcpy(number, quotient, length * sizeof *number);
        own->status = w->polled ? nf_poll(w->polled) : NFOLD_OK;
    }
    return own->status == NFOLD_OK ? write_groups(end, number, length, length + 1) : end - 1;
}

static size_t line_bytes(const nfold_vector *vector) {
    return LIMB_DIGITS * vector->width + LINE_EXTRA;
}

static void write_task(void *job, size_t task, unsigned worker) {
    (void)worker;
    writer *w = job;
    slot *own = &w->slots[task];
    size_t first = w->first + task * w->lines, end = nf_min(first + w->lines, w->vector->size);
    char *p = own->text;
    for (size_t term = first; term < end && own->status == NFOLD_OK; term++) {
        char *last = p + line_bytes(w->vector) - 1, *digits = write_weight(w, own, last, term);
        while (digits + 1 < last && *digits == '0')
            digits++;
        p = stpcpy(p, nf_format_element(w->vector->indices[term], w->places).text);
        *p++ = '\t';
        memmove(p, digits, (size_t)(last - digits));
        p += last - digits;
        *p++ = '\n';
    }
    own->used = (size_t)(p - own->text);
}

static nfold_status write_batches(nfold_context *context, writer *w, unsigned workers,
                                  nfold_sink_fn sink, void *user) {
    size_t size = w->vector->size;
    for (; w->first < size; w->first += workers * w->lines) {
        context->fraction = (double)w->first / (double)size;
        size_t tasks = nf_min(workers, nf_ceil_div(size - w->first, w->lines));
        NF_TRY(nf_parallel(context, write_task, w, tasks, workers));
        for (size_t task = 0; task < tasks; task++) {
            NF_TRY(w->slots[task].status);
            NF_TRY(nf_send(context, sink, user, w->slots[task].text, w->slots[task].used));
        }
    }
    return NFOLD_OK;
}

nfold_status nf_write_long_weights(nfold_context *context, nfold_sink_fn sink, void *user,
                                   const nfold_vector *vector) {
    writer w = {.vector = vector, .places = context->decimals, .divisor = {1}};
    for (size_t i = 0; i < RUN; i++)
        mpn_mul_1(NF_MPN(w.divisor), NF_MPN(w.divisor), RUN, GROUP);
    double width = (double)vector->width, cost = NF_COST_LIMB_QUOTIENT * width * (width + RUN) / 2;
    w.polled = cost > 10 * NF_COST_TASK ? context : NULL;
    unsigned workers = w.polled ? 1 : nf_workers(context, cost * (double)vector->size);
    w.lines = nf_min(TASK_BYTES / line_bytes(vector), (uint64_t)(NF_COST_TASK / cost));
    w.lines = context->tuning.shrink ? 2 : nf_min(w.lines + 1, vector->size);

    size_t text_words = w.lines * line_bytes(vector) / sizeof(uint64_t) + 1;
    size_t words = text_words + 2 * vector->width +
                   (size_t)mpn_sec_div_qr_itch((mp_size_t)nf_max(vector->width, RUN), RUN);
    uint64_t *memory = nf_alloc(context, workers * words, sizeof *memory);
    if (!memory)
        return NFOLD_ERROR_MEMORY;
    for (size_t k = 0; k < workers; k++)
        w.slots[k] =
            (slot){.text = (char *)(memory + k * words), .limbs = memory + k * words + text_words};
    nfold_status status = write_batches(context, &w, workers, sink, user);
    nf_free(memory);
    return status;
}
