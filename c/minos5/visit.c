#include "minos5/visit.h"

#include "library/lock.h"
#include "library/objects.h"
#include "library/run.h"
#include "minos5/blocks.h"
#include "minos5/callers.h"
#include "minos5/cycles.h"
#include "period/objective/user.h"
#include "period/units/shared.h"

#include <stdarg.h>

enum { LINE_SIZE = 1024 };

typedef void Listener(const char *text);

/* Where the solver's words go during a visit. */
typedef struct {
    int iprint, isumm;
    Listener *after_error, *after_caution; /* the command's */
} Audience;

/* What a visit puts aside. */
typedef struct {
    Audience audience;
    Listener *after_error, *after_caution;
    Problem *problem;
    const char *running;
    double *z;
    int nwcore, print_unit;
    Entry entry;
    bool own_go;
} Outer;

static Audience audience;
static char unheard_error[LINE_SIZE];
static Outer outermost;
static bool is_inside;

void minos_summarize(const char *format, ...)
{
    char line[LINE_SIZE];
    if (audience.isumm <= 0 || audience.isumm == audience.iprint)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    const int listing = minos_print_on(audience.isumm);
    minos_print("%s", line);
    minos_print_on(listing);
}

static bool is_silent(void)
{
    return audience.iprint <= 0 && audience.isumm <= 0;
}

/* The command has no listener if its own listing goes where standard error does. */
static void pass_on(Listener *listener, const char *text)
{
    minos_summarize(" XXX %s", text);
    if (is_silent())
        return;
    if (listener)
        listener(text);
    else if (minos_user.loaded && audience.iprint != PRINTER && audience.isumm != PRINTER)
        fprintf(stderr, "minos: %s\n", text);
}

static void hear_caution(const char *text)
{
    pass_on(audience.after_caution, text);
}

void minos_insist_on_error(void)
{
    if (unheard_error[0])
        fprintf(stderr, "minos: %s\n", unheard_error);
    unheard_error[0] = '\0';
}

/* An error while the user's code has control, such as a crash, will bring no INFORM. */
static void hear_error(const char *text)
{
    pass_on(audience.after_error, text);
    if (is_silent() && (!unheard_error[0] || minos_user.running))
        snprintf(unheard_error, sizeof unheard_error, "%s", text);
    if (minos_user.running)
        minos_insist_on_error();
}

static int connected(int unit)
{
    return unit == PRINTER || (unit > 0 && minos_connect_unit(unit, true, false)) ? unit : 0;
}

void minos_use_units(int iprint, int isumm)
{
    audience.iprint = connected(iprint);
    audience.isumm = connected(isumm);
    minos_print_on(audience.iprint);
}

static void listen(void)
{
    if (minos_job.after_error != hear_error) {
        audience.after_error = minos_job.after_error;
        audience.after_caution = minos_job.after_caution;
        unheard_error[0] = '\0';
    }
    minos_job.after_error = hear_error;
    minos_job.after_caution = hear_caution;
    minos_take_units();
    minos_use_units(minos_later.m1file.iprint, minos_later.m1file.isumm);
}

static void *block_of_caller(const char *name, const void *caller)
{
    char symbol[sizeof "m1file_"];
    snprintf(symbol, sizeof symbol, "%s_", name);
    void *block = minos_symbol_of_caller(caller, symbol);
    return block ? block : minos_linked_block(name, NULL);
}

/* A host may load several libraries that each call MINOSS, with a FUNOBJ of their own. */
static void adopt_caller(const void *caller)
{
    static Caller last;
    if (minos_user.loaded || !minos_is_new_caller(caller, &last))
        return;
    minos_user.funobj = (Funobj *)minos_symbol_of_caller(caller, "funobj_");
    minos_user.funcon = (Funcon *)minos_symbol_of_caller(caller, "funcon_");
    minos_adopt_matmod((Routine *)minos_symbol_of_caller(caller, "matmod_"), MATMOD_USUAL);
    minos_adopt_linked_routines();
    minos_adopt_linked_matmod();
    minos_adopt_later_blocks(block_of_caller, caller);
}

static void begin(const Visit *visit, Outer *outer)
{
    *outer = (Outer){
        audience,           minos_job.after_error, minos_job.after_caution, minos_current_problem,
        minos_user.running, minos_user.z,          minos_user.nwcore,       minos_print_on(PRINTER),
        minos_job.entry,    minos_user.own_go};
    minos_print_on(outer->print_unit);
    if (!minos_user.shares_units)
        minos_print_through_fortran();
    minos_user.shares_units = true;
    if (!outer->problem)
        adopt_caller(visit->caller);
    minos_leave_user();
    if (!outer->problem) {
        minos_job.entry = visit->entry;
        minos_user.own_go = visit->entry == ENTRY_MINOSS;
    }
    if (minos_job.entry == ENTRY_MINOSS)
        listen();
    minos_take_stores();
}

static void end(const Outer *outer)
{
    if (minos_printing() || audience.isumm > 0)
        minos_flush_listing();
    if (!outer->problem)
        minos_report_to(NULL);
    audience = outer->audience;
    minos_print_on(outer->print_unit);
    minos_job.after_error = outer->after_error;
    minos_job.after_caution = outer->after_caution;
    minos_job.entry = outer->entry;
    minos_current_problem = outer->problem;
    minos_user.z = outer->z;
    minos_user.nwcore = outer->nwcore;
    minos_user.own_go = outer->own_go;
    minos_enter_user(outer->running);
}

static void work_with_lock(void *argument)
{
    const Visit *visit = argument;
    begin(visit, &outermost);
    is_inside = true;
    visit->work(visit->argument);
}

static void clean_up(bool forked)
{
    (void)forked;
    if (is_inside)
        end(&outermost);
    is_inside = false;
}

void minos_visit(Visit visit)
{
    Outer outer;
    if (minos_call_locked(work_with_lock, &visit, clean_up) != LOCK_REFUSED)
        return;
    begin(&visit, &outer);
    visit.work(visit.argument);
    end(&outer);
}

bool minos_may_solve(const char *routine)
{
    if (!minos_current_problem)
        return true;
    minos_error("%s CANNOT BE CALLED DURING A SOLVE", routine);
    minos_insist_on_error();
    return false;
}
