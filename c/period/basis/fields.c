#include "period/basis/fields.h"

#include "period/basis/formats.h"

#include <string.h>
#include <strings.h>

enum { DATA_COLUMNS = 72, SEQUENCE_COLUMNS = 8 };

/* The offset of a column, or the length if the field is shorter. */
static int offset_of(Field field, int column)
{
    for (int k = 0; k < field.length; k++)
        if ((field.text[k] & 0xC0) != 0x80 && --column == 0)
            return k;
    return field.length;
}

Field minos_trim_field(Field field)
{
    while (field.length > 0 && is_blank(field.text[field.length - 1]))
        field.length--;
    while (field.length > 0 && is_blank(field.text[0]))
        field = (Field){field.text + 1, field.length - 1};
    return field;
}

/* Long names may reach column 73, but then they leave no wide gap before a short last field. */
Field minos_card_data(const Card *card)
{
    const Field whole = {card->text, card->length};
    if (whole.length <= DATA_COLUMNS)
        return whole;
    int start = whole.length - SEQUENCE_COLUMNS;
    const int end_of_data = offset_of(whole, DATA_COLUMNS + 1);
    if (start < end_of_data)
        start = end_of_data;
    const Field gap = {whole.text + start - SEQUENCE_COLUMNS, SEQUENCE_COLUMNS};
    return minos_trim_field(gap).length == 0 ? (Field){whole.text, start} : whole;
}

Field minos_name_columns(Field data, Field rest, int column)
{
    const int first = offset_of(data, column), end = offset_of(data, column + NAME_COLUMNS);
    Field name = {data.text + first, end - first};
    const Field before = {rest.text, (int)(name.text - rest.text)};
    if (before.length <= 0 || minos_trim_field(before).length > 0 ||
        (end < data.length && !is_blank(data.text[end])))
        name.length = 0;
    while (name.length > 0 && is_blank(name.text[name.length - 1]))
        name.length--;
    return name;
}

Field minos_take_word(Field *rest)
{
    int first = 0;
    while (first < rest->length && is_blank(rest->text[first]))
        first++;
    int end = first;
    while (end < rest->length && !is_blank(rest->text[end]))
        end++;
    const Field word = {rest->text + first, end - first};
    *rest = (Field){rest->text + end, rest->length - end};
    return word;
}

Field minos_take_number(Field *rest)
{
    Field number = minos_take_word(rest);
    if (number.length > 0 && strchr("DEde", number.text[number.length - 1]) != NULL &&
        rest->length > 1 && rest->text[1] >= '0' && rest->text[1] <= '9')
        number.length += 1 + minos_take_word(rest).length;
    return number;
}

Key minos_take_key(Field *rest)
{
    static const char *const keys[] = {"LL", "UL", "SB", "BS", "XL", "XU", "NAME", "ENDATA"};
    const Field word = minos_take_word(rest);
    Key key = KEY_LL;
    while (key < KEY_NONE && !minos_field_is(word, keys[key]))
        key++;
    return key;
}

bool minos_field_is(Field field, const char *word)
{
    return (size_t)field.length == strlen(word) && strncasecmp(field.text, word, field.length) == 0;
}

bool minos_field_has(Field field, const char *word)
{
    const int length = (int)strlen(word);
    for (int k = 0; k + length <= field.length; k++)
        if (minos_field_is((Field){field.text + k, length}, word))
            return true;
    return false;
}

bool minos_field_integer(Field field, int *value)
{
    if (field.length == 0 || field.length > 9)
        return false;
    int sum = 0;
    for (int k = 0; k < field.length; k++) {
        if (field.text[k] < '0' || field.text[k] > '9')
            return false;
        sum = 10 * sum + (field.text[k] - '0');
    }
    *value = sum;
    return true;
}
