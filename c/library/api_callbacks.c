/* A caller's callbacks, as the solver's CALCFG, CALCON and Hessian. */
#include "library/api.h"
#include "library/lock.h"
#include "period/core/user.h"
#include "period/objective/user.h"

#include <locale.h>

static const MinosProblem *given;
static locale_t hosts_locale;

typedef struct {
    LockedCall *locked;
    locale_t locale;
} HostCall;

static HostCall enter_host(void)
{
    return (HostCall){minos_locked_call(), uselocale(hosts_locale)};
}

static void leave_host(HostCall host)
{
    minos_resume_locked_call(host.locked);
    hosts_locale = uselocale(host.locale);
}

static void call_objective(int *mode, int *n, double *x, double *f, double *g, int *nstate,
                           int *nprob)
{
    (void)nprob;
    const HostCall host = enter_host();
    if (given->objective(*n, x, f, g, (MinosCall)*nstate, given->user) != 0)
        *mode = -1;
    leave_host(host);
}

static void call_constraints(int *mode, int *m, int *n, int *njac, double *x, double *f, double *g,
                             int *nstate, int *nprob)
{
    (void)njac;
    (void)nprob;
    const HostCall host = enter_host();
    if (given->constraints(*m, *n, x, f, g, (MinosCall)*nstate, given->user) != 0)
        *mode = -1;
    leave_host(host);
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
    const HostCall host = enter_host();
    bool has_values = given->hessian(n, x, weight, multiplier, values, given->user) == 0;
    leave_host(host);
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
