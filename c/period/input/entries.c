/* The names and values of an MPS card, as every section checks them. */
#include "period/input/mps.h"

int minos_report_unknown(Mps *r, Text name, const char *what, const char *section)
{
    if (minos_options.dialect == DIALECT_1977)
        minos_card_caution(&r->report, &r->warnings[WARN_UNKNOWN], &r->cards.card,
                           "UNKNOWN %s '%s' IS NOT IN THE %s SECTION. ITS ENTRY IS IGNORED", what,
                           shown(name).text, section);
    else
        minos_card_error(&r->report, &r->cards.card, "UNKNOWN %s '%s' IS NOT IN THE %s SECTION",
                         what, shown(name).text, section);
    return 0;
}

/* NMSRCH went on from where it last stopped, since cards tend to keep the order of the columns.
 * That saves most look-ups, and settles which is meant of two columns with one name. */
int minos_find_column(Mps *r, Text name)
{
    const NameList *columns = &r->pb->columns;
    for (int j = r->jmark; j > 0 && j <= r->jmark + 1 && j <= columns->count; j++)
        if (is_called(columns, j, name))
            return r->jmark = j;
    const int first = minos_nmsrch(columns, name.text, name.length);
    if (first == 0)
        return minos_report_unknown(r, name, "COLUMN", "COLUMNS");
    if (first < r->jmark && (r->column_flags[first] & IS_SPLIT))
        for (int j = r->jmark; j <= columns->count; j++)
            if (is_called(columns, j, name))
                return r->jmark = j;
    return r->jmark = first;
}

bool minos_refuse_coefficient(Mps *r, const Fields *f, int k)
{
    minos_card_error(&r->report, &r->cards.card,
                     "'%s' IS NOT FINITE: A COEFFICIENT MUST BE SMALLER THAN 1.0E+30",
                     shown(f->number[k]).text);
    return false;
}

bool minos_refuse_uncounted(Mps *r)
{
    minos_card_error(&r->report, &r->cards.card, "THE SECTION OF THE CARD IS IN DOUBT");
    return false;
}

int minos_enter_name(Mps *r, NameList *names, Text name)
{
    const Survey *s = &r->survey;
    const bool rows = names == &r->pb->rows;
    const size_t bytes = (size_t)names->start[names->count + 1] + name.length;
    if (!has_room(r, names->count < (rows ? s->rows : s->columns) &&
                         bytes <= (rows ? s->row_bytes : s->column_bytes)))
        return 0;
    bool found;
    const int k = minos_hash(names, name.text, name.length, &found);
    return found ? -k : k;
}
