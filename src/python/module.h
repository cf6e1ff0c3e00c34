/* nfold._core: the functions of nfold.h, one for one, as nfold/_core.pyi declares them. Sets cross
 * as capsules and arrays as buffers, whose types and ranges the Python side has checked. */
#ifndef NFOLD_PYTHON_MODULE_H
#define NFOLD_PYTHON_MODULE_H

#include "call.h"

extern PyMethodDef set_functions[], sum_functions[];

/* A capsule that owns `set`; if none can be made, frees the set and returns NULL. */
PyObject *wrap_set(nfold_set *set);

/* Converters for the "O&" format. */
int to_set(PyObject *capsule, void *set_out);
int to_limit(PyObject *number_or_none, void *limit_out);

typedef struct {
    int64_t value;
    const int64_t *pointer; /* to `value`, or NULL for no limit */
} optional_limit;

/* The length of a buffer of 64-bit numbers. */
static inline size_t length_of(const Py_buffer *buffer) { return (size_t)buffer->len / 8; }

#endif
