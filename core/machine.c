#include "core/machine.h"

#include <omp.h>

int machine_threads(void) {
    int threads = omp_get_max_threads();
    return threads < MAX_THREADS ? threads : MAX_THREADS;
}

double machine_seconds(void) {
    return omp_get_wtime();
}
