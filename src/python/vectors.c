/* Vectors and their convolution. */
#include "module.h"

/* The tuple holds the indices (None for a dense vector), the weights, whether those are doubles,
 * and the length of each weight if they are limbs (None otherwise). */
nfold_vector *make_vector(PyObject *settings, PyObject *terms, uint64_t modulus) {
    Py_buffer indices, weights, lengths;
    int real;
    if (!PyArg_ParseTuple(terms, "z*y*pz*", &indices, &weights, &real, &lengths))
        return NULL;
    nfold_vector *vector = NULL;
    size_t count = length_of(lengths.buf ? &lengths : &weights);
    library_call call;
    (void)CALL(call, settings,
               lengths.buf ? nfold_vector_from_limbs(call.context, &vector, indices.buf,
                                                     weights.buf, lengths.buf, count, modulus)
               : real ? nfold_vector_from_reals(call.context, &vector, indices.buf, weights.buf,
                                                count, modulus)
                      : nfold_vector_from_integers(call.context, &vector, indices.buf, weights.buf,
                                                   count, modulus));
    PyBuffer_Release(&indices);
    PyBuffer_Release(&weights);
    PyBuffer_Release(&lengths);
    return vector;
}

static PyObject *weight_of(int64_t *index, const nfold_vector *vector, size_t term) {
    const uint64_t *limbs;
    size_t length;
    if (!nfold_vector_limbs_term(index, &limbs, &length, vector, term)) {
        double weight;
        nfold_vector_real_term(index, &weight, vector, term);
        return PyFloat_FromDouble(weight);
    }
    while (length > 0 && limbs[length - 1] == 0)
        length--;
    if (length <= 1)
        return PyLong_FromUnsignedLongLong(length ? limbs[0] : 0);
    /* The library is for little-endian machines only. */
    return PyObject_CallMethod((PyObject *)&PyLong_Type, "from_bytes", "y#s", (const char *)limbs,
                               (Py_ssize_t)(length * sizeof *limbs), "little");
}

PyObject *take_weights(nfold_vector *vector) {
    PyObject *weights = PyDict_New();
    for (size_t term = 0; weights && term < nfold_vector_size(vector); term++) {
        int64_t index;
        PyObject *weight = weight_of(&index, vector, term);
        PyObject *key = weight ? PyLong_FromLongLong(index) : NULL;
        if (!key || PyDict_SetItem(weights, key, weight) < 0 || PyErr_CheckSignals() < 0)
            Py_CLEAR(weights);
        Py_XDECREF(key);
        Py_XDECREF(weight);
    }
    nfold_vector_free(vector);
    return weights;
}

static PyObject *convolve(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings, *left, *right;
    unsigned long long modulus;
    if (!PyArg_ParseTuple(arguments, "OOOK", &settings, &left, &right, &modulus))
        return NULL;
    nfold_vector *a = make_vector(settings, left, modulus);
    nfold_vector *b = a ? make_vector(settings, right, modulus) : NULL, *product;
    library_call call;
    bool done = b && CALL(call, settings, nfold_convolve(call.context, &product, a, b));
    nfold_vector_free(a);
    nfold_vector_free(b);
    return done ? take_weights(product) : NULL;
}

static PyObject *convolve_all(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings, *tuple;
    unsigned long long modulus, times, weight_modulus;
    optional_limit max;
    if (!PyArg_ParseTuple(arguments, "OO!KKO&K", &settings, &PyTuple_Type, &tuple, &modulus, &times,
                          to_limit, &max, &weight_modulus))
        return NULL;
    size_t count = (size_t)PyTuple_Size(tuple);
    nfold_vector **vectors = PyMem_Calloc(count, sizeof *vectors), *product;
    if (!vectors)
        return PyErr_NoMemory();
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        vectors[i] = make_vector(settings, PyTuple_GetItem(tuple, (Py_ssize_t)i), modulus);
        done = vectors[i] != NULL;
    }
    library_call call;
    done = done && CALL(call, settings,
                        nfold_convolve_all(call.context, &product, vectors, count, modulus, times,
                                           max.pointer, weight_modulus));
    for (size_t i = 0; i < count; i++)
        nfold_vector_free(vectors[i]);
    PyMem_Free(vectors);
    return done ? take_weights(product) : NULL;
}

PyMethodDef vector_functions[] = {{"convolve", convolve, METH_VARARGS, NULL},
                                  {"convolve_all", convolve_all, METH_VARARGS, NULL},
                                  {NULL, NULL, 0, NULL}};
