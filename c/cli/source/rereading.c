#include "cli/source/rereading.h"

#include "cli/command.h"
#include "period/units/fortran.h"

#include <unistd.h>

typedef struct Watched {
    struct Watched *next;
    int unit;
    int64_t offset;          /* of the first READ */
    long reads, first_reads; /* statements: in this case, and in the first that had any */
    bool is_written, is_offered;
} Watched;

static Watched *watched;
static bool is_watching;

void minos_watch_input(bool on)
{
    is_watching = on;
    watched = NULL;
}

void minos_offer_input_again(void)
{
    for (Watched *w = watched; w; w = w->next) {
        if (w->first_reads == 0)
            w->first_reads = w->reads;
        w->reads = 0;
        w->is_offered = true;
    }
}

void minos_caution_of_rereading(void)
{
    for (const Watched *w = watched; w; w = w->next)
        if (!w->is_written && w->reads > 0 && w->first_reads > 0 && w->reads != w->first_reads)
            minos_caution(
                "UNIT %d WAS PUT BACK FOR THIS CASE, WHICH HAS READ IT %ld TIMES TO THE FIRST "
                "CASE'S %ld.  "
                "YOUR ROUTINES MAY HAVE READ THE WRONG CARDS.  IF SO, SET ONE VALUE AT A TIME",
                w->unit, w->reads, w->first_reads);
}

/* A unit that is not open yet will be read from its start, and a pipe cannot go back. */
static bool can_seek(int unit)
{
    const int descriptor = minos_fortran_descriptor(unit);
    return descriptor >= 0 && lseek(descriptor, 0, SEEK_CUR) >= 0;
}

void minos_before_transfer(int unit, bool reading)
{
    if (!is_watching)
        return;
    Watched *w = watched;
    while (w && w->unit != unit)
        w = w->next;
    if (!w) {
        w = minos_keep(sizeof *w);
        *w = (Watched){watched, unit,
                       .offset = reading && can_seek(unit) ? minos_fortran_tell(unit) : 0};
        watched = w;
    }
    w->reads += reading;
    w->is_written |= !reading;
    if (w->is_offered && !w->is_written && can_seek(unit))
        minos_fortran_seek(unit, w->offset);
    w->is_offered = false;
}
