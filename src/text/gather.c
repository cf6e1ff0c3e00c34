/* Groups by brackets, by lines, or all in one. Each function starts at `token` and leaves there
 * the first one that it did not use. */
#include "text/gather.h"

#include "text/table.h"

nfold_status nf_group_add_range(nf_gatherer *gatherer, nf_group *group, const nf_range *range) {
    nfold_context *context = gatherer->scanner.context;
    if (gatherer->ordered)
        NF_TRY(nf_list_push(context, &group->places, &group->numbers.count, sizeof(size_t)));
    return nf_list_push(context, &group->ranges, range, sizeof *range);
}

static nfold_status hand_over(nf_gatherer *gatherer, nf_group *group) {
    NF_TRY(gatherer->take_group(gatherer, group));
    group->numbers.count = group->ranges.count = group->places.count = 0;
    return NFOLD_OK;
}

/* Adds the entry, and perhaps many that follow it. */
static inline nfold_status add_and_advance(nf_gatherer *gatherer, nf_group *group, nf_token *token,
                                           nf_line_rule rule) {
    nf_scanner *scanner = &gatherer->scanner;
    NF_TRY(nf_group_add(gatherer, group, token));
    if ((size_t)(scanner->at - scanner->text) > gatherer->bulk_from)
        NF_TRY(nf_gather_in_bulk(gatherer, group, rule));
    return nf_scan(scanner, token);
}

/* Entries up to the next bracket or, if `one_line`, to the end of the line. */
static nfold_status gather_entries(nf_gatherer *gatherer, nf_group *group, nf_token *token,
                                   bool one_line) {
    do
        NF_TRY(add_and_advance(gatherer, group, token, one_line ? NF_GROUP_A_LINE : NF_ANY_LINES));
    while (nf_is_entry(token) && !(one_line && token->new_line));
    return NFOLD_OK;
}

static nfold_status refuse_mixture(nf_scanner *scanner, const char *at) {
    return nf_refuse(scanner, at,
                     "numbers stand beside a set in brackets: give them brackets of their own, or "
                     "read everything as one set with --flat");
}

/* One outermost bracket, or one JSON object. */
static nfold_status gather_brackets(nf_gatherer *gatherer, nf_group *group, nf_token *token) {
    nf_scanner *scanner = &gatherer->scanner;
    size_t depth = 0;
    bool innermost = false;
    do {
        if (nf_is_entry(token)) {
            if (!innermost)
                return refuse_mixture(scanner, token->start);
            NF_TRY(gather_entries(gatherer, group, token, false));
            continue;
        }
        if (token->kind != NF_TOKEN_CLOSE && !nf_group_is_empty(group))
            return refuse_mixture(scanner, token->start);
        if (token->kind == NF_TOKEN_JSON)
            NF_TRY(gatherer->take_json(gatherer));
        if (token->kind == NF_TOKEN_CLOSE && innermost)
            NF_TRY(hand_over(gatherer, group));
        innermost = token->kind == NF_TOKEN_OPEN;
        depth = depth + innermost - (token->kind == NF_TOKEN_CLOSE);
        NF_TRY(nf_scan(scanner, token));
    } while (depth > 0);
    return NFOLD_OK;
}

/* Text that starts without a bracket must be a single line or a single column. */
static nfold_status gather_bare(nf_gatherer *gatherer, nf_group *group, nf_token *token) {
    nf_scanner *scanner = &gatherer->scanner;
    NF_TRY(nf_group_add(gatherer, group, token));
    NF_TRY(nf_scan(scanner, token));
    bool column = token->new_line;
    while (nf_is_entry(token)) {
        if (token->new_line != column)
            return nf_refuse(scanner, token->start,
                             "several lines with several numbers are ambiguous: say --rows (a set "
                             "a line), --columns (a set a column) or --flat (one set)%s",
                             column && token->start[-1] == ','
                                 ? ", unless this is a thousands or decimal comma"
                                 : "");
        NF_TRY(add_and_advance(gatherer, group, token, column ? NF_ONE_COLUMN : NF_ONE_LINE));
    }
    if (token->kind != NF_TOKEN_END)
        return refuse_mixture(scanner, token->start);
    return hand_over(gatherer, group);
}

static nfold_status gather_flat(nf_gatherer *gatherer, nf_group *group, nf_token *token) {
    nf_scanner *scanner = &gatherer->scanner;
    while (token->kind != NF_TOKEN_END) {
        if (token->kind == NF_TOKEN_JSON)
            return nf_refuse(scanner, token->start,
                             "--flat cannot join a set in the compact JSON form to others");
        if (token->kind == NF_TOKEN_OPEN && scanner->printout)
            nf_note_at(scanner, NF_NOTE_INDEX, token->start,
                       "skipped R's row indices, such as [1]");
        if (nf_is_entry(token))
            NF_TRY(gather_entries(gatherer, group, token, false));
        else
            NF_TRY(nf_scan(scanner, token));
    }
    return hand_over(gatherer, group);
}

/* Brackets and, if `rows`, bare lines among them. */
static nfold_status gather_several(nf_gatherer *gatherer, nf_group *group, nf_token *token,
                                   bool rows) {
    nf_scanner *scanner = &gatherer->scanner;
    while (token->kind != NF_TOKEN_END) {
        bool bare = nf_is_entry(token);
        if (bare && !rows)
            return refuse_mixture(scanner, token->start);
        if (bare) {
            NF_TRY(gather_entries(gatherer, group, token, true));
            NF_TRY(hand_over(gatherer, group));
        } else {
            NF_TRY(gather_brackets(gatherer, group, token));
        }
        if (token->kind != NF_TOKEN_END && !token->new_line && bare != nf_is_entry(token))
            return refuse_mixture(scanner, token->start);
    }
    return NFOLD_OK;
}

static nfold_status gather_by_layout(nf_gatherer *gatherer, nf_group *group, nfold_layout layout) {
    nf_scanner *scanner = &gatherer->scanner;
    nf_token token;
    bool by_columns = layout == NFOLD_LAYOUT_COLUMNS, done = false;
    if (by_columns || (layout == NFOLD_LAYOUT_AUTO && scanner->context->decimals >= 0))
        NF_TRY(nf_gather_columns(gatherer, &done, by_columns));
    if (done)
        return NFOLD_OK;
    NF_TRY(nf_scan(scanner, &token));
    if (token.kind == NF_TOKEN_END)
        return nf_fail(scanner->context, NFOLD_ERROR_SYNTAX,
                       "there is no set in it: it is empty (the empty set is written {})");
    if (layout == NFOLD_LAYOUT_FLAT && token.kind == NF_TOKEN_JSON) {
        NF_TRY(gather_brackets(gatherer, group, &token));
        if (token.kind == NF_TOKEN_END)
            return NFOLD_OK;
        token.kind = NF_TOKEN_JSON;
    }
    if (layout == NFOLD_LAYOUT_FLAT)
        return gather_flat(gatherer, group, &token);
    if (layout == NFOLD_LAYOUT_AUTO && nf_is_entry(&token))
        return gather_bare(gatherer, group, &token);
    if (by_columns && token.kind == NF_TOKEN_OPEN)
        nf_note_at(scanner, NF_NOTE_BRACKETS, token.start, "read sets by brackets, not by columns");
    return gather_several(gatherer, group, &token, layout == NFOLD_LAYOUT_ROWS);
}

nfold_status nf_gather(nf_gatherer *gatherer, nfold_context *context, const char *text,
                       size_t length, nfold_layout layout) {
    if ((unsigned)layout > NFOLD_LAYOUT_FLAT)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unknown layout %d", (int)layout);
    nf_group group = {0};
    nfold_status status = nf_scanner_open(&gatherer->scanner, context, text, length, false);
    if (status == NFOLD_OK)
        status = gather_by_layout(gatherer, &group, layout);
    if (status == NFOLD_OK && layout != NFOLD_LAYOUT_AUTO)
        nf_note_row_index(&gatherer->scanner, layout == NFOLD_LAYOUT_ROWS ? 1 : SIZE_MAX);
    if (status == NFOLD_ERROR_SYNTAX && gatherer->scanner.at)
        nf_advise_on_text(&gatherer->scanner);
    nf_scanner_close(&gatherer->scanner);
    nf_group_free(&group);
    return status;
}
