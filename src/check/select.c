/* The cases that the options ask for. */
#include "families.h"
#include "options.h"
#include "vectors.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

/* If this many random cases in a row fail the filters, none is likely to pass. */
enum { MOST_REJECTIONS = 100000 };

static bool listed(word_list list, const char *word) {
    for (size_t i = 0; i < list.size; i++)
        if (strcmp(list.at[i], word) == 0)
            return true;
    return false;
}

static const char *group_tag(uint64_t modulus) { return modulus ? "modular" : "integers"; }

bool options_allow_tag(const check_options *options, const char *tag, uint64_t modulus) {
    const char *group = group_tag(modulus);
    return (options->tags.size == 0 || listed(options->tags, tag) ||
            listed(options->tags, group)) &&
           !listed(options->skipped_tags, tag) && !listed(options->skipped_tags, group);
}

/* Weights do not count. */
static bool within(number_list entries, size_t width, uint64_t bound) {
    for (size_t i = 0; i < entries.size; i += width)
        if (magnitude(entries.at[i]) > bound)
            return false;
    return true;
}

static bool passes(const check_options *options, const check_case *question) {
    size_t width = question->operation->width;
    uint64_t bound = options->max_modulus;
    bool small = question->modulus <= bound && within(question->answer, width, bound);
    if (question->operation->parameter == PARAMETER_CAP)
        small &= magnitude(question->parameter) <= bound;
    for (size_t i = 0; small && !question->modulus && i < question->count; i++)
        small = within(question->lists[i], width, bound);
    return small && options_allow_tag(options, question->tag, question->modulus);
}

/* They lie beside the program in the build tree, and at a fixed path from it once installed. */
static void read_own_vectors(case_list *cases, const check_operation *operation) {
    char folder[PATH_MAX] = "", path[2 * PATH_MAX];
    char *slash =
        readlink("/proc/self/exe", folder, sizeof folder - 1) > 0 ? strrchr(folder, '/') : NULL;
    static const char *const places[] = {NFOLD_BUILT_VECTORS, NFOLD_INSTALLED_VECTORS};
    for (size_t i = 0; slash && i < sizeof places / sizeof *places; i++) {
        snprintf(path, sizeof path, "%.*s/%s", (int)(slash - folder), folder, places[i]);
        if (access(path, F_OK) == 0) {
            vectors_read(cases, operation, path);
            return;
        }
    }
    check_die("cannot find the installed vectors; name their folder with --vectors");
}

/* A misspelt name must not pass for a clean run. */
static void check_names(word_list names, const case_list *cases, const check_operation *operation,
                        bool ids) {
    for (size_t i = 0; i < names.size; i++) {
        const char *name = names.at[i];
        bool known = !ids && (!strcmp(name, group_tag(0)) || !strcmp(name, group_tag(1)));
        for (const check_family *family = operation->families; !ids && family->tag; family++)
            known |= strcmp(name, family->tag) == 0;
        for (size_t j = 0; j < cases->size; j++)
            known |= strcmp(name, ids ? cases->at[j].id : cases->at[j].tag) == 0;
        if (!known)
            check_die("no case has the %s '%s'; see nfold-check --operation %s --list",
                      ids ? "id" : "tag", name, operation->name);
    }
}

static void add_random(case_list *cases, const check_options *options) {
    /* Far from the seeds of the shipped vectors, and from those of the next --seed. */
    uint64_t seed = (options->seed + 1) * 0xD1342543DE82EF95, made = 0;
    const check_family *family = options->operation->families;
    for (size_t rejections = 0; made < options->random; seed++) {
        check_case question = family_case(options->operation, family, seed);
        family = family[1].tag ? family + 1 : options->operation->families;
        if (passes(options, &question) && !case_solve(&question, SIZE_MAX))
            check_die("%s", nfold_context_message(check_context()));
        if (passes(options, &question)) {
            snprintf(question.id, sizeof question.id, "random-%" PRIu64, ++made);
            cases_add(cases, question);
            rejections = 0;
        } else {
            case_free(&question);
            if (++rejections == MOST_REJECTIONS)
                check_die("the filters let no random case through");
        }
    }
}

case_list select_cases(const check_options *options) {
    case_list cases = {0};
    if (options->vectors.size == 0)
        read_own_vectors(&cases, options->operation);
    for (size_t i = 0; i < options->vectors.size; i++)
        vectors_read(&cases, options->operation, options->vectors.at[i]);
    check_names(options->tags, &cases, options->operation, false);
    check_names(options->skipped_tags, &cases, options->operation, false);
    add_random(&cases, options);
    check_names(options->ids, &cases, options->operation, true);

    size_t all = cases.size;
    cases.size = 0;
    for (size_t i = 0; i < all; i++) {
        if (passes(options, &cases.at[i]) &&
            (options->ids.size == 0 || listed(options->ids, cases.at[i].id)))
            cases.at[cases.size++] = cases.at[i];
        else
            case_free(&cases.at[i]);
    }
    if (cases.size == 0)
        check_die("no case is selected");
    return cases;
}
