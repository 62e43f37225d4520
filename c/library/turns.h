/* One solve at a time in a process, however the last one ended. */
#ifndef MINOS_TURNS_H
#define MINOS_TURNS_H

#include <stdbool.h>

typedef enum {
    TURN_DONE,
    TURN_REFUSED,  /* this thread is inside a turn already */
    TURN_ABANDONED /* by minos_end_turn, before the work was done */
} TurnEnd;

/* Undoes what the work has set up, from any point in it. If orphaned, the thread that did the work
 * is not in this process, which was forked from its own. */
typedef void Tidy(bool orphaned);

/* Waits for other threads, calls work, and then tidy. That is also called if work is left by an
 * exception or by the end of its thread; after a longjmp or a fork, it is called before the next
 * turn begins. */
TurnEnd minos_take_turn(void (*work)(void *), void *argument, Tidy *tidy);

/* If this thread has a turn, tidies and ends it. */
void minos_end_turn(void);

/* Round a call to the host's code, which may end the turn and yet return: minos_resume_turn then
 * leaves the work, and minos_take_turn returns TURN_ABANDONED. */
typedef struct Turn Turn;
Turn *minos_current_turn(void);
void minos_resume_turn(Turn *turn);

/* Calls work unless a turn is being taken. */
void minos_between_turns(void (*work)(void));

#endif
