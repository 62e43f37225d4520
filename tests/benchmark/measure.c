/* measure LIMIT OUTPUT COMMAND...: runs the command with its output in the file OUTPUT, and prints
 * its CPU seconds and peak kilobytes. A short run is repeated, up to MOST_RUNS times or else 5, and
 * the least time is given. A run that uses LIMIT seconds of CPU, or waits for ten times that, is
 * killed, and counts as LIMIT. */
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const double ENOUGH_SECONDS = 0.4;

typedef struct {
    double cpu;
    long kilobytes;
} Usage;

static double seconds(struct timeval t)
{
    return (double)t.tv_sec + 1e-6 * (double)t.tv_usec;
}

static Usage run(unsigned limit, const char *output, char **command)
{
    const int in = open("/dev/null", O_RDONLY),
              out = open(output, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    const pid_t child = in < 0 || out < 0 ? -1 : fork();
    if (child == 0) {
        dup2(in, STDIN_FILENO);
        dup2(out, STDOUT_FILENO);
        dup2(out, STDERR_FILENO);
        setrlimit(RLIMIT_CPU, &(struct rlimit){limit, limit});
        alarm(10 * limit);
        execvp(command[0], command);
        perror(command[0]);
        _exit(127);
    }
    struct rusage used;
    int status;
    if (child < 0 || wait4(child, &status, 0, &used) < 0) {
        perror("measure");
        exit(EXIT_FAILURE);
    }
    close(in);
    close(out);
    if (WIFSIGNALED(status) && (WTERMSIG(status) == SIGKILL || WTERMSIG(status) == SIGALRM))
        return (Usage){limit, used.ru_maxrss};
    return (Usage){seconds(used.ru_utime) + seconds(used.ru_stime), used.ru_maxrss};
}

int main(int argc, char **argv)
{
    if (argc < 4) {
        fputs("usage: measure LIMIT OUTPUT COMMAND...\n", stderr);
        return EXIT_FAILURE;
    }
    Usage least = {INFINITY, 0};
    double spent = 0.0;
    const char *setting = getenv("MOST_RUNS");
    const long most_runs = setting ? strtol(setting, NULL, 10) : 5;
    for (int runs = 0; runs < most_runs && spent < ENOUGH_SECONDS; runs++) {
        const Usage usage = run((unsigned)strtoul(argv[1], NULL, 10), argv[2], argv + 3);
        least = (Usage){fmin(least.cpu, usage.cpu), usage.kilobytes};
        spent += usage.cpu;
    }
    printf("%.5f %ld\n", least.cpu, least.kilobytes);
    return EXIT_SUCCESS;
}
