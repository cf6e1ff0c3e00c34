#include "module.h"

static const char set_capsule[] = "nfold.Set";

static void free_set(PyObject *capsule) {
    nfold_set_free(PyCapsule_GetPointer(capsule, set_capsule));
}

PyObject *wrap_set(nfold_set *set) {
    PyObject *capsule = PyCapsule_New(set, set_capsule, free_set);
    if (!capsule)
        nfold_set_free(set);
    return capsule;
}

int to_set(PyObject *capsule, void *set_out) {
    nfold_set **set = set_out;
    *set = PyCapsule_GetPointer(capsule, set_capsule);
    return *set != NULL;
}

int to_limit(PyObject *number_or_none, void *limit_out) {
    optional_limit *limit = limit_out;
    limit->pointer = NULL;
    if (number_or_none == Py_None)
        return true;
    limit->value = PyLong_AsLongLong(number_or_none);
    limit->pointer = &limit->value;
    return !PyErr_Occurred();
}

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "nfold._core",
                                     .m_methods = set_functions};
    PyObject *module = PyModule_Create(&definition);
    if (module && (PyModule_AddFunctions(module, sum_functions) < 0 ||
                   PyModule_AddStringConstant(module, "version", nfold_version()) < 0 ||
                   PyModule_AddIntMacro(module, NFOLD_SUBSETS_NONEMPTY) < 0 ||
                   PyModule_AddIntMacro(module, NFOLD_SUBSETS_UNBOUNDED) < 0 ||
                   PyModule_AddIntMacro(module, NFOLD_FORMAT_JSON) < 0 ||
                   PyModule_AddIntMacro(module, NFOLD_FORMAT_SVG) < 0))
        Py_CLEAR(module);
    return module;
}
