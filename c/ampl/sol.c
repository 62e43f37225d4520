/* The .sol file: a message, the duals, the values, the suffixes and solve_result_num. */
#ifdef HAVE_AMPL
#include "cli/results/results.h"
#include "period/core/limits.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <errno.h>
#include <unistd.h>

#include "ampl/suffixes.h"

#include <getstub.h>

static Words remarks;

static void keep_remark(const char *text)
{
    if (*text)
        minos_add_word(&remarks, minos_format("%s", text));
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
        return (Ending){400,
                        is_limited_by_time() ? "time limit reached" : "iteration limit reached"};
    default:
        return (Ending){500 + lpcom_.ierr, minos_job.stop ? "interrupted" : "stopped"};
    }
}

static void add_study(const NlModel *model, const Problem *pb, const AmplRequest *request)
{
    const Study study = minos_open_study(pb, (StudyRequest){.ranges = request->sensitivity > 0,
                                                            .conflict = true,
                                                            .reduces = request->iisfind > 0});
    const char *conflict = minos_conflict_in_brief(pb, &study, true);
    if (conflict)
        keep_remark(conflict);
    minos_put_suffixes(model, pb, &study);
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
    return minos_format("minos " MINOS_VERSION ": %s.%s%s%s", ending().words, figures,
                        remarks.count > 0 ? "\n" : "", minos_join(&remarks, "\n"));
}

/* No client can read a number that is not finite. */
static double *if_finite(double *values, int count)
{
    for (int k = 0; k < count; k++)
        if (!isfinite(values[k]))
            return NULL;
    return values;
}

bool minos_write_sol(const NlModel *model, const Problem *pb, const AmplRequest *request)
{
    const char *path = request->sol;
    enum { WRITE_SOL = 1, KEEP_QUIET = 8 };
    ASL *asl = model->asl;
    double *x = NULL, *duals = NULL;
    if (pb->solution.ready) {
        x = if_finite(pb->solution.y + 1, n_var);
        duals = model_array(model, n_con, sizeof *duals);
        for (int i = 0; i < n_con; i++)
            duals[i] = minos_row_line(pb, i + 1).d;
        duals = if_finite(duals, n_con);
        add_study(model, pb, request);
    }
    amplflag = 1;
    obj_no = model->objective >= 0 ? model->objective : 0;
    solve_result_num = ending().solve_result;
    const char *text = message(pb);

    /* The file is whole or absent, though the library does not look at what its writes return. */
    const char *draft = minos_format("%s.%ld", path, (long)getpid());
    Option_Info quietly = {.wantsol = WRITE_SOL | KEEP_QUIET};
    errno = 0;
    if (write_solf_ASL(asl, text, x, duals, &quietly, draft) == 0 && errno != ENOSPC &&
        errno != EDQUOT && errno != EFBIG && errno != EIO &&
        minos_append_real_suffixes(model, draft) && rename(draft, path) == 0)
        return true;
    const int error = errno;
    unlink(draft);
    minos_error("CANNOT WRITE %s: %s", path, strerror(error));
    return false;
}
#endif
