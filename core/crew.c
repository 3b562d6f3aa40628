#include "core/crew.h"

#include "core/memory.h"
#include "core/threads.h"

#include <stdatomic.h>

// A step's jobs follow each other within microseconds, and waking a thread takes tens of them.
enum { LOOKS_BEFORE_SLEEP = 4000 };

typedef struct {
    Thread thread;
    Crew *crew;
    int worker;
} Helper;

struct Crew {
    Helper *helpers;
    int wanted, started;

    Monitor monitor; // guards the writing of all below
    Job *job;        // NULL once it takes no more workers
    bool ending;
    atomic_uint calls; // counts the jobs and the ending
    atomic_uint busy;  // helpers at work
};

static void linger_while(atomic_uint *value, unsigned compared, bool equal) {
    for (int i = 0; i < LOOKS_BEFORE_SLEEP && (atomic_load(value) == compared) == equal; i++)
        thread_relax();
}

static void help(Thread *thread) {
    const Helper *helper = (Helper *)thread;
    Crew *crew = helper->crew;
    for (unsigned seen = 0;;) {
        linger_while(&crew->calls, seen, true);
        monitor_enter(&crew->monitor);
        while (atomic_load(&crew->calls) == seen)
            monitor_wait(&crew->monitor);
        seen = atomic_load(&crew->calls);
        Job *job = crew->job;
        bool ending = crew->ending;
        atomic_fetch_add(&crew->busy, job != NULL);
        monitor_leave(&crew->monitor);
        if (ending)
            return;
        if (!job)
            continue;
        job->work(job, helper->worker);
        monitor_enter(&crew->monitor);
        if (atomic_fetch_sub(&crew->busy, 1) == 1)
            monitor_wake_all(&crew->monitor);
        monitor_leave(&crew->monitor);
    }
}

bool crew_create(int workers, Crew **crew, Error *error) {
    if (!ALLOCATE(*crew, 1, error))
        return false;
    (*crew)->wanted = workers > 1 ? workers - 1 : 0;
    monitor_init(&(*crew)->monitor);
    if (ALLOCATE((*crew)->helpers, (size_t)(*crew)->wanted, error))
        return true;
    crew_free(*crew);
    *crew = NULL;
    return false;
}

// NULL ends the helpers.
static void call(Crew *crew, Job *job) {
    monitor_enter(&crew->monitor);
    crew->job = job;
    crew->ending = !job;
    atomic_fetch_add(&crew->calls, 1);
    monitor_wake_all(&crew->monitor);
    monitor_leave(&crew->monitor);
}

void crew_free(Crew *crew) {
    if (!crew)
        return;
    call(crew, NULL);
    for (int i = 0; i < crew->started; i++)
        thread_join(&crew->helpers[i].thread);
    monitor_destroy(&crew->monitor);
    free(crew->helpers);
    free(crew);
}

void crew_run(Crew *crew, Job *job) {
    while (crew->started < crew->wanted) {
        Helper *helper = &crew->helpers[crew->started];
        *helper = (Helper){{.run = help}, crew, crew->started + 1};
        if (thread_start(&helper->thread))
            crew->started++;
        else
            crew->wanted = crew->started;
    }
    call(crew, job);
    job->work(job, 0);
    linger_while(&crew->busy, 0, false);
    monitor_enter(&crew->monitor);
    crew->job = NULL;
    while (atomic_load(&crew->busy) > 0)
        monitor_wait(&crew->monitor);
    monitor_leave(&crew->monitor);
}
