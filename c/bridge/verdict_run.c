/* The problem's answer as a Solution for c/check, and a lower point back. */
#include "bridge/model.h"
#include "bridge/verdict.h"
#include "linalg/vector.h"
#include "period/objective/jacobian.h"

#include <sys/mman.h>

/* The check seldom needs more words than so many for each column and element, with the second
 * figure for a dense Hessian or dense factors. Words that are not touched cost nothing. */
static const double WORDS_PER_ELEMENT = 100.0, SPARE_WORDS = 1 << 25;

/* The check is no part of what a run needs, so where Z is short it has address space of its own.
 * Failing that, it makes do with what is left of Z. */
static Workspace reserve_scratch(const Problem *pb)
{
    const double elements = (double)pb->a.n + pb->a.ne + (pb->q.n > 0 ? pb->q.he[pb->q.n + 1] : 0);
    const double wanted =
        min_of(SPARE_WORDS + WORDS_PER_ELEMENT * elements, (double)(SIZE_MAX / 32));
    for (size_t words = (size_t)wanted; words > free_words(&pb->z); words /= 2) {
        void *z = mmap(NULL, words * sizeof(double), PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (z != MAP_FAILED)
            return (Workspace){.z = z, .maxz = words, .mapped = true};
    }
    return pb->z;
}

static void release_scratch(const Problem *pb, const Workspace *scratch)
{
    if (scratch->z != pb->z.z)
        munmap(scratch->z, scratch->maxz * sizeof(double));
}

/* RGITN leaves its last direction in y, by positions. LPITN's has the column JQ too, and either
 * sign. */
static void read_last_direction(const Problem *pb, double *ray)
{
    const Point *p = &pb->p;
    const int m = pb->a.m, jq = itnlg1_.jq;
    const bool simplex = intcom_.nphs <= PHASE_SIMPLEX && jq > 0 && jq <= pb->a.n;
    const double sign = simplex && itnlg1_.djq < 0.0 ? -1.0 : 1.0;
    fill_reals(ray, 0.0, pb->a.n);
    for (int k = 1; k <= (simplex ? m : m + p->ns); k++)
        ray[p->hb[k] - 1] = isfinite(p->y[k]) ? sign * p->y[k] : 0.0;
    if (simplex)
        ray[jq - 1] = -sign;
}

/* The callbacks overwrite the problem's rows, so those are kept apart. The Jacobian is the one in
 * A, to which pi and the listing belong. False if z is too small. */
static bool read_answer(Workspace *z, const Problem *pb, Jacobian *kept, Solution *solution)
{
    const Jacobian *rows = &pb->jacobian;
    kept->at = take_reals(z, rows->n);
    kept->f = take_reals(z, rows->m);
    kept->g = take_reals(z, rows->count);
    double *jacobian = take_reals(z, rows->count), *ray = take_reals(z, pb->a.n);
    if (!minos_fits(z))
        return false;
    *solution = (Solution){.state = pb->p.hs + 1,
                           .x = pb->solution.y + 1,
                           .pi = pb->p.pi + 1,
                           .infeasibilities = fxcom_.ninf,
                           .violation = fxcom_.sinf,
                           .objective = fxcom_.fx,
                           .gradient = pb->p.c + 1,
                           .row_values = kept->f + 1,
                           .jacobian = jacobian,
                           .ray = pb->has_ray ? pb->ray + 1 : ray,
                           .has_ray = lpcom_.ierr == IERR_UNBOUNDED};
    if (rows->m > 0)
        minos_copy_rows(rows, rows, kept);
    for (int k = 0; k < rows->count; k++)
        jacobian[k] = pb->a.a[rows->element[k + 1]];
    if (solution->has_ray && !pb->has_ray)
        read_last_direction(pb, ray);
    return true;
}

/* A nonbasic that has moved becomes superbasic. */
static void leave_start(Problem *pb, Solution start, double *x)
{
    for (int j = 0; j < pb->a.n; j++) {
        if (start.state[j] == BASIC || x[j] == start.x[j])
            continue;
        start.state[j] = SUPERBASIC;
        x[j] = within_bounds(&pb->a, j + 1, x[j]);
    }
    start.x = x;
    minos_write_point(&start, pb);
    pb->warm = pb->resumed = true;
}

static Violation violation_from(Largest largest)
{
    return (Violation){largest.size, largest.column + 1};
}

static void write_violations(const CheckReport *report, Answer *answer)
{
    answer->bound = violation_from(report->bound);
    answer->row = violation_from(report->row);
    answer->dual = violation_from(report->reduced_gradient);
    if (isinf(answer->bound.size) && isfinite(answer->y[answer->bound.j]))
        answer->bound.size = epscom_.plinfy; /* an infinite bound on the wrong side */
}

Status minos_check_answer(Problem *pb, Status claim, const Tolerances *tolerances, bool may_resume,
                          CheckReport *report)
{
    Workspace z = reserve_scratch(pb);
    Translation translation;
    Jacobian kept;
    Solution solution;
    Status status = STATUS_NO_ROOM;
    *report = (CheckReport){0};
    double *lower_point = may_resume ? take_reals(&z, pb->a.n) : NULL;
    if (minos_make_model(&z, pb, &translation) && read_answer(&z, pb, &kept, &solution)) {
        status = minos_check_claim(&z, &translation.model, &solution, claim, tolerances, report,
                                   lower_point);
        write_violations(report, &pb->solution);
        if (pb->jacobian.m > 0)
            minos_copy_rows(&pb->jacobian, &kept, &pb->jacobian);
    }
    report->has_lower_point &=
        may_resume && status == STATUS_OK && (report->is_saddle || !tolerances->ignores_slope);
    if (report->has_lower_point)
        leave_start(pb, solution, lower_point);
    release_scratch(pb, &z);
    return status;
}
