#include "multiple/descent.h"

#include "multiple/ladder.h"
#include "multiple/subgroup.h"

/* A ladder has fewer than 2^12 steps: each gains more than 1/76 of a height below 2^63. */
enum { MOST_CHECKPOINTS = 16 };

/* The rungs that are kept, after as many steps as the latest with its lowest binary digits
 * cleared. Going back over s steps then takes O(s log s) steps, and O(1) top rungs' worth of them
 * if the rungs grow geometrically. */
typedef struct {
    nf_ladder ladder;
    uint64_t times;
    unsigned steps;
    size_t size;
    nf_rung rungs[MOST_CHECKPOINTS];
} trail;

static nf_rung *top(trail *path) { return &path->rungs[path->size - 1]; }

static nfold_status step_up(nfold_context *context, trail *path) {
    nf_rung next;
    NF_TRY(nf_ladder_step(context, &next, &path->ladder, top(path), path->times));
    for (unsigned digits = path->steps++; digits & 1; digits >>= 1)
        nfold_set_free(path->rungs[--path->size].set);
    path->rungs[path->size++] = next;
    return NFOLD_OK;
}

static nfold_status step_down(nfold_context *context, trail *path) {
    unsigned goal = path->steps - 1;
    nfold_set_free(path->rungs[--path->size].set);
    path->steps &= goal;
    while (path->steps < goal)
        NF_TRY(step_up(context, path));
    return NFOLD_OK;
}

/* target - count * element if that is in the rung, or else NF_NONE. */
static uint64_t rest_in(const nf_rung *rung, nf_i128 target, uint64_t count, uint64_t element) {
    nf_i128 rest = target - (nf_i128)count * element;
    if (rung->set->modulus)
        rest = nf_wide_residue(rest, rung->set->modulus);
    bool inside = rest >= 0 && rest <= INT64_MAX && nfold_set_contains(rung->set, (int64_t)rest);
    return inside ? (uint64_t)rest : NF_NONE;
}

/* An element of which `count` copies lead from the rung to the target. Those in use come first,
 * which keeps the witness short. */
static uint64_t choose(const nf_terms *list, const nf_shape *base, const nf_rung *rung,
                       uint64_t target, uint64_t count) {
    if (rest_in(rung, target, count, 0) != NF_NONE)
        return 0;
    for (size_t i = 0; i < list->size; i++)
        if (rest_in(rung, target, count, (uint64_t)list->terms[i].element) != NF_NONE)
            return (uint64_t)list->terms[i].element;
    nf_walk walk = nf_walk_from(base, 0);
    while (nf_walk_next(&walk) && rest_in(rung, target, count, walk.last) == NF_NONE)
        if (rest_in(rung, target, count, walk.first) != NF_NONE)
            return walk.first;
    return walk.last;
}

/* Takes copies of the greatest element off the target until it lies in a rung that stretches. In
 * Z_n the stretched set may reach the target only after going round. */
static nfold_status unstretch(nfold_context *context, nf_terms *list, uint64_t *target,
                              trail *path) {
    const nf_rung *rung = top(path);
    uint64_t n = path->ladder.base->modulus, b = path->ladder.base->shape.last;
    for (nf_i128 x = *target; x <= (nf_i128)path->times * b; x += n) {
        uint64_t beyond = x > rung->run_last ? (uint64_t)((x - rung->run_last + b - 1) / b) : 0;
        uint64_t count = nf_min(beyond, path->times - rung->height);
        uint64_t rest = rest_in(rung, x, count, b);
        if (rest != NF_NONE) {
            *target = rest;
            return nf_terms_add(context, list, 0, (int64_t)b, count);
        }
        if (n == 0)
            break;
    }
    return NFOLD_OK;
}

static nfold_status up_and_down(nfold_context *context, bool *found, nf_terms *list, trail *path,
                                uint64_t target) {
    while (!(*found = nfold_set_contains(top(path)->set, (int64_t)target)) &&
           top(path)->state == NF_RUNG_GROWING && top(path)->height < path->times)
        NF_TRY(step_up(context, path));
    if (!*found && top(path)->state == NF_RUNG_STRETCHES) {
        NF_TRY(unstretch(context, list, &target, path));
        *found = nfold_set_contains(top(path)->set, (int64_t)target);
    }
    if (!*found)
        return NFOLD_OK;
    while (path->steps > 0) {
        uint64_t height = top(path)->height;
        if (!path->ladder.base->modulus)
            path->ladder.limit = target;
        NF_TRY(step_down(context, path));
        uint64_t count = height - top(path)->height;
        uint64_t element = choose(list, &path->ladder.base->shape, top(path), target, count);
        target = rest_in(top(path), target, count, element);
        if (target == NF_NONE)
            return nf_fail(context, NFOLD_ERROR_INTERNAL, "a multiple could not be taken apart");
        NF_TRY(nf_terms_add(context, list, 0, (int64_t)element, element ? count : 0));
    }
    return nf_terms_add(context, list, 0, (int64_t)target, 1);
}

/* With n - 1 summands or more, any generators of Z_n will do. */
static nfold_status use_generators(nfold_context *context, nf_terms *list, const nfold_set *base,
                                   uint64_t target) {
    nf_subgroup group;
    nf_subgroup_start(&group, base->modulus);
    for (nf_walk walk = nf_walk_from(&base->shape, 0); group.index > 1 && nf_walk_next(&walk);) {
        nf_subgroup_add(&group, 0, walk.first);
        nf_subgroup_add(&group, 0, nf_min(walk.first + 1, walk.last));
    }
    return nf_subgroup_terms(context, list, &group, target);
}

nfold_status nf_descend(nfold_context *context, bool *found, nf_terms *list, const nfold_set *base,
                        uint64_t times, uint64_t target) {
    if (base->modulus && times >= base->modulus - 1) {
        *found = true;
        return use_generators(context, list, base, target);
    }
    trail path = {.ladder = nf_ladder_open(base, target), .times = times, .size = 1};
    path.rungs[0] = nf_ladder_foot(&path.ladder);
    nfold_status status = up_and_down(context, found, list, &path, target);
    while (path.size > 0)
        nfold_set_free(path.rungs[--path.size].set);
    nf_ladder_close(&path.ladder);
    return status;
}
