/* The tests of a point that see the problem in its own units, and do not depend on them. */
#include "base/measures.h"
#include "engine/active_set/active_set.h"

/* The most that a tolerance shrinks before the point is weighed again. */
static const double TIGHTENING = 1e-3;

/* A tolerance that the user has made tighter than this is still met well enough by this. */
static const double ACCEPTABLE = 1e-6;

/* An objective that nears zero is measured against this share of its whole fall, or against 1. */
static const double SHARE_OF_FALL = 1e-3;

/* Nor can its scale be less than this share of what its steepest column could do. */
static const double SHARE_OF_STEEPEST = 1e-8;

/* A reduced gradient this small beside its terms is rounding error. */
static const double CANCELLED = 1e-12;

/* The most that the objective could fall, to first order, if one column that is not basic moved by
 * its size; and the scale of the objective. Their ratio has no units. */
typedef struct {
    double gain, scale;
    int column; /* the one that offers the gain, or -1 */
} FirstOrderGain;

static double nonlinear_gradient(const Linearization *at, int j)
{
    return j < at->model->nonlinear_columns ? at->model->sense * at->point->gradient[j] : 0.0;
}

static double reduced_gradient(const Linearization *at, int j)
{
    const int row = at->model->objective_row;
    if (row >= 0 && j == logical_column(&at->a, row))
        return 0.0;
    return nonlinear_gradient(at, j) - dot_column(&at->a, j, at->point->pi);
}

static double terms_of_gradient(const Linearization *at, int j)
{
    const SparseMatrix *a = &at->a, *q = &at->model->q;
    double sum = fabs(nonlinear_gradient(at, j));
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        sum += fabs(a->value[k] * at->point->pi[a->row[k]]);
    if (j < q->n)
        for (int k = q->start[j]; k < q->start[j + 1]; k++)
            sum += fabs(q->value[k] * at->point->x[q->row[k]]);
    return sum;
}

static double objective_scale(const Linearization *at, double first_objective)
{
    const Model *model = at->model;
    const double *x = at->point->x, objective = at->point->objective;
    double constant = 0.0;
    for (int j = model->structurals; j < logical_column(&at->a, 0); j++)
        constant += element_at(&at->a, model->objective_row, j) * x[j];
    double scale = fabs(objective - constant);
    for (int j = 0; j < model->structurals; j++) {
        const double range = model->upper[j] - model->lower[j];
        const double g =
            fabs(nonlinear_gradient(at, j)) + fabs(element_at(&at->a, model->objective_row, j));
        if (g == 0.0 || range == 0.0)
            continue;
        scale = max_of(scale, g * fabs(x[j]));
        if (x[j] == 0.0)
            scale = max_of(scale, SHARE_OF_STEEPEST * g * min_of(minos_column_size(at, j), range));
    }
    const double fall = is_linear_program(model) ? 0.0 : fabs(first_objective - objective);
    return max_of(scale, min_of(SHARE_OF_FALL * fall, 1.0));
}

static FirstOrderGain largest_gain(const Linearization *at, double first_objective)
{
    const Model *model = at->model;
    FirstOrderGain best = {.scale = objective_scale(at, first_objective), .column = -1};
    for (int j = 0; j < at->a.n; j++) {
        if (at->point->state[j] == BASIC || model->lower[j] == model->upper[j])
            continue;
        const double dj = reduced_gradient(at, j);
        const double room = room_to_bound(model, j, at->point->x[j], -dj);
        if (room == 0.0 || fabs(dj) <= CANCELLED * terms_of_gradient(at, j))
            continue;
        const double gain = fabs(dj) * min_of(minos_column_size(at, j), room);
        if (!(gain <= best.gain)) {
            best.gain = gain;
            best.column = j;
        }
    }
    return best;
}

bool minos_rg_store_point(ActiveSet *s)
{
    const Model *model = s->engine->model;
    if (s->status == STATUS_NO_ROOM || !minos_rg_renew_factors(s, false))
        return false;
    minos_rg_price_free(s);
    minos_rg_store_vertex(s, s->x);
    for (int i = 0; i < s->m; i++)
        s->point.pi[i] = s->pi[i] / s->unit[logical_column(&s->a, i)];
    if (model->objective_row >= 0)
        s->point.pi[model->objective_row] -= model->sense;
    return true;
}

static FirstOrderGain weigh_gradient(const ActiveSet *s)
{
    Workspace scratch = {.z = s->u, .maxz = (size_t)s->n + 1}; /* it needs m + 1 words */
    Linearization at;
    minos_take_linearization(&scratch, s->engine->model, &s->point, &at);
    return largest_gain(&at, s->first_objective);
}

bool minos_rg_tighten_tolerance(ActiveSet *s)
{
    const Settings *settings = s->engine->settings;
    const FirstOrderGain offer = weigh_gradient(s);
    const double allowed = settings->active_set.tolerance * offer.scale;
    if (settings->optimality_is_given || !(offer.gain > allowed))
        return false;
    const int j = offer.column;
    const double dj = fabs(s->g[j] - dot_column(&s->a, j, s->pi));
    const double wanted = dj * max_of(0.5 * allowed / offer.gain, TIGHTENING);
    if (wanted <= s->rounding)
        return false;
    s->tolerance = min_of(s->tolerance, wanted / min_of(s->unit[j], s->largest_gradient));
    s->floor = 0.0;
    return true;
}

/* The settings' tolerance must be met beside the gradient and pi, or else without units. */
bool minos_rg_is_acceptable(ActiveSet *s)
{
    const double tolerance = max_of(s->engine->settings->optimality_tolerance, ACCEPTABLE);
    double worst = 0.0, scale = max_of(1.0, minos_norm_1(s->m, s->point.pi) / max_of(s->m, 1));
    minos_rg_price_all(s);
    for (int j = 0; j < s->n; j++)
        worst = max_of(worst, attraction(s, j, s->d[j]) / s->unit[j]);
    scale = max_of(scale, minos_norm_inf(s->h.n, s->point.gradient));
    if (worst <= tolerance * scale || s->at_rounding)
        return true;
    const FirstOrderGain offer = weigh_gradient(s);
    return offer.gain <= tolerance * offer.scale;
}
