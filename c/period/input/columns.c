/* The COLUMNS section. */
#include "linalg/vector.h"
#include "period/input/mps.h"

void minos_marker_card(Mps *r, Marker marker)
{
    if (marker == MARKER_OTHER)
        minos_card_error(&r->report, &r->cards.card,
                         "THE MARKER IS NOT SUPPORTED. ONLY INTORG AND INTEND ARE, AND NOT SOS");
    r->in_marker = marker == MARKER_INTORG;
}

/* A nonlinear variable may well have no entries. In 1977 any other was taken for a slip. */
static void end_column(Mps *r)
{
    const int j = r->pb->columns.count;
    if (r->column_is_empty && minos_options.dialect == DIALECT_1977 &&
        j > user_columns(&minos_options) && r->survey.products == 0)
        minos_card_warning(&r->report, &r->warnings[WARN_EMPTY], NULL, "COLUMN '%s' HAS NO ENTRIES",
                           name_of(&r->pb->columns, j));
    r->column_is_empty = false;
}

/* MPS made no check for a split column, so each part became a column. Returns the new one, or 0. */
static int resume_column(Mps *r, Text name, int first)
{
    if (minos_options.dialect != DIALECT_1977) {
        minos_card_error(&r->report, &r->cards.card,
                         "COLUMN '%s' RESUMES AFTER ANOTHER. ITS CARDS MUST BE TOGETHER",
                         shown(name).text);
        return 0;
    }
    minos_card_caution(&r->report, &r->warnings[WARN_SPLIT], &r->cards.card,
                       "COLUMN '%s' RESUMES AFTER ANOTHER. AS IN 1977, THIS IS A SECOND COLUMN OF "
                       "THAT NAME. TO MAKE THEM ONE, PUT THEIR CARDS TOGETHER",
                       shown(name).text);
    r->column_flags[first] |= IS_SPLIT;
    return minos_append_name(&r->pb->columns, name.text, name.length);
}

static void begin_column(Mps *r, Text name)
{
    Matrix *a = &r->pb->a;
    end_column(r);
    int j = minos_enter_name(r, &r->pb->columns, name);
    r->column = j < 0 ? -j : -1;
    if (j < 0)
        j = resume_column(r, name, -j);
    if (j == 0)
        return;
    r->column = j;
    r->column_is_empty = true;
    a->he[j + 1] = a->ne;
    a->bl[j] = r->bstruc[0];
    a->bu[j] = r->bstruc[1];
    r->column_flags[j] = r->in_marker ? IS_MARKED | IS_INTEGER : 0;
}

static void drop_element(Mps *r, int i, int j, double value)
{
    if (value == 0.0 || r->tiny_elements++ > 0)
        return;
    r->tiny_row = i;
    r->tiny_column = j;
    r->tiny_value = value;
}

/* An entry of the Jacobian keeps its place, whatever its value. */
static void add_element(Mps *r, int i, int j, double value)
{
    const Options *o = &minos_options;
    Matrix *a = &r->pb->a;
    const bool in_jacobian = i <= o->nonlinear_rows && j <= o->jacobian_columns;
    if ((value == 0.0 || fabs(value) < r->aijtol) && !in_jacobian) {
        drop_element(r, i, j, value);
        return;
    }
    a->ha[++a->ne] = i;
    a->a[a->ne] = minos_stored(value);
    a->he[j + 1] = a->ne;
    r->objective.entries += i == fxcom_.iobj;
}

void minos_column_card(Mps *r, const Fields *f)
{
    if (f->name.length > 0 && !(r->column > 0 && is_called(&r->pb->columns, r->column, f->name)))
        begin_column(r, f->name);
    const int j = r->column;
    r->column_is_empty &= f->pairs == 0;
    if (j == 0)
        minos_card_error(&r->report, &r->cards.card, "THE FIRST COLUMN HAS NO NAME");
    for (int k = 0; k < f->pairs && j > 0; k++) {
        const int i = find_row(r, f->key[k]);
        if (i == 0 || !check_coefficient(r, f, k))
            continue;
        if (r->last_column[i] == j)
            minos_card_error(&r->report, &r->cards.card,
                             "DUPLICATE ENTRY FOR ROW '%s' IN COLUMN '%s'", shown(f->key[k]).text,
                             name_of(&r->pb->columns, j));
        else if (j == r->pb->columns.count && has_room(r, r->pb->a.ne < r->survey.elements))
            add_element(r, i, j, f->value[k]);
        r->last_column[i] = j;
    }
}

/* Modern settings keep tiny elements, but for those that are lost in the rounding of the largest
 * in their row or column. Such a one is what is left of a zero, as of cos(pi/2), and could turn the
 * verdict. */
static void clear_stray_elements(Problem *pb)
{
    static const double TINY = 1e-10, LOST = 1e-15;
    const Matrix *a = &pb->a;
    Workspace z = pb->z;
    double *largest = minos_take_zeros(&z, a->m + 1);
    const int count = a->he[pb->columns.count + 1];
    for (int k = 1; k <= count && largest; k++)
        largest[a->ha[k]] = max_of(largest[a->ha[k]], fabs(a->a[k]));
    for (int j = 1; j <= pb->columns.count && largest; j++) {
        const double in_column = minos_norm_inf(a->he[j + 1] - a->he[j], a->a + a->he[j] + 1);
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++) {
            const int i = a->ha[k];
            if (i == fxcom_.iobj || i <= minos_options.nonlinear_rows ||
                fabs(a->a[k]) >= min_of(TINY, LOST * max_of(largest[i], min_of(in_column, 1.0))))
                continue;
            minos_options.stray_element = max_of(minos_options.stray_element, fabs(a->a[k]));
            minos_options.lost_row |= fabs(a->a[k]) == largest[i];
            a->a[k] = 0.0;
        }
    }
}

void minos_finish_columns(Mps *r)
{
    const Problem *pb = r->pb;
    end_column(r);
    if (minos_options.settings == SETTINGS_MODERN && !minos_options.aijtol_given)
        clear_stray_elements(r->pb);
    if (r->in_marker)
        minos_card_caution(&r->report, &r->warnings[WARN_OTHER], NULL,
                           "THE LAST INTORG MARKER HAS NO INTEND");
    if (r->tiny_elements > 0)
        minos_caution(
            "%ld ELEMENT%s SMALLER THAN THE AIJ TOLERANCE OF %.1E, AND IGNORED.  THE FIRST "
            "IS %G, IN ROW '%s' OF COLUMN '%s'.  THE SPECS CARD  AIJ TOLERANCE 0  KEEPS THEM",
            r->tiny_elements, r->tiny_elements > 1 ? "S ARE" : " IS", r->aijtol, r->tiny_value,
            name_of(&pb->rows, r->tiny_row), name_of(&pb->columns, r->tiny_column));
}
