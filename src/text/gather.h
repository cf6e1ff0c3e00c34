/* Gathers the entries of a text into groups, each of which is one set or one list of items. */
#ifndef NFOLD_TEXT_GATHER_H
#define NFOLD_TEXT_GATHER_H

#include "set/small.h"
#include "text/list.h"
#include "text/scan.h"

typedef struct {
    nf_list numbers; /* of int64_t */
    nf_list ranges;  /* of nf_range */
    nf_list places;  /* of size_t, if order matters: how many numbers precede each range */
} nf_group;

typedef struct nf_gatherer nf_gatherer;

/* What a reader does with the groups. It is the first member of the reader's own state. */
struct nf_gatherer {
    nf_scanner scanner;
    bool ordered; /* the order of the entries matters */
    /* Receives each group. It may take over the lists, leaving them zeroed. */
    nfold_status (*take_group)(nf_gatherer *gatherer, nf_group *group);
    /* Receives many lines at once, each a group. If it is not NULL, take_group leaves the lists be.
     */
    nfold_status (*take_rows)(nf_gatherer *gatherer, nf_number_rows rows);
    /* The reader may set this once no plain number can matter any more. Rows may then come with
     * their count alone, and a line's group may have a 0 in place of plain numbers. */
    bool skims;
    /* Reads the JSON object at the scanner's place. */
    nfold_status (*take_json)(nf_gatherer *gatherer);
    size_t bulk_from, bulk_pause; /* in bytes: where to try nf_gather_in_bulk() again */
};

nfold_status nf_gather(nf_gatherer *gatherer, nfold_context *context, const char *text,
                       size_t length, nfold_layout layout);

/* ---- columns.c ---- */

/* Reads the rest of the text as a table, and sets *done, if `by_columns` and it has no brackets, or
 * if it is one column of amounts. */
nfold_status nf_gather_columns(nf_gatherer *gatherer, bool *done, bool by_columns);

/* ---- bulk.c ---- */

/* What a line end between two numbers means. */
typedef enum {
    NF_ANY_LINES,    /* nothing */
    NF_GROUP_A_LINE, /* the end of a group */
    NF_ONE_LINE,     /* there must be none */
    NF_ONE_COLUMN    /* there must be one */
} nf_line_rule;

/* Called after an entry has joined the group. It may read on, to the same effect as the scanner,
 * and then stops after another entry that has joined the group. */
nfold_status nf_gather_in_bulk(nf_gatherer *gatherer, nf_group *group, nf_line_rule rule);

/* ---- Groups ---- */

nfold_status nf_group_add_range(nf_gatherer *gatherer, nf_group *group, const nf_range *range);

/* Adds a token that is a number or a range. */
static inline nfold_status nf_group_add(nf_gatherer *gatherer, nf_group *group,
                                        const nf_token *token) {
    if (token->kind == NF_TOKEN_RANGE)
        return nf_group_add_range(gatherer, group, &token->range);
    return nf_list_push(gatherer->scanner.context, &group->numbers, &token->range.first,
                        sizeof token->range.first);
}

static inline bool nf_is_entry(const nf_token *token) {
    return token->kind == NF_TOKEN_NUMBER || token->kind == NF_TOKEN_RANGE;
}

static inline bool nf_group_is_empty(const nf_group *group) {
    return group->numbers.count == 0 && group->ranges.count == 0;
}

static inline void nf_group_free(nf_group *group) {
    nf_free(group->numbers.data);
    nf_free(group->ranges.data);
    nf_free(group->places.data);
}

#endif
