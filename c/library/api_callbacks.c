/* A caller's callbacks, as the solver's CALCFG, CALCON and Hessian. */
#include "library/api.h"
#include "library/turns.h"
#include "period/core/user.h"
#include "period/objective/user.h"

#include <locale.h>

static const MinosProblem *given;
static locale_t hosts_locale;

typedef struct {
    Turn *turn;
    locale_t locale;
} Visit;

static Visit visit_host(void)
{
    return (Visit){minos_current_turn(), uselocale(hosts_locale)};
}

static void come_back(Visit visit)
{
    minos_resume_turn(visit.turn);
    hosts_locale = uselocale(visit.locale);
}

static void call_objective(int *mode, int *n, double *x, double *f, double *g, int *nstate,
                           int *nprob)
{
    (void)nprob;
    const Visit visit = visit_host();
    if (given->objective(*n, x, f, g, (MinosCall)*nstate, given->user) != 0)
        *mode = -1;
    come_back(visit);
}

static void call_constraints(int *mode, int *m, int *n, int *njac, double *x, double *f, double *g,
                             int *nstate, int *nprob)
{
    (void)njac;
    (void)nprob;
    const Visit visit = visit_host();
    if (given->constraints(*m, *n, x, f, g, (MinosCall)*nstate, given->user) != 0)
        *mode = -1;
    come_back(visit);
}

static int hessian_pattern(const int **start, const int **index)
{
    *start = given->hessian_start;
    *index = given->hessian_index;
    return minos_hessian_order();
}

static bool call_hessian(const double *x, double weight, const double *multiplier, double *values)
{
    const int n = minos_hessian_order();
    minos_enter_user("HESSIAN");
    const Visit visit = visit_host();
    bool has_values = given->hessian(n, x, weight, multiplier, values, given->user) == 0;
    come_back(visit);
    minos_leave_user();
    for (int k = 0; has_values && k < given->hessian_start[n]; k++)
        has_values = isfinite(values[k]);
    return has_values;
}

/* Cards and listings have decimal points, whatever the host's locale. */
static locale_t plain_locale;

void minos_adopt_callbacks(const MinosProblem *problem)
{
    given = problem;
    minos_user = (User){.calcfg = problem->objective ? call_objective : NULL,
                        .calcon = problem->constraints ? call_constraints : NULL};
    if (problem->hessian)
        minos_user.hessian = (UserHessian){hessian_pattern, call_hessian};
    plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    hosts_locale = uselocale(plain_locale);
}

void minos_drop_callbacks(void)
{
    const locale_t plain = plain_locale;
    plain_locale = (locale_t)0;
    if (plain && uselocale((locale_t)0) == plain && !minos_user.running)
        uselocale(hosts_locale);
    if (plain && plain != hosts_locale)
        freelocale(plain);
}
