/* A basis file of HiGHS: a status for each column, and then for each row that is not free. Version
 * 1 has them in order, many to a line; version 2 has a name and a status on each line. */
#include "period/basis/reader.h"
#include "period/basis/writer.h"
#include "period/input/input.h"

#include <string.h>

/* A row's status is that of its activity. The last two are nonbasic with no bound in mind. */
typedef enum { HIGHS_LOWER, HIGHS_BASIC, HIGHS_UPPER, HIGHS_ZERO, HIGHS_NONBASIC } Status;

typedef struct {
    Reader *r;
    bool named, rows;
    int count;      /* of the file's entries */
    bool free_rows; /* those other than the objective have entries too */
    bool aligned;   /* the problem has that many, so that the order can tell which is which */
    int next;       /* the variable that the order has come to */
    Field rest;     /* of the line */
} Section;

static Field whole_card(const Reader *r)
{
    return minos_trim_field((Field){r->card.text, r->card.length});
}

/* Passes over blank lines. False at the end of the file. */
static bool next_line(Reader *r)
{
    while (minos_advance(r))
        if (whole_card(r).length > 0)
            return true;
    return minos_refuse_basis(r, "TRUNCATED. THE FILE ENDS AT CARD %ld.", r->card.number);
}

bool minos_is_highs_title(Field title)
{
    const Field word = minos_take_word(&title), version = minos_take_word(&title);
    return (minos_field_is(word, "HiGHS") || minos_field_is(word, "HiGHS_basis_file")) &&
           version.length > 1 && version.text[0] == 'v';
}

static bool has_entry(const Section *s, int j)
{
    return !s->rows ||
           (j != lpcom_.krhs + fxcom_.iobj && (s->free_rows || !is_free(&s->r->pb->a, j)));
}

static int count_entries(const Section *s)
{
    int count = 0;
    for (int j = s->next + 1; j <= (s->rows ? s->r->pb->a.n : lpcom_.krhs - 1); j++)
        count += has_entry(s, j);
    return count;
}

static bool read_heading(Section *s)
{
    Reader *r = s->r;
    const char *kind = s->rows ? "ROWS" : "COLUMNS";
    if (!next_line(r))
        return false;
    Field rest = whole_card(r);
    if (!minos_field_is(minos_take_word(&rest), "#") ||
        !minos_field_is(minos_take_word(&rest), kind) ||
        !minos_field_integer(minos_take_word(&rest), &s->count))
        return minos_refuse_basis(r, "# %s AND THEIR NUMBER WERE EXPECTED.", kind);
    s->free_rows = count_entries(s) != s->count;
    s->aligned = count_entries(s) == s->count;
    if (s->aligned || s->named)
        return true;
    return minos_refuse_basis(r, "THE FILE HAS %d %s, WHICH DO NOT MATCH THOSE OF THIS PROBLEM.",
                              s->count, kind);
}

/* HiGHS writes a blank in a name as an underscore, and numbers from 0 what has no name. */
static bool stands_for(Field name, const char *ours, int index)
{
    int number;
    if (strchr("cCrR", name.text[0]) &&
        minos_field_integer((Field){name.text + 1, name.length - 1}, &number) && number == index)
        return true;
    for (int k = 0; k < name.length; k++)
        if (ours[k] == '\0' || name.text[k] != (ours[k] == ' ' ? '_' : ours[k]))
            return false;
    return ours[name.length] == '\0';
}

/* The variable of a version 2 line, or 0. Leaves the line's last word in rest. */
static int take_variable(Section *s, int index)
{
    const Problem *pb = s->r->pb;
    Field name = s->rest;
    while (name.length > 0 && name.text[name.length - 1] != ' ' &&
           name.text[name.length - 1] != '\t')
        name.length--;
    s->rest = (Field){name.text + name.length, s->rest.length - name.length};
    name = minos_trim_field(name);
    const int k = name.length > 0
                      ? minos_nmsrch(s->rows ? &pb->rows : &pb->columns, name.text, name.length)
                      : 0;
    if (k > 0)
        return s->rows ? lpcom_.krhs + k : k;
    return s->aligned && (name.length == 0 || stands_for(name, variable_name(pb, s->next), index))
               ? s->next
               : 0;
}

static VariableState state_of(const Section *s, int j, Status status)
{
    const Matrix *a = &s->r->pb->a;
    if (status == HIGHS_BASIC)
        return BASIC;
    if (status > HIGHS_UPPER || !is_finite_bound(a->bl[j]) || !is_finite_bound(a->bu[j]))
        return smaller_bound(a, j);
    return (status == HIGHS_UPPER) != s->rows ? AT_UPPER : AT_LOWER;
}

static bool read_section(Reader *r, bool named, bool rows)
{
    Section s = {.r = r, .named = named, .rows = rows, .next = rows ? lpcom_.krhs : 0};
    if (!read_heading(&s))
        return false;
    for (int index = 0; index < s.count; index++) {
        if (s.rest.length == 0) {
            if (!next_line(r))
                return false;
            s.rest = whole_card(r);
        }
        while (s.aligned && !has_entry(&s, ++s.next))
            continue;
        const int j = named ? take_variable(&s, index) : s.next;
        int status;
        if (!minos_field_integer(minos_take_word(&s.rest), &status) || status > HIGHS_NONBASIC)
            return minos_refuse_basis(r, "A STATUS FROM 0 TO 4 WAS EXPECTED.");
        r->cards++;
        if (j == 0)
            minos_ignore_card(r, "NAME NOT FOUND");
        else
            minos_set_state(r, j, state_of(&s, j, status));
    }
    return true;
}

/* A model that has changed may leave too many basics, or too few. */
static void settle_basics(Reader *r)
{
    const Problem *pb = r->pb;
    int excess = minos_count_basics(pb) - pb->a.m;
    for (int j = lpcom_.krhs - 1; excess > 0; j--) {
        if (pb->p.hs[j] != BASIC)
            continue;
        minos_set_state(r, j, smaller_bound(&pb->a, j));
        minos_note(r, "TOO MANY BASICS: COLUMN %s IS MADE NONBASIC.", variable_name(pb, j));
        excess--;
    }
    if (excess < 0)
        minos_fill_basis(r, -excess);
}

bool minos_load_highs(Reader *r)
{
    const Matrix *a = &r->pb->a;
    minos_print_file("BASIS OF HIGHS TO BE LOADED FROM FILE", r->unit);
    for (int j = 1; j <= a->n; j++)
        minos_set_state(r, j, j > lpcom_.krhs ? BASIC : smaller_bound(a, j));
    if (!next_line(r))
        return false;
    minos_echo_card(r);
    const bool named = !minos_field_has(whole_card(r), " v1");
    if (!next_line(r))
        return false;
    if (!minos_field_is(whole_card(r), "Valid"))
        return minos_refuse_basis(r, "HIGHS HAD NO VALID BASIS TO WRITE.");
    if (!read_section(r, named, false) || !read_section(r, named, true))
        return false;
    minos_summarize_cards(r);
    settle_basics(r);
    minos_make_objective_basic(r);
    minos_finish_basis(r);
    return true;
}
