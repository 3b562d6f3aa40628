#include "core/threads.h"

// Models keep their working arrays on the stack, and macOS and musl give a thread 512 kB or less.
enum { STACK_BYTES = 8 << 20 };

#ifdef _WIN32

// Unlike POSIX, Windows does not hand a thread its parent's precision. MinGW's exp and log would
// then round differently, and a crowd would depend on which thread took which agents.
static DWORD WINAPI begin(void *thread) {
    fesetenv(&((Thread *)thread)->arithmetic);
    ((Thread *)thread)->run(thread);
    return 0;
}

bool thread_start(Thread *thread) {
    fegetenv(&thread->arithmetic);
    thread->handle =
        CreateThread(NULL, STACK_BYTES, begin, thread, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->handle != NULL;
}

void thread_join(Thread *thread) {
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

void monitor_init(Monitor *monitor) {
    *monitor = (Monitor){SRWLOCK_INIT, CONDITION_VARIABLE_INIT};
}

void monitor_destroy(Monitor *monitor) {
    (void)monitor;
}

void monitor_enter(Monitor *monitor) {
    AcquireSRWLockExclusive(&monitor->lock);
}

void monitor_leave(Monitor *monitor) {
    ReleaseSRWLockExclusive(&monitor->lock);
}

void monitor_wait(Monitor *monitor) {
    SleepConditionVariableSRW(&monitor->change, &monitor->lock, INFINITE, 0);
}

void monitor_wake_all(Monitor *monitor) {
    WakeAllConditionVariable(&monitor->change);
}

#else

static void *begin(void *thread) {
    ((Thread *)thread)->run(thread);
    return NULL;
}

bool thread_start(Thread *thread) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool started = pthread_create(&thread->handle, &attributes, begin, thread) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

void thread_join(Thread *thread) {
    pthread_join(thread->handle, NULL);
}

void monitor_init(Monitor *monitor) {
    pthread_mutex_init(&monitor->lock, NULL);
    pthread_cond_init(&monitor->change, NULL);
}

void monitor_destroy(Monitor *monitor) {
    pthread_cond_destroy(&monitor->change);
    pthread_mutex_destroy(&monitor->lock);
}

void monitor_enter(Monitor *monitor) {
    pthread_mutex_lock(&monitor->lock);
}

void monitor_leave(Monitor *monitor) {
    pthread_mutex_unlock(&monitor->lock);
}

void monitor_wait(Monitor *monitor) {
    pthread_cond_wait(&monitor->change, &monitor->lock);
}

void monitor_wake_all(Monitor *monitor) {
    pthread_cond_broadcast(&monitor->change);
}

#endif
