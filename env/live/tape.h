// Tracks kept in a nameless temporary file, so that a run of any length can be stored afterwards
// and takes no memory meanwhile.
#pragma once

#include "env/simulation/simulation.h"

enum { LONGEST_PERSON = 255 }; // bytes of an id

// As a sink it never fails: once its limit or the disk's is reached, it is `full` and takes no
// more. A closed track may go on growing until its slot is opened again; its last closing counts.
typedef struct {
    TrackSink sink;
    int file;
    uint64_t size, limit; // bytes
    bool full;
    double latest; // s, the time of the latest sample on it; minus infinity without any
} Tape;

// In $TMPDIR, or else in /tmp. After a failure there is nothing to close.
bool tape_create(Tape *tape, uint64_t limit, Error *error);
// What a tape holds now. Another thread may play the copy while the original grows or is closed.
bool tape_copy(const Tape *tape, Tape *copy, Error *error);
void tape_close(Tape *tape);

// Gives the sink every track that has a sample, and counts them. All are closed.
bool tape_play(const Tape *tape, TrackSink *sink, size_t *track_count, Error *error);
