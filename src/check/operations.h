/* The operations that a program can be tested on; docs/checking.md gives their protocols. */
#ifndef NFOLD_CHECK_OPERATIONS_H
#define NFOLD_CHECK_OPERATIONS_H

#include "case.h"

typedef enum {
    OPERATION_SUM,
    OPERATION_MULTIPLE,
    OPERATION_SUBSETS,
    OPERATION_CONVOLVE,
    OPERATION_SYMMETRY,
    OPERATION_COUNT
} operation_id;

extern const check_operation OPERATIONS[OPERATION_COUNT];

/* NULL if there is none of that name. */
const check_operation *operation_named(const char *name);

/* The key of the operation's parameter in a vector; NULL if it has none. */
const char *operation_parameter_key(const check_operation *operation);

#endif
