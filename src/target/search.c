/* A depth-first walk of the tree in branch.h. It enters only nodes below which there is a witness,
 * so the work between two witnesses is at most one pass over the terms at each depth.
 *
 * The walk starts at the witness that a single search finds, and passes over that path's terms when
 * it comes back to them. Where solutions are plentiful it then needs only short prefixes, whose
 * sums are cheap. An endless list is given by increasing number of terms. */
#include "target/search.h"

#include "target/branch.h"
#include "target/prepare.h"
#include "target/solve.h"

#include <string.h>

typedef struct {
    nf_remainder rest;
    nf_witness_term taken;   /* which led here */
    nf_witness_term latest;  /* the child that was last entered; a count of 0 before the first */
    nf_witness_term skipped; /* the child on the starting path */
    bool reported;           /* or no witness */
} path_node;

struct nfold_search {
    int64_t *items; /* the question's copies */
    nfold_set **summands;
    size_t summand_count;
    nf_prepared prepared;
    int64_t target;
    bool endless;
    uint64_t terms; /* of the witnesses being listed, if the list is endless */
    nf_prefixes prefixes;
    path_node *path;
    size_t depth;
};

static nfold_status copy_question(nfold_context *context, nfold_search *s, nfold_question *q) {
    if (nf_asks(q, NFOLD_SUBSETS)) {
        s->items = nf_alloc(context, q->count, sizeof *s->items);
        if (s->items && q->count)
            memcpy(s->items, q->items, q->count * sizeof *s->items);
        q->items = s->items;
        return s->items ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    }
    s->summands = nf_alloc(context, q->count, sizeof *s->summands);
    for (; s->summands && s->summand_count < q->count; s->summand_count++)
        s->summands[s->summand_count] = nf_set_share(q->summands[s->summand_count]);
    q->summands = s->summands;
    return s->summands ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

/* Where the sum of a prefix lies, whatever the terms after it are. */
static nf_span window_of_prefixes(const nf_choices *c, nf_i128 target) {
    nf_span later = {0, 0}, sums = {0, 0};
    if (c->of_items) {
        nf_choices any = nf_choices_with_terms(c, 0, c->most_terms);
        later = nf_choices_bounds(&any);
    }
    for (size_t i = c->count; !c->of_items && i-- > 0;) {
        nf_choices one = nf_choices_between(c, i, i + 1);
        nf_span bounds = nf_choices_bounds(&one);
        sums.first = nf_clamp(sums.first + bounds.first, -NF_FAR, NF_FAR);
        sums.last = nf_clamp(sums.last + bounds.last, -NF_FAR, NF_FAR);
        later.first = sums.first < later.first ? sums.first : later.first;
        later.last = sums.last > later.last ? sums.last : later.last;
    }
    return (nf_span){target - later.last, target - later.first};
}

static nfold_status reserve(nfold_context *context, nfold_search *s, size_t depth) {
    if (depth <= nf_block_size(s->path) / sizeof *s->path)
        return NFOLD_OK;
    path_node *path = nf_resize(context, s->path, depth + depth / 4 + 8, sizeof *path);
    if (path)
        s->path = path;
    return path ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

/* There is space for the node. */
static void enter(nfold_search *s, nf_witness_term term) {
    nf_remainder rest = nf_remainder_after(&s->prepared.choices, &s->path[s->depth - 1].rest, term);
    s->path[s->depth++] = (path_node){.rest = rest, .taken = term};
}

/* Starts the walk at a witness. If `fewest`, it keeps to that number of terms. */
static nfold_status start_at(nfold_context *context, nfold_search *s, nf_term_list *list,
                             bool fewest) {
    const nf_choices *c = &s->prepared.choices;
    nf_term_list_tidy(list);
    NF_TRY(reserve(context, s, list->size + 1));
    nf_remainder root = {nf_reduced(s->target, c->modulus), c->count, c->least_terms, c->most_terms,
                         0};
    if (fewest)
        s->terms = root.least_terms = root.most_terms = (uint64_t)nf_term_list_total(list);
    s->path[0] = (path_node){.rest = root};
    s->depth = 1;
    for (size_t i = list->size; i-- > 0;) {
        s->path[s->depth - 1].skipped = list->terms[i];
        enter(s, list->terms[i]);
    }
    return NFOLD_OK;
}

/* Finds a first witness among the choices and starts there; or leaves the path empty. */
static nfold_status start(nfold_context *context, nfold_search *s, const nf_choices *choices,
                          bool fewest, bool certain) {
    nf_term_list list = {0};
    bool found = false;
    nfold_status status = fewest
                              ? nf_find_fewest(context, &found, &list, choices, s->target, certain)
                              : nf_find_choice(context, &found, &list, choices, s->target);
    if (status == NFOLD_OK && found)
        status = start_at(context, s, &list, fewest);
    nf_free(list.terms);
    return status;
}

static nfold_status open_search(nfold_context *context, nfold_search *s, nfold_question question,
                                bool fewest) {
    NF_TRY(copy_question(context, s, &question));
    NF_TRY(nf_prepare(context, &s->prepared, &question));
    const nf_choices *c = &s->prepared.choices;
    if (s->target < s->prepared.window.first || s->target > s->prepared.window.last)
        return NFOLD_OK;
    s->prefixes.window = window_of_prefixes(c, s->target);
    NF_TRY(nf_prefixes_open(context, &s->prefixes, c->count));
    /* Some number of copies of the first item add up to 0. */
    bool repeats = c->most_terms == NF_ANY_TERMS && c->count > 0 && (c->modulus || !c->items[0]);
    NF_TRY(start(context, s, c, fewest || repeats, false));
    s->endless = repeats && !fewest && s->depth > 0;
    return NFOLD_OK;
}

nfold_status nf_search_new(nfold_context *context, nfold_search **out,
                           const nfold_question *question, int64_t target, bool fewest) {
    nfold_search *search = nf_alloc_zero(context, 1, sizeof *search);
    if (!search)
        return NFOLD_ERROR_MEMORY;
    search->target = target;
    nfold_status status = open_search(context, search, *question, fewest);
    if (status == NFOLD_OK)
        *out = search;
    else
        nf_search_free(search);
    return status;
}

static nfold_status report(nfold_context *context, nfold_witness **out, const nfold_search *s) {
    nf_term_list list = {nf_alloc(context, s->depth, sizeof *list.terms), 0};
    if (!list.terms)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = s->depth; i-- > 1;)
        list.terms[list.size++] = s->path[i].taken;
    nfold_status status = nf_prepared_witness(context, out, &s->prepared, &list, s->target);
    nf_free(list.terms);
    return status;
}

static nfold_status start_more_terms(nfold_context *context, nfold_search *s) {
    nf_choices more = nf_choices_with_terms(&s->prepared.choices, s->terms + 1, INT64_MAX);
    NF_TRY(start(context, s, &more, true, true));
    if (s->depth > 0)
        return NFOLD_OK;
    return nf_fail(context, NFOLD_ERROR_OVERFLOW, "the next witness has 2^63 terms or more");
}

nfold_status nf_search_next(nfold_context *context, nfold_witness **out, nfold_search *s) {
    const nf_choices *c = &s->prepared.choices;
    NF_TRY(nf_poll(context));
    while (s->depth > 0 || s->endless) {
        if (s->depth == 0)
            NF_TRY(start_more_terms(context, s));
        NF_TRY(reserve(context, s, s->depth + 1));
        path_node *top = &s->path[s->depth - 1];
        if (!top->reported && nf_remainder_is_witness(c, &top->rest)) {
            NF_TRY(report(context, out, s));
            top->reported = true;
            return NFOLD_OK;
        }
        bool found;
        NF_TRY((c->of_items ? nf_next_item : nf_next_element)(
            context, &found, &top->latest, top->skipped, c, &top->rest, &s->prefixes));
        if (found)
            enter(s, top->latest);
        else
            s->depth--;
    }
    *out = NULL;
    return NFOLD_OK;
}

bool nf_search_is_endless(const nfold_search *search) { return search->endless; }

void nf_search_free(nfold_search *search) {
    if (!search)
        return;
    nf_free(search->path);
    nf_prefixes_close(&search->prefixes);
    nf_prepared_free(&search->prepared);
    for (size_t i = 0; i < search->summand_count; i++)
        nfold_set_free(search->summands[i]);
    nf_free(search->summands);
    nf_free(search->items);
    nf_free(search);
}
