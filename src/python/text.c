/* Reading and writing text. */
#include "module.h"

#include <stdio.h>
#include <stdlib.h>

static bool append(void *stream, const char *bytes, size_t length) {
    return fwrite(bytes, 1, length, stream) == length;
}

/* A set in a format, or else the picture of a vector. */
static PyObject *written(PyObject *settings, int places, const nfold_set *set, nfold_format format,
                         const nfold_vector *vector) {
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream)
        return PyErr_NoMemory();
    library_call call;
    bool done = call_begin(&call, settings);
    if (done) {
        nfold_status status = nfold_context_set_decimals(call.context, places, 0);
        if (status == NFOLD_OK)
            status = set ? nfold_write_set(call.context, append, stream, set, format)
                         : nfold_plot_vector(call.context, append, stream, vector);
        done = call_end(&call, status);
    }
    bool closed = fclose(stream) == 0 && bytes;
    PyObject *text = NULL;
    if (done)
        text = closed ? PyUnicode_FromStringAndSize(bytes, (Py_ssize_t)length) : PyErr_NoMemory();
    free(bytes);
    return text;
}

static PyObject *write_set(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    nfold_set *set;
    int format, places;
    if (!PyArg_ParseTuple(arguments, "OO&ii", &settings, to_set, &set, &format, &places))
        return NULL;
    return written(settings, places, set, (nfold_format)format, NULL);
}

static PyObject *plot_vector(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings, *terms;
    if (!PyArg_ParseTuple(arguments, "OO", &settings, &terms))
        return NULL;
    nfold_vector *vector = make_vector(settings, terms, 0);
    PyObject *text = vector ? written(settings, -1, NULL, NFOLD_FORMAT_SVG, vector) : NULL;
    nfold_vector_free(vector);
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
    PyObject *object = wrap_set(sets[0]);
    for (size_t i = 1; i < count; i++)
        nfold_set_free(sets[i]);
    nfold_array_free(sets);
    return object;
}

static PyObject *read_amount(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    const char *text;
    Py_ssize_t length;
    int places;
    library_call call;
    if (!PyArg_ParseTuple(arguments, "Os#i", &settings, &text, &length, &places) ||
        !call_begin(&call, settings))
        return NULL;
    int64_t amount = 0;
    nfold_status status = nfold_context_set_decimals(call.context, places, '.');
    if (status == NFOLD_OK)
        status = nfold_read_number(call.context, &amount, text, (size_t)length);
    return call_end(&call, status) ? PyLong_FromLongLong(amount) : NULL;
}

/* Frees the labels, and returns them as a list; None if there are none. */
static PyObject *take_labels(char **labels, size_t count) {
    PyObject *list = labels ? PyList_New((Py_ssize_t)count) : none();
    for (size_t i = 0; labels && list && i < count; i++) {
        PyObject *label = PyUnicode_FromString(labels[i]);
        if (!label || PyList_SetItem(list, (Py_ssize_t)i, label) < 0)
            Py_CLEAR(list);
    }
    nfold_array_free(labels);
    return list;
}

/* Returns the items, the labels and the reader's note. */
static PyObject *read_column(PyObject *Py_UNUSED(module), PyObject *arguments) {
    enum { NOTE_SIZE = 1024 };
    PyObject *settings;
    const char *text, *column, *label, *mark;
    Py_ssize_t length;
    int places;
    library_call call;
    if (!PyArg_ParseTuple(arguments, "Oy#zzis", &settings, &text, &length, &column, &label, &places,
                          &mark) ||
        !call_begin(&call, settings))
        return NULL;
    int64_t *items = NULL;
    char **labels = NULL, note[NOTE_SIZE];
    size_t count = 0;
    nfold_status status = nfold_context_set_decimals(call.context, places, *mark);
    if (status == NFOLD_OK)
        status = nfold_read_column(call.context, &items, &labels, &count, text, (size_t)length,
                                   column, label);
    snprintf(note, sizeof note, "%s", nfold_context_note(call.context));
    if (!call_end(&call, status))
        return NULL;
    PyObject *numbers = take_numbers(items, count), *names = take_labels(labels, count);
    PyObject *result = numbers && names ? Py_BuildValue("OOy", numbers, names, note) : NULL;
    Py_XDECREF(numbers);
    Py_XDECREF(names);
    return result;
}

PyMethodDef text_functions[] = {{"write_set", write_set, METH_VARARGS, NULL},
                                {"plot_vector", plot_vector, METH_VARARGS, NULL},
                                {"read_set", read_set, METH_VARARGS, NULL},
                                {"read_amount", read_amount, METH_VARARGS, NULL},
                                {"read_column", read_column, METH_VARARGS, NULL},
                                {NULL, NULL, 0, NULL}};
