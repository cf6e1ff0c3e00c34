/* One call into the library from Python: its context, the GIL, signals and errors. */
#ifndef NFOLD_PYTHON_CALL_H
#define NFOLD_PYTHON_CALL_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "nfold.h"

/* The headers of Python 3.12 to 3.13.0 define these without taking a reference, which 3.11 needs
 * (CPython gh-134989). One build serves every version, so a use of them must not compile. */
#undef Py_RETURN_NONE
#undef Py_RETURN_TRUE
#undef Py_RETURN_FALSE
#undef Py_RETURN_NOTIMPLEMENTED
#undef Py_RETURN_RICHCOMPARE

/* Each call has a context of its own, so threads and signal handlers never share one. */
typedef struct {
    nfold_context *context;
    PyThreadState *thread;
    PyObject *progress; /* borrowed; None or a callable */
    double last_poll;   /* in seconds; 0 before the first */
} library_call;

/* `settings` is the tuple that _convert.pack() makes. Returns true with the GIL released, or false
 * with an exception set. */
bool call_begin(library_call *call, PyObject *settings);

/* Returns false, with an exception set, if `status` is a failure. */
bool succeeded(const nfold_context *context, nfold_status status);

/* Takes the GIL back. Returns false, with an exception set, if `status` is a failure. */
bool call_end(library_call *call, nfold_status status);

/* Runs `expression`, which may use `call.context`, without the GIL; true if it gave NFOLD_OK. */
#define CALL(call, settings, expression)                                                           \
    (call_begin(&(call), settings) && call_end(&(call), expression))

#endif
