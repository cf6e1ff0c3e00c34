/* Making sets, and looking at them. */
#include "module.h"

#include <stdio.h>
#include <stdlib.h>

static PyObject *from_elements(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    Py_buffer elements;
    unsigned long long modulus;
    if (!PyArg_ParseTuple(arguments, "Oy*K", &settings, &elements, &modulus))
        return NULL;
    library_call call;
    nfold_set *set;
    bool done = CALL(
        call, settings,
        nfold_set_from_elements(call.context, &set, elements.buf, length_of(&elements), modulus));
    PyBuffer_Release(&elements);
    return done ? wrap_set(set) : NULL;
}

/* The buffer holds all the firsts, then all the lasts, then all the steps. */
static PyObject *from_ranges(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    Py_buffer columns;
    unsigned long long modulus;
    if (!PyArg_ParseTuple(arguments, "Oy*K", &settings, &columns, &modulus))
        return NULL;
    size_t count = length_of(&columns) / 3;
    const int64_t *firsts = columns.buf, *lasts = firsts + count;
    const uint64_t *steps = (const uint64_t *)(lasts + count);
    library_call call;
    nfold_set *set;
    bool done =
        CALL(call, settings,
             nfold_set_from_ranges(call.context, &set, firsts, lasts, steps, count, modulus));
    PyBuffer_Release(&columns);
    return done ? wrap_set(set) : NULL;
}

static PyObject *negate(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    nfold_set *set, *negated;
    library_call call;
    if (!PyArg_ParseTuple(arguments, "OO&", &settings, to_set, &set) ||
        !CALL(call, settings, nfold_set_negate(call.context, &negated, set)))
        return NULL;
    return wrap_set(negated);
}

static PyObject *reduce(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    nfold_set *set, *image;
    unsigned long long modulus;
    library_call call;
    if (!PyArg_ParseTuple(arguments, "OO&K", &settings, to_set, &set, &modulus) ||
        !CALL(call, settings, nfold_set_reduce(call.context, &image, set, modulus)))
        return NULL;
    return wrap_set(image);
}

static PyObject *complement(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    nfold_set *set, *missing;
    optional_limit max;
    library_call call;
    if (!PyArg_ParseTuple(arguments, "OO&O&", &settings, to_set, &set, to_limit, &max) ||
        !CALL(call, settings, nfold_set_complement(call.context, &missing, set, max.pointer)))
        return NULL;
    return wrap_set(missing);
}

static PyObject *size(PyObject *Py_UNUSED(module), PyObject *capsule) {
    nfold_set *set;
    return to_set(capsule, &set) ? PyLong_FromUnsignedLongLong(nfold_set_size(set)) : NULL;
}

static PyObject *period(PyObject *Py_UNUSED(module), PyObject *capsule) {
    nfold_set *set;
    return to_set(capsule, &set) ? PyLong_FromUnsignedLongLong(nfold_set_period(set)) : NULL;
}

static PyObject *contains(PyObject *Py_UNUSED(module), PyObject *arguments) {
    nfold_set *set;
    long long element;
    if (!PyArg_ParseTuple(arguments, "O&L", to_set, &set, &element))
        return NULL;
    return PyBool_FromLong(nfold_set_contains(set, element));
}

static PyObject *equal(PyObject *Py_UNUSED(module), PyObject *arguments) {
    nfold_set *a, *b;
    if (!PyArg_ParseTuple(arguments, "O&O&", to_set, &a, to_set, &b))
        return NULL;
    return PyBool_FromLong(nfold_set_equal(a, b));
}

static PyObject *interval(PyObject *capsule, bool find(int64_t *, int64_t *, const nfold_set *)) {
    nfold_set *set;
    int64_t first, last;
    if (!to_set(capsule, &set))
        return NULL;
    if (!find(&first, &last, set))
        Py_RETURN_NONE;
    return Py_BuildValue("LL", (long long)first, (long long)last);
}

static PyObject *bounds(PyObject *Py_UNUSED(module), PyObject *capsule) {
    return interval(capsule, nfold_set_bounds);
}

static PyObject *longest_run(PyObject *Py_UNUSED(module), PyObject *capsule) {
    return interval(capsule, nfold_set_longest_run);
}

static PyObject *count_between(PyObject *Py_UNUSED(module), PyObject *arguments) {
    nfold_set *set;
    long long first, last;
    if (!PyArg_ParseTuple(arguments, "O&LL", to_set, &set, &first, &last))
        return NULL;
    return PyLong_FromUnsignedLongLong(nfold_set_count_between(set, first, last));
}

/* Fills a buffer with elements, or its two halves with the firsts and the lasts of runs. */
static PyObject *fill(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Py_buffer buffer;
    nfold_set *set;
    long long from;
    int runs;
    if (!PyArg_ParseTuple(arguments, "w*O&Lp", &buffer, to_set, &set, &from, &runs))
        return NULL;
    int64_t *out = buffer.buf;
    size_t length = length_of(&buffer);
    size_t count = runs ? nfold_set_runs(out, out + length / 2, length / 2, set, from)
                        : nfold_set_elements(out, length, set, from);
    PyBuffer_Release(&buffer);
    return PyLong_FromSize_t(count);
}

static bool append(void *stream, const char *bytes, size_t length) {
    return fwrite(bytes, 1, length, stream) == length;
}

static PyObject *write_set(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    nfold_set *set;
    int format;
    if (!PyArg_ParseTuple(arguments, "OO&i", &settings, to_set, &set, &format))
        return NULL;
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream)
        return PyErr_NoMemory();
    library_call call;
    bool done = CALL(call, settings,
                     nfold_write_set(call.context, append, stream, set, (nfold_format)format));
    bool closed = fclose(stream) == 0 && bytes;
    PyObject *text = NULL;
    if (done)
        text = closed ? PyUnicode_FromStringAndSize(bytes, (Py_ssize_t)length) : PyErr_NoMemory();
    free(bytes);
    return text;
}

/* Reads what write_set() wrote. */
static PyObject *read_set(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    const char *text;
    Py_ssize_t length;
    unsigned long long modulus;
    nfold_set **sets;
    size_t count;
    library_call call;
    if (!PyArg_ParseTuple(arguments, "Os#K", &settings, &text, &length, &modulus) ||
        !CALL(call, settings,
              nfold_read_sets(call.context, &sets, &count, text, (size_t)length, modulus,
                              NFOLD_LAYOUT_AUTO)))
        return NULL;
    PyObject *capsule = wrap_set(sets[0]);
    for (size_t i = 1; i < count; i++)
        nfold_set_free(sets[i]);
    nfold_array_free(sets);
    return capsule;
}

PyMethodDef set_functions[] = {{"from_elements", from_elements, METH_VARARGS, NULL},
                               {"from_ranges", from_ranges, METH_VARARGS, NULL},
                               {"negate", negate, METH_VARARGS, NULL},
                               {"reduce", reduce, METH_VARARGS, NULL},
                               {"complement", complement, METH_VARARGS, NULL},
                               {"size", size, METH_O, NULL},
                               {"period", period, METH_O, NULL},
                               {"contains", contains, METH_VARARGS, NULL},
                               {"equal", equal, METH_VARARGS, NULL},
                               {"bounds", bounds, METH_O, NULL},
                               {"longest_run", longest_run, METH_O, NULL},
                               {"count_between", count_between, METH_VARARGS, NULL},
                               {"fill", fill, METH_VARARGS, NULL},
                               {"write_set", write_set, METH_VARARGS, NULL},
                               {"read_set", read_set, METH_VARARGS, NULL},
                               {NULL, NULL, 0, NULL}};
