/* The feasible point that moves the nonbasics and superbasics least, in the sum of magnitudes. It
 * is the answer to an LP in which each superbasic is two columns: itself, which may only go down,
 * and a twin that goes up. The twins come just before the logicals. */
#include "engine/active_set/active_set.h"
#include "engine/progress.h"

typedef struct {
    SparseMatrix a;
    double *lower, *upper, *cost;
    Vertex v;
    int twins;
} SplitProgram;

static bool has_twin(const Model *model, const Vertex *v, int j)
{
    return v->state[j] == SUPERBASIC ||
           (v->state[j] != BASIC && has_no_bounds(model->lower[j], model->upper[j]));
}

static void append(SplitProgram *t, const SparseMatrix *a, int j, double lower, double upper,
                   int state)
{
    const int c = t->a.n++, first = t->a.start[c], length = a->start[j + 1] - a->start[j];
    memcpy(t->a.row + first, a->row + a->start[j], (size_t)length * sizeof *a->row);
    copy_reals(t->a.value + first, a->value + a->start[j], length);
    t->a.start[c + 1] = first + length;
    t->lower[c] = lower;
    t->upper[c] = upper;
    t->v.state[c] = (int16_t)state;
    t->cost[c] = state == BASIC || lower == upper ? 0.0 : state == AT_LOWER ? 1.0 : -1.0;
}

static void append_originals(SplitProgram *t, const Model *model, const Vertex *v, int first,
                             int end)
{
    for (int j = first; j < end; j++)
        if (has_twin(model, v, j))
            append(t, &model->a, j, model->lower[j], v->x[j], AT_UPPER);
        else
            append(t, &model->a, j, model->lower[j], model->upper[j], v->state[j]);
}

static bool split(Workspace *z, const Model *model, Vertex *v, SplitProgram *t)
{
    const SparseMatrix *a = &model->a;
    size_t elements = element_count(a);
    t->twins = 0;
    for (int j = 0; j < a->n; j++)
        if (has_twin(model, v, j)) {
            const double x = v->state[j] == SUPERBASIC ? v->x[j] : 0.0;
            v->x[j] = clamp(x, model->lower[j], model->upper[j]);
            t->twins++;
            elements += a->start[j + 1] - a->start[j];
        }
    t->a = take_matrix(z, a->m, a->n + t->twins, elements);
    t->lower = take_reals(z, t->a.n);
    t->upper = take_reals(z, t->a.n);
    t->cost = take_reals(z, t->a.n);
    if (!take_vertex(z, &t->a, &t->v))
        return false;
    t->a.n = 0;
    append_originals(t, model, v, 0, a->n - a->m);
    for (int j = 0; j < a->n; j++)
        if (has_twin(model, v, j))
            append(t, a, j, 0.0, model->upper[j] - v->x[j], AT_LOWER);
    append_originals(t, model, v, a->n - a->m, a->n);
    return true;
}

static void merge(const Model *model, const SplitProgram *t, Vertex *v)
{
    const int first_logical = logical_column(&model->a, 0);
    for (int j = 0, twin = first_logical; j < model->a.n; j++) {
        const int c = j < first_logical ? j : j + t->twins;
        const bool is_pair = has_twin(model, v, j);
        v->x[j] = t->v.x[c];
        v->state[j] = t->v.state[c];
        if (!is_pair)
            continue;
        v->x[j] += t->v.x[twin];
        v->state[j] = v->state[j] == BASIC || t->v.state[twin] == BASIC ? BASIC
                      : v->x[j] <= model->lower[j]                      ? AT_LOWER
                      : v->x[j] >= model->upper[j]                      ? AT_UPPER
                                                                        : SUPERBASIC;
        twin++;
    }
    copy_reals(v->pi, t->v.pi, model->a.m);
}

LpResult minos_rg_nearest_feasible(Engine *engine, Vertex *v, bool cold)
{
    const size_t mark = engine->z->used;
    const int limit = minos_begin_stage(engine);
    SplitProgram t;
    LpResult result = {.status = STATUS_NO_ROOM};
    if (split(engine->z, engine->model, v, &t))
        result = minos_solve_lp(engine, &(LinearProgram){t.a, t.lower, t.upper, t.cost, 0.0},
                                (LpRequest){.cold = cold, .saves = t.twins == 0}, &t.v);
    result.status = minos_end_stage(engine, limit, result.status);
    if (result.status != STATUS_NO_ROOM)
        merge(engine->model, &t, v);
    engine->z->used = mark;
    return result;
}
