// OpenBLAS's own threads, which only compete with those of the networks' callers.
#pragma once

// Holds for the whole process, so a program's main calls it and the library never does.
void blas_threads_switch_off(void);
