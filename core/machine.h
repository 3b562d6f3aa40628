// What the hardware offers: threads, vector instructions and a clock.
#pragma once

#include <stdint.h> // any header of the C library, so that __GLIBC__ is defined below

// Compiles a function once per instruction set and picks one when the program starts, so that one
// binary runs on any x86-64. Helpers must be inlined into it to benefit.
#if !defined(__x86_64__) || !defined(__GLIBC__) || defined(__clang__)
#define VECTORISED
#elif __GNUC__ >= 12
#define VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else // GCC 11 cannot choose between those levels
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))

enum { MAX_THREADS = 256 };

// The cores that this process may use, or OMP_NUM_THREADS.
int machine_threads(void);

// Seconds since some fixed moment; only differences mean anything.
double machine_seconds(void);
