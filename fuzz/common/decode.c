#include "common/decode.h"

#include <stdlib.h>

/* ---- Moduli ---- */

static uint64_t decode_smooth(fuzz_input *input, uint64_t most) {
    static const uint64_t primes[] = {2, 3, 2, 5, 2, 3, 7, 11};
    fuzz_input noise = fuzz_noise(input);
    for (uint64_t product = 1;;) {
        uint64_t prime = primes[fuzz_below(&noise, TEST_LENGTH(primes))];
        if (product > most / prime)
            return product;
        product *= prime;
    }
}

static uint64_t decode_any_modulus(fuzz_input *input) {
    uint64_t kind = fuzz_below(input, 12);
    uint64_t most = fuzz_one_in(input, 3) ? INT64_MAX - 1 : 1 << 16;
    switch (kind) {
    case 4:
        return 1 + fuzz_below(input, 256);
    case 5:
        return 63 + 64 * fuzz_below(input, 40) + fuzz_below(input, 3);
    case 6:
    case 7:
        return decode_smooth(input, 1 + fuzz_up_to(input, most));
    case 8:
        return nf_next_prime(fuzz_up_to(input, most / 2));
    case 9:
        return UINT64_C(1) << fuzz_below(input, nf_bit_length(most));
    case 10:
        return INT64_MAX - fuzz_up_to(input, 255);
    case 11:
        return 1 + fuzz_up_to(input, most);
    default:
        return 0;
    }
}

uint64_t fuzz_decode_modulus(fuzz_run *run) {
    uint64_t modulus = decode_any_modulus(&run->input);
    if (run->context->algorithm == NFOLD_ALGORITHM_PRIME)
        modulus = nf_next_prime(modulus ? nf_min(modulus, FUZZ_LAST_PRIME) : 127);
    FUZZ_SHOW(modulus);
    return modulus;
}

uint64_t fuzz_decode_divisor(fuzz_input *input, uint64_t modulus) {
    if (!modulus)
        return nf_max(decode_any_modulus(input), 1);
    uint64_t divisor = nf_gcd(modulus, decode_smooth(input, 1 + fuzz_up_to(input, modulus - 1)));
    return fuzz_one_in(input, 2) ? modulus / divisor : divisor;
}

/* ---- Patterns ---- */

typedef struct {
    fuzz_input *input;
    const fuzz_universe *universe;
    uint64_t *values; /* over the integers, in two's complement */
    size_t count, room;
} draft;

static void put(draft *set, uint64_t value) {
    if (set->count < set->room)
        set->values[set->count++] = value;
}

/* x * factor + offset in the universe's group. */
static uint64_t affine(const draft *set, uint64_t x, uint64_t factor, uint64_t offset) {
    nf_u128 image = (nf_u128)x * factor + offset;
    return (uint64_t)(set->universe->modulus ? image % set->universe->modulus : image);
}

static void draw_few(draft *set) {
    for (uint64_t left = 1 + fuzz_below(set->input, 6); left; left--)
        put(set, fuzz_up_to(set->input, set->universe->width));
}

static void draw_item(draft *set) {
    put(set, 0);
    put(set, fuzz_below(set->input, set->universe->width + 1));
}

static void draw_scattered(draft *set) {
    uint64_t count = 1 + fuzz_below(set->input, set->room);
    fuzz_input noise = fuzz_noise(set->input);
    for (; count; count--)
        put(set, fuzz_below(&noise, set->universe->width + 1));
}

static void draw_bits(draft *set) {
    uint64_t bytes = 1 + fuzz_below(set->input, 18);
    for (uint64_t byte = 0; byte < bytes; byte++)
        for (uint64_t bits = fuzz_below(set->input, 256); bits; bits &= bits - 1)
            put(set, 8 * byte + (uint64_t)__builtin_ctzll(bits));
}

static void draw_dense(draft *set) {
    uint64_t length = 1 + fuzz_below(set->input, 2 * set->room);
    uint64_t sixteenths = 1 + fuzz_below(set->input, 15);
    fuzz_input noise = fuzz_noise(set->input);
    for (uint64_t x = 0; x < length; x++)
        if (x == 0 || fuzz_below(&noise, 16) < sixteenths)
            put(set, x);
}

static void draw_runs(draft *set) {
    for (uint64_t left = 1 + fuzz_below(set->input, 6); left; left--) {
        uint64_t first = fuzz_up_to(set->input, set->universe->width);
        uint64_t length = 1 + fuzz_up_to(set->input, set->room);
        for (uint64_t i = 0; i < length; i++)
            put(set, first + i);
    }
}

static void draw_near_full(draft *set) {
    uint64_t modulus = set->universe->modulus;
    uint64_t length = 1 + fuzz_below(set->input, set->room);
    if (modulus && modulus <= set->room && !fuzz_one_in(set->input, 2))
        length = modulus;
    for (uint64_t x = 0; x < length; x++)
        put(set, x);
    for (uint64_t holes = fuzz_below(set->input, 8); holes && set->count > 1; holes--) {
        size_t hole = fuzz_below(set->input, set->count);
        set->values[hole] = set->values[--set->count];
    }
}

/* All of a box, or points in it, under the map that the steps give. */
static void draw_progression(draft *set) {
    uint64_t rank = 1 + fuzz_below(set->input, FUZZ_RANK);
    uint64_t side = 2 + fuzz_up_to(set->input, rank == 1 ? set->room : 7);
    uint64_t volume = side * (rank > 1 ? side : 1) * (rank > 2 ? side : 1);
    bool whole = fuzz_one_in(set->input, 3);
    uint64_t count = whole ? volume : 2 + fuzz_up_to(set->input, set->room);
    fuzz_input noise = fuzz_noise(set->input);
    for (uint64_t i = 0; i < count; i++) {
        uint64_t point = whole ? i : fuzz_below(&noise, volume), x = 0;
        for (size_t axis = 0; axis < rank; axis++, point /= side)
            x = affine(set, point % side, set->universe->steps[axis], x);
        put(set, x);
    }
}

static void draw_edges(draft *set) {
    for (uint64_t left = 1 + fuzz_below(set->input, 4); left; left--)
        put(set, (uint64_t)fuzz_integer(set->input));
}

static void (*const patterns[])(draft *) = {
    draw_few,  draw_item,      draw_scattered,   draw_bits,        draw_dense, draw_scattered,
    draw_runs, draw_near_full, draw_progression, draw_progression, draw_edges};

/* ---- Sets ---- */

static fuzz_style decode_style(fuzz_input *input) {
    fuzz_style style = {.pattern = fuzz_choice(input, TEST_LENGTH(patterns))};
    uint64_t flags = fuzz_below(input, 256);
    style.dilated = (flags & 3) == 3;
    style.cosets = (flags >> 2 & 3) == 3;
    style.moved = (flags >> 4 & 3) >= 2;
    style.outlier = (flags >> 5 & 7) == 7;
    return style;
}

fuzz_universe fuzz_decode_universe(fuzz_input *input, uint64_t modulus, size_t room) {
    fuzz_universe universe = {.modulus = modulus, .order = 1};
    uint64_t most = modulus ? modulus - 1 : INT64_MAX;
    universe.room = fuzz_one_in(input, 2) ? 2 + fuzz_up_to(input, room - 2) : room;
    universe.width = 3 + fuzz_up_to(input, fuzz_one_in(input, 4) ? most : nf_min(most, 64 * room));
    if (modulus && fuzz_one_in(input, 2))
        universe.width = most;
    universe.factor = fuzz_one_in(input, 2) ? 2 + fuzz_below(input, 8) : fuzz_up_to(input, most);
    for (uint64_t order = 2 + fuzz_up_to(input, universe.room / 2); modulus && order; order--)
        if (modulus % order == 0) {
            universe.order = order;
            break;
        }
    fuzz_input noise = fuzz_noise(input);
    for (size_t axis = 0; axis < FUZZ_RANK; axis++)
        universe.steps[axis] =
            fuzz_below(&noise, fuzz_up_to(input, modulus ? most : most / 64) + 2);
    universe.style = decode_style(input);
    return universe;
}

static void take_cosets(draft *set) {
    uint64_t order = set->universe->order, period = set->universe->modulus / order;
    size_t base = set->count;
    set->room *= order;
    for (uint64_t k = 1; k < order; k++)
        for (size_t i = 0; i < base; i++)
            put(set, affine(set, k, period, set->values[i]));
}

/* Halves a list that would be no set of integers. */
static void narrow(fuzz_list list) {
    int64_t least = INT64_MAX, greatest = INT64_MIN;
    for (size_t i = 0; i < list.count; i++) {
        least = list.at[i] < least ? list.at[i] : least;
        greatest = list.at[i] > greatest ? list.at[i] : greatest;
    }
    if ((nf_i128)greatest - least > INT64_MAX)
        for (size_t i = 0; i < list.count; i++)
            list.at[i] /= 2;
}

fuzz_list fuzz_decode_list(fuzz_input *input, const fuzz_universe *universe) {
    draft set = {input, universe, test_allocate(universe->room + 4, sizeof(uint64_t)), 0, 0};
    uint64_t choice = fuzz_below(input, 256);
    if (choice == 255)
        return (fuzz_list){(int64_t *)set.values, 0};
    fuzz_style style = choice % 4 == 3 ? decode_style(input) : universe->style;
    set.room = nf_max(universe->room / (style.cosets ? universe->order : 1), 1);
    patterns[style.pattern](&set);
    if (style.dilated || style.moved) {
        uint64_t offset = style.moved ? (uint64_t)fuzz_integer(input) : 0;
        for (size_t i = 0; i < set.count; i++)
            set.values[i] =
                affine(&set, set.values[i], style.dilated ? universe->factor : 1, offset);
    }
    if (style.cosets)
        take_cosets(&set);
    if (style.outlier && set.count)
        set.values[fuzz_below(input, set.count)] +=
            1 + fuzz_up_to(input, 4 * universe->room) * (fuzz_one_in(input, 2) ? 1 << 20 : 1);
    fuzz_list list = {(int64_t *)set.values, set.count};
    if (!universe->modulus)
        narrow(list);
    return list;
}

ref_set fuzz_decode_elements(fuzz_input *input, const fuzz_universe *universe) {
    fuzz_list list = fuzz_decode_list(input, universe);
    ref_set elements = ref_set_of(list.at, list.count, universe->modulus);
    free(list.at);
    return elements;
}

/* The same set as the complement of its complement, which is held in another way. */
static void invert(nfold_context *context, nfold_set **set) {
    nfold_set *lacking = NULL, *plain = NULL;
    REQUIRE_OK(context, nfold_set_complement(context, &lacking, *set, NULL));
    REQUIRE_OK(context, nf_set_plain(context, &plain, lacking));
    nfold_set_free(*set);
    REQUIRE_OK(context, nfold_set_complement(context, set, plain, NULL));
    nfold_set_free(lacking);
    nfold_set_free(plain);
}

nfold_set *fuzz_make_set(fuzz_run *run, const int64_t *elements, size_t count, uint64_t modulus) {
    fuzz_show_list("set", elements, count);
    nfold_set *set = test_set_of(run->context, elements, count, modulus);
    uint64_t form = fuzz_below(&run->input, 12);
    if (form >= 1 && form <= NF_BITS + 1)
        test_reform(run->context, set, (nf_form)(form - 1));
    else if (form == NF_BITS + 2 && modulus)
        invert(run->context, &set);
    return set;
}

/* ---- Numbers ---- */

nf_i128 fuzz_residue(nf_i128 x, uint64_t modulus) {
    return modulus ? (x % modulus + modulus) % modulus : x;
}

int64_t fuzz_decode_member(fuzz_input *input, const nfold_set *set) {
    int64_t least, greatest, member;
    REQUIRE(nfold_set_bounds(&least, &greatest, set));
    int64_t from = least + (int64_t)fuzz_below(input, (uint64_t)(greatest - least) + 1);
    REQUIRE(nfold_set_elements(&member, 1, set, from) == 1);
    return member;
}

int64_t fuzz_decode_cap(fuzz_input *input, ref_set sums) {
    if (sums.size == 0 || fuzz_one_in(input, 4))
        return fuzz_integer(input);
    return (int64_t)((uint64_t)sums.elements[fuzz_below(input, sums.size)] - fuzz_below(input, 2));
}

int64_t fuzz_decode_target(fuzz_input *input, const nfold_set *set, const int64_t *max) {
    int64_t target = nfold_set_size(set) == 0 || fuzz_one_in(input, 8)
                         ? fuzz_integer(input)
                         : fuzz_decode_member(input, set) ^ fuzz_one_in(input, 4);
    target = max && target > *max ? *max : target;
    FUZZ_SHOW(target);
    return target;
}
