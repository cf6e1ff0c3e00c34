/* The program may take a second to start, so runs are what counts: the smallest cases and the
 * largest cuts come first, no case runs twice, and several run at a time. */
#include "shrink.h"

#include "cuts.h"
#include "families.h"
#include "workers.h"

#include <stdlib.h>

/* A smaller question may have a far longer answer, which would explain nothing. */
enum { SHORT_ANSWER = 1000 };

/* A small step may work for ever, where a larger one that failed by chance would soon work too. */
enum { MOST_REPEATS = 3 };

typedef struct {
    const check_options *options;
    check_case *best;
    check_verdict *verdict;
    number_list tried; /* the fingerprints of the cases that did not fail in this way */
    double deadline;
    bool expired;
} shrinker;

/* ---- Keeping to the protocol ---- */

static bool is_increasing(const check_case *question) {
    size_t width = question->operation->width;
    for (size_t i = 0; i < question->count; i++)
        for (size_t j = width; j < question->lists[i].size; j += width)
            if (question->lists[i].at[j - width] >= question->lists[i].at[j])
                return false;
    return true;
}

/* Mends what a cut has broken, or returns false. Sets stay in order, and caps idle, if they were:
 * the program may rely on that. */
static bool mend(check_case *candidate, const check_case *original) {
    const check_operation *operation = candidate->operation;
    bool ordered = is_increasing(original), valid = true;
    for (size_t i = 0; i < candidate->count && !operation->repeats; i++) {
        number_list *list = &candidate->lists[i], copy = numbers_copy(*list);
        valid &= !numbers_sort(ordered ? list : &copy, operation->width, &(int64_t){0}) || ordered;
        free(copy.at);
        for (size_t j = 1; operation->width == 2 && j < list->size; j += 2)
            valid &= list->at[j] > 0;
    }
    if (operation->parameter == PARAMETER_CAP && original->parameter >= case_idle_cap(original))
        candidate->parameter = case_idle_cap(candidate);
    return valid;
}

static bool has_empty_list(const check_case *question) {
    for (size_t i = 0; i < question->count; i++)
        if (question->lists[i].size == 0)
            return true;
    return false;
}

static bool has_no_summands(const check_case *question) {
    return question->count == 0 ||
           (question->operation->parameter == PARAMETER_TIMES && question->parameter == 0);
}

static bool has_modulus_one(const check_case *question) { return question->modulus == 1; }

static bool has_zero_item(const check_case *question) {
    for (size_t j = 0; question->operation->repeats && j < question->lists[0].size; j++)
        if (question->lists[0].at[j] == 0)
            return true;
    return false;
}

/* A case becomes degenerate only if that tag is selected, or a program that does not claim to
 * handle such cases would be blamed for it. */
static bool is_fair(const shrinker *s, const check_case *candidate) {
    static const struct {
        const char *tag;
        bool (*holds)(const check_case *);
    } DEGENERATE[] = {{TAG_EMPTY_SET, has_empty_list},
                      {TAG_NO_SUMMANDS, has_no_summands},
                      {TAG_MODULUS_ONE, has_modulus_one},
                      {TAG_ZERO_ITEM, has_zero_item}};
    for (size_t i = 0; i < sizeof DEGENERATE / sizeof *DEGENERATE; i++)
        if (DEGENERATE[i].holds(candidate) && !DEGENERATE[i].holds(s->best) &&
            !options_allow_tag(s->options, DEGENERATE[i].tag, candidate->modulus))
            return false;
    return true;
}

/* ---- The search ---- */

/* The FNV-1a hash of the program's input. A collision only costs a candidate. */
static int64_t fingerprint(const check_case *question) {
    size_t size;
    char *input = case_input(&size, question);
    uint64_t hash = 0xCBF29CE484222325;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ (unsigned char)input[i]) * 0x100000001B3;
    free(input);
    return (int64_t)hash;
}

/* Also notes the case as tried. */
static bool is_new(shrinker *s, const check_case *candidate) {
    int64_t print = fingerprint(candidate);
    for (size_t i = 0; i < s->tried.size; i++)
        if (s->tried.at[i] == print)
            return false;
    numbers_add(&s->tried, print);
    return true;
}

/* Solves the candidate if it is. */
static bool is_worth_running(shrinker *s, check_case *candidate) {
    return mend(candidate, s->best) && case_is_smaller(candidate, s->best) &&
           is_fair(s, candidate) && case_solve(candidate, s->best->answer.size + SHORT_ANSWER) &&
           is_new(s, candidate);
}

/* The next candidates of a cut, from *step on: one for each job. steps[i] made candidate i. */
static case_list next_batch(shrinker *s, size_t steps[MOST_JOBS], check_cut *cut, size_t *step) {
    case_list batch = {0};
    for (bool more = true; more && batch.size < s->options->jobs; ++*step) {
        check_case candidate = case_copy(s->best);
        s->expired = process_clock() >= s->deadline;
        more = !s->expired && cut(&candidate, *step);
        if (more && is_worth_running(s, &candidate)) {
            steps[batch.size] = *step;
            cases_add(&batch, candidate);
        } else {
            case_free(&candidate);
        }
    }
    return batch;
}

/* The first candidate that fails as the best case does takes its place. Returns its index, or the
 * batch's size if there is none. So the number of jobs changes only the time. */
static size_t run_batch(shrinker *s, const case_list *batch) {
    worker_pool pool = {.program = &s->options->program, .cases = batch, .jobs = batch->size};
    size_t index = 0;
    for (; index < batch->size; index++) {
        check_verdict verdict = pool_next(&pool);
        if (verdict.kind == s->verdict->kind) {
            case_free(s->best);
            *s->best = case_copy(&batch->at[index]);
            *s->verdict = verdict;
            s->tried.size -= batch->size - index;
            break;
        }
    }
    pool_stop(&pool);
    return index;
}

/* Goes through the cut's steps, and repeats each while it works. Returns whether any did. */
static bool apply(shrinker *s, check_cut *cut) {
    bool changed = false;
    size_t latest = 0, repeats = 0; /* the step that worked last, and how often in a row */
    for (size_t step = 0, steps[MOST_JOBS], size = 1; size > 0;) {
        case_list batch = next_batch(s, steps, cut, &step);
        size = batch.size;
        size_t failing = run_batch(s, &batch);
        if (failing < size) {
            repeats = steps[failing] == latest ? repeats + 1 : 1;
            latest = steps[failing];
            step = latest + (repeats == MOST_REPEATS);
            changed = true;
        }
        cases_free(&batch);
    }
    return changed;
}

bool shrink(check_case *failing, check_verdict *verdict, const check_options *options) {
    shrinker s = {.options = options,
                  .best = failing,
                  .verdict = verdict,
                  .deadline = process_clock() + options->shrink_time};
    apply(&s, cut_to_smallest);
    for (bool changed = true; changed && !s.expired;) {
        changed = false;
        for (check_cut *const *cut = CUTS; *cut; cut++)
            changed |= apply(&s, *cut);
    }
    free(s.tried.at);
    return !s.expired;
}
