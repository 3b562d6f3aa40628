// A recording read as its people's intentions: what each would have been told by an itinerary.
#pragma once

#include "env/replay.h"
#include "learn/methods/lifelike/prospect.h"

// A stretch of a track that is close to one steady, straight walk, or to standing.
typedef struct {
    size_t first, last; // indices into the path
    Vec2 from, to;      // m
    double pace;        // m/s
    bool stands;
} Stint;

typedef struct {
    Path path;     // without the sway of the head
    Stint *stints; // [stint_count], end to end
    size_t stint_count;
} Outing;

// Zero may be freed.
typedef struct {
    const Replay *replay;
    // Its people were told to walk to their goals, so whatever slowed or turned them was the crowd.
    // Each has one stint, at a free speed that they may never have shown.
    bool experiment;
    bool laps;             // of an experiment: they were held up by others out of view
    Outing *walks;         // one for each of the replay's people
    Departure *departures; // likewise
} Reading;

// `volunteer_speed` is the free speed in a crowded experiment, in m/s.
bool reading_create(const Replay *replay, bool experiment, double volunteer_speed, Reading *reading,
                    Error *error);
void reading_free(Reading *reading);

// Whether two people kept each other company.
bool reading_companions(const Reading *reading, uint32_t one, uint32_t other);

// The people within 1.5 m of the average person, per m^2.
double replay_crowding(const Replay *replay);
