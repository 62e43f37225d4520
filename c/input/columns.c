/* The COLUMNS section. */
#include "input/mps.h"

void minos_marker_card(Mps *r, Marker marker)
{
    if (marker == MARKER_OTHER)
        minos_card_error(&r->report, &r->cards.card,
                         "THE MARKER IS NOT SUPPORTED. ONLY INTORG AND INTEND ARE, AND NOT SOS");
    r->in_marker = marker == MARKER_INTORG;
}

static bool is_present_column(const Mps *r, Text name)
{
    const NameList *names = &r->pb->columns;
    const int j = r->column;
    return j > 0 &&
           same_text(name, (Text){name_of(names, j), names->start[j + 1] - names->start[j] - 1});
}

static void begin_column(Mps *r, Text name)
{
    Matrix *a = &r->pb->a;
    const int j = minos_enter_name(r, &r->pb->columns, name);
    r->column = j < 0 ? -j : j > 0 ? j : -1;
    if (j < 0)
        minos_card_error(&r->report, &r->cards.card,
                         "COLUMN '%s' RESUMES AFTER ANOTHER. ITS CARDS MUST BE TOGETHER",
                         shown(name).text);
    if (j <= 0)
        return;
    a->he[j + 1] = a->ne;
    a->bl[j] = minos_stored_limit(minos_options.bstruc[0]);
    a->bu[j] = minos_stored_limit(minos_options.bstruc[1]);
    r->column_flags[j] = r->in_marker ? IS_MARKED | IS_INTEGER : 0;
}

/* An entry of the Jacobian keeps its place, whatever its value. */
static void add_element(Mps *r, int i, int j, double value)
{
    const Options *o = &minos_options;
    Matrix *a = &r->pb->a;
    const bool in_jacobian = i <= o->nonlinear_rows && j <= o->jacobian_columns;
    if ((value == 0.0 || fabs(value) < o->aijtol) && !in_jacobian) {
        r->tiny_elements += value != 0.0;
        return;
    }
    a->ha[++a->ne] = i;
    a->a[a->ne] = minos_stored(value);
    a->he[j + 1] = a->ne;
    r->objective.entries += i == fxcom_.iobj;
}

void minos_column_card(Mps *r, const Fields *f)
{
    if (f->name.length > 0 && !is_present_column(r, f->name))
        begin_column(r, f->name);
    const int j = r->column;
    if (j == 0)
        minos_card_error(&r->report, &r->cards.card, "THE FIRST COLUMN HAS NO NAME");
    for (int k = 0; k < f->pairs && j > 0; k++) {
        const int i = minos_find_row(r, f->key[k]);
        if (i == 0 || !minos_check_coefficient(r, f, k))
            continue;
        if (r->last_column[i] == j)
            minos_card_error(&r->report, &r->cards.card,
                             "DUPLICATE ENTRY FOR ROW '%s' IN COLUMN '%s'", shown(f->key[k]).text,
                             name_of(&r->pb->columns, j));
        else if (j == r->pb->columns.count && minos_has_room(r, r->pb->a.ne < r->survey.elements))
            add_element(r, i, j, f->value[k]);
        r->last_column[i] = j;
    }
}
