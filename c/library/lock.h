/* The lock that allows one solve at a time in a process, and is recovered however the last ended.
 */
#ifndef MINOS_LOCK_H
#define MINOS_LOCK_H

#include <stdbool.h>

typedef enum {
    LOCK_DONE,
    LOCK_REFUSED,  /* this thread holds the lock already */
    LOCK_ABANDONED /* by minos_release_lock, before the work was done */
} LockResult;

/* Undoes what the work has set up, from any point in it. If forked, this is a child process, which
 * does not have the thread that did the work. */
typedef void Cleanup(bool forked);

/* Takes the lock, and calls work and then clean_up. That is also called if work is left by an
 * exception or by the end of its thread; after a longjmp or a fork, it is called before the next
 * work begins. */
LockResult minos_call_locked(void (*work)(void *), void *argument, Cleanup *clean_up);

/* If this thread holds the lock, cleans up and releases it. */
void minos_release_lock(void);

/* Round a call to the host's code, which may release the lock and yet return:
 * minos_resume_locked_call then leaves the work, and minos_call_locked returns LOCK_ABANDONED. */
typedef struct LockedCall LockedCall;
LockedCall *minos_locked_call(void);
void minos_resume_locked_call(LockedCall *locked);

/* Calls work unless some thread holds the lock. */
void minos_call_if_unlocked(void (*work)(void));

#endif
