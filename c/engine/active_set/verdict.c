/* The tests of a point that see the problem in its own units, and do not depend on them. */
#include "base/measures.h"
#include "engine/active_set/active_set.h"

/* The most that a tolerance shrinks before the point is weighed again. */
static const double TIGHTENING = 1e-3;

/* A tolerance that the user has made tighter than this is still met well enough by this. */
static const double ACCEPTABLE = 1e-6;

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
    return minos_weigh_gradient(&at, s->first_objective);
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
