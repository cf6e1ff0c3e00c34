/* SetBase, the base of nfold.Set. Searches make tiny sets by the million, so the constructor, +, -
 * and len() of those run here, without Python code, a context of their own or giving up the GIL.
 * Every other case goes to the method of nfold.Set that does the same in general. */
#include "module.h"

/* A sum of two such sets takes microseconds, so it needs neither threads nor Ctrl-C. */
enum { TINY_SIZE = 64 };

typedef struct {
    PyObject ob_base;
    nfold_set *set;
} set_object;

static PyTypeObject *base_type, *set_type;
static nfold_context *tiny_context; /* the GIL keeps it to one thread at a time */

static nfold_set *set_of(PyObject *object) { return ((set_object *)object)->set; }

static bool is_set(PyObject *object) {
    return Py_TYPE(object) == set_type || PyType_IsSubtype(Py_TYPE(object), base_type);
}

static PyObject *wrap_as(PyTypeObject *type, nfold_set *set) {
    PyObject *object = PyType_GenericAlloc(type, 0);
    if (object)
        ((set_object *)object)->set = set;
    else
        nfold_set_free(set);
    return object;
}

PyObject *wrap_set(nfold_set *set) { return wrap_as(set_type, set); }

int to_set(PyObject *object, void *set_out) {
    if (!is_set(object)) {
        PyErr_SetString(PyExc_TypeError, "expected an nfold.Set");
        return false;
    }
    *(nfold_set **)set_out = set_of(object);
    return true;
}

static void destroy(PyObject *object) {
    PyTypeObject *type = Py_TYPE(object);
    nfold_set_free(set_of(object));
    if (PyType_IS_GC(type))
        PyObject_GC_Del(object);
    else
        PyObject_Free(object);
    Py_DECREF(type);
}

/* Whether this is a built-in int that fits. Sets no exception. */
static bool read_int(int64_t *out, PyObject *object) {
    int overflow = 0;
    if (!PyLong_CheckExact(object))
        return false;
    *out = PyLong_AsLongLongAndOverflow(object, &overflow);
    return !overflow;
}

/* Whether this is a tiny built-in collection of such ints. Sets no exception. */
static bool read_tiny(int64_t *elements, size_t *count, PyObject *collection) {
    bool tuple = PyTuple_CheckExact(collection);
    if (!tuple && !PyList_CheckExact(collection) && !PyAnySet_CheckExact(collection))
        return false;
    Py_ssize_t length = PyObject_Size(collection);
    if (length > TINY_SIZE)
        return false;
    PyObject *listed = tuple ? Py_NewRef(collection) : PySequence_Tuple(collection);
    bool read = listed && PyTuple_Size(listed) == length;
    for (Py_ssize_t i = 0; read && i < length; i++)
        read = read_int(&elements[i], PyTuple_GetItem(listed, i));
    if (!listed)
        PyErr_Clear(); /* the general case will meet it again */
    Py_XDECREF(listed);
    *count = (size_t)length;
    return read;
}

/* Whether the arguments are one collection and at most a valid modulus, which is 0 for None. */
static bool read_modulus(int64_t *modulus, PyObject *arguments, PyObject *keywords) {
    Py_ssize_t placed = PyTuple_Size(arguments), named = keywords ? PyDict_Size(keywords) : 0;
    if (placed < 1 || placed + named > 2)
        return false;
    PyObject *given = named         ? PyDict_GetItemString(keywords, "modulus")
                      : placed == 2 ? PyTuple_GetItem(arguments, 1)
                                    : Py_None;
    *modulus = 0;
    return given == Py_None || (given && read_int(modulus, given) && *modulus > 0);
}

static PyObject *construct_in_general(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    PyObject *make = PyObject_GetAttrString((PyObject *)set_type, "_make");
    PyObject *made = make ? PyObject_Call(make, arguments, keywords) : NULL;
    Py_XDECREF(make);
    if (!made || Py_TYPE(made) == type)
        return made;
    /* Reducing by its own modulus gives a subclass another reference to the set. */
    nfold_set *set = NULL, *copy = NULL;
    bool done =
        to_set(made, &set) &&
        succeeded(tiny_context, nfold_set_reduce(tiny_context, &copy, set, nfold_set_modulus(set)));
    Py_DECREF(made);
    return done ? wrap_as(type, copy) : NULL;
}

static PyObject *construct(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    int64_t elements[TINY_SIZE], modulus = 0;
    size_t count = 0;
    if (!read_modulus(&modulus, arguments, keywords) ||
        !read_tiny(elements, &count, PyTuple_GetItem(arguments, 0)))
        return construct_in_general(type, arguments, keywords);
    nfold_set *set = NULL;
    nfold_status status =
        nfold_set_from_elements(tiny_context, &set, elements, count, (uint64_t)modulus);
    return succeeded(tiny_context, status) ? wrap_as(type, set) : NULL;
}

static bool are_tiny(PyObject *a, PyObject *b) {
    return is_set(a) && is_set(b) && nfold_set_size(set_of(a)) <= TINY_SIZE &&
           (a == b || (nfold_set_size(set_of(b)) <= TINY_SIZE &&
                       nfold_set_modulus(set_of(a)) == nfold_set_modulus(set_of(b))));
}

static PyObject *add_tiny(nfold_set *a, nfold_set *b) {
    nfold_set *summands[] = {a, b}, *sum = NULL;
    nfold_status status = nfold_sum(tiny_context, &sum, summands, 2, nfold_set_modulus(a));
    return succeeded(tiny_context, status) ? wrap_set(sum) : NULL;
}

static PyObject *add(PyObject *a, PyObject *b) {
    if (are_tiny(a, b))
        return add_tiny(set_of(a), set_of(b));
    return PyObject_CallMethod((PyObject *)set_type, "_add", "OO", a, b);
}

static PyObject *subtract(PyObject *a, PyObject *b) {
    if (!are_tiny(a, b))
        return PyObject_CallMethod((PyObject *)set_type, "_subtract", "OO", a, b);
    nfold_set *negated = NULL;
    if (!succeeded(tiny_context, nfold_set_negate(tiny_context, &negated, set_of(b))))
        return NULL;
    PyObject *differences = add_tiny(set_of(a), negated);
    nfold_set_free(negated);
    return differences;
}

static Py_ssize_t length(PyObject *object) {
    uint64_t size = nfold_set_size(set_of(object));
    if (size <= PY_SSIZE_T_MAX)
        return (Py_ssize_t)size;
    PyErr_SetString(PyExc_OverflowError, "the set is too large for len(); use its size");
    return -1;
}

static PyObject *register_set_type(PyObject *Py_UNUSED(module), PyObject *type) {
    if (!PyType_Check(type) || !PyType_IsSubtype((PyTypeObject *)type, base_type))
        return PyErr_Format(PyExc_TypeError, "expected a subclass of SetBase");
    set_type = (PyTypeObject *)Py_NewRef(type); /* kept for good, as the module is */
    return none();
}

int add_set_type(PyObject *module) {
    /* CPython's slots hold functions as data pointers, which POSIX allows and ISO C does not. */
#define SLOT(id, function)                                                                         \
    { id, __extension__(void *)(function) }
    static PyType_Slot slots[] = {SLOT(Py_tp_new, construct), SLOT(Py_tp_dealloc, destroy),
                                  SLOT(Py_nb_add, add),       SLOT(Py_nb_subtract, subtract),
                                  SLOT(Py_sq_length, length), {0, NULL}};
#undef SLOT
    static PyType_Spec spec = {"nfold._core.SetBase", sizeof(set_object), 0,
                               Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE, slots};
    static PyMethodDef functions[] = {{"register_set_type", register_set_type, METH_O, NULL},
                                      {NULL, NULL, 0, NULL}};
    /* The sets that this context makes live as long as the program likes, outside any budget. */
    if (nfold_context_new(&tiny_context) != NFOLD_OK ||
        nfold_context_set_memory(tiny_context, UINT64_MAX) != NFOLD_OK ||
        nfold_context_set_threads(tiny_context, 1) != NFOLD_OK) {
        PyErr_NoMemory();
        return -1;
    }
    set_type = base_type = (PyTypeObject *)PyType_FromSpec(&spec);
    if (!base_type || PyModule_AddType(module, base_type) < 0)
        return -1;
    return PyModule_AddFunctions(module, functions);
}
