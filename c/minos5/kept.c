#include "minos5/kept.h"

#include "minos5/blocks.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/input/specs.h"

#define MEMBER(Type, name) Type name;
typedef struct {
    EACH_BLOCK(MEMBER)
    Options options;
    bool is_set;
} State;

/* A deck's options are apart from those of MINOSS, since one program may use both. */
static State *kept(void)
{
    static State of_minoss, of_deck;
    return minos_job.entry == ENTRY_MINOSS ? &of_minoss : &of_deck;
}

static void save(State *state)
{
#define SAVE(Type, name) state->name = name;
    EACH_BLOCK(SAVE)
    state->options = minos_options;
}

/* /PARMCM/ is the program's to set, but for the CRASH OPTION. */
static void restore(const State *state)
{
    Parmcm parameters = parmcm_;
#define RESTORE(Type, name) name = state->name;
    EACH_BLOCK(RESTORE)
    minos_options = state->options;
    parameters.iparm[0] = parmcm_.iparm[0];
    parmcm_ = parameters;
}

void minos_keep_options(void)
{
    save(kept());
    kept()->is_set = true;
}

void minos_recall_options(void)
{
    if (kept()->is_set)
        restore(kept());
    else
        minos_specs_defaults(0, false);
}

static void take_unit(int *named, int32_t *unit)
{
    *unit = *named >= 0 ? *named : *unit;
    *named = -1;
}

void minos_edit_options(void (*work)(void *), void *argument)
{
    State live;
    save(&live);
    minos_recall_options();
    work(argument);
    lpcom_.ierr = IERR_NONE;
    take_unit(&minos_options.print_file, &minos_later.m1file.iprint);
    take_unit(&minos_options.summary_file, &minos_later.m1file.isumm);
    minos_keep_options();
    minos_show_options();
    restore(&live);
}
