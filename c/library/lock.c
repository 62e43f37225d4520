#include "library/lock.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdint.h>
#include <unwind.h>

struct LockedCall {
    uint64_t ticket;
    jmp_buf on_abandon;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static _Atomic pthread_t owner;
static _Atomic uint64_t ticket; /* numbers the call that holds the lock; else 0 */

/* The rest is the owner's. After a longjmp, `locked` points to a frame that has gone. */
static struct {
    uint64_t tickets_issued;
    LockedCall *locked;
    Cleanup *clean_up;
    uintptr_t frame, return_address; /* of run_work */
} held;

static bool holds_lock(void)
{
    return ticket != 0 && pthread_equal(owner, pthread_self());
}

void minos_release_lock(void)
{
    if (!holds_lock())
        return;
    held.clean_up(false);
    held.clean_up = NULL;
    ticket = 0;
    pthread_mutex_unlock(&lock);
}

/* Only the thread that called fork is in the child. */
static void free_lock_in_child(void)
{
    if (holds_lock())
        return;
    ticket = 0;
    lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
}

static void watch_for_forks(void)
{
    pthread_atfork(NULL, NULL, free_lock_in_child);
}

static _Unwind_Reason_Code look_for_run_work(struct _Unwind_Context *frame, void *has_gone)
{
    if (_Unwind_GetCFA(frame) <= held.frame)
        return _URC_NO_REASON;
    *(bool *)has_gone = _Unwind_GetIP(frame) != held.return_address;
    return _URC_NORMAL_STOP;
}

/* True if the stack shows that a longjmp has left this thread's work. Nothing else tells that from
 * a call by a callback, since longjmp runs no cleanup. Where some frame cannot be traced, it is
 * taken to be that of a callback. */
static bool was_jumped_out_of(void)
{
    bool has_gone = false;
    _Unwind_Backtrace(look_for_run_work, &has_gone);
    return has_gone;
}

static void end_if_current(const LockedCall *locked)
{
    if (locked->ticket == ticket)
        minos_release_lock();
}

__attribute__((noinline)) static LockResult run_work(LockedCall *locked, void (*work)(void *),
                                                     void *argument)
{
    held.frame = (uintptr_t)__builtin_frame_address(0);
    held.return_address = (uintptr_t)__builtin_return_address(0);
    if (setjmp(locked->on_abandon) != 0)
        return LOCK_ABANDONED;
    work(argument);
    return LOCK_DONE;
}

LockResult minos_call_locked(void (*work)(void *), void *argument, Cleanup *clean_up)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_for_forks);
    if (holds_lock() && !was_jumped_out_of())
        return LOCK_REFUSED;
    minos_release_lock();

    pthread_mutex_lock(&lock);
    if (held.clean_up)
        held.clean_up(true);
    __attribute__((cleanup(end_if_current))) LockedCall locked = {.ticket = ++held.tickets_issued};
    held.locked = &locked;
    held.clean_up = clean_up;
    owner = pthread_self();
    ticket = locked.ticket;
    return run_work(&locked, work, argument);
}

LockedCall *minos_locked_call(void)
{
    return held.locked;
}

void minos_resume_locked_call(LockedCall *locked)
{
    if (locked->ticket != ticket)
        longjmp(locked->on_abandon, 1);
}

void minos_call_if_unlocked(void (*work)(void))
{
    if (pthread_mutex_trylock(&lock) != 0)
        return;
    work();
    pthread_mutex_unlock(&lock);
}
