/* The part of the report that is about the reading of the files. */
#include "cli/command.h"
#include "cli/compare/page.h"

enum { FIRST_DOUBTS = 5 };

void minos_report_doubts(const Page *page, const Findings *findings)
{
    const int shown = at_most(findings->doubt_count, at_most(findings->top, FIRST_DOUBTS));
    if (shown == 0)
        return;
    minos_say(page, PAGE_HEADING, "Lines that look like results and were not understood (%d of %d)",
              shown, findings->doubt_count);
    Table table = minos_new_table("lrll", shown);
    minos_add_row(&table, (const char *[]){"side", "line", "text", "why", NULL});
    for (const Doubt *doubt = findings->doubt; doubt < findings->doubt + shown; doubt++) {
        minos_add_cell(&table, "%s", minos_side_names[doubt->side]);
        minos_add_cell(&table, "%ld", doubt->note->card);
        minos_add_cell(&table, "%s", minos_shortened(doubt->note->text).text);
        minos_add_cell(&table, "%s", doubt->why);
    }
    minos_put_table(page, &table);
}

void minos_report_repairs(const Page *page, const Findings *findings)
{
    const Listing *listing = findings->listing;
    const int count = listing[OLD].notes[NOTE_REPAIR].count + listing[NEW].notes[NOTE_REPAIR].count;
    if (count == 0)
        return;
    minos_say(page, PAGE_HEADING, "%d repair%s of scanned text", count, plural(count));
    Table table = minos_new_table("lrll", count);
    minos_add_row(&table, (const char *[]){"side", "line", "printed", "read as", NULL});
    for (int side = 0; side < SIDES; side++) {
        const ListedNotes *repairs = &listing[side].notes[NOTE_REPAIR];
        for (int k = 0; k < repairs->count; k++) {
            minos_add_cell(&table, "%s", minos_side_names[side]);
            minos_add_cell(&table, "%ld", repairs->note[k].card);
            minos_add_cell(&table, "%s", repairs->note[k].text);
            minos_add_cell(&table, "%s", repairs->note[k].about);
        }
    }
    minos_put_table(page, &table);
}

const char *minos_doubt_sentence(const char *path, const ListedNote *note, const char *why)
{
    return minos_format("%s, line %ld: %s: %s", path, note->card, minos_shortened(note->text).text,
                        why);
}
