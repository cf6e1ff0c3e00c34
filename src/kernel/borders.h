/* The prefix function of Knuth, Morris and Pratt. */
#ifndef NFOLD_KERNEL_BORDERS_H
#define NFOLD_KERNEL_BORDERS_H

#include "kernel/contract.h"

/* borders[i] becomes the length of the longest border of text[0 .. i], in O(n) time in all. */
/*@ requires buffers: n > 0 && \valid_read(text + (0 .. n - 1)) && \valid(borders + (0 .. n - 1));
    requires apart: \separated(borders + (0 .. n - 1), text + (0 .. n - 1));
    terminates \true;
    assigns borders[0 .. n - 1];
    ensures longest: border_table(borders, text, n);
*/
void nf_borders(size_t *restrict borders, const uint64_t *text, size_t n);

#endif
