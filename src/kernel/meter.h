/* How the proved driver tells its caller of its work, and learns what to add next or to stop.
 *
 * The callbacks are outside the proof. It trusts that they return, and that they leave the driver's
 * arrays alone; it assumes nothing about what they answer. A null meter allows all, and
 * asks for one chain. */
#ifndef NFOLD_KERNEL_METER_H
#define NFOLD_KERNEL_METER_H

#include "kernel/contract.h"

typedef struct nf_meter nf_meter;

#ifndef __FRAMAC__
struct nf_meter {
    bool (*starts)(nf_meter *meter, uint64_t round, size_t summand, uint64_t length);
    bool (*allows)(nf_meter *meter, uint64_t length, bool dense, uint64_t left);
    size_t (*groups)(nf_meter *meter, const int64_t *starts, size_t count, uint64_t modulus);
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

/*@ assigns \nothing; */
size_t nf_meter_groups(nf_meter *meter, const int64_t *starts, size_t count, uint64_t modulus);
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

/* How many of the `count` summands in the queue the tree's next node is to add up; 0 for the root.
 * From here on summands are numbered by `starts`, and the sums are in Z_modulus. */
static inline size_t nf_meter_groups(nf_meter *meter, const int64_t *starts, size_t count,
                                     uint64_t modulus) {
    return meter ? meter->groups(meter, starts, count, modulus) : 0;
}
#endif

#endif
