/* Step 2 of DRIVER: which basis file to start from, and which form it has. */
#include "period/basis/basis.h"
#include "period/basis/reader.h"
#include "period/core/job.h"

#include <string.h>

/* In DRIVER's order of preference. */
typedef enum { FORM_MAP, FORM_INSERT, FORM_LOAD, FORM_HIGHS, FORM_UNKNOWN } Form;

static const char *const form_names[] = {"OLD BASIS FILE", "INSERT FILE", "LOAD FILE",
                                         "HIGHS BASIS FILE"};

/* A title or job control may come first, but not more of it than this. */
enum { MOST_STRAY_CARDS = 50, DATA_COLUMNS = 72 };

typedef struct {
    Form form;
    long skip; /* cards before the header of a bit map, or of HiGHS */
} Survey;

static bool is_state_card(const Card *card)
{
    const int length = card->length < DATA_COLUMNS ? card->length : DATA_COLUMNS;
    for (int k = 0; k < length; k++)
        if (card->text[k] != ' ' && (card->text[k] < '0' || card->text[k] > '9'))
            return false;
    return true;
}

/* Reads on until a card shows the form. Only LL, UL and SB cards suit either named form; the title
 * then decides, or else what was expected. */
static Survey survey(Reader *r, Form expected)
{
    Survey found = {FORM_UNKNOWN, 0};
    Form named = expected == FORM_LOAD ? FORM_LOAD : FORM_INSERT;
    long count = 0, previous = 0, header = 0; /* cards read; the last two that were not blank */
    int keyed = 0, stray = 0;
    while (stray <= MOST_STRAY_CARDS && minos_advance(r)) {
        count++;
        Field rest = minos_card_data(&r->card);
        const Field text = minos_trim_field(rest);
        if (text.length == 0 || text.text[0] == '*')
            continue;
        if (keyed == 0 && minos_is_highs_title(text))
            return (Survey){FORM_HIGHS, count - 1};
        if (keyed == 0 && previous > 1 && is_state_card(&r->card))
            return (Survey){FORM_MAP, (header > 0 ? header : previous - 1) - 1};
        header = previous;
        previous = count;
        /* A bit map starts with the problem's name, which may be the same as a key. */
        const Key key = count == 1 && minos_field_has(text, " ITN") && !minos_field_has(text, "/")
                            ? KEY_NONE
                            : minos_take_key(&rest);
        if (key == KEY_XL || key == KEY_XU)
            return (Survey){FORM_INSERT, 0};
        if (key == KEY_BS && !minos_field_has(rest, "_dummy_"))
            return (Survey){FORM_LOAD, 0};
        if (key == KEY_NAME && minos_field_has(rest, "DUMP/LOAD"))
            named = FORM_LOAD;
        if (key == KEY_NONE) {
            stray++;
            if (minos_field_is(text, "ROWS"))
                return (Survey){FORM_UNKNOWN, 0};
            if (keyed == 0 && minos_field_has(text, "OBJ"))
                found.form = FORM_MAP; /* a damaged one, if no states follow */
        } else {
            keyed++;
            found.form = named;
        }
        if (key == KEY_ENDATA)
            break;
    }
    return found;
}

static bool take_work_arrays(Reader *r)
{
    Workspace *z = &r->pb->z;
    const Matrix *a = &r->pb->a;
    r->rhs = take_reals(z, a->m);
    r->value = take_reals(z, a->n);
    r->list = take_ints(z, a->n);
    r->mark = minos_take(z, a->n, sizeof *r->mark);
    if (!minos_fits(z))
        return false;
    memset(r->mark + 1, 0, (size_t)a->n);
    memset(r->rhs + 1, 0, (size_t)a->m * sizeof *r->rhs);
    column_add(a, lpcom_.krhs, 1.0, r->rhs);
    return true;
}

static Ierr load(Reader *r, Form expected)
{
    static bool (*const readers[])(Reader *) = {minos_loadb, minos_insert, minos_loadn,
                                                minos_load_highs};
    if (!r->shared)
        minos_rewind_unit(r->unit);
    minos_mark_unit(r->unit);
    const Survey found = survey(r, expected);
    const bool empty = r->card.number == 0;
    r->card = (Card){"", 0, 0};
    minos_return_to_mark(r->unit);
    if (r->broken || found.form == FORM_UNKNOWN) {
        minos_refuse_basis(
            r, "%s",
            empty
                ? "THE FILE IS EMPTY."
                : "THIS IS NOT A BIT MAP, A PUNCH FILE, A DUMP FILE OR A BASIS OF HIGHS, OR IT IS "
                  "TRUNCATED IN ITS FIRST CARD. --restart ALSO TAKES A PRINTOUT OF A SOLUTION.");
        return IERR_BASIS_FILE;
    }
    if (expected != FORM_UNKNOWN && found.form != expected)
        minos_list_remark("THE %s HAS THE FORM OF %s %s, AND IS READ AS ONE.", form_names[expected],
                          found.form >= FORM_LOAD ? "A" : "AN", form_names[found.form]);
    if (!take_work_arrays(r)) {
        minos_error("NOT ENOUGH CORE TO READ THE %s: Z NEEDS AT LEAST %zu WORDS.",
                    form_names[found.form], r->pb->z.used);
        return found.form == FORM_INSERT ? IERR_CORE_INSERT : IERR_CORE_LOADN;
    }
    for (long k = 0; k < found.skip; k++)
        minos_advance(r);
    return readers[found.form](r) ? IERR_NONE : IERR_BASIS_FILE;
}

static bool is_shared(int unit)
{
    return unit == CARD_READER || unit == files_.input;
}

static void load_unit(Problem *pb, int unit, Form expected)
{
    Reader r = {.pb = pb, .unit = unit, .shared = is_shared(unit)};
    const size_t used = pb->z.used;
    lpcom_.ierr = load(&r, expected);
    pb->z.used = used;
    pb->warm = lpcom_.ierr == IERR_NONE;
    if (r.notes > mpscom_.mer)
        minos_caution("%d MORE MESSAGES ABOUT THE BASIS FILE ARE BEYOND THE ERROR MESSAGE LIMIT.",
                      r.notes - mpscom_.mer);
}

void minos_load_basis(Problem *pb)
{
    const int units[] = {files_.ioldb, files_.insrt, files_.iload};
    const bool restarts = minos_job.restart_unit > 0;
    Form first = FORM_UNKNOWN;
    for (Form form = FORM_MAP; form <= FORM_LOAD; form++) {
        if (units[form] <= 0)
            continue;
        if (restarts || first != FORM_UNKNOWN)
            minos_caution("THE %s %d IS NOT USED: %s TAKES PRECEDENCE.", form_names[form],
                          units[form], restarts ? "--restart" : form_names[first]);
        first = first == FORM_UNKNOWN ? form : first;
    }

    /* A basis in the deck is read in any case, or the user's routines would take it for data. */
    const bool is_overridden = restarts || minos_job.start_from_printout;
    if (first != FORM_UNKNOWN && (!is_overridden || is_shared(units[first])))
        load_unit(pb, units[first], first);
    if (lpcom_.ierr == IERR_NONE && minos_job.start_from_printout)
        minos_job.start_from_printout(pb);
    else if (lpcom_.ierr == IERR_NONE && restarts)
        load_unit(pb, minos_job.restart_unit, FORM_UNKNOWN);
}
