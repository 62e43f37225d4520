#include "period/basis/writer.h"

#include "period/basis/formats.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/input/input.h"
#include "period/units/units.h"

#include <string.h>

/* A name may take four bytes to a character. */
enum { NAME_BYTES = 4 * MAX_NAME_LENGTH, OTHER_COLUMNS = 32, LABEL_COLUMNS = 80 };

typedef struct {
    char text[NAME_BYTES + NAME_COLUMNS];
    int length;
} PaddedName;

/* Blank-fills to 8 characters, which in UTF-8 may be more than 8 bytes. */
static void pad(const char *name, PaddedName *padded)
{
    int columns = 0, length = 0;
    for (; name[length] != '\0' && length < NAME_BYTES; length++) {
        padded->text[length] = name[length];
        columns += (name[length] & 0xC0) != 0x80;
    }
    for (; columns < NAME_COLUMNS && length < NAME_BYTES + NAME_COLUMNS; columns++)
        padded->text[length++] = ' ';
    padded->length = length;
}

void minos_put_card(int unit, const char *card, int width)
{
    while (width > 0 && card[width - 1] == ' ')
        width--;
    minos_write_card(unit, "%.*s", width, card);
}

void minos_print_file(const char *words, int unit)
{
    const Job *job = &minos_job;
    const char *label = minos_unit_label(unit);
    const size_t length = strlen(label);
    const char *cut = length > LABEL_COLUMNS ? "..." : "";
    if (length > LABEL_COLUMNS)
        label += length - LABEL_COLUMNS;
    if (unit == job->restart_unit || unit == job->save_unit || unit == job->punch_unit ||
        unit == job->dump_unit)
        minos_print("0%s %s%s", words, cut, label);
    else
        minos_print("0%s %3d   (%s%s)", words, unit, cut, label);
}

void minos_begin_named_file(int unit, const char *form)
{
    char card[sizeof(PaddedName) + OTHER_COLUMNS];
    PaddedName name;
    pad(minos_options.name, &name);
    const int width = name.length + OTHER_COLUMNS;
    minos_format_name_card(card, width, name.text, name.length, form);
    minos_begin_file(unit, FILE_REPLACE);
    minos_put_card(unit, card, width);
}

void minos_put_named_card(int unit, const char *key, const char *name1, const char *name2,
                          double value)
{
    char card[2 * sizeof(PaddedName) + OTHER_COLUMNS];
    PaddedName first, second;
    pad(name1, &first);
    pad(name2, &second);
    /* Fortran drops the E from an exponent of three digits, and other systems cannot read that. */
    if (fabs(value) < 1e-99)
        value = 0.0;
    else if (fabs(value) > 1e99)
        value = copysign(1e99, value);
    const int width = first.length + second.length + OTHER_COLUMNS;
    minos_format_named_variable(card, width, key, first.text, first.length, second.text,
                                second.length, value);
    minos_put_card(unit, card, width);
}

bool minos_end_named_file(int unit, const char *words)
{
    minos_write_card(unit, "ENDATA");
    if (!minos_end_file(unit))
        return false;
    minos_print_file(words, unit);
    return true;
}

const char *minos_state_key(int state)
{
    static const char *const keys[] = {"LL", "UL", "SB", "BS"};
    return keys[state];
}

bool minos_needs_no_card(const Problem *pb, int j)
{
    const Matrix *a = &pb->a;
    const int state = pb->p.hs[j];
    return state <= AT_UPPER && (a->bl[j] == a->bu[j] || nonbasic_value(a, j, state) == 0.0);
}

int minos_namesake(const Problem *pb, int j)
{
    const char *name = name_of(&pb->columns, j);
    const int i = minos_nmsrch(&pb->rows, name, (int)strlen(name));
    return i == 0 ? 0 : lpcom_.krhs + i;
}
