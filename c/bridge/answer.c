/* The problem's answer as a Solution for c/check, and a copy of it to return to. */
#include "bridge/model.h"
#include "bridge/verdict.h"
#include "linalg/vector.h"
#include "period/objective/jacobian.h"

#include <sys/mman.h>

/* The check seldom needs more words than so many for each column and element, with the second
 * figure for a dense Hessian or dense factors. Words that are not touched cost nothing. */
static const double WORDS_PER_ELEMENT = 100.0, SPARE_WORDS = 1 << 25;

Workspace minos_reserve_apart(size_t words)
{
    void *z = mmap(NULL, words * sizeof(double), PROT_READ | PROT_WRITE,
                   MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return z == MAP_FAILED ? (Workspace){0} : (Workspace){.z = z, .maxz = words, .mapped = true};
}

void minos_release_apart(const Workspace *apart)
{
    if (apart->mapped)
        munmap(apart->z, apart->maxz * sizeof(double));
}

Workspace minos_reserve_scratch(const Problem *pb)
{
    const double elements = (double)pb->a.n + pb->a.ne + (pb->q.n > 0 ? pb->q.he[pb->q.n + 1] : 0);
    const double wanted =
        min_of(SPARE_WORDS + WORDS_PER_ELEMENT * elements, (double)(SIZE_MAX / 32));
    for (size_t words = (size_t)wanted; words > free_words(&pb->z); words /= 2) {
        const Workspace apart = minos_reserve_apart(words);
        if (apart.z)
            return apart;
    }
    return pb->z;
}

void minos_release_scratch(const Problem *pb, const Workspace *scratch)
{
    if (scratch->z != pb->z.z)
        minos_release_apart(scratch);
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

bool minos_take_answer(Workspace *z, const Problem *pb, Solution *solution)
{
    const Model shape = {.a = {.m = pb->a.m, .n = pb->a.n},
                         .rows = {.m = pb->jacobian.m, .count = pb->jacobian.count},
                         .nonlinear_columns = pb->p.nn};
    return minos_take_solution(z, &shape, solution);
}

/* The Jacobian is the one in A, to which pi and the listing belong. */
void minos_copy_answer(const Problem *pb, Solution *solution)
{
    const Jacobian *rows = &pb->jacobian;
    memcpy(solution->state, pb->p.hs + 1, (size_t)pb->a.n * sizeof *solution->state);
    copy_reals(solution->x, pb->solution.y + 1, pb->a.n);
    copy_reals(solution->pi, pb->p.pi + 1, pb->a.m);
    solution->infeasibilities = fxcom_.ninf;
    solution->violation = fxcom_.sinf;
    solution->objective = fxcom_.fx;
    copy_reals(solution->gradient, pb->p.c + 1, pb->p.nn);
    for (int i = 0; i < rows->m; i++)
        solution->row_values[i] = rows->f[i + 1];
    for (int k = 0; k < rows->count; k++)
        solution->jacobian[k] = pb->a.a[rows->element[k + 1]];
    solution->has_ray = lpcom_.ierr == IERR_UNBOUNDED;
    if (solution->has_ray && pb->has_ray)
        copy_reals(solution->ray, pb->ray + 1, pb->a.n);
    else if (solution->has_ray)
        read_last_direction(pb, solution->ray);
}

/* The callbacks overwrite the problem's rows, so those are kept apart. False if z is too small. */
static bool keep_rows(Workspace *z, const Jacobian *rows, Jacobian *kept)
{
    kept->at = take_reals(z, rows->n);
    kept->f = take_reals(z, rows->m);
    kept->g = take_reals(z, rows->count);
    if (minos_fits(z) && rows->m > 0)
        minos_copy_rows(rows, rows, kept);
    return minos_fits(z);
}

static Violation violation_from(Largest largest)
{
    return (Violation){largest.size, largest.column + 1};
}

void minos_write_measures(const CheckReport *report, Answer *answer)
{
    answer->bound = violation_from(report->bound);
    answer->row = violation_from(report->row);
    answer->dual = violation_from(report->reduced_gradient);
    answer->gap = report->gap;
    answer->is_doubted = report->count > (finding_of(report, FINDING_NOT_CONVEX) != NULL) +
                                             (finding_of(report, FINDING_RAY) != NULL) +
                                             (finding_of(report, FINDING_LIMITED_PROOF) != NULL);
    answer->is_loose = !report->feasible || report->is_loose || report->dwarfs_data ||
                       finding_of(report, FINDING_COSTLY_ROW);
    if (isinf(answer->bound.size) && isfinite(answer->y[answer->bound.j]))
        answer->bound.size = epscom_.plinfy; /* an infinite bound on the wrong side */
}

/* A failed search leaves the IERR that otherwise keeps the routines from being called again. */
void minos_check_answer(Problem *pb, Verdict *verdict, Solution *better)
{
    Workspace z = minos_reserve_scratch(pb);
    Translation translation;
    Jacobian kept;
    Solution solution;
    verdict->status = STATUS_NO_ROOM;
    verdict->report = (CheckReport){0};
    if (minos_make_model(&z, pb, &translation) && minos_take_answer(&z, pb, &solution) &&
        keep_rows(&z, &pb->jacobian, &kept)) {
        Model *model = &translation.model;
        model->feasibility_tolerance =
            max_of(model->feasibility_tolerance, verdict->passed_on.size);
        minos_copy_answer(pb, &solution);
        if (verdict->claim == STATUS_NO_PROGRESS)
            lpcom_.ierr = IERR_NONE;
        verdict->status =
            minos_check_claim(&z, model, &solution, verdict->claim, &verdict->report, better);
        if (verdict->claim == STATUS_NO_PROGRESS && lpcom_.ierr == IERR_NONE)
            lpcom_.ierr = verdict->ierr;
        minos_write_measures(&verdict->report, &pb->solution);
        if (pb->jacobian.m > 0)
            minos_copy_rows(&pb->jacobian, &kept, &pb->jacobian);
    }
    minos_release_scratch(pb, &z);
}
