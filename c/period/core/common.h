/* The 24 COMMON blocks of the System Manual (sections 4.2 and 4.3), by gfortran's names.
 * Users' routines declare these, so no member may be added, removed or moved. */
#ifndef MINOS_COMMON_H
#define MINOS_COMMON_H

#include "period/core/blocks.h"

#include <stdint.h>

typedef int32_t Logical; /* LOGICAL*4: 0 or 1 */

/* IERR (section 9). Below 10, the basis and the solution are safe to output. */
typedef enum {
    IERR_REDUCE_WEIGHT = -1, /* the composite objective would not reduce the infeasibility */
    IERR_NONE = 0,           /* proceeding, or optimal */
    IERR_INFEASIBLE = 1,
    IERR_UNBOUNDED = 2,
    IERR_ITERATIONS = 3,
    IERR_INVERT_TWICE = 4,
    IERR_SUPERBASICS = 5,
    IERR_ROW_CHECK = 6,
    IERR_NO_DECREASE = 7, /* also an objective that is not finite, or a wrong gradient */
    IERR_USER = 8,        /* CALCFG's request, or a signal */
    IERR_CHUZQ = 9,
    IERR_CORE_P4 = 10,
    IERR_CORE_L = 11,
    IERR_CORE_U = 12,
    IERR_CORE_F = 13,
    IERR_BASIC_COUNT = 14,
    IERR_CORE_METHOD = 15, /* new: no room for the modern or companion work arrays */
    IERR_CORE_INSERT = 18,
    IERR_CORE_LOADN = 19,
    IERR_BASIS_FILE = 20,
    IERR_CORE_SOLUTION = 21,
    IERR_WRITE = 22, /* new: an output file could not be written */
    IERR_CORE_INPUT = 30,
    IERR_INPUT = 40
} Ierr;

/* INVRQ (section 8). Above 20, an iteration was begun and could not be completed. */
typedef enum {
    INVRQ_NONE = 0,
    INVRQ_FREQUENCY = 1,
    INVRQ_GROWTH = 2,
    INVRQ_NO_ROOM_L = 4,
    INVRQ_NO_ROOM_U = 5,
    INVRQ_NO_ROOM_F = 6,
    INVRQ_SMALL_PIVOT = 7,
    INVRQ_ROW_ERROR = 10,
    INVRQ_CONFIRM = 11, /* new: fresh factors before a verdict */
    INVRQ_CHUZQ = 12,   /* new: no superbasic has a pivot in the row that must leave */
    INVRQ_NO_ROOM_CHUZR = 21,
    INVRQ_LINESEARCH = 22,
    INVRQ_BAD_PIVOT = 23 /* new: the pivot on offer is too doubtful for updated factors */
} Invrq;

/* NPHS (DRIVER's entry). */
typedef enum {
    PHASE_NONE = 0,
    PHASE_INFEASIBLE = 1, /* simplex, infeasible */
    PHASE_SIMPLEX = 2,    /* simplex, feasible */
    PHASE_PRICE = 3,      /* reduced gradient, adding superbasics */
    PHASE_SUBSPACE = 4    /* reduced gradient, on the present superbasics */
} Phase;

/* MODCG. */
typedef enum {
    CG_FLETCHER_REEVES = 1,
    CG_POLAK_RIBIERE = 2,
    CG_PERRY = 3,
    CG_MEMORYLESS_DFP = 4,
    CG_MEMORYLESS_COMDFP = 5
} CgMethod;

/* MSOLN. */
typedef enum { MSOLN_NO = 0, MSOLN_IF_VERDICT = 1, MSOLN_YES = 2, MSOLN_IF_ERROR = 3 } Msoln;

/* NSTATE, as CALCFG sees it. */
typedef enum { NSTATE_NORMAL = 0, NSTATE_FIRST = 1, NSTATE_LAST = 2 } Nstate;

/* LVLTOL, and the subscripts of XTOL, FTOL and GTOL as Fortran counts them. */
typedef enum { TOLS_CURRENT = 1, TOLS_LOOSE = 2, TOLS_TIGHT = 3 } ToleranceLevel;

enum { MAX_REJECTED = 20 };

typedef struct {
    double tolswp;         /* LU MOD TOLERANCE */
    int32_t nbump, nspike; /* bumps found by P4; columns now in F */
    int32_t mspk;          /* columns that F has room for */
} Bgcom;

typedef struct {
    double cgbeta;
    int32_t itncg, msgcg, modcg; /* iterations since restart; message given; CgMethod */
    Logical restrt;
} Cgcom;

typedef struct {
    double etash, etarg; /* LINESEARCH and REDUCED GRADIENT TOLERANCE */
    Logical conv[4];     /* the paper's tests T1 to T4 */
    int32_t lvltol;      /* ToleranceLevel */
    int32_t nxtphs;      /* the Phase that RGITN suggests */
    int32_t nfail;       /* consecutive linesearch failures */
} Convcm;

typedef struct {
    int32_t kz1, kz2, kz3; /* Z addresses: core for P4; unused; the LU file */
} Core;

typedef struct {
    double toldj1, toldj2, toldj3, toldj; /* infeasible; first and final feasible; current */
} Djcom;

typedef struct {
    double eps, eps0, eps1, eps2, eps3, eps4, eps5; /* EPS to the 1, 4/5, 2/3, 1/2 ... 1/5 */
    double plinfy;                                  /* an infinite bound */
} Epscom;

typedef struct {
    int32_t iscr, input, ioldb, inewb, insrt, ipnch, iload, idump; /* units; 0 for none */
} Files;

typedef struct {
    int32_t kchk, kinv, ksav, klog, i1freq, i2freq; /* check, invert, save, log; spike picture */
} Freqs;

typedef struct {
    double fx, sinf, wtobj; /* objective in the user's sense; sum of infeasibilities; weight */
    int32_t minimz;         /* 1 to minimize, -1 to maximize */
    int32_t nfx, ninf;      /* evaluations; infeasibilities */
    int32_t iobj, nprob;    /* objective row or 0; PROBLEM NUMBER */
} Fxcom;

typedef struct {
    int32_t itn, itnlim, nphs;
    int32_t kmodlu, kmodpi; /* 1 if the factors must be modified; if PI must be recomputed */
} Intcom;

typedef struct {
    int32_t invrq, invitn, invmod;   /* Invrq; iterations and updates since INVERT */
    int32_t nbelem;                  /* nonzeros in B */
    int32_t khl, kdl, khu, kdu, kff; /* Z addresses of HL, DL, HU, DU and F */
} Invcom;

typedef struct {
    double djq, theta, pivot, cond; /* best reduced cost; step; pivot; condition of R'R */
    int32_t nonopt, jp, jq;         /* favourable columns; leaving position; entering column */
    int32_t kadd, ksub;             /* modifications of R: positive if made, negative if failed */
} Itnlg1;

typedef struct {
    int32_t ihead;              /* log lines since the last heading */
    int32_t jq1, jq2, jr1, jr2; /* columns entering B and S; leaving B and S */
} Itnlg2;

typedef struct {
    int32_t krhs, ns1, maxr; /* RHS column; nonlinear basics; HESSIAN DIMENSION */
    int32_t ierr, idebug;
} Lpcom;

typedef struct {
    int32_t imbed;               /* 1 if triangle columns of L stay in A */
    int32_t netal, netar, netau; /* transformations: in L from INVERT, from updates; in U */
    int32_t kl, ku;              /* first free positions in the L and U files */
    int32_t lbgn, jlbgn;         /* first transformation of L to apply, and its position */
} Lufile;

typedef struct {
    float aijtol, bstruc[2]; /* REAL*4 copies: the solver reads the doubles in minos_options */
    char minmax[4];
    int32_t mlst, mer;                                /* LIST LIMIT, ERROR MESSAGE LIMIT */
    char name[8], mobj[8], mrhs[8], mrng[8], mbnd[8]; /* 2A4, blank-filled */
} Mpscom;

typedef struct {
    int32_t nnlfcn, lderiv, lprint;
} Nlccom;

typedef struct {
    double dparm[9];
    int32_t iparm[9]; /* IPARM(1) is the CRASH OPTION */
} Parmcm;

typedef struct {
    int32_t nparpr, nprc, jprc, kprc; /* partitions; their size; last column and part priced */
    int32_t mrej, nrej, jrej[MAX_REJECTED]; /* columns rejected by INVERT, for BANDAID */
} Prccom;

typedef struct {
    int32_t nmulpr, newsb; /* MULTIPLE PRICE; columns chosen by PRICE */
} Prccm2;

typedef struct {
    double xtol[3], ftol[3], gtol[3]; /* current, loose, tight */
    double pinorm, rgnorm, tolrg;
} Rgtols;

typedef struct {
    int32_t isoln, ksoln, msoln; /* SOLUTION FILE; last CALCFG call wanted; Msoln */
    int32_t nstate, lchkgr;      /* Nstate; VERIFY GRADIENT */
} Solncm;

typedef struct {
    double tolx, tolpiv, trpiv1, trpiv2, tolrow, xnorm; /* section 5 */
} Tols;

typedef struct {
    int32_t nwordr, nwordi, nwordh; /* REALs, INTEGERs and INTEGER*2s in a word of Z */
} Wordsz;

extern Bgcom bgcom_ SOLVERS(bgcom_);
extern Cgcom cgcom_ SOLVERS(cgcom_);
extern Convcm convcm_ SOLVERS(convcm_);
extern Core core_ SOLVERS(core_);
extern Djcom djcom_ SOLVERS(djcom_);
extern Epscom epscom_ SOLVERS(epscom_);
extern Files files_ SOLVERS(files_);
extern Freqs freqs_ SOLVERS(freqs_);
extern Fxcom fxcom_ SOLVERS(fxcom_);
extern Intcom intcom_ SOLVERS(intcom_);
extern Invcom invcom_ SOLVERS(invcom_);
extern Itnlg1 itnlg1_ SOLVERS(itnlg1_);
extern Itnlg2 itnlg2_ SOLVERS(itnlg2_);
extern Lpcom lpcom_ SOLVERS(lpcom_);
extern Lufile lufile_ SOLVERS(lufile_);
extern Mpscom mpscom_ SOLVERS(mpscom_);
extern Nlccom nlccom_ SOLVERS(nlccom_);
extern Parmcm parmcm_ SOLVERS(parmcm_);
extern Prccom prccom_ SOLVERS(prccom_);
extern Prccm2 prccm2_ SOLVERS(prccm2_);
extern Rgtols rgtols_ SOLVERS(rgtols_);
extern Solncm solncm_ SOLVERS(solncm_);
extern Tols tols_ SOLVERS(tols_);
extern Wordsz wordsz_ SOLVERS(wordsz_);

/* INITLZ: sets the machine constants and the tolerances of section 5. */
void minos_initlz(void);

#endif
