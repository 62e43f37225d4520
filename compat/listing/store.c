/* The storage that the listing readers fill. */
#include "compat/listing/parts.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PROBLEMS = 100000, MOST_LINES = 1 << 28 };

bool minos_listing_fault(Listing *listing, long card, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(listing->error, sizeof listing->error, format, arguments);
    va_end(arguments);
    listing->error_card = card;
    listing->failed = true;
    return false;
}

/* The array doubles whenever its count is a power of two. */
void *minos_listing_room(Listing *listing, void *array, int count, size_t size)
{
    if ((count & (count - 1)) != 0)
        return array;
    void *larger = count < MOST_LINES ? realloc(array, (count ? 2 * count : 1) * size) : NULL;
    if (!larger)
        minos_listing_fault(listing, 0, "not enough memory to read it");
    return larger;
}

char *minos_listing_copy(Listing *listing, Word word)
{
    word = minos_trimmed(word);
    char *copy = strndup(word.text, word.length);
    if (!copy)
        minos_listing_fault(listing, 0, "not enough memory to read it");
    return copy;
}

ListedProblem *minos_add_listed_problem(Listing *listing, ListedForm form)
{
    if (listing->count == MOST_PROBLEMS) {
        minos_listing_fault(listing, 0, "more than %d problems in one file", MOST_PROBLEMS);
        return NULL;
    }
    ListedProblem *problems =
        minos_listing_room(listing, listing->problem, listing->count, sizeof *problems);
    if (!problems)
        return NULL;
    listing->problem = problems;
    problems[listing->count] = (ListedProblem){.form = form,
                                               .iterations = NOT_LISTED,
                                               .evaluations = NOT_LISTED,
                                               .superbasics = NOT_LISTED};
    return &problems[listing->count++];
}

void minos_drop_listed_items(ListedProblem *problem)
{
    for (int s = 0; s < LISTED_SECTIONS; s++) {
        for (int k = 0; k < problem->section[s].count; k++)
            free(problem->section[s].item[k].name);
        free(problem->section[s].item);
        problem->section[s] = (ListedItems){0};
    }
}

void minos_drop_listed_problem(Listing *listing)
{
    ListedProblem *problem = &listing->problem[--listing->count];
    minos_drop_listed_items(problem);
    free(problem->step);
}

bool minos_add_listed_item(Listing *listing, ListedSection section, ListedItem item, Word name)
{
    ListedItems *items = &listing->problem[listing->count - 1].section[section];
    ListedItem *larger = minos_listing_room(listing, items->item, items->count, sizeof item);
    if (!larger)
        return false;
    items->item = larger;
    item.name = minos_listing_copy(listing, name);
    if (!item.name)
        return false;
    larger[items->count++] = item;
    return true;
}

bool minos_add_listed_step(Listing *listing, ListedStep step)
{
    ListedProblem *problem = &listing->problem[listing->count - 1];
    ListedStep *steps =
        minos_listing_room(listing, problem->step, problem->step_count, sizeof step);
    if (!steps)
        return false;
    problem->step = steps;
    steps[problem->step_count++] = step;
    return true;
}

void minos_add_note(Listing *listing, NoteKind kind, long card, Word text, Word about)
{
    ListedNotes *notes = &listing->notes[kind];
    ListedNote *larger = minos_listing_room(listing, notes->note, notes->count, sizeof *larger);
    if (!larger)
        return;
    notes->note = larger;
    larger[notes->count++] =
        (ListedNote){card, minos_listing_copy(listing, text), minos_listing_copy(listing, about)};
}

void minos_keep_notes(Listing *listing, NoteKind kind, int count)
{
    for (ListedNotes *notes = &listing->notes[kind]; notes->count > count;) {
        ListedNote *note = &notes->note[--notes->count];
        free(note->text);
        free(note->about);
    }
}

void minos_free_listing(Listing *listing)
{
    for (int kind = 0; kind < NOTE_KINDS; kind++) {
        minos_keep_notes(listing, kind, 0);
        free(listing->notes[kind].note);
        listing->notes[kind].note = NULL;
    }
    while (listing->count > 0)
        minos_drop_listed_problem(listing);
    free(listing->problem);
    listing->problem = NULL;
}
