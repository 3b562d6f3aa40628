// `footfall simulate` as a whole process, database writes included: its time at ten times the
// agents, and its memory at ten times the duration.
#include "core/machine.h"

#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    double seconds, megabytes;
} Cost;

// About 300 people are present at any time.
#define STREAM                                                                                     \
    "[goal far]\narea = LINESTRING(20 0, 20 200)\n"                                                \
    "[source]\narea = LINESTRING(0 0, 0 200)\ngoals = far\nrate = 18\n"

// The arguments may name the file "$work/stream".
static bool simulate(const char *arguments, Cost *cost) {
    char shell[] = "sh", flag[] = "-c", command[1024];
    snprintf(
        command, sizeof command,
        "work=$(mktemp -d) && trap 'rm -rf \"$work\"' EXIT && printf '%s' >\"$work/stream\" && "
        "\"${FOOTFALL:-build/footfall}\" --db \"$work/db\" simulate --model orca --name run "
        "--threads 2 --quiet %s >/dev/null",
        STREAM, arguments);
    pid_t child = 0;
    int status = 0;
    struct rusage usage;
    double began = machine_seconds();
    if (posix_spawnp(&child, shell, NULL, NULL, (char *[]){shell, flag, command, NULL}, environ) !=
            0 ||
        wait4(child, &status, 0, &usage) < 0)
        return false;
    *cost = (Cost){machine_seconds() - began, (double)usage.ru_maxrss / 1024};
    return status == 0;
}

int main(void) {
    Cost few, many, brief, lengthy;
    if (!simulate("crossing --agents 3000 --seconds 10", &few) ||
        !simulate("crossing --agents 30000 --seconds 10", &many) ||
        !simulate("\"$work/stream\" --seconds 60", &brief) ||
        !simulate("\"$work/stream\" --seconds 600", &lengthy))
        return EXIT_FAILURE;
    printf(
        "simulate, 10 x the agents\t30,000 for 10 s: %.2f s\t3,000: %.2f s\t%.1f x\tat most 13 x\n",
        many.seconds, few.seconds, many.seconds / few.seconds);
    printf(
        "simulate, memory at 10 x the duration\t600 s: %.0f MB\t60 s: %.0f MB\t%.2f x\tno growth\n",
        lengthy.megabytes, brief.megabytes, lengthy.megabytes / brief.megabytes);
    return EXIT_SUCCESS;
}
