/* A file's bytes as UTF-8 text, and places in it. */
#include "text/scan.h"

#include <stdarg.h>
#include <stdio.h>

enum { SNIFF_BYTES = 4096, STRAY_CONTROLS = 200, POLL_BYTES = 1 << 19 };

__attribute__((format(printf, 2, 0))) static void append_list(char *message, const char *format,
                                                              va_list arguments) {
    size_t used = strlen(message);
    int length = vsnprintf(message + used, NF_MESSAGE_SIZE - used, format, arguments);
    if (used + (size_t)length < NF_MESSAGE_SIZE)
        return;
    size_t cut = NF_MESSAGE_SIZE - sizeof "...";
    while (cut > 0 && ((unsigned char)message[cut] & 0xC0) == 0x80)
        cut--;
    /* The message stays full, so that nothing follows the dots. */
    memset(message + cut, '.', NF_MESSAGE_SIZE - 1 - cut);
}

void nf_extend_message(char *message, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append_list(message, format, arguments);
    va_end(arguments);
}

static void append_place(char *message, const nf_scanner *scanner, const char *at) {
    size_t line = 1;
    size_t column = 1;
    for (const char *p = scanner->text; p < at; p++) {
        bool ends = *p == '\n' || (*p == '\r' && !nf_starts_with(p + 1, scanner->end, "\n"));
        line += ends;
        column = ends ? 1 : column + (((unsigned char)*p & 0xC0) != 0x80);
    }
    nf_extend_message(message, "%s%zu:%zu: ", *message ? "; " : "", line, column);
}

void nf_explain_at(nf_scanner *scanner, const char *at, const char *format, ...) {
    char message[NF_MESSAGE_SIZE] = "";
    append_place(message, scanner, at);
    va_list arguments;
    va_start(arguments, format);
    append_list(message, format, arguments);
    va_end(arguments);
    nf_explain(scanner->context, "%s", message);
}

void nf_note_at(nf_scanner *scanner, nf_note kind, const char *at, const char *format, ...) {
    if (scanner->noted[kind])
        return;
    scanner->noted[kind] = true;
    append_place(scanner->context->note, scanner, at);
    va_list arguments;
    va_start(arguments, format);
    append_list(scanner->context->note, format, arguments);
    va_end(arguments);
}

void nf_note_comment(nf_scanner *scanner, const char *hash) {
    nf_note_at(scanner, NF_NOTE_COMMENT, hash, "took '%s' as a comment",
               nf_excerpt_of(hash, nf_find(hash, scanner->end, NF_LINE_END)).text);
}

nfold_status nf_scanner_poll(nf_scanner *scanner) {
    if (scanner->at >= scanner->polled && scanner->at - scanner->polled < POLL_BYTES)
        return NFOLD_OK;
    scanner->polled = scanner->at;
    scanner->context->fraction =
        (double)(scanner->at - scanner->text) / (double)(scanner->end - scanner->text);
    return nf_poll(scanner->context);
}

/* Whether the text is UTF-16 whose units have their high byte at offset `high`. Without a mark it
 * must hold a separator, or digits with a zero byte after each would pass for one number. */
static bool is_utf16(const char *text, size_t length, size_t high) {
    if (nf_starts_with(text, text + length, high ? "\xFF\xFE" : "\xFE\xFF"))
        return true;
    if (length < 2 || length % 2 || text[high] || !text[1 - high])
        return false;
    for (size_t i = 0; i < nf_min(length, SNIFF_BYTES); i += 2)
        if (!text[i + high] && nf_class(text[i + 1 - high]))
            return true;
    return false;
}

static nfold_status decode_utf16(nf_scanner *scanner, size_t high) {
    const unsigned char *bytes = (const unsigned char *)scanner->text;
    size_t length = (size_t)(scanner->end - scanner->text);
    if (length % 2)
        return nf_fail(scanner->context, NFOLD_ERROR_SYNTAX, "the UTF-16 text is cut short");
    size_t wide = 0;
    for (size_t i = 0; i < length; i += 2)
        wide += bytes[i + high] || bytes[i + 1 - high] >= 0x80;
    char *out = nf_alloc(scanner->context, length / 2 + 2 * wide, 1);
    if (!out)
        return NFOLD_ERROR_MEMORY;
    scanner->text = scanner->decoded = out;
    for (size_t i = 0; i < length; i += 2) {
        uint32_t unit = (uint32_t)bytes[i + high] << 8 | bytes[i + 1 - high];
        uint32_t next =
            i + 2 < length ? (uint32_t)bytes[i + 2 + high] << 8 | bytes[i + 3 - high] : 0;
        if (unit >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
            unit = 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF));
            i += 2;
        }
        out += nf_encode(out, unit >= 0xD800 && unit <= 0xDFFF ? 0xFFFD : unit);
    }
    scanner->end = out;
    return NFOLD_OK;
}

/* Exported text may hold stray control characters, and a terminal's codes. Binary formats have one
 * in their first line, or many. */
static nfold_status refuse_binary(nf_scanner *scanner, bool tolerant) {
    size_t tolerated = 0;
    for (const char *p = scanner->text; p < scanner->end && p - scanner->text < SNIFF_BYTES; p++) {
        if (tolerant && tolerated == 0 && (nf_class(*p) & NF_LINE_END))
            tolerated = STRAY_CONTROLS;
        if ((unsigned char)*p >= ' ' || nf_class(*p) || (tolerant && (*p == '\033' || *p == '\a')))
            continue;
        if (tolerated-- <= 1)
            return nf_refuse(scanner, p,
                             "this is binary data (byte 0x%02X), not text: unpack an archive, and "
                             "save a spreadsheet as CSV",
                             (unsigned)(unsigned char)*p);
    }
    return NFOLD_OK;
}

nfold_status nf_source_open(nf_scanner *scanner, nfold_context *context, const char *text,
                            size_t length, bool tolerant) {
    static const char mark[] = "\xEF\xBB\xBF";
    if (length == 0)
        text = "";
    *scanner = (nf_scanner){.context = context, .text = text, .end = text + length};
    context->note[0] = '\0';
    for (size_t high = 0; high < 2 && !scanner->decoded; high++)
        if (is_utf16(text, length, high))
            NF_TRY(decode_utf16(scanner, high));
    if (nf_starts_with(scanner->text, scanner->end, mark))
        scanner->text += strlen(mark);
    NF_TRY(refuse_binary(scanner, tolerant));
    scanner->at = scanner->fast_end = scanner->polled = scanner->text;
    return NFOLD_OK;
}

nfold_status nf_scanner_open(nf_scanner *scanner, nfold_context *context, const char *text,
                             size_t length, bool terms) {
    NF_TRY(nf_source_open(scanner, context, text, length, false));
    scanner->terms = terms;
    return nf_skip_header(scanner);
}

void nf_scanner_close(nf_scanner *scanner) { nf_free(scanner->decoded); }
