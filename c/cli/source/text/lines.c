/* A source file as cards, and the fields of a card in fixed form. */
#include "cli/source/text/text.h"
#include "period/units/shared.h"

#include <ctype.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { LABEL_COLUMNS = 5, WIDEST_CARD = 132 };

static void hold_to(const Text *text, const Line *card, long count, long limit, const char *what)
{
    if (count > limit)
        minos_refuse("%s, card %d: %s passes the limit of %ld %s", card->file, card->number,
                     text->path, limit, what);
}

void minos_take_in(Text *text, const Line *card, Intake more)
{
    hold_to(text, card, more.depth, DEEPEST_INCLUDE, "included files within one another");
    hold_to(text, card, text->intake.includes += more.includes, MOST_INCLUDES, "inclusions");
    hold_to(text, card, text->intake.cards += more.cards, MOST_INCLUDED_CARDS, "included cards");
}

Intake minos_intake_of(size_t length)
{
    return (Intake){.cards = 1 + (long)(length / (WIDEST_CARD + strlen("\r\n")))};
}

Line *minos_repeat_lines(Text *text, Line *card, const Line *first, const Line *last)
{
    size_t count = 0;
    for (const Line *line = first; line != last->next; line = line->next, count++)
        minos_take_in(text, card, minos_intake_of(strlen(line->text)));
    Line *copy = minos_keep(count * sizeof *copy);
    for (size_t k = 0; k < count; k++, first = first->next)
        copy[k] = (Line){k + 1 < count ? &copy[k + 1] : card->next, first->text, first->file,
                         first->number};
    card->next = copy;
    return &copy[count - 1];
}

/* Stray zero bytes are dropped, as gfortran drops them. */
static char *decoded(const char *path)
{
    CardFile cards;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return NULL;
    const bool read = minos_printout_from_descriptor(&cards, descriptor);
    close(descriptor);
    if (!read)
        minos_refuse("cannot read %s: %s", path, cards.error);
    char *text = minos_keep(cards.size + 1), *end = text;
    for (size_t k = 0; k < cards.size; k++)
        if (cards.text[k])
            *end++ = cards.text[k];
    minos_close_cards(&cards);
    return text;
}

/* The C preprocessor's record of where the next card came from: # 12 "job.f" */
static bool follow_marker(const char *card, Line *place)
{
    Match marker;
    if (card[0] != '#' || !minos_match(card, "^# ([0-9]+) \"(.*)\"", &marker))
        return false;
    place->number = (int)minos_leading_number(marker.part[1], NULL, LARGEST_CARD_NUMBER) - 1;
    place->file = marker.part[2];
    return true;
}

Line *minos_read_lines(Text *text, const char *path, const Line *include)
{
    const bool plain = minos_is_plain_text(path);
    char *next = plain ? minos_read_file(path, NULL) : decoded(path);
    Line *first = NULL, **end = &first, place = {.file = path};
    text->edited = text->edited || (next && !plain);
    for (const char *card = next, *stop; include && card && *card; card = stop + (*stop != '\0')) {
        stop = strchrnul(card, '\n');
        minos_take_in(text, include, minos_intake_of(stop - card));
    }
    while (next && *next) {
        char *card = strsep(&next, "\n");
        card[strcspn(card, "\r")] = '\0';
        if (follow_marker(card, &place))
            continue;
        place.text = card;
        place.number++;
        *end = minos_keep(sizeof **end);
        **end = place;
        end = &(*end)->next;
    }
    return first;
}

Fields minos_split_card(const Text *text, const char *card)
{
    card += card[0] == '\f';
    Fields fields = {.comment = !card[0] || !strchr("0123456789 \t", card[0])};
    int column = 0;
    for (; card[column] && column <= LABEL_COLUMNS && card[column] != '\t'; column++)
        if (column < LABEL_COLUMNS && isdigit((unsigned char)card[column]))
            fields.label = 10 * fields.label + card[column] - '0';
    if (column > LABEL_COLUMNS) {
        fields.continuation = card[LABEL_COLUMNS] != ' ' && card[LABEL_COLUMNS] != '0';
    } else if (card[column]) { /* after a tab, a digit marks a continuation */
        column++;
        fields.continuation = card[column] >= '1' && card[column] <= '9';
        column += fields.continuation;
    }
    fields.tail = card + column + strnlen(card + column, text->last_column - LABEL_COLUMNS - 1);
    fields.field = minos_between(card + column, fields.tail);

    const char *first = card + strspn(card, " \t");
    if (first >= fields.tail || (*first == '!' && first != card + LABEL_COLUMNS))
        fields.comment = true;
    return fields;
}
