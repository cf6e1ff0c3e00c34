/* Sums, witnesses and convolution. */
#include "module.h"

/* The sets in a tuple of capsules, which keeps them alive. Free the array with PyMem_Free(). */
static nfold_set **unwrap_sets(size_t *count, PyObject *tuple) {
    Py_ssize_t length = PyTuple_Size(tuple);
    if (length < 0)
        return NULL;
    nfold_set **sets = PyMem_Calloc((size_t)length, sizeof *sets);
    if (!sets)
        PyErr_NoMemory();
    for (Py_ssize_t i = 0; sets && i < length; i++) {
        if (!to_set(PyTuple_GetItem(tuple, i), &sets[i])) {
            PyMem_Free(sets);
            return NULL;
        }
    }
    *count = (size_t)length;
    return sets;
}

static PyObject *multiple(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings, *tuple;
    unsigned long long modulus, times;
    optional_limit max;
    if (!PyArg_ParseTuple(arguments, "OOKKO&", &settings, &tuple, &modulus, &times, to_limit, &max))
        return NULL;
    size_t count;
    nfold_set *sum, **summands = unwrap_sets(&count, tuple);
    library_call call;
    bool done = summands && CALL(call, settings,
                                 nfold_multiple(call.context, &sum, summands, count, modulus, times,
                                                max.pointer));
    PyMem_Free(summands);
    return done ? wrap_set(sum) : NULL;
}

static PyObject *subset_sums(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    Py_buffer items;
    unsigned long long modulus;
    unsigned flags;
    optional_limit max;
    if (!PyArg_ParseTuple(arguments, "Oy*KIO&", &settings, &items, &modulus, &flags, to_limit,
                          &max))
        return NULL;
    library_call call;
    nfold_set *sums;
    bool done = CALL(call, settings,
                     nfold_subset_sums(call.context, &sums, items.buf, length_of(&items), modulus,
                                       flags, max.pointer));
    PyBuffer_Release(&items);
    return done ? wrap_set(sums) : NULL;
}

static PyObject *sum_within(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    nfold_set *a, *b, *superset, *sum;
    library_call call;
    if (!PyArg_ParseTuple(arguments, "OO&O&O&", &settings, to_set, &a, to_set, &b, to_set,
                          &superset) ||
        !CALL(call, settings, nfold_sum_within(call.context, &sum, a, b, superset)))
        return NULL;
    return wrap_set(sum);
}

/* Frees the witness, and returns its terms as a list of triples; None for no witness. */
static PyObject *take_terms(nfold_witness *witness) {
    if (!witness)
        Py_RETURN_NONE;
    PyObject *terms = PyList_New((Py_ssize_t)nfold_witness_size(witness));
    size_t position;
    int64_t element;
    uint64_t count;
    for (size_t i = 0; terms && nfold_witness_term(&position, &element, &count, witness, i); i++) {
        PyObject *term = Py_BuildValue("nLK", (Py_ssize_t)position, (long long)element,
                                       (unsigned long long)count);
        if (!term || PyList_SetItem(terms, (Py_ssize_t)i, term) < 0)
            Py_CLEAR(terms);
    }
    nfold_witness_free(witness);
    return terms;
}

static PyObject *multiple_witness(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings, *tuple;
    unsigned long long modulus, times;
    long long target;
    if (!PyArg_ParseTuple(arguments, "OOKKL", &settings, &tuple, &modulus, &times, &target))
        return NULL;
    size_t count;
    nfold_set **summands = unwrap_sets(&count, tuple);
    library_call call;
    nfold_witness *witness;
    bool done = summands && CALL(call, settings,
                                 nfold_multiple_witness(call.context, &witness, summands, count,
                                                        modulus, times, target));
    PyMem_Free(summands);
    return done ? take_terms(witness) : NULL;
}

static PyObject *subset_witness(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    Py_buffer items;
    unsigned long long modulus;
    unsigned flags;
    long long target;
    if (!PyArg_ParseTuple(arguments, "Oy*KIL", &settings, &items, &modulus, &flags, &target))
        return NULL;
    library_call call;
    nfold_witness *witness;
    bool done = CALL(call, settings,
                     nfold_subset_witness(call.context, &witness, items.buf, length_of(&items),
                                          modulus, flags, target));
    PyBuffer_Release(&items);
    return done ? take_terms(witness) : NULL;
}

typedef struct {
    Py_buffer indices, weights; /* no indices for a dense vector */
    int real;
} factor;

static nfold_status make_vector(nfold_context *context, nfold_vector **out, const factor *terms,
                                uint64_t modulus) {
    const int64_t *indices = terms->indices.buf;
    size_t count = length_of(&terms->weights);
    if (terms->real)
        return nfold_vector_from_reals(context, out, indices, terms->weights.buf, count, modulus);
    return nfold_vector_from_integers(context, out, indices, terms->weights.buf, count, modulus);
}

static nfold_status multiply(nfold_context *context, nfold_vector **out, const factor *a,
                             const factor *b, uint64_t modulus) {
    nfold_vector *left = NULL, *right = NULL;
    nfold_status status = make_vector(context, &left, a, modulus);
    if (status == NFOLD_OK)
        status = make_vector(context, &right, b, modulus);
    if (status == NFOLD_OK)
        status = nfold_convolve(context, out, left, right);
    nfold_vector_free(left);
    nfold_vector_free(right);
    return status;
}

static PyObject *weight_of(int64_t *index, const nfold_vector *vector, size_t term) {
    uint64_t high, low;
    if (!nfold_vector_integer_term(index, &high, &low, vector, term)) {
        double weight;
        nfold_vector_real_term(index, &weight, vector, term);
        return PyFloat_FromDouble(weight);
    }
    if (high == 0)
        return PyLong_FromUnsignedLongLong(low);
    char digits[33];
    PyOS_snprintf(digits, sizeof digits, "%" PRIx64 "%016" PRIx64, high, low);
    return PyLong_FromString(digits, NULL, 16);
}

/* Frees the vector, and returns it as a dictionary from index to weight. */
static PyObject *take_weights(nfold_vector *vector) {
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
    PyObject *settings;
    factor a, b;
    unsigned long long modulus;
    if (!PyArg_ParseTuple(arguments, "Oz*y*pz*y*pK", &settings, &a.indices, &a.weights, &a.real,
                          &b.indices, &b.weights, &b.real, &modulus))
        return NULL;
    library_call call;
    nfold_vector *product = NULL;
    bool done = CALL(call, settings, multiply(call.context, &product, &a, &b, modulus));
    PyBuffer_Release(&a.indices);
    PyBuffer_Release(&a.weights);
    PyBuffer_Release(&b.indices);
    PyBuffer_Release(&b.weights);
    return done ? take_weights(product) : NULL;
}

PyMethodDef sum_functions[] = {{"multiple", multiple, METH_VARARGS, NULL},
                               {"subset_sums", subset_sums, METH_VARARGS, NULL},
                               {"sum_within", sum_within, METH_VARARGS, NULL},
                               {"multiple_witness", multiple_witness, METH_VARARGS, NULL},
                               {"subset_witness", subset_witness, METH_VARARGS, NULL},
                               {"convolve", convolve, METH_VARARGS, NULL},
                               {NULL, NULL, 0, NULL}};
