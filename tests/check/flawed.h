/* The functions of downstream.h, with a typical bug to choose. */
#ifndef NFOLD_TESTS_FLAWED_H
#define NFOLD_TESTS_FLAWED_H

#include "downstream.h"

#include <stdbool.h>

/* The most elements, or pairs of them, that a result may take. */
enum { FLAWED_ROOM = DOWNSTREAM_MOST * DOWNSTREAM_MOST };

/* An unknown flaw makes them right. */
void choose_flaw(const char *name);
bool has_flaw(const char *name);

#endif
