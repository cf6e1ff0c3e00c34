/* Questions: their sums, targets, witnesses and counts. */
#include "module.h"

static const char search_capsule[] = "nfold.search";

typedef struct {
    nfold_question asked;
    nfold_set **summands;
    Py_buffer items;
} python_question;

/* The sets in a tuple, which keeps them alive. Free the array with PyMem_Free(). */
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

static void release(python_question *q) {
    PyMem_Free(q->summands);
    PyBuffer_Release(&q->items);
}

/* A converter for the tuple that _question.py makes. The caller calls release(), unless the parsing
 * fails: then CPython calls this again, with no tuple. */
static int to_question(PyObject *tuple, void *question_out) {
    python_question *q = question_out;
    if (!tuple) {
        release(q);
        return true;
    }
    PyObject *operands;
    unsigned flags;
    unsigned long long modulus, times, least_terms, most_terms;
    long long min, max;
    if (!PyArg_ParseTuple(tuple, "IKOKKKLL", &flags, &modulus, &operands, &times, &least_terms,
                          &most_terms, &min, &max))
        return false;
    *q = (python_question){.asked = {.flags = flags,
                                     .modulus = modulus,
                                     .times = times,
                                     .least_terms = least_terms,
                                     .most_terms = most_terms,
                                     .min = min,
                                     .max = max}};
    if (flags & NFOLD_SUBSETS) {
        if (PyObject_GetBuffer(operands, &q->items, PyBUF_SIMPLE) < 0)
            return false;
        q->asked.items = q->items.buf;
        q->asked.count = length_of(&q->items);
    } else {
        q->asked.summands = q->summands = unwrap_sets(&q->asked.count, operands);
        if (!q->summands)
            return false;
    }
    return Py_CLEANUP_SUPPORTED;
}

static bool ended(python_question *q, bool done) {
    release(q);
    return done;
}

/* CALL(), after which the question is released. */
#define ASK(call, settings, q, expression) ended(&(q), CALL(call, settings, expression))

static PyObject *sums(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    python_question q;
    library_call call;
    nfold_set *set = NULL;
    if (!PyArg_ParseTuple(arguments, "OO&", &settings, to_question, &q) ||
        !ASK(call, settings, q, nfold_sums(call.context, &set, &q.asked)))
        return NULL;
    return wrap_set(set);
}

static PyObject *count_sums(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    python_question q;
    library_call call;
    uint64_t count = 0;
    if (!PyArg_ParseTuple(arguments, "OO&", &settings, to_question, &q) ||
        !ASK(call, settings, q, nfold_count_sums(call.context, &count, &q.asked)))
        return NULL;
    return PyLong_FromUnsignedLongLong(count);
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

static PyObject *has_sum(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    python_question q;
    long long first, last;
    library_call call;
    bool found = false;
    if (!PyArg_ParseTuple(arguments, "OO&LL", &settings, to_question, &q, &first, &last) ||
        !ASK(call, settings, q, nfold_contains(call.context, &found, &q.asked, first, last)))
        return NULL;
    return PyBool_FromLong(found);
}

static PyObject *witness_target(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    python_question q;
    long long first, last;
    optional_limit side;
    library_call call;
    bool found = false;
    int64_t target = 0;
    if (!PyArg_ParseTuple(arguments, "OO&LLO&", &settings, to_question, &q, &first, &last, to_limit,
                          &side) ||
        !ASK(call, settings, q,
             nfold_witness_target(call.context, &found, &target, &q.asked, first, last,
                                  side.pointer ? &(nfold_side){(nfold_side)side.value} : NULL)))
        return NULL;
    return found ? PyLong_FromLongLong(target) : none();
}

/* Frees the witness, and returns its terms as a list of triples; None for no witness. */
static PyObject *take_terms(nfold_witness *witness) {
    if (!witness)
        return none();
    PyObject *terms = PyList_New((Py_ssize_t)nfold_witness_size(witness));
    size_t position;
    int64_t element, count;
    for (size_t i = 0; terms && nfold_witness_signed_term(&position, &element, &count, witness, i);
         i++) {
        PyObject *term =
            Py_BuildValue("nLL", (Py_ssize_t)position, (long long)element, (long long)count);
        if (!term || PyList_SetItem(terms, (Py_ssize_t)i, term) < 0)
            Py_CLEAR(terms);
    }
    nfold_witness_free(witness);
    return terms;
}

static PyObject *find_witness(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    python_question q;
    long long target;
    unsigned options;
    library_call call;
    nfold_witness *witness = NULL;
    if (!PyArg_ParseTuple(arguments, "OO&LI", &settings, to_question, &q, &target, &options) ||
        !ASK(call, settings, q,
             nfold_find_witness(call.context, &witness, &q.asked, target, options)))
        return NULL;
    return take_terms(witness);
}

static void free_search(PyObject *capsule) {
    nfold_search_free(PyCapsule_GetPointer(capsule, search_capsule));
}

static PyObject *search_new(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    python_question q;
    long long target;
    unsigned options;
    library_call call;
    nfold_search *search = NULL;
    if (!PyArg_ParseTuple(arguments, "OO&LI", &settings, to_question, &q, &target, &options) ||
        !ASK(call, settings, q, nfold_search_new(call.context, &search, &q.asked, target, options)))
        return NULL;
    PyObject *capsule = PyCapsule_New(search, search_capsule, free_search);
    if (!capsule)
        nfold_search_free(search);
    return capsule;
}

/* Only a generator holds the capsule, and Python lets one thread at a time run a generator. */
static PyObject *search_next(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings, *capsule;
    if (!PyArg_ParseTuple(arguments, "OO", &settings, &capsule))
        return NULL;
    nfold_search *search = PyCapsule_GetPointer(capsule, search_capsule);
    library_call call;
    nfold_witness *witness;
    if (!search || !CALL(call, settings, nfold_search_next(call.context, &witness, search)))
        return NULL;
    return take_terms(witness);
}

static PyObject *ways(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    python_question q;
    optional_limit target;
    unsigned long long weight_modulus;
    library_call call;
    nfold_vector *counts = NULL;
    if (!PyArg_ParseTuple(arguments, "OO&O&K", &settings, to_question, &q, to_limit, &target,
                          &weight_modulus) ||
        !ASK(call, settings, q,
             target.pointer
                 ? nfold_ways_at(call.context, &counts, &q.asked, target.value, weight_modulus)
                 : nfold_ways(call.context, &counts, &q.asked, weight_modulus)))
        return NULL;
    return take_weights(counts);
}

static PyObject *frobenius(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    python_question q;
    library_call call;
    int64_t number = 0;
    uint64_t genus = 0;
    if (!PyArg_ParseTuple(arguments, "OO&", &settings, to_question, &q) ||
        !ASK(call, settings, q,
             nfold_frobenius(call.context, &number, &genus, q.asked.items, q.asked.count)))
        return NULL;
    return Py_BuildValue("LK", (long long)number, (unsigned long long)genus);
}

static PyObject *apery_set(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *settings;
    python_question q;
    library_call call;
    int64_t *least = NULL;
    size_t length = 0;
    if (!PyArg_ParseTuple(arguments, "OO&", &settings, to_question, &q) ||
        !ASK(call, settings, q,
             nfold_apery_set(call.context, &least, &length, q.asked.items, q.asked.count)))
        return NULL;
    return take_numbers(least, length);
}

PyMethodDef question_functions[] = {{"sums", sums, METH_VARARGS, NULL},
                                    {"count_sums", count_sums, METH_VARARGS, NULL},
                                    {"sum_within", sum_within, METH_VARARGS, NULL},
                                    {"has_sum", has_sum, METH_VARARGS, NULL},
                                    {"witness_target", witness_target, METH_VARARGS, NULL},
                                    {"find_witness", find_witness, METH_VARARGS, NULL},
                                    {"search_new", search_new, METH_VARARGS, NULL},
                                    {"search_next", search_next, METH_VARARGS, NULL},
                                    {"ways", ways, METH_VARARGS, NULL},
                                    {"frobenius", frobenius, METH_VARARGS, NULL},
                                    {"apery_set", apery_set, METH_VARARGS, NULL},
                                    {NULL, NULL, 0, NULL}};
