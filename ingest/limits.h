// What ingest refuses. The first group bounds its own memory. The second protects later stages,
// which resample every track at 25 Hz and walk through the recording's time and space.
#pragma once

enum {
    MAX_LINE_BYTES = 64 * 1024,
    MAX_COLUMNS = 1024,
    MAX_ID_BYTES = 200,
    MAX_PEOPLE = 5 * 1000 * 1000,
    MAX_SAMPLES = 200 * 1000 * 1000,
    MAX_SCENE_BYTES = 16 * 1024 * 1024,
    MAX_PICTURE_BYTES = 64 * 1024 * 1024,
};

enum {
    MAX_GAP_SECONDS = 3600,
    MAX_TRACK_HOURS = 24,
    MAX_SPAN_DAYS = 31,
    MAX_PERSON_HOURS = 10 * 1000, // all tracks' durations together
    MAX_EXTENT_KILOMETRES = 100,
    MAX_COORDINATE_METRES = 100 * 1000 * 1000,
};
