#include "period/core/job.h"
#include "period/core/progress.h"
#include "period/output/output.h"
#include "period/units/units.h"

enum { LINES_PER_HEADING = 50 };

static char truth(Logical value)
{
    return value ? 'T' : 'F';
}

static void print_heading(bool nonlinear)
{
    minos_print(
        "0   ITN PH PP  NOPT %8s   +SBS   -SBS    -BS    STEP    PIVOT  NINF  SINF/OBJECTIVE"
        "%s",
        nonlinear ? "DJ/RG" : "DJ",
        nonlinear ? "      L      U    NFG  NSB HMOD    COND CONV" : "       L       U NSPK");
}

void minos_iterop(int nn, int ns)
{
    if (minos_job.after_iteration)
        minos_job.after_iteration();
    if (freqs_.klog <= 0 || intcom_.itn % freqs_.klog != 0 || !minos_printing())
        return;

    const bool nonlinear = nn > 0 || intcom_.nphs > PHASE_SIMPLEX;
    if (nonlinear != minos_run.long_log) /* the last heading does not fit this line */
        itnlg2_.ihead = 0;
    minos_run.long_log = nonlinear;
    if (itnlg2_.ihead++ % LINES_PER_HEADING == 0)
        print_heading(nonlinear);

    char tail[96], cond[16] = "";
    if (itnlg1_.cond != 0.0) /* a later method may have no estimate */
        snprintf(cond, sizeof cond, "%7.1E", itnlg1_.cond);
    const Logical *conv = convcm_.conv;
    if (!nonlinear)
        snprintf(tail, sizeof tail, " %7d %7d %4d", lufile_.kl - 1, lufile_.ku - 1, bgcom_.nspike);
    else if (intcom_.nphs <= PHASE_SIMPLEX)
        snprintf(tail, sizeof tail, " %6d %6d", lufile_.kl - 1, lufile_.ku - 1);
    else
        snprintf(tail, sizeof tail, " %6d %6d %6d %4d %2d%2d %7s %c%c%c%c", lufile_.kl - 1,
                 lufile_.ku - 1, fxcom_.nfx, ns, itnlg1_.kadd, itnlg1_.ksub, cond, truth(conv[0]),
                 truth(conv[1]), truth(conv[2]), truth(conv[3]));
    minos_print(" %6d %2d %2d %5d %8.1E %6d %6d %6d %7.1E %8.1E %5d %15.8E%s", intcom_.itn,
                intcom_.nphs, prccom_.kprc, itnlg1_.nonopt, itnlg1_.djq, itnlg2_.jq2, itnlg2_.jr2,
                itnlg2_.jr1, itnlg1_.theta, itnlg1_.pivot, fxcom_.ninf,
                fxcom_.ninf > 0 ? fxcom_.sinf : fxcom_.fx + 0.0, tail);
}
