/* Long stretches of plain integers, read on threads.
 *
 * The text is cut into chunks, each from the end of one number to the end of another. A chunk
 * counts only if it holds nothing but separators and numbers that nf_scan() would take by its short
 * cut, and so means the same wherever it stands; and only if all chunks before it count. The
 * scanner goes on from the first that does not, so every message and note is still the scanner's.
 */
#include "base/parallel.h"
#include "text/gather.h"
#include "text/plain.h"

#define COST_BYTE 1.0 /* nanoseconds */

enum {
    CHUNK_BYTES = 1 << 16,
    FORCED_CHUNK_BYTES = 100, /* for tests */
    SHRUNK_CHUNK_BYTES = 8,
    CUT_REACH = 64,   /* how far a chunk's end may be moved to find a number's */
    MOST_CHUNKS = 16, /* at a time */
    SPARE_FACTOR = 8  /* the budget must have this many times the buffers */
};

typedef struct {
    nf_gatherer *gatherer;
    nf_group *group;
    nf_line_rule rule;
    bool skims; /* in this round */
    size_t chunk_bytes, most_chunks;
    nf_text_chunk chunks[MOST_CHUNKS];
    bool plain[MOST_CHUNKS];
} bulk_reader;

/* The end of a number soon after `p`, which another number follows, so that it starts no range. */
static const char *find_cut(const char *p) {
    for (const char *limit = p + CUT_REACH; p < limit; p++) {
        const char *next = nf_skip(p, limit, NF_GAP);
        if (next > p && nf_is_digit(p[-1]) && (nf_is_digit(*next) || *next == '-'))
            return p;
    }
    return NULL;
}

static void read_chunk(void *job, size_t task, unsigned worker) {
    (void)worker;
    bulk_reader *reader = job;
    reader->plain[task] = (reader->skims ? nf_skim_chunk : nf_read_chunk)(&reader->chunks[task]);
}

static bool counts(const bulk_reader *reader, size_t index) {
    const nf_text_chunk *chunk = &reader->chunks[index];
    return reader->plain[index] && !(reader->rule == NF_ONE_LINE && chunk->lines > 0) &&
           !(reader->rule == NF_ONE_COLUMN && chunk->lines < chunk->count);
}

static nfold_status join_group(bulk_reader *reader, const int64_t *numbers, size_t count) {
    return nf_list_append(reader->gatherer->scanner.context, &reader->group->numbers, numbers,
                          count, sizeof *numbers);
}

/* Hands over the group, and the whole lines after it. */
static nfold_status end_lines(bulk_reader *reader, nf_number_rows rows) {
    NF_TRY(reader->gatherer->take_group(reader->gatherer, reader->group));
    reader->group->numbers.count = reader->group->ranges.count = 0;
    return reader->gatherer->take_rows(reader->gatherer, rows);
}

/* Where lines are groups, the first continues the group, which may have ranges. The last may not
 * have ended yet, and stays in the group. */
static nfold_status take_chunk(bulk_reader *reader, const nf_text_chunk *chunk) {
    reader->gatherer->scanner.at = chunk->end;
    if (reader->rule != NF_GROUP_A_LINE || chunk->lines == 0)
        return reader->skims ? NFOLD_OK : join_group(reader, chunk->numbers, chunk->count);
    size_t whole = chunk->lines - 1;
    if (reader->skims) {
        NF_TRY(end_lines(reader, (nf_number_rows){.count = whole}));
        return join_group(reader, &(int64_t){0}, 1);
    }
    const uint32_t *starts = chunk->line_starts;
    NF_TRY(join_group(reader, chunk->numbers, starts[0]));
    NF_TRY(end_lines(reader, (nf_number_rows){chunk->numbers, starts, whole}));
    return join_group(reader, chunk->numbers + starts[whole], chunk->count - starts[whole]);
}

/* Reads as many chunks as the buffers hold, and says whether all of them counted. */
static nfold_status read_round(bulk_reader *reader, bool *more) {
    nf_scanner *scanner = &reader->gatherer->scanner;
    size_t count = 0, taken = 0;
    for (const char *p = scanner->at; count < reader->most_chunks; count++) {
        size_t left = (size_t)(scanner->end - p), margin = CUT_REACH + NF_CHUNK_REACH;
        const char *cut =
            left > margin ? find_cut(p + nf_min(left - margin, reader->chunk_bytes)) : NULL;
        if (!cut)
            break;
        reader->chunks[count].start = p;
        reader->chunks[count].end = p = cut;
    }
    reader->skims = reader->rule == NF_GROUP_A_LINE && reader->gatherer->skims;
    unsigned workers =
        nf_workers(scanner->context, COST_BYTE * (double)(count * reader->chunk_bytes));
    NF_TRY(nf_parallel(scanner->context, read_chunk, reader, count, workers));
    for (; taken < count && counts(reader, taken); taken++)
        NF_TRY(take_chunk(reader, &reader->chunks[taken]));
    if (taken > 0)
        nf_took_shortcut(scanner->context, NF_SHORTCUT_BULK_READ);
    *more = taken == reader->most_chunks;
    return nf_scanner_poll(scanner);
}

static nfold_status read_rounds(bulk_reader *reader, size_t capacity) {
    nfold_context *context = reader->gatherer->scanner.context;
    int64_t *numbers =
        nf_alloc(context, reader->most_chunks * capacity, sizeof(int64_t) + sizeof(uint32_t));
    if (!numbers)
        return NFOLD_ERROR_MEMORY;
    uint32_t *line_starts = (uint32_t *)(numbers + reader->most_chunks * capacity);
    for (size_t i = 0; i < reader->most_chunks; i++) {
        reader->chunks[i].numbers = numbers + i * capacity;
        reader->chunks[i].line_starts = line_starts + i * capacity;
    }
    nfold_status status = NFOLD_OK;
    for (bool more = true; more && status == NFOLD_OK;)
        status = read_round(reader, &more);
    nf_free(numbers);
    return status;
}

static size_t chunk_bytes(const nfold_context *context) {
    if (context->tuning.shrink)
        return SHRUNK_CHUNK_BYTES;
    return nf_forces_shortcut(context, NF_SHORTCUT_BULK_READ) ? FORCED_CHUNK_BYTES : CHUNK_BYTES;
}

nfold_status nf_gather_in_bulk(nf_gatherer *gatherer, nf_group *group, nf_line_rule rule) {
    nf_scanner *scanner = &gatherer->scanner;
    nfold_context *context = scanner->context;
    size_t left = (size_t)(scanner->end - scanner->at), bytes = chunk_bytes(context);
    bulk_reader reader = {.gatherer = gatherer,
                          .group = group,
                          .rule = rule,
                          .chunk_bytes = bytes,
                          .most_chunks = nf_min(left / bytes + 1, MOST_CHUNKS)};
    /* A number takes two bytes with its separator. */
    size_t capacity = (bytes + CUT_REACH) / 2 + 1;
    bool applies =
        scanner->at < scanner->fast_end && (rule != NF_GROUP_A_LINE || gatherer->take_rows);
    nfold_status status = NFOLD_OK;
    if (applies && nf_try_shortcut(context, NF_SHORTCUT_BULK_READ, left > bytes) &&
        nf_memory_left(context) / SPARE_FACTOR / sizeof(int64_t) > reader.most_chunks * capacity)
        status = read_rounds(&reader, capacity);
    /* Text that was not plain here may be so later, but each new try waits twice as long. */
    gatherer->bulk_pause = nf_max(2 * gatherer->bulk_pause, bytes);
    gatherer->bulk_from = (size_t)(scanner->at - scanner->text) + gatherer->bulk_pause;
    return status;
}
