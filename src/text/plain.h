/* A chunk of text that holds nothing but integers in their plainest spelling, and separators. */
#ifndef NFOLD_TEXT_PLAIN_H
#define NFOLD_TEXT_PLAIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* This many bytes after a chunk must be readable. */
enum { NF_CHUNK_REACH = 64 };

typedef struct {
    const char *start, *end; /* each is the end of a number, before a separator */
    int64_t *numbers;
    uint32_t *line_starts; /* the numbers that come after a line end */
    size_t count, lines;
} nf_text_chunk;

/* Fills the two arrays, which have room for a number every two bytes. Returns false unless
 * nf_plain_integer() takes every word, and for a gap of some dozens of bytes. */
bool nf_read_chunk(nf_text_chunk *chunk);

/* Only counts the lines. It returns false for a number of 19 digits too. */
bool nf_skim_chunk(nf_text_chunk *chunk);

#endif
