#include "base/context.h"

#include <stdarg.h>
#include <stdio.h>

void nf_explain(nfold_context *context, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(context->message, sizeof context->message, format, arguments);
    va_end(arguments);
}

nfold_status nf_poll(nfold_context *context) {
    bool go_on = !context->progress || context->progress(context->progress_user, context->fraction);
    if (go_on && !atomic_load_explicit(&context->cancelled, memory_order_relaxed))
        return NFOLD_OK;
    atomic_store(&context->cancelled, false);
    return nf_fail(context, NFOLD_ERROR_CANCELLED, "cancelled");
}
