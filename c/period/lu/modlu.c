/* The Bartels-Golub update of Saunders (1976). The new column becomes the last spike, and the row
 * of the old one becomes the bottom row of F, held in y until it has been eliminated. */
#include "period/core/triangle.h"
#include "period/lu/lu.h"

#include <string.h>

static Invrq check_room(int m, const Factors *lu, const double *y1)
{
    if (bgcom_.nspike >= bgcom_.mspk)
        return INVRQ_NO_ROOM_F;
    if (lufile_.kl + bgcom_.nspike > lu->maxl || lufile_.netal + lufile_.netar >= lu->m2)
        return INVRQ_NO_ROOM_L;
    int room = lu->maxu - lufile_.ku;
    for (int i = room < m ? m : 0; i >= 1; i--)
        room -= fabs(y1[i]) > epscom_.eps0;
    return room < 0 || lufile_.netau >= lu->m2 ? INVRQ_NO_ROOM_U : INVRQ_NONE;
}

/* Step 5 for a triangle column: row jp leaves U. */
static void take_row_of_u(const Factors *lu, int jp, double *y)
{
    for (int k = 1, ju = 1, spike = 0; k <= lufile_.netau; ju += lu->nu[k++]) {
        if (lu->hpivu[k] < 0)
            continue;
        y[++spike] = 0.0;
        for (int j = ju; j < ju + lu->nu[k]; j++)
            if (lu->hu[j] == jp) {
                y[spike] = lu->du[j];
                lu->du[j] = 0.0;
                break;
            }
    }
}

/* The column of U that pivots on a spike row. */
static int column_of_u(const Factors *lu, int ipiv)
{
    int k = lufile_.netau;
    while (lu->hpivu[k] != ipiv)
        k--;
    return k;
}

/* Step 5 for spike jq: its row leaves F, and its column is deleted. */
static void take_row_of_f(const Factors *lu, int jq, double *y)
{
    lu->hpivu[column_of_u(lu, lu->hpivf[jq])] *= -1;
    memset(y + 1, 0, (size_t)(jq - 1) * sizeof *y);
    for (int j = jq + 1; j <= bgcom_.nspike; j++) {
        const double *from = lu->f + before_column(j);
        double *to = lu->f + before_column(j - 1);
        y[j - 1] = from[jq];
        memmove(to + 1, from + 1, (size_t)(jq - 1) * sizeof *to);
        memmove(to + jq, from + jq + 1, (size_t)(j - jq) * sizeof *to);
        lu->hpivf[j - 1] = lu->hpivf[j];
    }
    bgcom_.nspike--;
}

/* Steps 1 to 3: y1 becomes the last column of F and U, but for its element in the bottom row. */
static void append_spike(int m, const Factors *lu, int jp, double *y1, double *y)
{
    const int spike = ++bgcom_.nspike;
    double *f = lu->f + before_column(spike);
    lu->hpivf[spike] = jp;
    for (int i = 1; i <= spike; i++) {
        f[i] = y1[lu->hpivf[i]];
        y1[lu->hpivf[i]] = 0.0;
    }
    y[spike] = f[spike];

    const double tolz = epscom_.eps0;
    int ku = lufile_.ku;
    for (int i = 1; i <= m; i++) {
        lu->hu[ku] = i;
        lu->du[ku] = y1[i];
        ku += fabs(y1[i]) > tolz;
    }
    lu->nu[++lufile_.netau] = ku - lufile_.ku;
    lu->hpivu[lufile_.netau] = jp;
    lufile_.ku = ku;
}

/* Step 9's bookkeeping: spike j and the new spike exchange pivot rows, and so positions. */
static void exchange_pivot_rows(const Factors *lu, Point *p, int j)
{
    const int row = lu->hpivf[j], ipivy = lu->hpivf[bgcom_.nspike];
    const int column = p->hb[row];
    const double value = p->x[row];
    lu->hpivu[column_of_u(lu, row)] = lu->hpivf[j] = ipivy;
    lu->hpivu[lufile_.netau] = lu->hpivf[bgcom_.nspike] = row;
    p->hb[row] = p->hb[ipivy];
    p->x[row] = p->x[ipivy];
    p->hb[ipivy] = column;
    p->x[ipivy] = value;
}

/* Steps 7 to 10 for y[j]. Returns true if the rows were interchanged. */
static bool eliminate(const Factors *lu, Point *p, int j)
{
    const int nspike = bgcom_.nspike;
    double *f = lu->f + diagonal(j), *y = p->y;
    const bool interchange = fabs(*f) < bgcom_.tolswp * fabs(y[j]);
    const double multiplier = interchange ? -*f / y[j] : -y[j] / *f;
    lu->hl[lufile_.kl] = interchange ? -lu->hpivf[j] : lu->hpivf[j];
    lu->dl[lufile_.kl++] = multiplier;
    if (interchange) {
        exchange_pivot_rows(lu, p, j);
        for (int k = j; k <= nspike; k++) {
            const double above = lu->f[before_column(k) + j];
            lu->f[before_column(k) + j] = y[k];
            y[k] = above + multiplier * y[k];
        }
    } else {
        for (int k = j + 1; k <= nspike; k++) {
            f += k - 1;
            y[k] += multiplier * *f;
        }
    }
    return interchange;
}

void minos_modlu(int m, Factors *lu, Point *p, int jp)
{
    intcom_.kmodlu = 0;
    invcom_.invrq = check_room(m, lu, p->y1);
    if (invcom_.invrq != INVRQ_NONE)
        return;
    invcom_.invmod++;

    int jq = bgcom_.nspike;
    while (jq >= 1 && lu->hpivf[jq] != jp)
        jq--;
    if (jq >= 1)
        take_row_of_f(lu, jq, p->y);
    else
        take_row_of_u(lu, jp, p->y);
    append_spike(m, lu, jp, p->y1, p->y);

    const int nspike = bgcom_.nspike, jl = lufile_.kl;
    bool interchanged = false;
    for (int j = 1; j < nspike; j++)
        if (fabs(p->y[j]) > epscom_.eps0)
            interchanged |= eliminate(lu, p, j);
    if (lufile_.kl > jl) {
        const int k = lufile_.netal + ++lufile_.netar;
        lu->hpivl[k] = jp;
        lu->nl[k] = interchanged ? jl - lufile_.kl : lufile_.kl - jl;
    }

    lu->f[diagonal(nspike)] = p->y[nspike];
    if (fabs(p->y[nspike]) < epscom_.eps1)
        invcom_.invrq = INVRQ_SMALL_PIVOT;
}
