/* SPECS cards as items, and those that the job adds. */
#include "compat/numbers.h"
#include "period/core/job.h"
#include "period/input/specs.h"

static bool starts_number(Text item)
{
    const char c = item.text[0];
    return (c >= '0' && c <= '9') || strchr("+-.,", c) ||
           minos_read_extended(item.text, item.length, NULL);
}

void minos_split_specs(Card card, SpecsCard *s)
{
    s->card = minos_without_sequence(card, false);
    const char *p = card.text, *end = p + s->card.length;
    for (s->count = 0; s->count < MAX_ITEMS;) {
        while (p < end && (is_blank(*p) || *p == '='))
            p++;
        const char *first = p;
        while (p < end && !is_blank(*p) && *p != '=' && *p != '*')
            p++;
        if (p == first)
            break;
        s->item[s->count++] = text_between(first, p);
    }
    s->first_number = s->count > 0;
    while (s->first_number < s->count && !starts_number(s->item[s->first_number]))
        s->first_number++;
}

bool minos_next_job_card(int *index, Card *card)
{
    const char *next = card->text ? strchr(card->text, '\n') : NULL;
    if (!next && *index >= minos_job.card_count)
        return false;
    card->text = next ? next + 1 : minos_job.cards[(*index)++];
    card->length = (int)strcspn(card->text, "\r\n");
    card->number++;
    return true;
}

static bool starts_with(Text item, const char *key)
{
    const int length = (int)strlen(key);
    return item.length >= length && minos_is_word((Text){item.text, length}, key);
}

bool minos_is_begin(const SpecsCard *s)
{
    const Text word = s->item[0];
    return starts_with(word, "BEG") && minos_spells(word, "BEGIN") &&
           (word.length <= 5 || upper_case(word.text[5]) < 'A');
}

bool minos_is_end(const SpecsCard *s)
{
    return starts_with(s->item[0], "END") && !minos_is_word(s->item[0], "ENDATA");
}

bool minos_is_endrun(const SpecsCard *s)
{
    return minos_is_word(s->item[0], "ENDRUN");
}

bool minos_is_rows_card(const SpecsCard *s)
{
    return minos_is_word(s->item[0], "ROWS") && (s->count == 1 || s->item[1].text[0] == '$');
}
