#include "env/live/tape.h"

#include "core/memory.h"
#include "core/text.h"
#include "env/simulation/trails.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

typedef enum { ENTRY_OPEN, ENTRY_SAMPLES, ENTRY_CLOSE } EntryKind;

// One call of the sink. A person's name or some samples follow it on the tape.
typedef struct {
    EntryKind kind;
    Outcome outcome;
    uint32_t slot, size; // the second in bytes, of what follows
    double w_comp;
} Entry;

static void put(Tape *tape, Entry entry, const char *content) {
    struct iovec parts[] = {{&entry, sizeof entry}, {(char *)content, entry.size}};
    size_t size = sizeof entry + entry.size;
    tape->full = tape->full || tape->size + size > tape->limit ||
                 pwritev(tape->file, parts, COUNT_OF(parts), (off_t)tape->size) != (ssize_t)size;
    tape->size += tape->full ? 0 : size;
}

static bool open_track(TrackSink *sink, size_t slot, const char *person, Error *error) {
    (void)error;
    put((Tape *)sink, (Entry){ENTRY_OPEN, .slot = slot, .size = strnlen(person, LONGEST_PERSON)},
        person);
    return true;
}

static bool append_samples(TrackSink *sink, size_t slot, const Sample *samples, size_t count,
                           Error *error) {
    (void)error;
    Tape *tape = (Tape *)sink;
    for (size_t first = 0; first < count; first += TRAIL_SAMPLES) {
        size_t piece = count - first < TRAIL_SAMPLES ? count - first : TRAIL_SAMPLES;
        put(tape, (Entry){ENTRY_SAMPLES, .slot = slot, .size = piece * sizeof *samples},
            (const char *)&samples[first]);
        if (!tape->full)
            tape->latest = greater(tape->latest, samples[first + piece - 1].t);
    }
    return true;
}

static bool close_track(TrackSink *sink, size_t slot, Outcome outcome, double w_comp,
                        Error *error) {
    (void)error;
    put((Tape *)sink, (Entry){ENTRY_CLOSE, outcome, slot, .w_comp = w_comp}, NULL);
    return true;
}

bool tape_create(Tape *tape, uint64_t limit, Error *error) {
    const char *folder = getenv("TMPDIR");
    folder = folder && folder[0] ? folder : "/tmp";
    *tape = (Tape){{.open = open_track, .append = append_samples, .close = close_track},
                   -1,
                   .limit = limit,
                   .latest = -INFINITY};
    char *path = NULL;
    if (!text_format(&path, error, "%s/footfall-XXXXXX", folder))
        return false;
    tape->file = mkostemp(path, O_CLOEXEC);
    if (tape->file >= 0)
        unlink(path);
    else
        error_set(error, "%s: cannot keep the run there: %s; set TMPDIR to another folder", folder,
                  strerror(errno));
    free(path);
    return tape->file >= 0;
}

bool tape_copy(const Tape *tape, Tape *copy, Error *error) {
    *copy = *tape;
    copy->full = true;
    copy->file = fcntl(tape->file, F_DUPFD_CLOEXEC, 0);
    return copy->file >= 0 || FAIL(error, "cannot read the run back: %s", strerror(errno));
}

void tape_close(Tape *tape) {
    if (tape->file >= 0)
        close(tape->file);
    tape->file = -1;
}

// The track in one of the tape's slots. It reaches the sink with its first samples.
typedef struct {
    char person[LONGEST_PERSON + 1];
    Outcome outcome;
    double w_comp;
    bool begun;
    size_t sink_slot; // from 1; 0 until this slot first has samples
} Playing;

typedef struct {
    TrackSink *sink;
    Playing *slots;
    size_t slot_count, slot_capacity, sink_slots, track_count;
} Playback;

static bool finish(Playback *playback, Playing *track, Error *error) {
    bool begun = track->begun;
    track->begun = false;
    return !begun || playback->sink->close(playback->sink, track->sink_slot - 1, track->outcome,
                                           track->w_comp, error);
}

static bool play_entry(Playback *playback, Entry entry, const Sample *content, Error *error) {
    if (!RESERVE(playback->slots, playback->slot_capacity, (size_t)entry.slot + 1, error))
        return false;
    while (playback->slot_count <= entry.slot)
        playback->slots[playback->slot_count++] = (Playing){0};
    Playing *track = &playback->slots[entry.slot];
    if (entry.kind == ENTRY_CLOSE) {
        track->outcome = entry.outcome;
        track->w_comp = entry.w_comp;
        return true;
    }
    if (entry.kind == ENTRY_OPEN) {
        if (!finish(playback, track, error))
            return false;
        *track =
            (Playing){.outcome = OUTCOME_NOT_ARRIVED, .w_comp = NAN, .sink_slot = track->sink_slot};
        memcpy(track->person, content, entry.size);
        return true;
    }
    TrackSink *sink = playback->sink;
    if (!track->begun) {
        track->sink_slot = track->sink_slot ? track->sink_slot : ++playback->sink_slots;
        track->begun = true;
        playback->track_count++;
        if (!sink->open(sink, track->sink_slot - 1, track->person, error))
            return false;
    }
    return sink->append(sink, track->sink_slot - 1, content, entry.size / sizeof *content, error);
}

static bool take(const Tape *tape, uint64_t *at, char *into, size_t size, Error *error) {
    if (pread(tape->file, into, size, (off_t)*at) != (ssize_t)size)
        return FAIL(error, "cannot read the run back from its temporary file");
    *at += size;
    return true;
}

bool tape_play(const Tape *tape, TrackSink *sink, size_t *track_count, Error *error) {
    Playback playback = {.sink = sink};
    bool ok = true;
    for (uint64_t at = 0; ok && at < tape->size;) {
        Entry entry;
        Sample content[TRAIL_SAMPLES];
        ok = take(tape, &at, (char *)&entry, sizeof entry, error) &&
             take(tape, &at, (char *)content, entry.size, error) &&
             play_entry(&playback, entry, content, error);
    }
    for (size_t i = 0; ok && i < playback.slot_count; i++)
        ok = finish(&playback, &playback.slots[i], error);
    *track_count = playback.track_count;
    free(playback.slots);
    return ok;
}
