/* A file's bytes as UTF-8 text, and places in it. */
#include "text/scan.h"

#include <stdarg.h>
#include <stdio.h>

enum { SNIFF_BYTES = 4096, POLL_BYTES = 1 << 19 };

__attribute__((format(printf, 4, 0))) static void format_at(char *out, const nf_scanner *scanner,
                                                            const char *at, const char *format,
                                                            va_list arguments) {
    size_t line = 1;
    size_t column = 1;
    for (const char *p = scanner->text; p < at; p++) {
        bool ends = *p == '\n' || (*p == '\r' && !nf_starts_with(p + 1, scanner->end, "\n"));
        line += ends;
        column = ends ? 1 : column + (((unsigned char)*p & 0xC0) != 0x80);
    }
    int used = snprintf(out, NF_MESSAGE_SIZE, "%zu:%zu: ", line, column);
    (void)vsnprintf(out + used, NF_MESSAGE_SIZE - (size_t)used, format, arguments);
}

void nf_explain_at(nf_scanner *scanner, const char *at, const char *format, ...) {
    char message[NF_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_at(message, scanner, at, format, arguments);
    va_end(arguments);
    nf_explain(scanner->context, "%s", message);
}

void nf_note_at(nf_scanner *scanner, nf_note kind, const char *at, const char *format, ...) {
    if (scanner->noted[kind])
        return;
    scanner->noted[kind] = true;
    char addition[NF_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_at(addition, scanner, at, format, arguments);
    va_end(arguments);
    char *note = scanner->context->note;
    size_t used = strlen(note);
    if (used + strlen(addition) + sizeof "; " > NF_MESSAGE_SIZE)
        return;
    if (used) {
        note[used++] = ';';
        note[used++] = ' ';
    }
    memcpy(note + used, addition, strlen(addition) + 1);
}

nfold_status nf_scanner_poll(nf_scanner *scanner) {
    if (scanner->at - scanner->polled < POLL_BYTES)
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
        /* No number needs a surrogate pair. */
        out += nf_encode(out, unit >= 0xD800 && unit <= 0xDFFF ? 0xFFFD : unit);
    }
    scanner->end = out;
    return NFOLD_OK;
}

static nfold_status refuse_binary(nf_scanner *scanner) {
    for (const char *p = scanner->text; p < scanner->end && p - scanner->text < SNIFF_BYTES; p++)
        if ((unsigned char)*p < ' ' && !nf_class(*p))
            return nf_refuse(scanner, p,
                             "this is binary data (byte 0x%02X), not text: unpack an archive, and "
                             "save a spreadsheet as CSV",
                             (unsigned)(unsigned char)*p);
    return NFOLD_OK;
}

nfold_status nf_scanner_open(nf_scanner *scanner, nfold_context *context, const char *text,
                             size_t length, bool terms) {
    static const char mark[] = "\xEF\xBB\xBF";
    if (length == 0)
        text = "";
    *scanner = (nf_scanner){.context = context, .text = text, .end = text + length, .terms = terms};
    context->note[0] = '\0';
    for (size_t high = 0; high < 2 && !scanner->decoded; high++)
        if (is_utf16(text, length, high))
            NF_TRY(decode_utf16(scanner, high));
    if (nf_starts_with(scanner->text, scanner->end, mark))
        scanner->text += strlen(mark);
    scanner->at = scanner->fast_end = scanner->polled = scanner->text;
    NF_TRY(refuse_binary(scanner));
    return nf_skip_header(scanner);
}

void nf_scanner_close(nf_scanner *scanner) { nf_free(scanner->decoded); }
