/* nfold._core: the functions of nfold.h, as nfold/_core.pyi declares them. Arrays cross as buffers,
 * whose types and ranges the Python side has checked. */
#ifndef NFOLD_PYTHON_MODULE_H
#define NFOLD_PYTHON_MODULE_H

#include "call.h"

extern PyMethodDef set_functions[], question_functions[], vector_functions[], text_functions[];

/* Adds SetBase and register_set_type(). Returns -1 on failure, as CPython's own functions do. */
int add_set_type(PyObject *module);

/* An nfold.Set that owns `set`; if none can be made, frees the set and returns NULL. */
PyObject *wrap_set(nfold_set *set);

/* Frees the vector, and returns it as a dictionary from index to weight. */
PyObject *take_weights(nfold_vector *vector);

/* Frees an array from the library, and returns its numbers as a list. */
PyObject *take_numbers(int64_t *numbers, size_t count);

/* The vector that a tuple from _convert.vector() describes, or NULL with an exception set. */
nfold_vector *make_vector(PyObject *settings, PyObject *terms, uint64_t modulus);

static inline PyObject *none(void) { return Py_NewRef(Py_None); }

/* Converters for the "O&" format. */
int to_set(PyObject *object, void *set_out);
int to_limit(PyObject *number_or_none, void *limit_out);

typedef struct {
    int64_t value;
    const int64_t *pointer; /* to `value`, or NULL for no limit */
} optional_limit;

/* The length of a buffer of 64-bit numbers. */
static inline size_t length_of(const Py_buffer *buffer) { return (size_t)buffer->len / 8; }

#endif
