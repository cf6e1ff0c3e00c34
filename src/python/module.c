#include "module.h"

int to_limit(PyObject *number_or_none, void *limit_out) {
    optional_limit *limit = limit_out;
    limit->pointer = NULL;
    if (number_or_none == Py_None)
        return true;
    limit->value = PyLong_AsLongLong(number_or_none);
    limit->pointer = &limit->value;
    return !PyErr_Occurred();
}

PyObject *take_numbers(int64_t *numbers, size_t count) {
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; list && i < count; i++) {
        PyObject *number = PyLong_FromLongLong(numbers[i]);
        if (!number || PyList_SetItem(list, (Py_ssize_t)i, number) < 0)
            Py_CLEAR(list);
    }
    nfold_array_free(numbers);
    return list;
}

static int add_constants(PyObject *module) {
#define CONSTANT(name)                                                                             \
    { #name, name }
    static const struct {
        const char *name;
        long value;
    } constants[] = {CONSTANT(NFOLD_SUBSETS),
                     CONSTANT(NFOLD_SUBSETS_NONEMPTY),
                     CONSTANT(NFOLD_SUBSETS_UNBOUNDED),
                     CONSTANT(NFOLD_SUBSETS_SIGNED),
                     CONSTANT(NFOLD_WITH_TIMES),
                     CONSTANT(NFOLD_WITH_TERMS),
                     CONSTANT(NFOLD_WITH_MIN),
                     CONSTANT(NFOLD_WITH_MAX),
                     CONSTANT(NFOLD_FEWEST),
                     CONSTANT(NFOLD_FORMAT_COMPACT),
                     CONSTANT(NFOLD_FORMAT_SVG)};
#undef CONSTANT
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++)
        if (PyModule_AddIntConstant(module, constants[i].name, constants[i].value) < 0)
            return -1;
    return PyModule_AddStringConstant(module, "version", nfold_version());
}

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    /* A size of -1 says that the module has global state: see set_type.c. */
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "nfold._core", .m_size = -1,
                                     .m_methods = set_functions};
    PyObject *module = PyModule_Create(&definition);
    if (module && (PyModule_AddFunctions(module, question_functions) < 0 ||
                   PyModule_AddFunctions(module, vector_functions) < 0 ||
                   PyModule_AddFunctions(module, text_functions) < 0 || add_set_type(module) < 0 ||
                   add_constants(module) < 0))
        Py_CLEAR(module);
    return module;
}
