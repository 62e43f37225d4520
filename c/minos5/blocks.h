/* The COMMON blocks of MINOS 5 that callers read. The solver keeps nothing in them: they are filled
 * from its own state whenever the user's code is given control. */
#ifndef MINOS_LATER_BLOCKS_H
#define MINOS_LATER_BLOCKS_H

#include "minos5/minos5.h"
#include "period/core/problem.h"

typedef struct {
    struct {
        int32_t iread, iprint, isumm;
    } m1file;
    Epscom m1eps;
    struct {
        int32_t iback, idump, iload, imps, inewb, insrt, ioldb, ipnch, iprob, iscr, isoln, ispecs,
            ireprt;
    } m2file;
    struct {
        double dparm[30];
        int32_t iparm[30];
    } m2parm;
    struct {
        int32_t m, n, nb, nscl;
    } m3len;
    struct {
        int32_t lascal, lbl, lbu, lbbl, lbbu, lhrtyp, lhs, lkb; /* addresses in Z */
    } m3loc;
    struct {
        int32_t lpi, work[14], lxn; /* likewise */
    } m5loc;
    struct {
        double sinf, wtobj;
        int32_t minimz, ninf, iobj, jobj, kobj; /* the objective's row, slack and place in B */
    } m5lobj;
    struct {
        int32_t idebug, inform, lprint;
    } m5log1;
    struct {
        int32_t itn, itnlim, nphs, kmodlu, kmodpi;
    } m5lp1;
    struct {
        double fobj, fobj2;
        int32_t nnobj, nnobj0;
    } m7len;
    struct {
        double penpar, rowtol;
        int32_t ncom, nden, nlag, nmajor, nminor; /* NDEN is 1 if G is dense, and 2 if sparse */
    } m8al1;
    struct {
        double difint[2], gdummy; /* GDUMMY marks a derivative that has not been set */
        int32_t lderiv, lvldif, knowng[2];
    } m8diff;
    struct {
        int32_t nfcon[4], nfobj[4], nprob, nstat1, nstat2;
    } m8func;
    struct {
        int32_t njac, nncon, nncon0, nnjac;
    } m8len;
    struct {
        double vimax, virel;
        int32_t maxvi, majits, minits, nssave;
    } m8save;
    struct {
        double cnvtol;
        int32_t jnew, materr, maxcy, nephnt, nphant, nprint; /* JNEW is the last column filled */
    } cyclcm;
    struct {
        Logical gotbas, gotfac, gothes, gotscl;
    } cycle1;
} LaterBlocks;

extern LaterBlocks minos_later;

/* Adopts the blocks that the program was linked with, unless it has others. */
void minos_adopt_linked_blocks(void);

/* Whether the user has a block that gives places in Z. In a static link, one that the program has
 * declared cannot be told from ours. */
typedef enum { BLOCKS_ABSENT, BLOCKS_UNKNOWN, BLOCKS_PRESENT } Presence;
Presence minos_blocks_of_places(void);

/* Each fills the members that come from: the cards; the problem's size; an answer. */
void minos_show_options(void);
void minos_show_sizes(int m, int n);
void minos_show_answer(const Problem *pb, int inform);

/* Takes what the user's code has stored in the blocks that it may set, and cautions about the rest.
 * The second does so for /M1FILE/ alone. */
void minos_take_stores(void);
void minos_take_units(void);

/* True if it has stored something that would have changed the problem, since they were forgotten.
 */
bool minos_has_ignored_store(void);
void minos_forget_stores(void);

/* Takes the stores, and brings the user's blocks up to date. It is minos_user.before_call. */
void minos_fill_later_blocks(void);

#endif
