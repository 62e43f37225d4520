#include "minos5/blocks.h"

#include "library/objects.h"
#include "period/core/user.h"
#include "period/driver/driver.h"
#include "period/objective/quotients.h"
#include "period/units/units.h"

#include <ctype.h>
#include <string.h>

/* Each block, with how many of its first words the user's code may set. */
/* clang-format off */
#define EACH_LATER_BLOCK(X)                                                                        \
    X(m1file, 3) X(m1eps, 0)  X(m2file, 0) X(m2parm, 90) X(m3len, 0)  X(m3loc, 0)                  \
    X(m5loc, 0)  X(m5lobj, 0) X(m5log1, 0) X(m5lp1, 0)   X(m7len, 0)  X(m8al1, 0)                  \
    X(m8diff, 0) X(m8func, 0) X(m8len, 0)  X(m8save, 0)  X(cyclcm, 4) X(cycle1, 4)
/* clang-format on */

LaterBlocks minos_later = {.m1file = {CARD_READER, PRINTER, 0}};
static LaterBlocks shown; /* what the user's blocks held when they were last looked at */

/* Storage under Fortran's names, as in library/program_blocks.c. */
#define DEFINE(name, words)                                                                        \
    __attribute__((common, aligned(32))) char linked_##name[sizeof shown.name] __asm__(#name "_");
EACH_LATER_BLOCK(DEFINE)

typedef struct {
    const char *name;
    size_t offset, size;
    char *linked, *users;
    size_t shared, settable; /* the bytes that both have, and those that the user may set */
    bool is_shown, has_caution;
} Block;

#define ROW(block, words)                                                                          \
    {#block, offsetof(LaterBlocks, block), sizeof shown.block, linked_##block,                     \
     .settable = (words) * sizeof(int32_t)},
static Block blocks[] = {EACH_LATER_BLOCK(ROW)};
static Block *const m1file = blocks, *const blocks_end = blocks + sizeof blocks / sizeof *blocks;

static bool is_adopted, has_ignored_store;

static Block *block_named(const char *name)
{
    for (Block *b = blocks; b < blocks_end; b++)
        if (!strcmp(b->name, name))
            return b;
    return NULL;
}

static Presence presence_of(const char *name)
{
    const char *block = block_named(name)->users;
    if (!block || !minos_is_linked_with_solver(block))
        return block ? BLOCKS_PRESENT : BLOCKS_ABSENT;
    return minos_solver_is_shared() || minos_user.loaded ? BLOCKS_ABSENT : BLOCKS_UNKNOWN;
}

Presence minos_blocks_of_places(void)
{
    const Presence of_bounds = presence_of("m3loc"), of_answer = presence_of("m5loc");
    return of_bounds > of_answer ? of_bounds : of_answer;
}

/* Units that a BLOCK DATA has given stand until a call names others. */
static void take_preset_units(void)
{
    static const int32_t unset[2];
    if (m1file->shared >= sizeof unset && memcmp(m1file->users, unset, sizeof unset) != 0)
        memcpy(&minos_later.m1file, m1file->users, m1file->shared);
}

void minos_adopt_later_blocks(BlockFinder *find, const void *context)
{
    bool any = false;
    for (Block *b = blocks; b < blocks_end; b++) {
        char *earlier = b->users;
        char *found = b->offset == offsetof(LaterBlocks, m2parm) ? NULL : find(b->name, context);
        b->shared = found ? minos_writable_size(found, b->size) : 0;
        b->users = b->shared > 0 ? found : NULL;
        b->is_shown &= b->users == earlier;
        any |= b->users != NULL;
    }
    if (!is_adopted && m1file->users)
        take_preset_units();
    is_adopted = true;
    if (any)
        minos_user.before_call = minos_fill_later_blocks;
}

void *minos_linked_block(const char *name, const void *context)
{
    (void)context;
    return block_named(name)->linked;
}

void minos_adopt_linked_blocks(void)
{
    if (!is_adopted)
        minos_adopt_later_blocks(minos_linked_block, NULL);
}

void minos_show_options(void)
{
    const Options *o = &minos_options;
    LaterBlocks *b = &minos_later;
    const int m = o->nonlinear_rows;
    b->m1eps = epscom_;
    b->m1eps.plinfy = INFINITE_BOUND;
    b->m2file.idump = files_.idump;
    b->m2file.iload = files_.iload;
    b->m2file.imps = files_.input;
    b->m2file.inewb = files_.inewb;
    b->m2file.insrt = files_.insrt;
    b->m2file.ioldb = files_.ioldb;
    b->m2file.ipnch = files_.ipnch;
    b->m2file.isoln = solncm_.isoln;
    b->m2file.ispecs = o->ispecs > 0 ? o->ispecs : b->m2file.ispecs;
    b->m2file.ireprt = o->report_file > 0 ? o->report_file : 0;
    b->m5lobj.wtobj = fxcom_.wtobj;
    b->m5lobj.minimz = fxcom_.minimz;
    b->m5log1.idebug = lpcom_.idebug;
    b->m5log1.lprint = nlccom_.lprint;
    b->m5lp1.itnlim = intcom_.itnlim;
    b->m7len.nnobj = o->nn;
    b->m7len.nnobj0 = o->nn > 1 ? o->nn : 1;
    b->m8al1.rowtol = o->row_tolerance;
    b->m8al1.nden = o->sparse_jacobian ? 2 : 1;
    b->m8diff.difint[0] = o->forward_interval;
    b->m8diff.difint[1] = o->central_interval;
    b->m8diff.gdummy = UNSET_DERIVATIVE;
    b->m8diff.lderiv = nlccom_.lderiv;
    b->m8func.nprob = fxcom_.nprob;
    b->m8len.nncon = m;
    b->m8len.nncon0 = m > 1 ? m : 1;
    b->m8len.nnjac = row_columns(o);
    b->cyclcm.cnvtol = o->cycle.tolerance;
    b->cyclcm.maxcy = o->cycle.limit;
    b->cyclcm.nephnt = o->cycle.phantom_elements;
    b->cyclcm.nphant = o->cycle.phantom_columns;
    b->cyclcm.nprint = o->cycle.print;
}

void minos_show_sizes(int m, int n)
{
    LaterBlocks *b = &minos_later;
    b->m3len.m = m;
    b->m3len.n = n;
    b->m3len.nb = b->m3len.nscl = n + m;
}

static void show_progress(const Problem *pb)
{
    LaterBlocks *b = &minos_later;
    const int iobj = fxcom_.iobj <= b->m3len.m ? fxcom_.iobj : 0;
    b->m5lobj.sinf = fxcom_.sinf;
    b->m5lobj.ninf = fxcom_.ninf;
    b->m5lobj.iobj = iobj;
    b->m5lobj.jobj = iobj > 0 ? b->m3len.n + iobj : 0;
    b->m5lp1.itn = b->m8save.majits = b->m8save.minits = intcom_.itn;
    b->m5lp1.nphs = intcom_.nphs;
    b->m8func.nfcon[0] = pb->jacobian.calls;
    b->m8func.nfobj[0] = minos_options.nn > 0 ? fxcom_.nfx : 0;
    b->m8func.nstat1 = b->m8func.nstat2 = solncm_.nstate;
    b->m8len.njac = pb->jacobian.count;
    b->m8save.nssave = pb->p.ns;
}

void minos_show_answer(const Problem *pb, int inform)
{
    const Answer *s = &pb->solution;
    LaterBlocks *b = &minos_later;
    const int slack = fxcom_.iobj > 0 ? lpcom_.krhs + fxcom_.iobj : 0;
    show_progress(pb);
    b->m5log1.inform = inform;
    if (!s->ready)
        return;
    double largest = 0.0;
    for (int j = 1; j < lpcom_.krhs; j++)
        largest = max_of(largest, fabs(s->y[j]));
    b->m5lobj.kobj = 0;
    for (int k = 1; k <= pb->a.m; k++)
        b->m5lobj.kobj = pb->p.hb[k] == slack ? k : b->m5lobj.kobj;
    b->m7len.fobj = b->m7len.fobj2 = s->objective + (slack ? s->y[slack] : 0.0);
    b->m8save.vimax = 0.0;
    b->m8save.maxvi = 0;
    for (int i = 1, j = lpcom_.krhs + 1; i <= pb->jacobian.m; i++, j++) {
        const double outside = fabs(s->y[j] - within_bounds(&pb->a, j, s->y[j]));
        const double violation = max_of(outside, s->row.j == j ? s->row.size : 0.0);
        b->m8save.maxvi = violation > b->m8save.vimax ? i : b->m8save.maxvi;
        b->m8save.vimax = max_of(b->m8save.vimax, violation);
    }
    b->m8save.virel = b->m8save.vimax / (1.0 + largest);
}

/* A job of 3.3 may well have used /CYCLCM/ and /CYCLE1/, which come last, as blocks of its own. */
static const Block *first_unused(void)
{
    enum { CYCLE_BLOCKS = 2 };
    const bool is_later = minos_job.entry != ENTRY_3_3 || uses_funobj() || uses_funcon() ||
                          minos_later.cyclcm.maxcy > 1;
    return is_later ? blocks_end : blocks_end - CYCLE_BLOCKS;
}

static void caution_store(Block *b)
{
    char name[sizeof "m1file"] = "";
    for (int k = 0; b->name[k]; k++)
        name[k] = (char)toupper((unsigned char)b->name[k]);
    if (!b->has_caution)
        minos_caution(
            "YOUR CODE HAS STORED INTO COMMON /%s/, WHICH IS ONLY FOR READING.  THE SOLVER "
            "TAKES NO NOTICE OF THAT",
            name);
    b->has_caution = true;
}

/* A value that is not obeyed is still left for the user to read, until it is filled again. */
static void take_store(Block *b)
{
    char *last = (char *)&shown + b->offset;
    if (!b->is_shown || memcmp(b->users, last, b->shared) == 0)
        return;
    const LaterBlocks before = shown;
    if (b->shared > b->settable &&
        memcmp(b->users + b->settable, last + b->settable, b->shared - b->settable) != 0)
        caution_store(b);
    memcpy((char *)&minos_later + b->offset, b->users, b->shared);
    memcpy(last, b->users, b->shared);
    has_ignored_store |=
        shown.m5lobj.minimz != before.m5lobj.minimz || shown.cyclcm.maxcy != before.cyclcm.maxcy;
}

void minos_take_units(void)
{
    take_store(m1file);
}

void minos_take_stores(void)
{
    for (Block *b = blocks; b < blocks_end; b++)
        take_store(b);
}

bool minos_has_ignored_store(void)
{
    return has_ignored_store;
}

void minos_forget_stores(void)
{
    for (Block *b = blocks; b < blocks_end && has_ignored_store; b++)
        b->has_caution = false;
    has_ignored_store = false;
}

void minos_fill_later_blocks(void)
{
    minos_take_stores();
    if (minos_current_problem) {
        minos_show_options();
        show_progress(minos_current_problem);
    }
    const Block *unused = first_unused();
    shown = minos_later;
    for (Block *b = blocks; b < blocks_end; b++) {
        b->is_shown = b->users && b < unused;
        if (b->is_shown)
            memcpy(b->users, (char *)&shown + b->offset, b->shared);
    }
}
