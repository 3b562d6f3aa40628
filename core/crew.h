// Helper threads that wait between jobs: the library's threads, where the program's own stages use
// OpenMP. They belong to whoever made the crew, and end with it.
#pragma once

#include "core/error.h"

// Embed it as the first member. Every worker that is free calls `work`, which takes pieces until
// none is left. Worker 0, the calling thread, always does; a helper that comes late never does.
typedef struct Job Job;
struct Job {
    void (*work)(Job *job, int worker);
};

typedef struct Crew Crew;

// `workers` counts the caller. Threads start with the first job. If the system gives fewer, or has
// none, the others do their share.
bool crew_create(int workers, Crew **crew, Error *error);
void crew_free(Crew *crew);

// Returns once all who joined in have finished.
void crew_run(Crew *crew, Job *job);
