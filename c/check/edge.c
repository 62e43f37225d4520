/* The edges of an LP's basis. A reduced cost that is small beside its column's size may still gain
 * much along an edge that is long. */
#include "check/tests.h"

/* An edge is followed if it would gain enough in a move of this many sizes. Reduced costs of 1e-15
 * of the objective are then left out, as they are noise. */
static const double HORIZON = 1e9;

/* Each edge costs a solve, so these cost about as much as the factors. */
enum { MOST_EDGES = 30 };

/* In sizes: a rate this far below the fastest is noise, and blocks nothing. */
static const double NOISE = 1e-11;

typedef struct {
    Check *check;
    FactoredBasis basis;
    double *rate, *basics; /* by columns; by positions */
} Edges;

typedef struct {
    double length, fall;
    int entering, leaving; /* which are the same if it crosses to its other bound */
} Step;

static bool open_edges(Check *check, Edges *e)
{
    *e = (Edges){check, .rate = take_reals(check->z, check->at.a.n)};
    e->basics = take_reals(check->z, check->at.a.m);
    return factorize_point(check, &e->basis);
}

/* Sets the rates at which the columns move as column j goes downhill. */
static void form_edge(Edges *e, int j)
{
    const SparseMatrix *a = &e->check->at.a;
    fill_reals(e->rate, 0.0, a->n);
    fill_reals(e->basics, 0.0, a->m);
    e->rate[j] = -copysign(1.0, e->check->dj[j]);
    add_column(a, j, -e->rate[j], e->basics);
    minos_solve_basis(&e->basis, e->basics);
    for (int p = 0; p < a->m; p++)
        e->rate[e->basis.column[p]] = e->basics[p];
}

static Step follow_edge(Edges *e, int entering)
{
    const Check *check = e->check;
    const int m = check->at.a.m;
    form_edge(e, entering);
    Step step = {INFINITY, .entering = entering, .leaving = -1};
    double fastest = 0.0, slope = 0.0;
    for (int p = 0; p <= m; p++) {
        const int j = p < m ? e->basis.column[p] : entering;
        if (j < check->model->structurals)
            fastest = max_of(fastest, fabs(e->rate[j]) / check->size[j]);
        slope += check->dj[j] * e->rate[j];
    }
    for (int p = 0; p <= m; p++) {
        const int j = p < m ? e->basis.column[p] : entering;
        const double room = room_to_bound(check->model, j, check->point.x[j], e->rate[j]);
        if ((p == m || fabs(e->rate[j]) > NOISE * fastest * check->size[j]) &&
            room < step.length * fabs(e->rate[j])) {
            step.length = room / fabs(e->rate[j]);
            step.leaving = j;
        }
    }
    step.fall = slope < 0.0 && step.leaving >= 0 ? -slope * step.length : 0.0;
    return step;
}

static void set_better_vertex(Edges *e, Step step)
{
    const Check *check = e->check;
    const Solution *better = check->better;
    form_edge(e, step.entering);
    for (int j = 0; j < check->at.a.n; j++) {
        better->x[j] = check->point.x[j] + step.length * e->rate[j];
        better->state[j] = check->point.state[j];
    }
    if (better->state[step.entering] == BASIC ||
        (step.leaving != step.entering && better->state[step.leaving] != BASIC))
        return; /* the basis was singular, and the method will repair it in its own way */
    better->state[step.entering] = BASIC;
    better->state[step.leaving] = e->rate[step.leaving] > 0.0 ? AT_UPPER : AT_LOWER;
}

/* Returns the column that could gain most, and strikes it out; or -1 if none could gain enough. */
static int next_candidate(const Check *check, double *most_gain)
{
    Largest best = {NOTABLE_SHARE * check->report->scale, -1};
    for (int j = 0; j < check->at.a.n; j++)
        note_largest(&best, most_gain[j], j);
    if (best.column >= 0)
        most_gain[best.column] = 0.0;
    return best.column;
}

static Descent follow_edges(Check *check, double *most_gain)
{
    Edges e;
    Step best = {0};
    int j = next_candidate(check, most_gain);
    if (j < 0)
        return (Descent){.kind = DESCENT_NONE};
    if (!open_edges(check, &e))
        return (Descent){.kind = DESCENT_NO_ROOM};
    for (int count = 0; count < MOST_EDGES && j >= 0; count++) {
        const Step step = e.basis.is_basic[j] ? best : follow_edge(&e, j);
        if (step.length == INFINITY && minos_is_ray(check, e.rate))
            return (Descent){DESCENT_SLOPE, .is_ray = true};
        best = step.fall > best.fall ? step : best;
        j = next_candidate(check, most_gain);
    }
    if (!(best.fall > NOTABLE_SHARE * check->report->scale))
        return (Descent){.kind = DESCENT_NONE};
    if (check->better)
        set_better_vertex(&e, best);
    return (Descent){DESCENT_SLOPE, best.fall, .column = best.entering};
}

/* D6. */
Descent minos_find_lower_edge(Check *check)
{
    const size_t mark = check->z->used;
    double *most_gain = take_reals(check->z, check->at.a.n);
    for (int j = 0; j < check->at.a.n && most_gain; j++) {
        const double room = room_to_bound(check->model, j, check->point.x[j], -check->dj[j]);
        const double reach = check->point.state[j] == BASIC ? 0.0 : HORIZON * check->size[j];
        most_gain[j] = fabs(check->dj[j]) * min_of(room, reach);
    }
    const Descent descent =
        most_gain ? follow_edges(check, most_gain) : (Descent){.kind = DESCENT_NO_ROOM};
    check->z->used = mark;
    return descent;
}

bool minos_some_edge_is_ray(Check *check)
{
    const size_t mark = check->z->used;
    Edges e;
    if (!open_edges(check, &e))
        check->status = STATUS_NO_ROOM;
    bool found = false;
    for (int j = 0; j < check->at.a.n && !found && check->status == STATUS_OK; j++) {
        const double dj = check->dj[j];
        if (e.basis.is_basic[j] || dj == 0.0 || room_to_bound(check->model, j, 0.0, -dj) < INFINITY)
            continue;
        form_edge(&e, j);
        found = minos_is_ray(check, e.rate);
    }
    check->z->used = mark;
    return found;
}
