/* How the proved driver tells its caller of its work, and learns that it must stop.
 *
 * The callbacks are outside the proof. It trusts that they return, and that they leave the driver's
 * arrays alone; it assumes nothing about what they answer. A null meter allows all. */
#ifndef NFOLD_KERNEL_METER_H
#define NFOLD_KERNEL_METER_H

#include "kernel/contract.h"

typedef struct nf_meter nf_meter;

#ifndef __FRAMAC__
struct nf_meter {
    bool (*starts)(nf_meter *meter, uint64_t round, size_t summand, uint64_t length);
    bool (*allows)(nf_meter *meter, uint64_t length, bool dense, uint64_t left);
};
#endif

typedef enum {
    NF_FINISHED,
    NF_OUT_OF_SPACE, /* a list would not fit its array */
    NF_STOPPED       /* by the meter */
} nf_ending;

/*@ predicate is_ending(integer ending, nf_meter *meter) =
      ending == NF_FINISHED || ending == NF_OUT_OF_SPACE ||
        (ending == NF_STOPPED && meter != \null);
*/

#ifdef __FRAMAC__
/*@ assigns \nothing;
    ensures no_meter: meter == \null ==> \result != 0;
*/
bool nf_meter_starts(nf_meter *meter, uint64_t round, size_t summand, uint64_t length);

/*@ assigns \nothing;
    ensures no_meter: meter == \null ==> \result != 0;
*/
bool nf_meter_allows(nf_meter *meter, uint64_t length, bool dense, uint64_t left);
#else
/* Whether the driver may start on this summand, for which it copies or counts `length` words. */
static inline bool nf_meter_starts(nf_meter *meter, uint64_t round, size_t summand,
                                   uint64_t length) {
    return !meter || meter->starts(meter, round, summand, length);
}

/* Whether the driver may pass over `length` words of a bitset, if `dense`, or else elements of a
 * list. This summand needs `left` such passes more, this one included. */
static inline bool nf_meter_allows(nf_meter *meter, uint64_t length, bool dense, uint64_t left) {
    return !meter || meter->allows(meter, length, dense, left);
}
#endif

#endif
