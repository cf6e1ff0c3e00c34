/* Status propagation, and the assertions of checked builds. */
#ifndef NFOLD_BASE_CHECK_H
#define NFOLD_BASE_CHECK_H

#include "nfold.h"

/* Returns the status of `call` from the enclosing function unless it is NFOLD_OK. */
#define NF_TRY(call)                                                                               \
    do {                                                                                           \
        nfold_status nf_try_status = (call);                                                       \
        if (nf_try_status != NFOLD_OK)                                                             \
            return nf_try_status;                                                                  \
    } while (0)

/* Only test and fuzz builds define NFOLD_CHECKED; the shipped library holds no assertion. */
#ifdef NFOLD_CHECKED
#undef NDEBUG
#include <assert.h>
#define NF_CHECK(condition) assert(condition)
#else
#define NF_CHECK(condition) ((void)sizeof(!(condition)))
#endif

#endif
