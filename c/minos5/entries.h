/* The routines of MINOS 5, by gfortran's names. Hidden lengths that are not declared are not used.
 */
#ifndef MINOS_ENTRIES_H
#define MINOS_ENTRIES_H

#include "minos5/arrays.h"
#include "minos5/minos5.h"

void mistart_(const int *iprint, const int *isumm, const int *ispecs);

/* 5.4's has these five arguments. 5.51's has ISPECS and INFORM, and comes after MISTART. */
void mispec_(const int *ispecs, int *iprint_or_inform, const int *isumm, const int *nwcore,
             int *inform);

void miopt_(const char *text, const int *iprint, const int *isumm, int *inform, size_t length);
void miopti_(const char *text, const int *value, const int *iprint, const int *isumm, int *inform,
             size_t length);
void mioptr_(const char *text, const double *value, const int *iprint, const int *isumm,
             int *inform, size_t length);

/* The arguments after UNIT differ between versions, and are not needed. */
void m1open_(const int *unit);
void mititle_(char *title, size_t length);

#define MINOSS_PARAMETERS                                                                          \
    const char *start, const int *m, const int *n, const int *nb, const int *ne, const int *nname, \
        const int *nncon, const int *nnobj, const int *nnjac, const int *iobj,                     \
        const double *objadd, const char *names, double *a, int *ha, int *ka, double *bl,          \
        double *bu, HalfName *name1, HalfName *name2, int *hs, double *xn, double *pi, double *rc, \
        int *inform, int *mincor, int *ns, int *ninf, double *sinf, double *obj, double *z,        \
        const int *nwcore
void minoss_(MINOSS_PARAMETERS);

/* 5.51's MINOS, if a call that begins with these arguments is meant for it; else NULL. */
Routine *minos_choose_entry(const char *start, const int *m, const int *n, const int *nb,
                            bool has_started);

void minos1_(double *z, const int *nwcore);

void micore_(const int *m, const int *n, const int *ne, const int *nscl, const int *maxr,
             const int *maxs, const int *nnobj, const int *nncon, const int *nnjac,
             const int *nejac, int *mincor);
void micjac_(const int *m, const int *n, const int *ne, const int *nncon, const int *nnjac,
             int *nejac, int *ha, int *ka);
void matcol_(const int *m, const int *n, const int *nb, const int *ne, const int *nka, double *a,
             int *ha, int *ka, double *bl, double *bu, const double *col, const double *ztol);

void mirmps_(const int *imps, const int *maxm, const int *maxn, const int *maxnb, const int *maxne,
             const int *nncon, const int *nnjac, const int *nnobj, int *m, int *n, int *nb, int *ne,
             int *nint, int *iobj, double *objadd, char *names, double *a, int *ha, int *ka,
             double *bl, double *bu, HalfName *name1, HalfName *name2, int *hint, int *hs,
             double *xn, double *pi, int *inform, int *ns);
void matmps_(const int *imps, const int *maxm, const int *maxn, const int *maxnb, const int *maxne,
             const int *nncon, const int *nnjac, const int *nnobj, int *m, int *n, int *nb, int *ne,
             int *iobj, double *objadd, char *names, double *a, int *ha, int *ka, double *bl,
             double *bu, HalfName *name1, HalfName *name2, int *hs, double *xn, int *inform,
             int *ns);
void micmps_(const int *imps, int *m, int *n, int *ne, int *nint, int *inform);
void miwmps_(const int *unit, const int *m, const int *n, const int *nb, const int *ne,
             const int *nname, const char *names, double *a, int *ha, int *ka, double *bl,
             double *bu, HalfName *name1, HalfName *name2);

#endif
