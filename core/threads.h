// The system's threads under one set of names: Windows's, or else POSIX's. C11's own are missing
// from macOS and MinGW. WebAssembly without threads refuses to start one.
#pragma once

#include <stdbool.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <fenv.h>
#include <windows.h>
#else
#include <pthread.h>
#endif

// Embed it as the first member, and keep it in place while it runs.
typedef struct Thread Thread;
struct Thread {
    void (*run)(Thread *thread);
#ifdef _WIN32
    HANDLE handle;
    fenv_t arithmetic; // of the thread that started it
#else
    pthread_t handle;
#endif
};

// A lock, and something to wait for while holding it.
typedef struct {
#ifdef _WIN32
    SRWLOCK lock;
    CONDITION_VARIABLE change;
#else
    pthread_mutex_t lock;
    pthread_cond_t change;
#endif
} Monitor;

bool thread_start(Thread *thread);
void thread_join(Thread *thread);

void monitor_init(Monitor *monitor);
void monitor_destroy(Monitor *monitor);
void monitor_enter(Monitor *monitor);
void monitor_leave(Monitor *monitor);
// May also return for no reason.
void monitor_wait(Monitor *monitor);
void monitor_wake_all(Monitor *monitor);

// Tells the processor that this thread is only waiting.
static inline void thread_relax(void) {
#if defined(__x86_64__) || defined(__i386__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}
