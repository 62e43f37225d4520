/* The words and numbers on a basis card. */
#ifndef MINOS_FIELDS_H
#define MINOS_FIELDS_H

#include "period/input/text.h"

typedef Text Field;

typedef enum { KEY_LL, KEY_UL, KEY_SB, KEY_BS, KEY_XL, KEY_XU, KEY_NAME, KEY_ENDATA, KEY_NONE } Key;

/* The card without a sequence number. */
Field minos_card_data(const Card *card);

/* The 8 columns from the given one, if blanks surround them and rest has nothing before them.
 * Otherwise an empty field. Leading blanks are kept. */
Field minos_name_columns(Field data, Field rest, int column);

/* These three remove what they return from the front of rest. A number keeps the exponent of
 * 1.5D 02, which is how System/360 wrote it. */
Field minos_take_word(Field *rest);
Field minos_take_number(Field *rest);
Key minos_take_key(Field *rest);

Field minos_trim_field(Field field);

/* Both disregard the letter case of the field. */
bool minos_field_is(Field field, const char *word);
bool minos_field_has(Field field, const char *word);

/* An integer of up to 9 digits, with no sign. */
bool minos_field_integer(Field field, int *value);

#endif
