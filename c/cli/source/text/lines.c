/* A source file as cards, and the fields of a card in fixed form. */
#include "cli/source/text/text.h"
#include "period/units/shared.h"

#include <ctype.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LABEL_COLUMNS = 5 };

static char *decoded(const char *path)
{
    CardFile cards;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    char *text = NULL;
    if (descriptor >= 0 && minos_cards_from_descriptor(&cards, descriptor)) {
        text = minos_between(cards.text, cards.text + cards.size);
        minos_close_cards(&cards);
    }
    if (descriptor >= 0)
        close(descriptor);
    return text;
}

/* The C preprocessor's record of where the next card came from: # 12 "job.f" */
static bool follow_marker(const char *card, Line *place)
{
    Match marker;
    if (card[0] != '#' || !minos_match(card, "^# ([0-9]+) \"(.*)\"", &marker))
        return false;
    place->number = (int)strtol(marker.part[1], NULL, 10) - 1;
    place->file = marker.part[2];
    return true;
}

Line *minos_read_lines(Text *text, const char *path)
{
    const bool plain = minos_is_plain_text(path);
    char *next = plain ? minos_read_file(path, NULL) : decoded(path);
    Line *first = NULL, **end = &first, place = {.file = path};
    text->edited = text->edited || (next && !plain);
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
