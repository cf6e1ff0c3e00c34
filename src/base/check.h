/* Status propagation, and the assertions of checked builds. */
#ifndef NFOLD_BASE_CHECK_H
#define NFOLD_BASE_CHECK_H

#include "kernel/contract.h"
#include "nfold.h"

/* Returns the status of `call` from the enclosing function unless it is NFOLD_OK. */
#define NF_TRY(call)                                                                               \
    do {                                                                                           \
        nfold_status nf_try_status = (call);                                                       \
        if (nf_try_status != NFOLD_OK)                                                             \
            return nf_try_status;                                                                  \
    } while (0)

#endif
