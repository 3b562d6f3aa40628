#!/bin/sh
# mpirun for tests and benchmarks: this machine only, over shared memory and the loopback address,
# as any user and on any number of cores.
exec mpirun --allow-run-as-root --oversubscribe --bind-to none \
    --mca plm isolated --mca ras ^slurm --mca oob_tcp_if_include lo \
    --mca pml ob1 --mca btl self,vader --mca btl_vader_single_copy_mechanism none \
    --mca mpi_yield_when_idle 1 "$@"
