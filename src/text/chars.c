#include "text/chars.h"

/* Of the places where Windows-1252 differs from Latin-1, those of the euro, the punctuation that
 * word processors put in, and the letters of French and Czech. */
static uint32_t from_windows(uint32_t byte) {
    static const uint16_t codes[32] = {
        [0x00] = 0x20AC, [0x05] = 0x2026, [0x0A] = 0x160,  [0x0C] = 0x152,  [0x0E] = 0x17D,
        [0x04] = 0x201E, [0x11] = 0x2018, [0x12] = 0x2019, [0x13] = 0x201C, [0x14] = 0x201D,
        [0x16] = 0x2013, [0x17] = 0x2014, [0x19] = 0x2122, [0x1A] = 0x161,  [0x1C] = 0x153,
        [0x1E] = 0x17E,  [0x1F] = 0x178};
    return byte >= 0x80 && byte < 0xA0 && codes[byte - 0x80] ? codes[byte - 0x80] : byte;
}

size_t nf_decode(uint32_t *code, const char *p, const char *end) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t lead = (unsigned char)*p;
    size_t length = 1 + (size_t)(lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    *code = from_windows(lead);
    if (length == 1 || lead > 0xF4 || (size_t)(end - p) < length)
        return 1;
    uint32_t value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        uint32_t next = (unsigned char)p[i];
        if ((next & 0xC0) != 0x80)
            return 1;
        value = value << 6 | (next & 0x3F);
    }
    if (value < least[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
        return 1;
    *code = value;
    return length;
}

size_t nf_encode(char *out, uint32_t code) {
    if (code < 0x80) {
        out[0] = (char)code;
        return 1;
    }
    size_t length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(0xFF00 >> length | code);
    return length;
}

size_t nf_wide_space(const char *p, const char *end) {
    if (p == end || (unsigned char)*p < 0x80)
        return 0;
    uint32_t code = 0;
    size_t length = nf_decode(&code, p, end);
    /* U+FEFF is the byte-order mark, which joining files leaves in mid-text. */
    bool space = code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F ||
                 code == 0x3000 || code == 0xFEFF;
    return space ? length : 0;
}

nf_substring nf_trim(nf_substring text) {
    const char *p = text.start;
    if (p == text.end || (*p > ' ' && *p <= '~' && text.end[-1] > ' ' && text.end[-1] <= '~'))
        return text;
    nf_substring trimmed = {NULL, p};
    while (p < text.end) {
        uint32_t code = 0;
        const char *next = p + nf_decode(&code, p, text.end);
        if (!nf_space(p, text.end) && !(nf_class(*p) & NF_LINE_END))
            trimmed = (nf_substring){trimmed.start ? trimmed.start : p, next};
        p = next;
    }
    return trimmed.start ? trimmed : (nf_substring){text.start, text.start};
}

/* towlower() would depend on the locale. */
static uint32_t lower_case(uint32_t c) {
    if ((c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7) ||
        (c >= 0x391 && c <= 0x3AB) || (c >= 0x410 && c <= 0x42F))
        return c + 0x20;
    if (c >= 0x400 && c <= 0x40F)
        return c + 0x50;
    if ((c >= 0x139 && c <= 0x148) || (c >= 0x179 && c <= 0x17E))
        return c + c % 2;
    if (c >= 0x100 && c <= 0x177)
        return c | 1;
    return c == 0x3C2 ? 0x3C3 : c;
}

static uint32_t next_folded(nf_substring *text, bool any_case) {
    uint32_t code = 0;
    bool space = nf_space(text->start, text->end) || (any_case && *text->start == '_');
    text->start += nf_starts_with(text->start, text->end, "\r\n") ||
                   nf_starts_with(text->start, text->end, "\"\"");
    text->start += nf_decode(&code, text->start, text->end);
    return space ? ' ' : any_case ? lower_case(nf_printable(code)) : nf_printable(code);
}

bool nf_same_text(nf_substring a, nf_substring b, bool any_case) {
    while (a.start < a.end && b.start < b.end)
        if (next_folded(&a, any_case) != next_folded(&b, any_case))
            return false;
    return a.start == a.end && b.start == b.end;
}

uint32_t nf_printable(uint32_t code) {
    if ((code >= '\t' && code <= '\r') || code == 0x85 || code == 0x2028 || code == 0x2029)
        return ' ';
    bool control = code < ' ' || (code >= 0x7F && code < 0xA0);
    bool reorders = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return control || reorders ? '?' : code;
}

nf_excerpt nf_excerpt_of(const char *p, const char *end) {
    nf_excerpt excerpt = {{0}};
    size_t used = 0;
    while (p < end && used + sizeof "four..." <= sizeof excerpt.text) {
        uint32_t code = 0;
        p += nf_decode(&code, p, end);
        used += nf_encode(excerpt.text + used, nf_printable(code));
    }
    if (p < end)
        memcpy(excerpt.text + used, "...", sizeof "...");
    return excerpt;
}
