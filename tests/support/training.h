// For the suites that run `footfall learn`.
#pragma once

// A `cedrl` training on `sample` that is small enough for tests: 256 decisions and 6 updates an
// iteration.
#define LEARN_SMALL                                                                                \
    "learn --recipe cedrl --data sample --set learners=8 --set buffer_size=256 "                   \
    "--set batch_size=128 --set epochs=3 --set hidden=16 --set embedding=8"

// One iteration of `natural`, with small networks.
#define LEARN_NATURAL "learn --recipe natural --steps 1 --set hidden=4 --set planning_hidden=4"

// Holds the shell until the process $pid is training, which is when it starts to catch SIGTERM.
#define UNTIL_TRAINING                                                                             \
    "for _ in $(seq 2000); do "                                                                    \
    "[ $((0x$(awk '/SigCgt/ {print substr($2, 13)}' /proc/$pid/status) & 0x4000)) = 0 ] || "       \
    "break; "                                                                                      \
    "sleep 0.02; done; sleep 0.1; "
