#include "compat/listing/entries.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

static void append(FullName *name, Word word)
{
    const size_t used = strlen(name->text);
    snprintf(name->text + used, sizeof name->text - used, "%.*s", word.length, word.text);
}

FullName minos_full_name(Word entity, const Word *subscript, int count)
{
    FullName name = {""};
    append(&name, entity);
    for (int k = 0; k < count; k++) {
        Word word = minos_trimmed(subscript[k]);
        if (word.length > 1 && strchr("'\"", word.text[0]) &&
            word.text[word.length - 1] == word.text[0])
            word = (Word){word.text + 1, word.length - 2};
        append(&name, word_of(k == 0 ? "[" : ","));
        append(&name, word);
    }
    append(&name, word_of(count > 0 ? "]" : ""));
    return name;
}

void minos_add_entry(Scanner *scanner, Entries *entries, const char *name, Entry entry)
{
    Entry *larger =
        minos_listing_room(scanner->listing, entries->entry, entries->count, sizeof entry);
    if (!larger)
        return;
    entries->entry = larger;
    entry.card = scanner->line.card.number;
    entry.name = minos_listing_copy(scanner->listing, word_of(name));
    if (entry.name)
        larger[entries->count++] = entry;
}

void minos_drop_entries(Entries *entries)
{
    for (int k = 0; k < entries->count; k++)
        free(entries->entry[k].name);
    free(entries->entry);
    *entries = (Entries){0};
}

/* Those that omit zeros come first. */
static int by_name(const void *left, const void *right)
{
    const Entry *a = left, *b = right;
    if (a->omits_zeros != b->omits_zeros)
        return a->omits_zeros ? -1 : 1;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : (a->card > b->card) - (a->card < b->card);
}

static void merge(Listing *listing, const Entry *entry, Printed *known)
{
    const Printed value = entry->value;
    if (known->kind != PRINTED_NOTHING && !are_one_number(*known, value) &&
        (known->kind != value.kind || value.kind == PRINTED_NUMBER))
        minos_add_note(listing, NOTE_DOUBT, entry->card, word_of(entry->name),
                       word_of("an earlier line of this solve gives it another value"));
    else if (known->kind == PRINTED_NOTHING || value.unit < known->unit)
        *known = value;
}

static void add_item(Listing *listing, ListedSection section, bool unsorted, const Entry *first,
                     const Entry *end, const Entries *omitted)
{
    ListedItem item = minos_new_item();
    item.unsorted = unsorted;
    for (const Entry *entry = first; entry < end; entry++) {
        const ListedValue plain = section == LISTED_ROWS ? LISTED_MARGINAL : LISTED_ACTIVITY;
        merge(listing, entry, &item.value[entry->which == LISTED_VALUES ? plain : entry->which]);
        item.may_be_objective |= entry->may_be_objective;
    }
    const size_t length = strcspn(first->name, "[");
    for (const Entry *all = omitted->entry; all < omitted->entry + omitted->count; all++)
        if (item.value[all->which].kind == PRINTED_NOTHING && strlen(all->name) == length &&
            strncasecmp(all->name, first->name, length) == 0)
            item.value[all->which] = all->value;
    minos_add_listed_item(listing, section, item, word_of(first->name));
}

void minos_settle_entries(Listing *listing, Entries *entries)
{
    if (entries->count > 0 && !listing->failed) {
        qsort(entries->entry, entries->count, sizeof(Entry), by_name);
        const Entry *last = entries->entry + entries->count;
        Entries omitted = {entries->entry, 0};
        while (omitted.count < entries->count && omitted.entry[omitted.count].omits_zeros)
            omitted.count++;
        for (const Entry *first = omitted.entry + omitted.count, *end; first < last; first = end) {
            ListedSection told = LISTED_SECTIONS;
            for (end = first; end < last && strcmp(end->name, first->name) == 0; end++)
                told = end->section < told ? end->section : told;
            for (ListedSection section = 0; section < LISTED_SECTIONS; section++)
                if (told == section || told == LISTED_SECTIONS)
                    add_item(listing, section, told == LISTED_SECTIONS, first, end, &omitted);
        }
    }
    minos_drop_entries(entries);
}
