/* The storage that the listing readers fill. */
#include "compat/listing_parts.h"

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
    return false;
}

/* Room for one more element. The array doubles whenever its count is a power of two. */
static void *grown(Listing *listing, void *array, int count, size_t size)
{
    if ((count & (count - 1)) != 0)
        return array;
    void *larger = count < MOST_LINES ? realloc(array, (count ? 2 * count : 1) * size) : NULL;
    if (!larger)
        minos_listing_fault(listing, 0, "not enough memory to read it");
    return larger;
}

ListedProblem *minos_add_listed_problem(Listing *listing)
{
    if (listing->count == MOST_PROBLEMS) {
        minos_listing_fault(listing, 0, "more than %d problems in one file", MOST_PROBLEMS);
        return NULL;
    }
    ListedProblem *problems = grown(listing, listing->problem, listing->count, sizeof *problems);
    if (!problems)
        return NULL;
    listing->problem = problems;
    problems[listing->count] = (ListedProblem){
        .iterations = NOT_LISTED, .evaluations = NOT_LISTED, .superbasics = NOT_LISTED};
    return &problems[listing->count++];
}

void minos_drop_listed_problem(Listing *listing)
{
    ListedProblem *problem = &listing->problem[--listing->count];
    for (int s = 0; s < LISTED_SECTIONS; s++) {
        for (int k = 0; k < problem->section[s].count; k++)
            free(problem->section[s].item[k].name);
        free(problem->section[s].item);
    }
    free(problem->step);
}

bool minos_add_listed_item(Listing *listing, ListedSection section, ListedItem item,
                           const char *name, int length)
{
    ListedItems *items = &listing->problem[listing->count - 1].section[section];
    ListedItem *larger = grown(listing, items->item, items->count, sizeof item);
    if (!larger)
        return false;
    items->item = larger;
    for (; length > 0 && *name == ' '; length--)
        name++;
    while (length > 0 && name[length - 1] == ' ')
        length--;
    item.name = strndup(name, length);
    if (!item.name)
        return minos_listing_fault(listing, 0, "not enough memory for its names");
    larger[items->count++] = item;
    return true;
}

bool minos_add_listed_step(Listing *listing, ListedStep step)
{
    ListedProblem *problem = &listing->problem[listing->count - 1];
    ListedStep *steps = grown(listing, problem->step, problem->step_count, sizeof step);
    if (!steps)
        return false;
    problem->step = steps;
    steps[problem->step_count++] = step;
    return true;
}

void minos_free_listing(Listing *listing)
{
    while (listing->count > 0)
        minos_drop_listed_problem(listing);
    free(listing->problem);
    listing->problem = NULL;
}
