/* minos.h: the host is left as it was, and later calls work however an earlier one ended. */
#include "minos.h"
#include "tests/support/check.h"

#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 60 };

static void (*mischief)(void); /* done once, in the next call of the objective */

static int bowl(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)n, (void)call, (void)user;
    void (*const deed)(void) = mischief;
    mischief = NULL;
    if (deed)
        deed();
    *f = 3.0 + (x[0] - 2.0) * (x[0] - 2.0);
    g[0] = 2.0 * (x[0] - 2.0);
    return 0;
}

static const MinosProblem BOWL = {sizeof BOWL, .columns = 1, .objective = bowl};

static MinosResult solve_with(void (*deed)(void), const char *card)
{
    const MinosOptions options = {sizeof options, .specs = (const char *[]){card, NULL}};
    MinosResult r = {.size = sizeof r};
    mischief = deed;
    minos_solve(&BOWL, &options, &r);
    return r;
}

static bool is_right(MinosResult r)
{
    return r.status == MINOS_OPTIMAL && near(r.objective, 3.0, 1e-9);
}

static bool solves(void)
{
    return is_right(solve_with(NULL, NULL));
}

static void *solve_in_thread(void *right)
{
    *(bool *)right = is_right(solve_with(mischief, NULL));
    return NULL;
}

static bool another_thread_solves(void)
{
    pthread_t thread;
    bool right = false;
    return pthread_create(&thread, NULL, solve_in_thread, &right) == 0 &&
           pthread_join(thread, NULL) == 0 && right;
}

static jmp_buf escape;

static void jump(void)
{
    longjmp(escape, 1);
}

static void leave_by_longjmp(void)
{
    if (setjmp(escape) == 0)
        solve_with(jump, NULL);
}

__attribute__((noinline)) static bool solves_further_down(void)
{
    volatile char room[1 << 16];
    room[0] = 1;
    return solves() && room[0] == 1;
}

static void end_thread(void)
{
    pthread_exit(NULL);
}

static MinosResult inner;

static void solve_again(void)
{
    inner = solve_with(NULL, NULL);
}

static void test_ways_out(void)
{
    leave_by_longjmp();
    check(solves() && another_thread_solves(), "a call after a longjmp");
    leave_by_longjmp();
    check(solves_further_down(), "also from deeper in the stack");
    leave_by_longjmp();
    minos_abandon();
    check(another_thread_solves(), "minos_abandon lets other threads in");
    const MinosResult r = solve_with(minos_abandon, NULL);
    check(r.status == MINOS_STOPPED && !r.has_point && solves(), "and may be called by a callback");
    mischief = end_thread;
    check(!another_thread_solves() && solves(), "a thread that exits in a callback");
    check(is_right(solve_with(solve_again, NULL)) && strstr(inner.message, "FROM A CALLBACK"),
          "a call from a callback is refused, and the first goes on");
}

static pid_t child;

static bool child_succeeds(void)
{
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static void fork_only(void)
{
    child = fork();
}

static void fork_and_solve(void)
{
    if ((child = fork()) != 0)
        return;
    alarm(PATIENCE_SECONDS);
    _exit(!solves());
}

static sem_t arrived, forked;

static void wait_for_fork(void)
{
    sem_post(&arrived);
    sem_wait(&forked);
}

static void test_forks(void)
{
    check(is_right(solve_with(fork_and_solve, NULL)) && child_succeeds(),
          "the child of a callback solves a problem of its own");
    bool right = is_right(solve_with(fork_only, NULL));
    if (child == 0)
        _exit(!right);
    check(right && child_succeeds(), "or finishes the one in hand");

    pthread_t thread;
    sem_init(&arrived, 0, 0);
    sem_init(&forked, 0, 0);
    mischief = wait_for_fork;
    pthread_create(&thread, NULL, solve_in_thread, &right);
    sem_wait(&arrived);
    fork_and_solve();
    sem_post(&forked);
    pthread_join(thread, NULL);
    check(right && child_succeeds(), "a fork while another thread solves");
}

static int rounding_seen;
static locale_t locale_seen;

static void look_round(void)
{
    rounding_seen = fegetround();
    locale_seen = uselocale((locale_t)0);
}

static void test_modes(void)
{
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    const MinosProblem lp = {sizeof lp, .columns = 1, .cost = (double[]){0.1}};
    const bool clean =
        minos_solve(&lp, NULL, NULL) == MINOS_OPTIMAL && !fetestexcept(FE_ALL_EXCEPT);
    const MinosResult r = solve_with(look_round, NULL);
    const int rounding_after = fegetround();
    fesetround(FE_TONEAREST);
    check(clean, "the solver's floating-point flags do not reach the host");
    check(is_right(r) && rounding_seen == FE_UPWARD && rounding_after == FE_UPWARD,
          "the host's rounding holds in a callback, and afterwards");
    check(locale_seen == LC_GLOBAL_LOCALE && uselocale((locale_t)0) == LC_GLOBAL_LOCALE,
          "so does its locale");
}

static long size_of(const char *path)
{
    FILE *file = fopen(path, "r");
    const long size = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    if (file)
        fclose(file);
    return size;
}

static void test_no_memory_of_calls(void)
{
    solve_with(NULL, "SOLUTION FILE 12");
    const long size = size_of("fort.12");
    solve_with(NULL, "SOLUTION FILE 12");
    check(size > 0 && size_of("fort.12") == size, "each call starts its files afresh");
    solve_with(NULL, "DUMP FILE 13");
    const bool loaded = is_right(solve_with(NULL, "LOAD FILE 13"));
    check(loaded && is_right(solve_with(NULL, "LOAD FILE 13")), "and reads them from the top");
    unlink("fort.13");
    check(!is_right(solve_with(NULL, "LOAD FILE 13")), "as they then are");
}

int main(void)
{
    alarm(PATIENCE_SECONDS);
    setvbuf(stdout, NULL, _IOLBF, 0);
    test_ways_out();
    test_forks();
    test_modes();
    test_no_memory_of_calls();
    return 0;
}
