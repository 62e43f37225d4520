#include "library/turns.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdint.h>
#include <unwind.h>

struct Turn {
    uint64_t ticket;
    jmp_buf way_out;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static _Atomic pthread_t owner;
static _Atomic uint64_t ticket; /* of the turn being taken, or 0 */

/* The rest is the owner's. After a longjmp, turn points to a frame that has gone. */
static struct {
    uint64_t tickets_issued;
    Turn *turn;
    Tidy *tidy;
    uintptr_t frame, return_address; /* of hold_turn */
} held;

static bool is_own_turn(void)
{
    return ticket != 0 && pthread_equal(owner, pthread_self());
}

void minos_end_turn(void)
{
    if (!is_own_turn())
        return;
    held.tidy(false);
    held.tidy = NULL;
    ticket = 0;
    pthread_mutex_unlock(&lock);
}

/* Only the thread that called fork is in the child. */
static void free_lock_in_child(void)
{
    if (is_own_turn())
        return;
    ticket = 0;
    lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
}

static void watch_for_forks(void)
{
    pthread_atfork(NULL, NULL, free_lock_in_child);
}

static _Unwind_Reason_Code look_for_holder(struct _Unwind_Context *frame, void *has_gone)
{
    if (_Unwind_GetCFA(frame) <= held.frame)
        return _URC_NO_REASON;
    *(bool *)has_gone = _Unwind_GetIP(frame) != held.return_address;
    return _URC_NORMAL_STOP;
}

/* True if the stack shows that a longjmp has left this thread's turn. Where some frame cannot be
 * traced, it is taken to be that of a callback. */
static bool was_jumped_out_of(void)
{
    bool has_gone = false;
    _Unwind_Backtrace(look_for_holder, &has_gone);
    return has_gone;
}

static void end_if_current(const Turn *turn)
{
    if (turn->ticket == ticket)
        minos_end_turn();
}

__attribute__((noinline)) static TurnEnd hold_turn(Turn *turn, void (*work)(void *), void *argument)
{
    held.frame = (uintptr_t)__builtin_frame_address(0);
    held.return_address = (uintptr_t)__builtin_return_address(0);
    if (setjmp(turn->way_out) != 0)
        return TURN_ABANDONED;
    work(argument);
    return TURN_DONE;
}

TurnEnd minos_take_turn(void (*work)(void *), void *argument, Tidy *tidy)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_for_forks);
    if (is_own_turn() && !was_jumped_out_of())
        return TURN_REFUSED;
    minos_end_turn();

    pthread_mutex_lock(&lock);
    if (held.tidy)
        held.tidy(true);
    __attribute__((cleanup(end_if_current))) Turn turn = {.ticket = ++held.tickets_issued};
    held.turn = &turn;
    held.tidy = tidy;
    owner = pthread_self();
    ticket = turn.ticket;
    return hold_turn(&turn, work, argument);
}

Turn *minos_current_turn(void)
{
    return held.turn;
}

void minos_resume_turn(Turn *turn)
{
    if (turn->ticket != ticket)
        longjmp(turn->way_out, 1);
}

void minos_between_turns(void (*work)(void))
{
    if (pthread_mutex_trylock(&lock) != 0)
        return;
    work();
    pthread_mutex_unlock(&lock);
}
