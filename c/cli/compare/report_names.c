/* The part of the report that is about names. */
#include "cli/compare/page.h"

/* The one unpaired name of the other side that this could be a misreading of. */
static const char *near_name(const Comparison *pair, const UnmatchedName *unmatched)
{
    const char *found = NULL;
    for (const UnmatchedName *other = pair->unmatched;
         other < pair->unmatched + pair->unmatched_count; other++) {
        if (other->side == unmatched->side || other->section != unmatched->section ||
            !minos_one_letter_apart(unmatched->name, other->name))
            continue;
        if (found)
            return "several";
        found = other->name;
    }
    return found ? found : "";
}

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
    for (const UnmatchedName *unmatched = pair->unmatched; table.count < 3 * (shown + 1);
         unmatched++) {
        const char *kind = unmatched->kind == UNMATCHED_UNKNOWN ? "not known"
                           : unmatched->section == LISTED_ROWS  ? "row"
                                                                : "column";
        if (is_listed(pair, unmatched, side, true))
            minos_add_row(
                &table, (const char *[]){unmatched->name, kind, near_name(pair, unmatched), NULL});
    }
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
