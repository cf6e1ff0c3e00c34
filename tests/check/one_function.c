/* A project that defines just one of the functions in downstream.h, and that one wrongly. */
#include "flawed.h"

void choose_flaw(const char *name) { (void)name; }

uint64_t downstream_period(const int64_t *a, size_t count, uint64_t modulus) {
    (void)a, (void)count;
    return modulus;
}
