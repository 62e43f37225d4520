/* MISTART, MISPEC and the other routines that prepare for MINOSS. */
#include "library/run.h"
#include "minos.h"
#include "minos5/blocks.h"
#include "minos5/entries.h"
#include "minos5/kept.h"
#include "minos5/text.h"
#include "minos5/visit.h"
#include "period/input/specs.h"
#include "period/units/fortran.h"
#include "period/units/shared.h"

#include <float.h>

enum { TITLE_WIDTH = 30 };

typedef struct {
    int ispecs, iprint, isumm;
    bool starts;      /* it names the units, and resets the options */
    bool reads;       /* the next SPECS, if ISPECS is positive */
    const char *text; /* or one option */
    size_t length;
    char number[NUMBER_WIDTH];
    int inform;
} Request;

static bool has_called_mistart;

static void read_specs(void *argument)
{
    Request *r = argument;
    long cards = 0;
    if (r->starts)
        minos_specs_defaults(0, false);
    if (!r->reads || r->ispecs <= 0)
        return;
    r->inform = minos_find_specs(r->ispecs, &cards);
    if (r->inform != CARDS_FOUND)
        return;
    minos_specs_defaults(0, false);
    r->inform = (int)minos_decode_specs(r->ispecs, cards);
}

static void set_up(void *argument)
{
    const Request *r = argument;
    if (r->starts) {
        minos_later.m1file.iprint = r->iprint;
        minos_later.m1file.isumm = r->isumm;
        minos_use_units(r->iprint, r->isumm);
        minos_forget_stores();
    }
    if (!r->reads) /* MISTART */
        minos_doubt_matrix(NULL);
    if (r->starts || r->ispecs > 0)
        minos_later.m2file.ispecs = r->ispecs;
    minos_edit_options(read_specs, argument);
}

ENTRY_POINT void mistart_(const int *iprint, const int *isumm, const int *ispecs)
{
    has_called_mistart = true;
    minos_visit((Visit){CALLER, ENTRY_MINOSS, set_up,
                        &(Request){*ispecs, *iprint, *isumm, .starts = true}});
}

ENTRY_POINT void mispec_(const int *ispecs, int *iprint_or_inform, const int *isumm,
                         const int *nwcore, int *inform)
{
    Request r = {*ispecs, .starts = !has_called_mistart, .reads = true};
    (void)nwcore;
    if (r.starts) {
        r.iprint = *iprint_or_inform;
        r.isumm = *isumm;
    }
    minos_visit((Visit){CALLER, ENTRY_MINOSS, set_up, &r});
    *(r.starts ? inform : iprint_or_inform) = r.inform;
}

static void decode_option(void *argument)
{
    Request *r = argument;
    const OptionText option = minos_option_text(r->text, r->length, r->number);
    const Card card = {option.text, (int)strlen(option.text), 1};
    minos_print("      %s", minos_excerpt(card.text, card.length).text);
    r->inform = minos_decode_option(card) > 0;
}

static void set_option(void *argument)
{
    const Request *r = argument;
    minos_use_units(r->iprint, r->isumm);
    minos_edit_options(decode_option, argument);
}

/* Callers often pass an INFORM that they have never set, so the sum may wrap round. */
static void take_option(const void *caller, Request *r, int *inform)
{
    minos_visit((Visit){caller, ENTRY_MINOSS, set_option, r});
    if (r->inform)
        *inform = (int)((unsigned)*inform + 1);
}

ENTRY_POINT void miopt_(const char *text, const int *iprint, const int *isumm, int *inform,
                        size_t length)
{
    take_option(CALLER,
                &(Request){.iprint = *iprint, .isumm = *isumm, .text = text, .length = length},
                inform);
}

ENTRY_POINT void miopti_(const char *text, const int *value, const int *iprint, const int *isumm,
                         int *inform, size_t length)
{
    Request r = {.iprint = *iprint, .isumm = *isumm, .text = text, .length = length};
    snprintf(r.number, sizeof r.number, "%d", *value);
    take_option(CALLER, &r, inform);
}

ENTRY_POINT void mioptr_(const char *text, const double *value, const int *iprint, const int *isumm,
                         int *inform, size_t length)
{
    Request r = {.iprint = *iprint, .isumm = *isumm, .text = text, .length = length};
    minos_number_text(r.number, *value, DBL_DIG);
    take_option(CALLER, &r, inform);
}

static void open_unit(void *argument)
{
    const int unit = *(int *)argument;
    if (unit <= 0 || unit == PRINTER || minos_fortran_descriptor(unit) >= 0 ||
        !minos_connect_unit(unit, true, false) || minos_fortran_descriptor(unit) >= 0)
        return;
    const char *path = minos_unit_path(unit);
    if (path)
        minos_fortran_open(unit, path, (int)strlen(path), OPEN_ANY, true);
}

ENTRY_POINT void m1open_(const int *unit)
{
    minos_visit((Visit){CALLER, ENTRY_MINOSS, open_unit, &(int){*unit}});
}

ENTRY_POINT void mititle_(char *title, size_t length)
{
    char banner[TITLE_WIDTH + 1];
    snprintf(banner, sizeof banner, "%-*s", TITLE_WIDTH,
             "M I N O S  3.3  (C port " MINOS_VERSION ")");
    memcpy(title, banner, length > 0 && length < TITLE_WIDTH ? length : TITLE_WIDTH);
}

static Routine *choose_entry(const char *start, const int *m, const int *n, const int *nb)
{
    return minos_choose_entry(start, m, n, nb, has_called_mistart);
}

/* A program that calls the MINOS of 5.51 has called MISTART, and so links this file. */
__attribute__((constructor)) static void hand_down_entry(void)
{
    minos_entry_chooser = choose_entry;
}
