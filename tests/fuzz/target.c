#include "tests/fuzz/target.h"

#include "env/simulation/simulation.h"

enum { MOST_PEOPLE = 4 };
static const double LONGEST_RUN = 0.5; // s

Bytes fuzz_text(const uint8_t *data, size_t size) {
    Bytes text = {0};
    Error error;
    bool copied = bytes_append(&text, (const char *)data, size, &error);
    assert(copied);
    return text;
}

void fuzz_simulate(Scenario *scenario, Model *model) {
    scenario->most_people = MOST_PEOPLE;
    scenario->seconds = lesser(scenario->seconds, LONGEST_RUN);
    SimulationSettings settings = {.model = model, .seed = 1, .threads = 1};
    Recording recording;
    SimulationSummary summary;
    Error error = {0};
    if (!simulate_recording(scenario, settings, &recording, &summary, &error)) {
        assert(error.message[0]);
        return;
    }
    for (size_t person = 0; person < recording.count; person++) {
        const Track *track = &recording.tracks[person];
        for (size_t i = 0; i < track->count; i++)
            assert(isfinite(track->samples[i].t) && isfinite(vec2_length(track->samples[i].at)));
    }
    recording_free(&recording);
}
