/* Collects a stream, and gives up early on one that no reader would accept. */
#include "text/list.h"
#include "text/read.h"
#include "text/scan.h"

enum { FIRST_BYTES = 1 << 12, SCREEN_BYTES = 1 << 20, MAX_STREAM_BYTES = 1 << 30 };

/* Terms are the most lenient tokens: what fails among them fails in any list. A weight may have any
 * length, but one endless word is no vector. */
static nfold_status scan_prefix(nf_scanner *scanner) {
    scanner->terms = nf_skip_digits(scanner->text, scanner->end) < scanner->end;
    NF_TRY(nf_skip_header(scanner));
    nf_token token;
    do
        NF_TRY(nf_scan(scanner, &token));
    while (token.kind != NF_TOKEN_END && token.kind != NF_TOKEN_JSON);
    return NFOLD_OK;
}

/* The other columns of a table may hold anything. */
static bool may_be_table(const nf_scanner *scanner) {
    return nf_find(scanner->text, scanner->end, NF_LINE_END) < scanner->end &&
           nf_has_digit((nf_substring){scanner->text, scanner->end});
}

static nfold_status screen(nfold_context *context, const char *text) {
    nf_scanner scanner;
    char message[NF_MESSAGE_SIZE];
    memcpy(message, context->message, sizeof message);
    nfold_status status = nf_source_open(&scanner, context, text, SCREEN_BYTES, true);
    if (status == NFOLD_OK && !may_be_table(&scanner))
        status = scan_prefix(&scanner);
    /* What fails near the end may only have been cut short. */
    if (status == NFOLD_ERROR_SYNTAX && scanner.at && scanner.end - scanner.at <= 2 * NF_MAX_WORD) {
        status = NFOLD_OK;
        memcpy(context->message, message, sizeof message);
    }
    context->note[0] = '\0';
    nf_scanner_close(&scanner);
    return status;
}

static nfold_status collect(nfold_context *context, nf_list *bytes, nfold_source_fn source,
                            void *user) {
    for (;;) {
        /* A full buffer at the limit needs one byte more, to learn whether the stream has ended. */
        char spare = 0;
        bool full = bytes->count >= MAX_STREAM_BYTES;
        if (!full && bytes->count == bytes->capacity)
            NF_TRY(nf_list_reserve(context, bytes, FIRST_BYTES, 1));
        size_t room = full ? 1 : nf_min(bytes->capacity, MAX_STREAM_BYTES) - bytes->count;
        size_t got = 0;
        if (!source(user, &got, full ? &spare : (char *)bytes->data + bytes->count, room) ||
            got > room)
            return nf_fail(context, NFOLD_ERROR_READ, "the input could not be read");
        if (got == 0)
            return NFOLD_OK;
        if (full)
            return nf_fail(context, NFOLD_ERROR_LIMIT,
                           "a stream may hold at most 1 GiB: save longer input as a file");
        bytes->count += got;
        if (bytes->count >= SCREEN_BYTES && bytes->count - got < SCREEN_BYTES)
            NF_TRY(screen(context, bytes->data));
        context->fraction = 0;
        NF_TRY(nf_poll(context));
    }
}

nfold_status nf_read_text(nfold_context *context, char **text, size_t *length,
                          nfold_source_fn source, void *user) {
    nf_list bytes = {0};
    nfold_status status = collect(context, &bytes, source, user);
    if (status != NFOLD_OK) {
        nf_free(bytes.data);
        return status;
    }
    *text = bytes.data;
    *length = bytes.count;
    return NFOLD_OK;
}
