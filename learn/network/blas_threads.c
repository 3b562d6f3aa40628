#include "learn/network/blas_threads.h"

#include <cblas.h>

void blas_threads_switch_off(void) {
    openblas_set_num_threads(1);
}
