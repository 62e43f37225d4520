/* The part of the report that is about names. */
#include "cli/compare/page.h"
#include "cli/compare/summary.h"

#include <stdlib.h>

/* A section that one side lacks altogether is reported as a whole. */
static bool is_listed(const Comparison *pair, const UnmatchedName *unmatched, Side side,
                      bool shown_there)
{
    return unmatched->side == side && (unmatched->kind != UNMATCHED_NOT_SHOWN) == shown_there &&
           pair->problem[!side]->section[unmatched->section].count > 0;
}

static int count_listed(const Comparison *pair, Side side, bool shown_there)
{
    int count = 0;
    for (int k = 0; k < pair->unmatched_count; k++)
        count += is_listed(pair, &pair->unmatched[k], side, shown_there);
    return count;
}

static void report_unmatched_names(const Page *page, const Comparison *pair, Side side, int top)
{
    const int count = count_listed(pair, side, true), shown = at_most(count, top);
    if (shown == 0)
        return;
    minos_say(page, PAGE_PARAGRAPH, "Names only in %s (%d of %d):", minos_side_names[side], shown,
              count);
    Table table = minos_new_table("lll", shown);
    minos_add_row(&table, (const char *[]){"name", "kind", "one letter from", NULL});
    const UnmatchedName **name =
        (const UnmatchedName **)minos_compare_allocate(shown, sizeof(void *));
    for (int k = 0, taken = 0; taken < shown; k++)
        if (is_listed(pair, &pair->unmatched[k], side, true))
            name[taken++] = &pair->unmatched[k];
    const char **near = minos_near_names(pair, name, shown);
    for (int k = 0; k < shown; k++) {
        const char *kind = name[k]->kind == UNMATCHED_UNKNOWN
                               ? "not known"
                               : minos_section_names[name[k]->section];
        minos_add_row(&table, (const char *[]){name[k]->name, kind, near[k], NULL});
    }
    free((void *)near);
    free((void *)name);
    minos_put_table(page, &table);
    if (count_listed(pair, !side, true) == 0 && !pair->may_be_alone &&
        pair->problem[!side]->form != FORM_JSON)
        minos_say(page, PAGE_PARAGRAPH,
                  "If %s has pages missing, --partial compares what is there.",
                  minos_side_names[!side]);
}

static void report_not_shown(const Page *page, const Comparison *pair, Side side)
{
    const int count = count_listed(pair, side, false);
    if (count == 0)
        return;
    const UnmatchedName *first = pair->unmatched;
    while (!is_listed(pair, first, side, false))
        first++;
    const ListedItems *section = pair->problem[side]->section;
    minos_say(
        page, PAGE_PARAGRAPH,
        "Not compared: %d of the %d rows and columns in %s, which %s does not show. The first "
        "is %s.",
        count, section[LISTED_ROWS].count + section[LISTED_COLUMNS].count, minos_side_names[side],
        minos_side_names[!side], first->name);
}

static void report_aliases(const Page *page, const Comparison *pair, int top)
{
    static const char *const reasons[MATCH_RULES] = {
        [SAME_BUT_FOR_PUNCTUATION] = "the same but for punctuation",
        [SAME_SUBSCRIPTS] = "the subscript is the name",
        [SAME_BUT_MISREAD] = "a misread letter",
        [SAME_LETTERS_MISREAD] = "punctuation, and a misread letter",
        [SAME_SUBSCRIPTS_MISREAD] = "the subscript, with a misread letter"};
    const int shown = at_most(pair->alias_count, top);
    if (shown == 0)
        return;
    minos_say(page, PAGE_PARAGRAPH, "Names taken for the same (%d of %d):", shown,
              pair->alias_count);
    Table table = minos_new_table("lll", shown);
    minos_add_row(&table, (const char *[]){"OLD", "NEW", "why", NULL});
    for (const Alias *alias = pair->alias; alias < pair->alias + shown; alias++)
        minos_add_row(&table, (const char *[]){alias->name[OLD], alias->name[NEW],
                                               reasons[alias->rule], NULL});
    minos_put_table(page, &table);
}

void minos_report_names(const Page *page, const Comparison *pair, int top)
{
    for (int side = 0; side < SIDES; side++) {
        report_unmatched_names(page, pair, side, top);
        report_not_shown(page, pair, side);
    }
    report_aliases(page, pair, top);
}
