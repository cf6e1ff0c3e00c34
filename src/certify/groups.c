#include "certify/groups.h"

#include "base/memory.h"
#include "base/proof_costs.h"

/* A number that divides every element of Z_m whose order is small. */
static uint64_t unit_of(uint64_t m) {
    uint64_t unit = m, rest = m;
    for (uint64_t p = 2; p <= NF_PROVED_GROUP_SIZE && rest > 1; p++)
        for (uint64_t power = p; rest % p == 0; power *= p) {
            rest /= p;
            unit /= power <= NF_PROVED_GROUP_SIZE ? p : 1;
            power = nf_min(power, NF_PROVED_GROUP_SIZE);
        }
    return unit;
}

/* The divisor of m that generates the same subgroup as summand k; 0 if `unit` does not divide it.
 */
static uint64_t step_of(const nf_summand_arrays *queue, size_t k, uint64_t unit) {
    uint64_t step = queue->modulus;
    for (int64_t j = queue->starts[k] + 1; j < queue->starts[k + 1]; j++) {
        if ((uint64_t)queue->elements[j] % unit != 0)
            return 0;
        step = nf_gcd((uint64_t)queue->elements[j], step);
    }
    return step;
}

/* Finds the level's next group: summands that lie in a small subgroup H, and would take at least
 * |H| - 1 passes. Their sum is H or takes fewer passes, and so has a period, unless it only sheds
 * repeated elements. After a miss the search skips a share of what it read, which keeps it linear.
 */
static void find_group(nf_level *level, const nf_summand_arrays *queue) {
    enum { STARTS = 16 };
    uint64_t m = queue->modulus;
    level->unit = level->modulus == m ? level->unit : unit_of(m);
    level->modulus = m;
    for (size_t first = 0; first < level->left;) {
        uint64_t step = m, passes = 0;
        size_t end = first;
        bool complete = false;
        for (; end < level->left; end++) {
            uint64_t own = step_of(queue, end, level->unit), next = nf_gcd(step, own);
            /* A group that is complete still takes in summands that are {0}. */
            if (own == 0 || m / next > NF_PROVED_GROUP_SIZE || (complete && own != m))
                break;
            step = next;
            passes += (uint64_t)(queue->starts[end + 1] - queue->starts[end]) - 1;
            complete = passes > 0 && passes >= m / step - 1;
        }
        if (complete) {
            level->alone = first;
            level->group = end - first;
            return;
        }
        first += nf_max((end - first) / STARTS, 1);
    }
    level->alone = level->left;
}

/* Plans a level, if one pays. In a quotient a summand is no longer sorted, and sorting it by merges
 * takes quadratic time: so all must be small. */
static bool level_pays(const nfold_context *context, nf_level *level,
                       const nf_summand_arrays *queue) {
    if (queue->count < 2 ||
        queue->modulus <= (context->tuning.shrink ? 1 : 2 * NF_PROVED_GROUP_SIZE))
        return false;
    for (size_t k = 0; k < queue->count; k++)
        if (queue->starts[k + 1] - queue->starts[k] > NF_PROVED_GROUP_SIZE)
            return false;
    *level = (nf_level){.left = queue->count};
    find_group(level, queue);
    return level->group > 0;
}

size_t nf_room_for_groups(nfold_context *context, const nf_restated *job) {
    enum { BYTES_AN_ENTRY = 2 * sizeof(int64_t), SHARE_OF_BUDGET = 4 };
    nf_level level;
    size_t spare = nf_max(NF_PROVED_LEVELS * (size_t)job->room.most_elements, NF_PROVED_LEAST_ROOM);
    if (job->times != 1 || spare > nf_memory_left(context) / SHARE_OF_BUDGET / BYTES_AN_ENTRY)
        return 0;
    bool pays = level_pays(context, &level, &job->arrays);
    return nf_try_shortcut(context, NF_SHORTCUT_PROVED_TREE, pays) ? spare : 0;
}

size_t nf_next_group(nfold_context *context, nf_level *level, const nf_summand_arrays *queue,
                     const nf_room *room) {
    if (level->left == 0) {
        /* A level writes no more elements than it reads. */
        int64_t end = queue->starts[queue->count];
        if (end - queue->starts[0] > room->most_elements - end)
            return 0;
        if (nf_forces_shortcut(context, NF_SHORTCUT_PROVED_TREE) && queue->count > 2) {
            nf_took_shortcut(context, NF_SHORTCUT_PROVED_TREE);
            return 2; /* the balanced tree, in any ring */
        }
        if (!nf_try_shortcut(context, NF_SHORTCUT_PROVED_TREE, true) ||
            !level_pays(context, level, queue)) {
            level->left = 0;
            return 0;
        }
    }
    if (level->alone == 0 && level->group == 0)
        find_group(level, queue);
    size_t size = level->alone > 0 ? 1 : level->group;
    if (level->alone > 0) {
        level->alone--;
    } else {
        level->group = 0;
        nf_took_shortcut(context, NF_SHORTCUT_PROVED_TREE);
    }
    level->left -= size;
    return size;
}
