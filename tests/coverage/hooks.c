/* Linked into the programs of make coverage, for the two ways in which gcov loses counts. */
#include <stdlib.h>
#include <sys/resource.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): gcc's and ld's names */
void __gcov_dump(void);
_Noreturn void __real__exit(int status);
_Noreturn void __wrap__exit(int status);

_Noreturn void __wrap__exit(int status)
{
    __gcov_dump();
    __real__exit(status);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* A run under ulimit -f would leave half a file of counts, and so spoil those of all other runs. */
__attribute__((constructor)) static void spare_the_counts(void)
{
    struct rlimit size;
    if (getrlimit(RLIMIT_FSIZE, &size) == 0 && size.rlim_cur != RLIM_INFINITY)
        setenv("GCOV_PREFIX", "/dev/null", 1);
}
