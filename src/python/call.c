#include "call.h"

#include <time.h>

/* Taking the GIL from a busy thread takes 5 ms, so a poll takes it only this often. */
#define POLL_SECONDS 0.05

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool report(PyObject *progress, double fraction) {
    if (progress == Py_None)
        return true;
    PyObject *result = PyObject_CallFunction(progress, "d", fraction);
    if (!result)
        return false;
    Py_DECREF(result);
    return true;
}

/* Runs Python's signal handlers and the caller's callback. An exception from either cancels. */
static bool poll_python(void *user, double fraction) {
    library_call *call = user;
    double now = seconds_now();
    if (call->last_poll == 0)
        call->last_poll = now;
    if (now - call->last_poll < POLL_SECONDS)
        return true;
    PyEval_RestoreThread(call->thread);
    bool go_on = !PyErr_Occurred() && PyErr_CheckSignals() == 0 && report(call->progress, fraction);
    call->thread = PyEval_SaveThread();
    if (go_on)
        call->last_poll = seconds_now();
    return go_on;
}

bool call_begin(library_call *call, PyObject *settings) {
    int algorithm, certify;
    unsigned threads;
    unsigned long long seed, memory;
    if (!PyArg_ParseTuple(settings, "ipKIKO", &algorithm, &certify, &seed, &threads, &memory,
                          &call->progress))
        return false;
    if (nfold_context_new(&call->context) != NFOLD_OK) {
        PyErr_NoMemory();
        return false;
    }
    call->last_poll = 0;
    call->thread = PyEval_SaveThread();
    nfold_status status = nfold_context_set_algorithm(call->context, (nfold_algorithm)algorithm);
    if (status == NFOLD_OK)
        status = nfold_context_set_certify(call->context, certify);
    if (status == NFOLD_OK)
        status = nfold_context_set_seed(call->context, seed);
    if (status == NFOLD_OK)
        status = nfold_context_set_threads(call->context, threads);
    if (status == NFOLD_OK)
        status = nfold_context_set_memory(call->context, memory);
    if (status == NFOLD_OK)
        status = nfold_context_set_progress(call->context, poll_python, call);
    return status == NFOLD_OK || call_end(call, status);
}

static PyObject *exception_for(nfold_status status) {
    switch (status) {
    case NFOLD_ERROR_ARGUMENT:
    case NFOLD_ERROR_SYNTAX:
        return PyExc_ValueError;
    case NFOLD_ERROR_OVERFLOW:
    case NFOLD_ERROR_LIMIT:
        return PyExc_OverflowError;
    case NFOLD_ERROR_MEMORY:
    case NFOLD_ERROR_WRITE: /* the only sink is memory */
        return PyExc_MemoryError;
    default:
        return PyExc_RuntimeError;
    }
}

bool succeeded(const nfold_context *context, nfold_status status) {
    if (status != NFOLD_OK && !PyErr_Occurred()) {
        /* A message may quote a file's bytes, or be cut within a character. */
        const char *message = nfold_context_message(context);
        PyErr_Format(exception_for(status), "%s", message);
    }
    return status == NFOLD_OK;
}

bool call_end(library_call *call, nfold_status status) {
    PyEval_RestoreThread(call->thread);
    bool done = succeeded(call->context, status);
    nfold_context_free(call->context);
    return done;
}
