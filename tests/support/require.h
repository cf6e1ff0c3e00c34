/* Assertions that work alike under CMocka, libFuzzer and on any thread: they print and abort. */
#ifndef NFOLD_TESTS_REQUIRE_H
#define NFOLD_TESTS_REQUIRE_H

#include "nfold.h"

#define REQUIRE(condition) ((condition) ? (void)0 : test_abort(__FILE__, __LINE__, #condition, ""))

/* `call` returns `status`; if not, the context's message is shown. */
#define REQUIRE_STATUS(context, call, status)                                                      \
    ((call) == (status) ? (void)0                                                                  \
                        : test_abort(__FILE__, __LINE__, #call " gives " #status,                  \
                                     nfold_context_message(context)))
#define REQUIRE_OK(context, call) REQUIRE_STATUS(context, call, NFOLD_OK)

_Noreturn void test_abort(const char *file, int line, const char *claim, const char *detail);

/* calloc() that never returns NULL. */
__attribute__((returns_nonnull)) void *test_allocate(size_t count, size_t size);

#endif
