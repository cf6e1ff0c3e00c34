/* Putting a case to the program, and judging what comes back. */
#ifndef NFOLD_CHECK_JUDGE_H
#define NFOLD_CHECK_JUDGE_H

#include "process.h"

typedef enum {
    VERDICT_AGREES,
    VERDICT_WRONG,
    VERDICT_GARBAGE,
    VERDICT_FLOOD,
    VERDICT_EXIT,
    VERDICT_CRASH,
    VERDICT_TIMEOUT
} verdict_kind;

/* Its texts are printable ASCII; only `errors` has line ends. */
typedef struct {
    verdict_kind kind;
    char reason[160];
    char output[200];                 /* how standard output starts */
    char errors[ERROR_TAIL_SIZE + 1]; /* how standard error ends */
} check_verdict;

check_verdict judge(const check_program *program, const check_case *question);

#endif
