#include "text/chars.h"

size_t nf_decode(uint32_t *code, const char *p, const char *end) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t lead = (unsigned char)*p;
    size_t length = 1 + (size_t)(lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    *code = lead;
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
    size_t length = code < 0x800 ? 2 : 3;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)((length == 2 ? 0xC0 : 0xE0) | code);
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

nf_excerpt nf_excerpt_of(const char *p, const char *end) {
    nf_excerpt excerpt = {{0}};
    size_t used = 0;
    while (p < end && used + sizeof "four..." <= sizeof excerpt.text) {
        uint32_t code = 0;
        p += nf_decode(&code, p, end);
        if (code == '\t')
            code = ' ';
        bool printable = code >= ' ' && (code < 0x7F || code >= 0xA0) && code <= 0xFFFF;
        used += nf_encode(excerpt.text + used, printable ? code : '?');
    }
    if (p < end)
        memcpy(excerpt.text + used, "...", sizeof "...");
    return excerpt;
}
