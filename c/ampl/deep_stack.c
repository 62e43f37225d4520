/* A stack for the library's reader, which recurses once for each level of an expression. */
#include "ampl/deep_stack.h"

#include <stdbool.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

/* The process's own stack is trusted with so many bytes, and no other is larger than the second. */
enum { ORDINARY_BYTES = 1 << 21, MOST_BYTES = 1 << 28 };

/* makecontext can pass only integers. */
static struct {
    void (*task)(void *context);
    void *context;
} pending;

static void run_pending(void)
{
    pending.task(pending.context);
}

/* The lowest page is a guard. Returns whether the task has been run. */
static bool run_on(char *stack, size_t bytes)
{
    ucontext_t caller, callee;
    if (mprotect(stack, sysconf(_SC_PAGESIZE), PROT_NONE) != 0 || getcontext(&callee) != 0)
        return false;
    callee.uc_stack = (stack_t){.ss_sp = stack, .ss_size = bytes};
    callee.uc_link = &caller;
    makecontext(&callee, run_pending, 0);
    return swapcontext(&caller, &callee) == 0;
}

void minos_run_on_deep_stack(double needed, void (*task)(void *context), void *context)
{
    const size_t bytes = ORDINARY_BYTES + (size_t)(needed < MOST_BYTES ? needed : MOST_BYTES);
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
    char *stack = needed > ORDINARY_BYTES ? mmap(NULL, bytes, PROT_READ | PROT_WRITE, flags, -1, 0)
                                          : MAP_FAILED;
    pending.task = task;
    pending.context = context;
    if (stack == MAP_FAILED || !run_on(stack, bytes))
        task(context);
    if (stack != MAP_FAILED)
        munmap(stack, bytes);
    pending.context = NULL;
}
