/* The .sol file: a message, the duals, the values, sstatus and solve_result_num. */
#ifdef HAVE_AMPL
#include "cli/results/results.h"
#include "period/core/job.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <errno.h>
#include <unistd.h>

#include "ampl/model.h"

#include <getstub.h>

static char remarks[4096]; /* each ends with a newline */

static void keep_remark(const char *text)
{
    if (*text)
        minos_append_message(remarks, sizeof remarks, text);
    fprintf(stderr, "minos: %s\n", text);
}

void minos_keep_messages(void)
{
    minos_job.after_error = minos_job.after_caution = keep_remark;
}

typedef struct {
    int solve_result;
    const char *words;
} Ending;

/* AMPL's ranges: solved, infeasible, unbounded, limit, and failure with IERR added. */
static Ending ending(void)
{
    switch (lpcom_.ierr) {
    case IERR_NONE:
        return (Ending){0, "optimal solution found"};
    case IERR_INFEASIBLE:
        return (Ending){200, "infeasible problem"};
    case IERR_UNBOUNDED:
        return (Ending){300, "unbounded problem"};
    case IERR_ITERATIONS:
        return (Ending){400, "iteration limit reached"};
    default:
        return (Ending){500 + lpcom_.ierr, minos_job.stop ? "interrupted" : "stopped"};
    }
}

static void name_conflict(const Problem *pb)
{
    const Study study = minos_open_study(pb, (StudyRequest){.conflict = true});
    const char *conflict = minos_conflict_in_brief(pb, &study);
    if (conflict)
        keep_remark(conflict);
    minos_close_study(pb, &study);
}

static const char *message(const Problem *pb)
{
    const Answer *s = &pb->solution;
    const char *figures = "";
    if (s->ready)
        figures = minos_format("\n%d iteration%s", intcom_.itn, intcom_.itn == 1 ? "" : "s");
    if (s->ready && pb->p.nn > 0) {
        const int calls = (int)max_of(fxcom_.nfx, pb->jacobian.calls);
        figures = minos_format("%s, %d evaluation%s", figures, calls, calls == 1 ? "" : "s");
    }
    if (s->ready && fxcom_.ninf > 0)
        figures = minos_format("%s, sum of infeasibilities %.6g", figures, fxcom_.sinf);
    else if (s->ready && lpcom_.ierr != IERR_UNBOUNDED && isfinite(s->objective))
        figures = minos_format("%s, objective %.12g", figures, s->objective + 0.0);
    const int length = (int)strlen(remarks);
    return minos_format("minos " MINOS_VERSION ": %s.%s%s%.*s", ending().words, figures,
                        length > 0 ? "\n" : "", length > 0 ? length - 1 : 0, remarks);
}

/* A row is at its lower limit when its logical is at its upper. */
static Sstatus status_of(const Problem *pb, int j)
{
    const int state = pb->p.hs[j];
    if (state > AT_UPPER)
        return state == BASIC ? BAS : SUP;
    if (pb->a.bl[j] == pb->a.bu[j])
        return EQU;
    if (is_free(&pb->a, j))
        return BTW;
    return (state == AT_LOWER) == (j < lpcom_.krhs) ? LOW : UPP;
}

static void put_statuses(const NlModel *model, const Problem *pb, int kind, int first, int count)
{
    ASL *asl = model->asl;
    int *status = model_array(model, count, sizeof *status);
    for (int k = 0; k < count; k++)
        status[k] = status_of(pb, first + k);
    suf_iput("sstatus", kind, status);
}

/* No client can read a number that is not finite. */
static double *if_finite(double *values, int count)
{
    for (int k = 0; k < count; k++)
        if (!isfinite(values[k]))
            return NULL;
    return values;
}

bool minos_write_sol(const NlModel *model, const Problem *pb, const char *path)
{
    enum { WRITE_SOL = 1, KEEP_QUIET = 8 };
    ASL *asl = model->asl;
    double *x = NULL, *duals = NULL;
    if (pb->solution.ready) {
        x = if_finite(pb->solution.y + 1, n_var);
        duals = model_array(model, n_con, sizeof *duals);
        for (int i = 0; i < n_con; i++)
            duals[i] = minos_row_line(pb, i + 1).d;
        duals = if_finite(duals, n_con);
        put_statuses(model, pb, ASL_Sufkind_var, 1, n_var);
        put_statuses(model, pb, ASL_Sufkind_con, lpcom_.krhs + 1, n_con);
    }
    amplflag = 1;
    obj_no = model->objective >= 0 ? model->objective : 0;
    solve_result_num = ending().solve_result;
    name_conflict(pb);
    const char *text = message(pb);

    /* The file is whole or absent, though the library does not look at what its writes return. */
    const char *draft = minos_format("%s.%ld", path, (long)getpid());
    Option_Info quietly = {.wantsol = WRITE_SOL | KEEP_QUIET};
    errno = 0;
    if (write_solf_ASL(asl, text, x, duals, &quietly, draft) == 0 && errno != ENOSPC &&
        errno != EDQUOT && errno != EFBIG && errno != EIO && rename(draft, path) == 0)
        return true;
    const int error = errno;
    unlink(draft);
    minos_error("CANNOT WRITE %s: %s", path, strerror(error));
    return false;
}
#endif
