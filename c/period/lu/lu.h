/* The factors B = L U of section 6.2: finding them, updating them and solving with them.
 * "U" with no qualifier is the whole of [I U; 0 F]. Vectors are indexed by row. */
#ifndef MINOS_LU_H
#define MINOS_LU_H

#include "period/core/problem.h"

/* The pattern of a square matrix: column j has rows irn[ip[j]] .. irn[ip[j+1] - 1]. */
typedef struct {
    int n;
    int *ip, *irn;
} ColumnList;

/* The pivot sequence that P4 proposes and FACTOR amends. */
typedef struct {
    int *hc;     /* the k-th column, as a column of A */
    int *hpivr;  /* its pivot row */
    int *hpivi;  /* the inverse of hpivr */
    int *hspike; /* its bump's number, negative for a spike; 0 outside the bumps */
} PivotOrder;

/* FACTOR's tolerances, and what it reports. */
typedef struct {
    double tpivr, tpivc; /* row and column tolerances */
    double tmin;         /* smallest pivot ratio accepted */
    int nswap1, nswap2;  /* spikes swapped with triangle columns; with other spikes */
    int rejected;        /* columns replaced by logicals */
    int imbedded;        /* elements of L that stay in A */
    int kdone;           /* columns whose order an earlier attempt has settled */
} Pivoting;

/* Gives INVERT the rest of Z, from KZ1 on. Call it before the first INVERT of a run. */
void minos_open_factors(Problem *pb);

/* INVERT: factorizes the basis that hs defines, replacing dependent columns by logicals, and sets
 * hb and x for the basics. pi, y and y1 are scratch up to m. On failure sets IERR. */
void minos_invert(Problem *pb);

/* P4: orders the m columns in hb into bumps and spikes; sets NBUMP and NSPIKE. Columns that make B
 * structurally singular give way to logicals. Scratch comes from z; false if it does not fit. */
bool minos_p4(const Matrix *a, int *hb, const PivotOrder *order, Workspace *z);

/* MKLIST: the pattern of the nonzeros in columns hb[1..m]. */
void minos_mklist(const Matrix *a, const int *hb, const ColumnList *list);

/* TRNSVL: ipivrw[i] is the column matched to row i, or 0. Returns the number of zeros.
 * work holds 4n. */
int minos_trnsvl(const ColumnList *list, int *ipivrw, int *work);

/* BUMPS: for a pattern with a full diagonal, a symmetric order that is block upper triangular.
 * Block k is outp[b[k]] .. outp[b[k+1] - 1]; numb is the inverse of outp. Returns the number of
 * blocks. work holds 4n. */
int minos_bumps(const ColumnList *list, int *outp, int *numb, int *b, int *work);

/* P3: orders the columns (hc) and rows (hr) of one bump, and marks hspike with +-nbump. Returns
 * the number of spikes. work holds 8 (n + 1) and the number of nonzeros. */
int minos_p3(const ColumnList *bump, int nbump, int *hspike, int *hc, int *hr, int *work);

/* FACTOR: Gaussian elimination in the given order, with column swaps inside each bump. Returns
 * IERR_CORE_L, _U or _F if that file is full. row, y and pivots are scratch of length m. */
Ierr minos_factor(const Matrix *a, Factors *lu, const PivotOrder *order, Pivoting *pivoting,
                  double *row, double *y, double *pivots);

/* PACKLU: stores y, the transformed spike in position k of a bump that starts at ibgn. */
Ierr minos_packlu(int m, Factors *lu, const int *hpivr, double *y, int ibgn, int k);

/* MODLU: replaces column jp of B by the column whose L-transform is p->y1. Permutes hb and x with
 * its row interchanges. p->y and p->y1 are scratch up to m. Sets INVRQ if the factors are lost. */
void minos_modlu(int m, Factors *lu, Point *p, int jp);

/* Each overwrites y with the solution x. The first letter is the direction of the sweep. */
void minos_ftranl(const Matrix *a, const Factors *lu, double *y); /* L x = y */
void minos_btranu(const Factors *lu, double *y);                  /* U x = y */
void minos_ftranu(const Factors *lu, double *y);                  /* U'x = y */
void minos_btranl(const Matrix *a, const Factors *lu, double *y); /* L'x = y */

/* What SETX found. The last two are known only if it refined x. */
typedef struct {
    bool holds, refined;
    double rmax, dxnorm, condition;
} RowCheck;

/* The lines of section 7 and of SETX, and the picture that I1FREQ and I2FREQ ask for. */
void minos_list_basis(const Problem *pb, const int *hb);
void minos_list_order(const Problem *pb, int spikes, size_t words);
void minos_list_factors(const Problem *pb, const Pivoting *pivoting);
void minos_list_row_check(const RowCheck *check);
void minos_draw_spikes(const char *stage, int m, const int *hspike);

/* Elements 1..nel of a packed column, times y. Four sums, as one would wait on each addition. */
static inline double packed_dot(int nel, const int *rows, const double *values, const double *y)
{
    double s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0;
    long j = 1;
    for (; j + 3 <= nel; j += 4) {
        s0 += values[j] * y[rows[j]];
        s1 += values[j + 1] * y[rows[j + 1]];
        s2 += values[j + 2] * y[rows[j + 2]];
        s3 += values[j + 3] * y[rows[j + 3]];
    }
    for (; j <= nel; j++)
        s0 += values[j] * y[rows[j]];
    return (s0 + s1) + (s2 + s3);
}

/* SETX: if recompute, solves for the basics with one refinement. Sets XNORM, and returns whether
 * Ax = b holds to TOLROW. y and y1 are scratch up to m. */
bool minos_setx(Problem *pb, bool recompute);

/* Gives up an ill-conditioned basis for that of the logicals, and factorizes it. False if this run
 * has done so before. */
bool minos_restart_from_slacks(Problem *pb);

/* Factorizes again, with stricter pivoting for the rest of the run. False if that cannot help. */
bool minos_tighten_factors(Problem *pb);

/* DRIVER's calls to these routines, which the companion methods make too. */
void minos_factorize_first_basis(Problem *pb); /* step 3 */
void minos_maintain_factors(Problem *pb);      /* 4(m): MODLU and SETX, or a request for INVERT */
void minos_invert_on_request(Problem *pb);

#endif
