/* Making sets, and looking at them. */
#include "module.h"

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

static PyObject *complement_between(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    nfold_set *set, *missing;
    long long first, last;
    library_call call;
    if (!PyArg_ParseTuple(arguments, "OO&LL", &settings, to_set, &set, &first, &last) ||
        !CALL(call, settings,
              nfold_set_complement_between(call.context, &missing, set, first, last)))
        return NULL;
    return wrap_set(missing);
}

static PyObject *dilate(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    nfold_set *set, *image;
    long long factor;
    library_call call;
    if (!PyArg_ParseTuple(arguments, "OO&L", &settings, to_set, &set, &factor) ||
        !CALL(call, settings, nfold_set_dilate(call.context, &image, set, factor)))
        return NULL;
    return wrap_set(image);
}

typedef nfold_status operation(nfold_context *, nfold_set **, const nfold_set *, const nfold_set *);
typedef nfold_status relation(nfold_context *, bool *, const nfold_set *, const nfold_set *);

/* The operation is one of the characters | & - ^, with the meaning that built-in sets give it. */
static PyObject *combine(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    nfold_set *a, *b, *result;
    int symbol;
    if (!PyArg_ParseTuple(arguments, "OO&CO&", &settings, to_set, &a, &symbol, to_set, &b))
        return NULL;
    operation *apply = symbol == '|'   ? nfold_set_union
                       : symbol == '&' ? nfold_set_intersection
                       : symbol == '-' ? nfold_set_difference
                                       : nfold_set_symmetric_difference;
    library_call call;
    return CALL(call, settings, apply(call.context, &result, a, b)) ? wrap_set(result) : NULL;
}

static PyObject *relate(PyObject *arguments, relation *test) {
    PyObject *settings;
    nfold_set *a, *b;
    bool holds;
    library_call call;
    if (!PyArg_ParseTuple(arguments, "OO&O&", &settings, to_set, &a, to_set, &b) ||
        !CALL(call, settings, test(call.context, &holds, a, b)))
        return NULL;
    return PyBool_FromLong(holds);
}

static PyObject *is_subset(PyObject *Py_UNUSED(module), PyObject *arguments) {
    return relate(arguments, nfold_set_is_subset);
}

static PyObject *is_disjoint(PyObject *Py_UNUSED(module), PyObject *arguments) {
    return relate(arguments, nfold_set_is_disjoint);
}

static PyObject *modulus_of(PyObject *Py_UNUSED(module), PyObject *object) {
    nfold_set *set;
    return to_set(object, &set) ? PyLong_FromUnsignedLongLong(nfold_set_modulus(set)) : NULL;
}

static PyObject *size(PyObject *Py_UNUSED(module), PyObject *object) {
    nfold_set *set;
    return to_set(object, &set) ? PyLong_FromUnsignedLongLong(nfold_set_size(set)) : NULL;
}

static PyObject *period(PyObject *Py_UNUSED(module), PyObject *object) {
    nfold_set *set;
    return to_set(object, &set) ? PyLong_FromUnsignedLongLong(nfold_set_period(set)) : NULL;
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

static PyObject *interval(PyObject *object, bool find(int64_t *, int64_t *, const nfold_set *)) {
    nfold_set *set;
    int64_t first, last;
    if (!to_set(object, &set))
        return NULL;
    if (!find(&first, &last, set))
        return none();
    return Py_BuildValue("LL", (long long)first, (long long)last);
}

static PyObject *bounds(PyObject *Py_UNUSED(module), PyObject *object) {
    return interval(object, nfold_set_bounds);
}

static PyObject *longest_run(PyObject *Py_UNUSED(module), PyObject *object) {
    return interval(object, nfold_set_longest_run);
}

static PyObject *count_between(PyObject *Py_UNUSED(module), PyObject *arguments) {
    nfold_set *set;
    long long first, last;
    if (!PyArg_ParseTuple(arguments, "O&LL", to_set, &set, &first, &last))
        return NULL;
    return PyLong_FromUnsignedLongLong(nfold_set_count_between(set, first, last));
}

static PyObject *element_at(PyObject *Py_UNUSED(module), PyObject *arguments) {
    nfold_set *set;
    unsigned long long rank;
    int64_t element;
    if (!PyArg_ParseTuple(arguments, "O&K", to_set, &set, &rank))
        return NULL;
    return nfold_set_element_at(&element, set, rank) ? PyLong_FromLongLong(element) : none();
}

/* The nearest element from `start` on, upward or downward. */
static PyObject *nearest(PyObject *Py_UNUSED(module), PyObject *arguments) {
    nfold_set *set;
    long long start;
    int upward;
    int64_t element;
    if (!PyArg_ParseTuple(arguments, "O&Lp", to_set, &set, &start, &upward))
        return NULL;
    bool found = (upward ? nfold_set_next : nfold_set_previous)(&element, set, start);
    return found ? PyLong_FromLongLong(element) : none();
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

PyMethodDef set_functions[] = {{"from_elements", from_elements, METH_VARARGS, NULL},
                               {"from_ranges", from_ranges, METH_VARARGS, NULL},
                               {"negate", negate, METH_VARARGS, NULL},
                               {"reduce", reduce, METH_VARARGS, NULL},
                               {"complement", complement, METH_VARARGS, NULL},
                               {"complement_between", complement_between, METH_VARARGS, NULL},
                               {"dilate", dilate, METH_VARARGS, NULL},
                               {"combine", combine, METH_VARARGS, NULL},
                               {"is_subset", is_subset, METH_VARARGS, NULL},
                               {"is_disjoint", is_disjoint, METH_VARARGS, NULL},
                               {"contains", contains, METH_VARARGS, NULL},
                               {"equal", equal, METH_VARARGS, NULL},
                               {"count_between", count_between, METH_VARARGS, NULL},
                               {"element_at", element_at, METH_VARARGS, NULL},
                               {"nearest", nearest, METH_VARARGS, NULL},
                               {"fill", fill, METH_VARARGS, NULL},
                               {"modulus_of", modulus_of, METH_O, NULL},
                               {"size", size, METH_O, NULL},
                               {"period", period, METH_O, NULL},
                               {"bounds", bounds, METH_O, NULL},
                               {"longest_run", longest_run, METH_O, NULL},
                               {NULL, NULL, 0, NULL}};
