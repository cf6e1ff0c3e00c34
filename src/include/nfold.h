/* nfold: exact sumsets A1 + ... + An, modulo m or over the integers.
 *
 * Conventions, which hold for every function unless it says otherwise:
 *
 * - Arguments come in one order: context, outputs, inputs, each length after its array.
 * - A `modulus` is 1 to 2^63 - 1, or 0 for the integers. Elements are reduced into 0..m-1. Over
 *   the integers a set must fit int64_t and span less than 2^63, or NFOLD_ERROR_OVERFLOW results.
 * - A function that takes a context can fail with NFOLD_ERROR_ARGUMENT (a null pointer, a bad
 *   modulus, operands of different moduli), NFOLD_ERROR_MEMORY and NFOLD_ERROR_CANCELLED. It then
 *   leaves its outputs untouched, the reason in nfold_context_message(), and the context usable.
 * - A function that takes no context cannot fail, and its pointers must be valid.
 * - Inputs are borrowed for the call. The caller owns each object received through a pointer to a
 *   pointer and releases it with the matching _free function, all of which accept NULL.
 * - Sets, vectors and witnesses are immutable, may be shared between threads and may outlive the
 *   context that made them. A context serves one thread at a time.
 * - Enumerations may gain values in later releases.
 */
#ifndef NFOLD_H
#define NFOLD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NFOLD_VERSION_MAJOR 1
#define NFOLD_VERSION_MINOR 1
#define NFOLD_VERSION_PATCH 0

#if defined(__GNUC__)
#define NFOLD_API __attribute__((visibility("default")))
#else
#define NFOLD_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct nfold_context nfold_context;
typedef struct nfold_set nfold_set;
typedef struct nfold_vector nfold_vector;
typedef struct nfold_witness nfold_witness;
typedef struct nfold_search nfold_search;

/* ---- Status ---- */

typedef enum nfold_status {
    NFOLD_OK = 0,
    NFOLD_ERROR_ARGUMENT = 1,  /* an argument breaks the function's contract */
    NFOLD_ERROR_SYNTAX = 2,    /* text is malformed or ambiguous */
    NFOLD_ERROR_OVERFLOW = 3,  /* the exact result does not fit its type */
    NFOLD_ERROR_MEMORY = 4,    /* the budget or the allocator refused */
    NFOLD_ERROR_LIMIT = 5,     /* another documented limit was passed */
    NFOLD_ERROR_CANCELLED = 6, /* by nfold_context_cancel() or the progress callback */
    NFOLD_ERROR_WRITE = 7,     /* a sink refused output */
    NFOLD_ERROR_INTERNAL = 8,  /* a self-check failed, so no answer is given; please report it */
    NFOLD_ERROR_READ = 9       /* a source failed */
} nfold_status;

/* The linked library's version as "MAJOR.MINOR.PATCH", in static storage. */
NFOLD_API const char *nfold_version(void);

/* A short description of a status, in static storage. */
NFOLD_API const char *nfold_status_message(nfold_status status);

/* ---- Context: settings, none of which changes an answer ---- */

typedef enum nfold_algorithm {
    NFOLD_ALGORITHM_AUTO = 0,          /* the tuned default */
    NFOLD_ALGORITHM_LAS_VEGAS = 1,     /* the paper's Algorithm 2, randomised */
    NFOLD_ALGORITHM_DETERMINISTIC = 2, /* Algorithm 2, drawing no random number */
    NFOLD_ALGORITHM_PRIME = 3,         /* Algorithm 1; sums refuse a modulus that is not prime */
    NFOLD_ALGORITHM_PROVED = 4         /* the driver that Frama-C proves */
} nfold_algorithm;

/* Returns `size` bytes aligned as by malloc, or NULL. */
typedef void *(*nfold_allocate_fn)(void *user, size_t size);
/* Takes back a block, with the size that was asked for. */
typedef void (*nfold_release_fn)(void *user, void *block, size_t size);
/* Receives a rough estimate, 0 to 1, of the work done. Returns false to cancel the call. */
typedef bool (*nfold_progress_fn)(void *user, double fraction);

/* Makes a context with default settings. Fails with NFOLD_ERROR_ARGUMENT or NFOLD_ERROR_MEMORY. */
NFOLD_API nfold_status nfold_context_new(nfold_context **out);
NFOLD_API void nfold_context_free(nfold_context *context);

/* One line on why the latest failed call failed; "" if none has. Valid until the next call. */
NFOLD_API const char *nfold_context_message(const nfold_context *context);

NFOLD_API nfold_status nfold_context_set_algorithm(nfold_context *context,
                                                   nfold_algorithm algorithm);

/* While `certify` is true, proved code confirms each sum before it is returned or used for an
 * answer. A mismatch is NFOLD_ERROR_INTERNAL, a sum too large to confirm NFOLD_ERROR_LIMIT, and a
 * computation that proved code cannot confirm NFOLD_ERROR_ARGUMENT: none goes unchecked. */
NFOLD_API nfold_status nfold_context_set_certify(nfold_context *context, bool certify);

/* Every call draws its random numbers afresh from this seed (default 0). */
NFOLD_API nfold_status nfold_context_set_seed(nfold_context *context, uint64_t seed);

/* The most threads that a call may use, the caller's included; 0 (the default) means one for each
 * processor that the process may use. Threads end before the call returns. If one cannot start, the
 * others do its work. */
NFOLD_API nfold_status nfold_context_set_threads(nfold_context *context, unsigned threads);

/* A budget for the context's working memory plus the live objects that it made; 0 (the default)
 * means what the machine or its control group has left. */
NFOLD_API nfold_status nfold_context_set_memory(nfold_context *context, uint64_t bytes);

/* Routes later allocations, except FFTW's small plans, through these functions; two NULLs restore
 * malloc. They run on the thread that called into the library, and must stay usable until the
 * last object made with them is freed. */
NFOLD_API nfold_status nfold_context_set_allocator(nfold_context *context,
                                                   nfold_allocate_fn allocate,
                                                   nfold_release_fn release, void *user);

/* `progress` (NULL for none) runs many times a second during long calls, on the calling thread.
 * It must not use the context, except to cancel. It runs in the default floating-point mode. */
NFOLD_API nfold_status nfold_context_set_progress(nfold_context *context,
                                                  nfold_progress_fn progress, void *user);

/* Makes the running call, or else the next computation, end with NFOLD_ERROR_CANCELLED. Safe from
 * any thread and from a signal handler. */
NFOLD_API void nfold_context_cancel(nfold_context *context);

/* The name of work counter `index`, in static storage; NULL past the last. Find counters by name:
 * their order may change between releases. */
NFOLD_API const char *nfold_counter_name(size_t index);

/* The named counter, accumulated over the context's life; 0 for an unknown name. */
NFOLD_API uint64_t nfold_context_counter(const nfold_context *context, const char *name);

/* ---- Making sets ---- */

/* From elements in any order, with or without repeats. */
NFOLD_API nfold_status nfold_set_from_elements(nfold_context *context, nfold_set **out,
                                               const int64_t *elements, size_t count,
                                               uint64_t modulus);

/* The union of the ranges firsts[i], firsts[i] + steps[i], ... up to lasts[i]. `steps` may be NULL
 * for all ones. Requires firsts[i] <= lasts[i] and steps[i] >= 1. Ranges stay compact if one
 * progression, with their step, holds the whole set. */
NFOLD_API nfold_status nfold_set_from_ranges(nfold_context *context, nfold_set **out,
                                             const int64_t *firsts, const int64_t *lasts,
                                             const uint64_t *steps, size_t count, uint64_t modulus);

/* The indices at which `indicator` is not 0. */
NFOLD_API nfold_status nfold_set_from_indicator(nfold_context *context, nfold_set **out,
                                                const uint8_t *indicator, size_t length,
                                                uint64_t modulus);

/* {-x : x in set}. A sum with it is a difference set. */
NFOLD_API nfold_status nfold_set_negate(nfold_context *context, nfold_set **out,
                                        const nfold_set *set);

/* The set's image in Z_modulus. The set's own modulus must be 0 or a multiple of `modulus`. */
NFOLD_API nfold_status nfold_set_reduce(nfold_context *context, nfold_set **out,
                                        const nfold_set *set, uint64_t modulus);

/* What the set lacks, without expanding either: of Z_m, or over the integers of the interval from
 * its least element to *max (to its greatest element if `max` is NULL, as it must be in Z_m). */
NFOLD_API nfold_status nfold_set_complement(nfold_context *context, nfold_set **out,
                                            const nfold_set *set, const int64_t *max);

/* What a set of integers lacks of the interval first..last, which may be empty. */
NFOLD_API nfold_status nfold_set_complement_between(nfold_context *context, nfold_set **out,
                                                    const nfold_set *set, int64_t first,
                                                    int64_t last);

/* {factor * x : x in set}. */
NFOLD_API nfold_status nfold_set_dilate(nfold_context *context, nfold_set **out,
                                        const nfold_set *set, int64_t factor);

NFOLD_API void nfold_set_free(nfold_set *set);

/* ---- Set algebra, on the compact form of two sets of one modulus ---- */

NFOLD_API nfold_status nfold_set_union(nfold_context *context, nfold_set **out, const nfold_set *a,
                                       const nfold_set *b);
NFOLD_API nfold_status nfold_set_intersection(nfold_context *context, nfold_set **out,
                                              const nfold_set *a, const nfold_set *b);

/* The elements of `a` that are not in `b`. For the set of differences see nfold_set_negate(). */
NFOLD_API nfold_status nfold_set_difference(nfold_context *context, nfold_set **out,
                                            const nfold_set *a, const nfold_set *b);
NFOLD_API nfold_status nfold_set_symmetric_difference(nfold_context *context, nfold_set **out,
                                                      const nfold_set *a, const nfold_set *b);

/* Whether every element of `a` is in `b`. */
NFOLD_API nfold_status nfold_set_is_subset(nfold_context *context, bool *out, const nfold_set *a,
                                           const nfold_set *b);
NFOLD_API nfold_status nfold_set_is_disjoint(nfold_context *context, bool *out, const nfold_set *a,
                                             const nfold_set *b);

/* ---- Looking at sets: nothing here expands the compact form ---- */

NFOLD_API uint64_t nfold_set_modulus(const nfold_set *set);
NFOLD_API uint64_t nfold_set_size(const nfold_set *set);

/* In Z_m the least d > 0 with set + d = set, so that the symmetry group is generated by d and has
 * order m / d; 1 for the empty set. Over the integers, 0. */
NFOLD_API uint64_t nfold_set_period(const nfold_set *set);

/* In Z_m, `element` is reduced first. */
NFOLD_API bool nfold_set_contains(const nfold_set *set, int64_t element);

/* Whether both have the same modulus and the same elements. */
NFOLD_API bool nfold_set_equal(const nfold_set *a, const nfold_set *b);

/* Stores the least and the greatest element. Returns false, storing nothing, for the empty set. */
NFOLD_API bool nfold_set_bounds(int64_t *least, int64_t *greatest, const nfold_set *set);

/* Stores the element with `rank` elements below it. Returns false, storing nothing, if none has. */
NFOLD_API bool nfold_set_element_at(int64_t *element, const nfold_set *set, uint64_t rank);

/* Store the least element >= `from`, and the greatest element <= `from`. They return false, storing
 * nothing, if there is none; neither wraps around Z_m. */
NFOLD_API bool nfold_set_next(int64_t *element, const nfold_set *set, int64_t from);
NFOLD_API bool nfold_set_previous(int64_t *element, const nfold_set *set, int64_t from);

/* Stores the first of the longest runs of consecutive elements (runs do not wrap from m - 1 to 0).
 * Returns false, storing nothing, for the empty set. */
NFOLD_API bool nfold_set_longest_run(int64_t *first, int64_t *last, const nfold_set *set);

/* The number of elements x with first <= x <= last. */
NFOLD_API uint64_t nfold_set_count_between(const nfold_set *set, int64_t first, int64_t last);

/* Stores the least elements >= `from` in increasing order, at most `capacity`, and returns how
 * many. To iterate, start from INT64_MIN and go on from one past the last element received. */
NFOLD_API size_t nfold_set_elements(int64_t *elements, size_t capacity, const nfold_set *set,
                                    int64_t from);

/* The same for the maximal runs firsts[i]..lasts[i] among the elements >= `from`. */
NFOLD_API size_t nfold_set_runs(int64_t *firsts, int64_t *lasts, size_t capacity,
                                const nfold_set *set, int64_t from);

/* Sets indicator[i] to 1 if from + i is among the elements (0..m-1 in Z_m), and to 0 if not. */
NFOLD_API void nfold_set_indicator(uint8_t *indicator, size_t length, const nfold_set *set,
                                   int64_t from);

/* ---- Sums ---- */

/* summands[0] + ... + summands[count - 1], all of which must have this modulus. No summands give
 * {0}; an empty summand gives the empty set. */
NFOLD_API nfold_status nfold_sum(nfold_context *context, nfold_set **out,
                                 nfold_set *const *summands, size_t count, uint64_t modulus);

/* That sum added to itself `times` times (0 to 2^63 - 1; 0 gives {0}). Unless `max` is NULL, as it
 * must be in Z_m, only sums up to *max are kept, and only they need to fit. */
NFOLD_API nfold_status nfold_multiple(nfold_context *context, nfold_set **out,
                                      nfold_set *const *summands, size_t count, uint64_t modulus,
                                      uint64_t times, const int64_t *max);

/* Flags for subset sums, combined with |. */
#define NFOLD_SUBSETS_NONEMPTY 1U  /* leave out the empty subset */
#define NFOLD_SUBSETS_UNBOUNDED 2U /* any number of each item */

/* All sums of subsets of `items`; repeated items count separately. `max` is as above. Over the
 * integers NFOLD_SUBSETS_UNBOUNDED needs `max`, and no negative item. */
NFOLD_API nfold_status nfold_subset_sums(nfold_context *context, nfold_set **out,
                                         const int64_t *items, size_t count, uint64_t modulus,
                                         unsigned flags, const int64_t *max);

/* a + b in time near the size of `superset`, which should contain it (the paper's FFT Lemma). If
 * it does not, the call fails with NFOLD_ERROR_ARGUMENT. */
NFOLD_API nfold_status nfold_sum_within(nfold_context *context, nfold_set **out, const nfold_set *a,
                                        const nfold_set *b, const nfold_set *superset);

/* ---- Questions ----
 *
 * A question says which choices there are. A choice is one way to form a sum: an element from each
 * summand, in order, `times` times over; or with NFOLD_SUBSETS a coefficient for each item, which
 * is 0 or 1, or any natural number with NFOLD_SUBSETS_UNBOUNDED. The functions below give the set
 * of these sums, search it for one target, or count the choices.
 *
 * Start from a zeroed structure. A field whose flag is not set must stay 0. Later releases may add
 * fields at the end, which they will read only under new flags. */

#define NFOLD_SUBSETS_SIGNED 4U /* coefficients may be negative too; only in a question */
#define NFOLD_SUBSETS 8U        /* subsets of `items`; the NFOLD_SUBSETS_ flags need it */
#define NFOLD_WITH_TIMES 16U
#define NFOLD_WITH_TERMS 32U
#define NFOLD_WITH_MIN 64U
#define NFOLD_WITH_MAX 128U

typedef struct nfold_question {
    unsigned flags;
    uint64_t modulus;
    nfold_set *const *summands; /* without NFOLD_SUBSETS; all of this modulus */
    const int64_t *items;       /* with NFOLD_SUBSETS */
    size_t count;               /* of either */
    uint64_t times;             /* NFOLD_WITH_TIMES, for summands: 0 to 2^63 - 1; otherwise once */
    /* NFOLD_WITH_TERMS, for items: the coefficients' absolute values add up to a number in this
     * range, where least_terms <= most_terms < 2^63. */
    uint64_t least_terms, most_terms;
    int64_t min,
        max; /* NFOLD_WITH_MIN, NFOLD_WITH_MAX, over the integers: other sums are dropped */
} nfold_question;

/* The set of sums. Over the integers, unbounded items need NFOLD_WITH_TERMS; or else
 * NFOLD_WITH_MAX, no negative item and no signs. */
NFOLD_API nfold_status nfold_sums(nfold_context *context, nfold_set **out,
                                  const nfold_question *question);

/* Borrows a part of the sums. Returns false to end the call with NFOLD_ERROR_CANCELLED. It may use
 * the context, for instance to write the part. */
typedef bool (*nfold_part_fn)(void *user, const nfold_set *part);

/* The same set in one or more parts, each wholly below the next, so that it may exceed the memory
 * budget. A set that fits comes whole, as the only part; so does the empty set. */
NFOLD_API nfold_status nfold_sums_in_parts(nfold_context *context, nfold_part_fn visit, void *user,
                                           const nfold_question *question);

/* The number of sums, whose set may exceed the memory budget in the same way. */
NFOLD_API nfold_status nfold_count_sums(nfold_context *context, uint64_t *out,
                                        const nfold_question *question);

/* ---- One target ----
 *
 * These do not build the whole set, and unbounded items need no cap. A no is always exhaustive. A
 * search that could not end in any reasonable time is NFOLD_ERROR_LIMIT. In Z_m a number stands for
 * its residue. A range needs first <= last. */

/* Whether any of first..last is a sum. */
NFOLD_API nfold_status nfold_contains(nfold_context *context, bool *out,
                                      const nfold_question *question, int64_t first, int64_t last);

/* Sets *found, and if it is true, *sum to the least of first..last that is a sum. */
NFOLD_API nfold_status nfold_least_sum(nfold_context *context, bool *found, int64_t *sum,
                                       const nfold_question *question, int64_t first, int64_t last);

typedef enum nfold_side { NFOLD_BELOW = 0, NFOLD_ABOVE = 1, NFOLD_EITHER = 2 } nfold_side;

/* The same for the sum nearest to `target` on that side: the target if it is a sum, and the lower
 * in a tie. Over the integers only. */
NFOLD_API nfold_status nfold_closest_sum(nfold_context *context, bool *found, int64_t *sum,
                                         const nfold_question *question, int64_t target,
                                         nfold_side side);

/* The greatest integer that is no sum of any number of the generators (-1 if every natural number
 * is one), and how many natural numbers are none. A negative generator, or a common factor, is
 * NFOLD_ERROR_ARGUMENT. */
NFOLD_API nfold_status nfold_frobenius(nfold_context *context, int64_t *frobenius, uint64_t *genus,
                                       const int64_t *generators, size_t count);

/* The Apery set: the least such sum in each residue class of the least positive generator, by
 * residue. Free it with nfold_array_free(). */
NFOLD_API nfold_status nfold_apery_set(nfold_context *context, int64_t **sums, size_t *length,
                                       const int64_t *generators, size_t count);

/* ---- Witnesses ----
 *
 * A witness is a list of terms (position, element, count), ordered by position and then element,
 * whose products element * count add up to the target (modulo m). It is checked before it is
 * returned, and does not depend on the context's settings; a later release may find another. If the
 * target is not a sum, the call succeeds and stores NULL. */

/* For nfold_multiple(), or with `times` = 1 for nfold_sum(). A term's element belongs to
 * summands[position], and the counts at each position add up to `times`. */
NFOLD_API nfold_status nfold_multiple_witness(nfold_context *context, nfold_witness **out,
                                              nfold_set *const *summands, size_t count,
                                              uint64_t modulus, uint64_t times, int64_t target);

/* For nfold_subset_sums(). There is a term for each item used, whose element is items[position]. */
NFOLD_API nfold_status nfold_subset_witness(nfold_context *context, nfold_witness **out,
                                            const int64_t *items, size_t count, uint64_t modulus,
                                            unsigned flags, int64_t target);

/* For `options` below: only choices with the fewest terms. It needs NFOLD_SUBSETS. */
#define NFOLD_FEWEST 1U

/* For any question, with terms as in the two functions above. */
NFOLD_API nfold_status nfold_find_witness(nfold_context *context, nfold_witness **out,
                                          const nfold_question *question, int64_t target,
                                          unsigned options);

/* Turns a request into the target for the function above or below. If `closest` is not NULL, this
 * is nfold_closest_sum() on that side of `first`, which must equal `last`; for a longer range it is
 * nfold_least_sum(). A single number is found as it is, sum or not, since the search for its
 * witness will tell. */
NFOLD_API nfold_status nfold_witness_target(nfold_context *context, bool *found, int64_t *target,
                                            const nfold_question *question, int64_t first,
                                            int64_t last, const nfold_side *closest);

/* Starts to list every witness once. Choices that differ only in the order of their `times` rounds
 * have one witness. The search keeps its own copy of the question. */
NFOLD_API nfold_status nfold_search_new(nfold_context *context, nfold_search **out,
                                        const nfold_question *question, int64_t target,
                                        unsigned options);

/* Stores the next witness, or NULL after the last. After a failure the search can go on. */
NFOLD_API nfold_status nfold_search_next(nfold_context *context, nfold_witness **out,
                                         nfold_search *search);

/* Whether there are infinitely many witnesses, as with an unbounded 0. */
NFOLD_API bool nfold_search_is_endless(const nfold_search *search);

NFOLD_API void nfold_search_free(nfold_search *search);

/* The number of terms. */
NFOLD_API size_t nfold_witness_size(const nfold_witness *witness);

/* Stores term `term`. Returns false, storing nothing, past the last. */
NFOLD_API bool nfold_witness_term(size_t *position, int64_t *element, uint64_t *count,
                                  const nfold_witness *witness, size_t term);

/* The same with the sign that NFOLD_SUBSETS_SIGNED may give a count, and the above drops. */
NFOLD_API bool nfold_witness_signed_term(size_t *position, int64_t *element, int64_t *count,
                                         const nfold_witness *witness, size_t term);

NFOLD_API void nfold_witness_free(nfold_witness *witness);

/* ---- Sparse non-negative vectors ---- */

/* From terms in any order. Weights at one index add up, and zeros are dropped. `indices` may be
 * NULL for 0, 1, 2, ... A negative, NaN or infinite weight is NFOLD_ERROR_ARGUMENT. */
NFOLD_API nfold_status nfold_vector_from_integers(nfold_context *context, nfold_vector **out,
                                                  const int64_t *indices, const int64_t *weights,
                                                  size_t count, uint64_t modulus);
NFOLD_API nfold_status nfold_vector_from_reals(nfold_context *context, nfold_vector **out,
                                               const int64_t *indices, const double *weights,
                                               size_t count, uint64_t modulus);

/* The same for whole weights of any size. Weight i is the next lengths[i] of `limbs`, which are its
 * digits in base 2^64, least first. */
NFOLD_API nfold_status nfold_vector_from_limbs(nfold_context *context, nfold_vector **out,
                                               const int64_t *indices, const uint64_t *limbs,
                                               const size_t *lengths, size_t count,
                                               uint64_t modulus);

/* The convolution, which wraps around if the vectors have a modulus. Integer weights are exact up
 * to 2^128 - 1 and NFOLD_ERROR_OVERFLOW beyond. If either vector is real, so is the result: its
 * support is exact, and each weight is positive with a relative error below 2^-52. A weight
 * outside the range of normal doubles is NFOLD_ERROR_OVERFLOW. */
NFOLD_API nfold_status nfold_convolve(nfold_context *context, nfold_vector **out,
                                      const nfold_vector *a, const nfold_vector *b);

/* The convolution of all the vectors, which must have this modulus, taken `times` times; `times`
 * and `max` are as for nfold_multiple(). Whole weights are exact at any size. Unless
 * `weight_modulus` is 0 they are reduced by it (1 to 2^63 - 1), and a term stays even if its weight
 * becomes 0. Real weights take no `weight_modulus`; docs/counting.md bounds their error. */
NFOLD_API nfold_status nfold_convolve_all(nfold_context *context, nfold_vector **out,
                                          nfold_vector *const *vectors, size_t count,
                                          uint64_t modulus, uint64_t times, const int64_t *max,
                                          uint64_t weight_modulus);

/* Every sum of the question, weighted by its number of choices; `weight_modulus` is as above.
 * Infinitely many ways are NFOLD_ERROR_ARGUMENT. */
NFOLD_API nfold_status nfold_ways(nfold_context *context, nfold_vector **out,
                                  const nfold_question *question, uint64_t weight_modulus);

/* Exactly one term, for `target` (in Z_m its residue), whose weight is 0 if it is no sum. Unbounded
 * items need no cap. */
NFOLD_API nfold_status nfold_ways_at(nfold_context *context, nfold_vector **out,
                                     const nfold_question *question, int64_t target,
                                     uint64_t weight_modulus);

/* The number of terms, which are in increasing order of index. */
NFOLD_API size_t nfold_vector_size(const nfold_vector *vector);
NFOLD_API bool nfold_vector_is_real(const nfold_vector *vector);

/* Stores term `term`, whose weight is high * 2^64 + low. Returns false, storing nothing, past the
 * last term, for a real vector, or for a weight of 2^128 or more. */
NFOLD_API bool nfold_vector_integer_term(int64_t *index, uint64_t *high, uint64_t *low,
                                         const nfold_vector *vector, size_t term);

/* The same for a whole weight of any size, as *length limbs that live as long as the vector. The
 * highest of them may be 0. */
NFOLD_API bool nfold_vector_limbs_term(int64_t *index, const uint64_t **limbs, size_t *length,
                                       const nfold_vector *vector, size_t term);

/* The same for either kind of vector; an integer weight is rounded to the nearest double, or to
 * infinity. */
NFOLD_API bool nfold_vector_real_term(int64_t *index, double *weight, const nfold_vector *vector,
                                      size_t term);

NFOLD_API void nfold_vector_free(nfold_vector *vector);

/* ---- Text ----
 *
 * Readers take a whole file's bytes, in the forms that docs/input.md lists. They fail with
 * NFOLD_ERROR_SYNTAX, NFOLD_ERROR_OVERFLOW or NFOLD_ERROR_LIMIT and a message that starts with
 * "LINE:COLUMN: " where the fault has a place. Writers fail with NFOLD_ERROR_WRITE. */

typedef enum nfold_layout {
    NFOLD_LAYOUT_AUTO = 0,    /* by brackets, or one set; a bare table is refused as ambiguous */
    NFOLD_LAYOUT_ROWS = 1,    /* a set a line */
    NFOLD_LAYOUT_COLUMNS = 2, /* a set a column */
    NFOLD_LAYOUT_FLAT = 3     /* one set */
} nfold_layout;

typedef enum nfold_format {
    NFOLD_FORMAT_ELEMENTS = 0, /* an element a line */
    NFOLD_FORMAT_RANGES = 1,   /* a maximal run a line */
    NFOLD_FORMAT_JSON = 2,     /* the compact form */
    NFOLD_FORMAT_SUMMARY = 3,  /* size, least, greatest, period, first gap, longest run */
    NFOLD_FORMAT_SVG = 4,      /* a picture of the density */
    NFOLD_FORMAT_COMPACT = 5   /* JSON of whichever version is shorter, for nfold's own readers */
} nfold_format;

/* Consumes all `length` bytes, or returns false to stop the writer. */
typedef bool (*nfold_sink_fn)(void *user, const char *bytes, size_t length);

/* Stores up to `capacity` bytes and their number, which is 0 at the end, or returns false. */
typedef bool (*nfold_source_fn)(void *user, size_t *length, char *bytes, size_t capacity);

/* Makes the readers and writers take elements and indices as exact decimals of `places` places (0
 * to 18), which the other functions see as integers times 10^places. A cell may then be an amount
 * such as $1,207.70. `mark` is the decimal mark of what is read, '.' or ',', or 0 to decide from
 * the text. Negative `places` restore plain integers, the default. */
NFOLD_API nfold_status nfold_context_set_decimals(nfold_context *context, int places, char mark);

/* Collects a stream of up to 1 GiB for the readers below, within the memory budget. It gives up
 * early on one that none of them would accept, and fails with NFOLD_ERROR_READ if the source does.
 * Free the text, which has no terminator, with nfold_array_free(). */
NFOLD_API nfold_status nfold_read_text(nfold_context *context, char **text, size_t *length,
                                       nfold_source_fn source, void *user);

/* Reads one or more sets. If `modulus` is 0, a set in the JSON form keeps the modulus that it
 * states. Free each set with nfold_set_free(), and the array with nfold_array_free(). */
NFOLD_API nfold_status nfold_read_sets(nfold_context *context, nfold_set ***sets, size_t *count,
                                       const char *text, size_t length, uint64_t modulus,
                                       nfold_layout layout);

/* The same for a caller who needs only the sum of the sets, and no witness or count of ways. A long
 * list may come back as fewer, other sets with the same sum; but not while the context certifies or
 * has an algorithm other than the default. */
NFOLD_API nfold_status nfold_read_summands(nfold_context *context, nfold_set ***sets, size_t *count,
                                           const char *text, size_t length, uint64_t modulus,
                                           nfold_layout layout);

/* Reads one list of items, keeping order and repeats. Free it with nfold_array_free(). */
NFOLD_API nfold_status nfold_read_items(nfold_context *context, int64_t **items, size_t *count,
                                        const char *text, size_t length, nfold_layout layout);

/* The same for subset sums up to `max`: if no item is negative, ranges in the text end at `max`,
 * since no greater item can be used. With `keep_positions`, only a range that ends the list does.
 */
NFOLD_API nfold_status nfold_read_items_up_to(nfold_context *context, int64_t **items,
                                              size_t *count, const char *text, size_t length,
                                              nfold_layout layout, int64_t max,
                                              bool keep_positions);

/* Reads the items of one column of a table, named by its header in any letter case or by its number
 * from 1. If `column` is NULL, just one column beside the labels' may hold numbers. Unless `label`
 * is NULL, *labels receives that column's cell for each item, as one line of UTF-8 with no control
 * characters. Free each of the two arrays with nfold_array_free(); the strings go with theirs. */
NFOLD_API nfold_status nfold_read_column(nfold_context *context, int64_t **items, char ***labels,
                                         size_t *count, const char *text, size_t length,
                                         const char *column, const char *label);

/* Reads a text that is one number. */
NFOLD_API nfold_status nfold_read_number(nfold_context *context, int64_t *out, const char *text,
                                         size_t length);

/* Reads INDEX:WEIGHT terms or two columns; if `dense`, weights from index 0. */
NFOLD_API nfold_status nfold_read_vector(nfold_context *context, nfold_vector **out,
                                         const char *text, size_t length, uint64_t modulus,
                                         bool dense);

/* The same with whole weights of any size, where the above stops at 2^63 - 1. */
NFOLD_API nfold_status nfold_read_big_vector(nfold_context *context, nfold_vector **out,
                                             const char *text, size_t length, uint64_t modulus,
                                             bool dense);

/* One line on what the latest reader skipped, such as a header; "" if nothing. Valid until the
 * next call. */
NFOLD_API const char *nfold_context_note(const nfold_context *context);

/* Releases an array that a reader returned. */
NFOLD_API void nfold_array_free(void *array);

/* The readers take back elements, ranges and JSON, except that in the first two the empty set has
 * no lines, and they refuse empty text. */
NFOLD_API nfold_status nfold_write_set(nfold_context *context, nfold_sink_fn sink, void *user,
                                       const nfold_set *set, nfold_format format);

/* The same for the sums of a question, which as elements, ranges or a summary may exceed the memory
 * budget: see nfold_sums_in_parts(). */
NFOLD_API nfold_status nfold_write_sums(nfold_context *context, nfold_sink_fn sink, void *user,
                                        const nfold_question *question, nfold_format format);

/* Writes one number, with no line end. */
NFOLD_API nfold_status nfold_write_number(nfold_context *context, nfold_sink_fn sink, void *user,
                                          int64_t number);

/* Draws the weights over the indices, as SVG. */
NFOLD_API nfold_status nfold_plot_vector(nfold_context *context, nfold_sink_fn sink, void *user,
                                         const nfold_vector *vector);

/* Writes INDEX<tab>WEIGHT lines. */
NFOLD_API nfold_status nfold_write_vector(nfold_context *context, nfold_sink_fn sink, void *user,
                                          const nfold_vector *vector);

#ifdef __cplusplus
}
#endif

#endif
