/* Prints what an input decodes to, for whoever must understand a failure. */
#ifndef NFOLD_FUZZ_SHOW_H
#define NFOLD_FUZZ_SHOW_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Nothing is printed unless this is set. */
extern bool fuzz_showing;

#define FUZZ_SHOW(number) fuzz_show_list(#number, &(int64_t){(int64_t)(number)}, 1)
void fuzz_show_list(const char *name, const int64_t *values, size_t count);

#endif
