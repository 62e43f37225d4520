/* Engine solves on two threads at once give the very bits that they give one after the other. */
#include "engine/engine.h"
#include "linalg/vector.h"
#include "tests/support/check.h"
#include "tests/support/programs.h"

#include <pthread.h>
#include <stdlib.h>

enum { N = 150, M = 60, ALL = N + M + 1, WORDS = 1 << 21, REPEATS = 6 };

typedef enum { LINEAR, QUADRATIC, SMOOTH, NONLINEAR_ROW } Kind;

typedef struct {
    const char *name;
    Kind kind;
    Algorithm algorithm;
} Route;

static const Route ROUTES[] = {
    {"the dual simplex method", LINEAR, ALGORITHM_DUAL_SIMPLEX},
    {"the primal simplex method", LINEAR, ALGORITHM_PRIMAL_SIMPLEX},
    {"the interior-point method on an LP", LINEAR, ALGORITHM_INTERIOR_POINT},
    {"the interior-point method on a QP", QUADRATIC, ALGORITHM_INTERIOR_POINT},
    {"the active-set method on a QP", QUADRATIC, ALGORITHM_ACTIVE_SET},
    {"the active-set method on a callback", SMOOTH, ALGORITHM_ACTIVE_SET},
    {"the interior-point method on a nonlinear row", NONLINEAR_ROW, ALGORITHM_INTERIOR_POINT},
};

typedef struct {
    Status status;
    int iterations;
    int16_t state[ALL];
    double x[ALL], pi[M + 1];
} Outcome;

typedef struct {
    Workspace z;
    Program program;
    TestEngine test;
    Solution solution;
    int first_elements[N];
    Outcome alone;
    int repeated;
    pthread_barrier_t *start;
} Job;

static Status objective(void *context, const double *x, double *f, double *gradient)
{
    (void)context;
    *f = 0.0;
    for (int j = 0; j < N; j++) {
        *f += cosh(x[j] - 1.0);
        gradient[j] = sinh(x[j] - 1.0);
    }
    return STATUS_OK;
}

static Status sphere(void *context, const double *x, double *value, double *jacobian)
{
    (void)context;
    *value = 0.0;
    for (int j = 0; j < N; j++) {
        *value += x[j] * x[j];
        jacobian[j] = 2.0 * x[j];
    }
    return STATUS_OK;
}

static SparseMatrix diagonal_q(Workspace *z)
{
    SparseMatrix q = take_matrix(z, N, N, N);
    for (int j = 0; j < N; j++) {
        q.start[j + 1] = j + 1;
        q.row[j] = j;
        q.value[j] = random_real(0.5, 2.0);
    }
    return q;
}

/* Row 0 may be the nonlinear one, and the last row is the cost. x = 1/2 is feasible. */
static void make_job(Job *job, Route route)
{
    Program *p = &job->program;
    double activity[M] = {0};
    job->z.used = 0;
    start_program(p, &job->z, ALL, 8 * N);
    add_rows(p, M + 1, -INFINITY, INFINITY);
    for (int j = 0; j < N; j++) {
        add_variable(p, 0.0, 0.0, 3.0);
        job->first_elements[j] = element_count(&p->lp.a);
        add_element(p, 0, 1.0);
        for (int i = 1 + j % 15; i < M; i += random_int(15, 25)) {
            const double value = random_real(-1.0, 2.0);
            add_element(p, i, value);
            activity[i] += 0.5 * value;
        }
        add_element(p, M, random_real(-2.0, 1.0));
    }
    p->most[0] = N;
    for (int i = 1; i < M; i++) {
        p->most[i] = activity[i];
        p->least[i] = i % 2 ? activity[i] : -INFINITY;
    }
    finish_program(p, &job->z);
    start_engine(&job->test, &job->z);
    job->test.settings.algorithm = route.algorithm;
    Model *model = &job->test.model;
    *model = model_of(p);
    model->objective_row = M;
    model->nonlinear_columns = route.kind == LINEAR ? 0 : N;
    if (route.kind == QUADRATIC)
        model->q = diagonal_q(&job->z);
    if (route.kind >= SMOOTH) {
        model->objective_columns = N;
        model->callbacks = (Callbacks){.objective = objective, .rows = sphere};
    }
    if (route.kind == NONLINEAR_ROW)
        model->rows = (NonlinearRows){1, N, N, job->first_elements};
    minos_take_solution(&job->z, model, &job->solution);
}

static void solve(Job *job, Outcome *outcome)
{
    Engine *engine = &job->test.engine;
    for (int j = 0; j < ALL; j++) {
        job->solution.state[j] = j < N ? AT_LOWER : BASIC;
        job->solution.x[j] = j < N ? 0.0 : NAN;
    }
    engine->start = START_COLD;
    engine->iterations = 0;
    engine->has_first_point = false;
    memset(outcome, 0, sizeof *outcome);
    outcome->status = minos_run_engine(engine, &job->solution);
    outcome->iterations = engine->iterations;
    memcpy(outcome->state, job->solution.state, sizeof outcome->state);
    copy_reals(outcome->x, job->solution.x, ALL);
    copy_reals(outcome->pi, job->solution.pi, M + 1);
}

static bool are_equal(const double *a, const double *b, int n)
{
    while (n > 0 && a[n - 1] == b[n - 1])
        n--;
    return n == 0;
}

static void *repeat(void *argument)
{
    Job *job = argument;
    const Outcome *alone = &job->alone;
    Outcome now;
    job->repeated = 0;
    for (int k = 0; k < REPEATS; k++) {
        pthread_barrier_wait(job->start);
        solve(job, &now);
        job->repeated += now.status == alone->status && now.iterations == alone->iterations &&
                         memcmp(now.state, alone->state, sizeof now.state) == 0 &&
                         are_equal(now.x, alone->x, ALL) && are_equal(now.pi, alone->pi, M + 1);
    }
    return NULL;
}

/* The two threads have different models and the same route, so they are in the same code. */
static void test_route(Job *jobs, Route route)
{
    pthread_barrier_t start;
    pthread_t other;
    bool solved = true;
    pthread_barrier_init(&start, NULL, 2);
    for (Job *job = jobs; job < jobs + 2; job++) {
        make_job(job, route);
        job->start = &start;
        solve(job, &job->alone);
        solved &= job->alone.status == STATUS_OK && job->test.engine.algorithm == route.algorithm;
    }
    check(solved && !are_equal(jobs[0].alone.x, jobs[1].alone.x, N),
          "%s solves two different models, one after the other", route.name);
    const bool started = pthread_create(&other, NULL, repeat, jobs) == 0;
    if (started) {
        repeat(jobs + 1);
        pthread_join(other, NULL);
    }
    check(started && jobs[0].repeated == REPEATS && jobs[1].repeated == REPEATS,
          "%s gives the same bits on two threads at once", route.name);
    pthread_barrier_destroy(&start);
}

int main(void)
{
    static Job jobs[2];
    seed_random(2);
    for (int k = 0; k < 2; k++)
        jobs[k].z = (Workspace){.z = malloc(WORDS * sizeof(double)), .maxz = WORDS};
    for (size_t k = 0; k < sizeof ROUTES / sizeof *ROUTES; k++)
        test_route(jobs, ROUTES[k]);
    free(jobs[0].z.z);
    free(jobs[1].z.z);
    return 0;
}
