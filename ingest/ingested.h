// What reading a source yields: the tracks, their description, and an account of what was left out.
#pragma once

#include "core/clip_set.h"
#include "core/dataset.h"
#include "core/picture.h"
#include "ingest/tracks/homography.h"
#include "ingest/tracks/summary.h"

typedef enum {
    DROP_REPEAT,
    DROP_BROKEN,
    DROP_NO_POSITION,
    DROP_LOST,
    DROP_NOT_PEDESTRIAN,
    DROP_IGNORED,
    DROP_FORECAST,
    DROP_OTHER_FLOOR,
    DROP_OUTSIDE,
    DROP_NO_ID,
    DROP_RIDING,
    DROP_JUMP,
    DROP_CAUSE_COUNT
} DropCause;

// As stored and printed.
extern const char *const DROP_CAUSE_NAMES[DROP_CAUSE_COUNT];

enum { MAX_REMARKS = 16, REMARK_CAPACITY = 512 };

typedef enum { REMARK_NOTE, REMARK_WARNING } RemarkLevel;

typedef struct {
    RemarkLevel level;
    char text[REMARK_CAPACITY];
} Remark;

// Items divided by commas, for a message. Zero is empty.
typedef struct {
    char text[REMARK_CAPACITY / 2];
} Listing;

// Once it is full it ends with dots.
__attribute__((format(printf, 2, 3))) void listing_append(Listing *listing, const char *format,
                                                          ...);

// Zero is empty. The dataset's name is left to the caller.
typedef struct {
    Dataset dataset;
    Recording recording;
    ClipSet clips; // instead of a recording, from a catalogue entry of motion clips
    size_t dropped[DROP_CAUSE_COUNT];      // rows
    size_t splits;                         // tracks added by cutting others at gaps
    size_t clashes;                        // repeats that were far from the sample they repeat
    Listing other_classes, unused_columns; // what was left out
    const char *located_at;                // in a box, where the source has boxes
    bool is_mapped, is_projected;          // from pixels, from degrees
    Homography homography;                 // that mapped them
    Vec2 origin; // the longitude and latitude that a projection made (0, 0)
    Bytes picture_file;
    GroundPicture picture;
    Homography picture_homography;
    Summary summary;
    Remark remarks[MAX_REMARKS];
    size_t remark_count;
} Ingested;

// Something to tell the user. Each text is kept once, and only the first MAX_REMARKS are.
__attribute__((format(printf, 3, 4))) void ingested_remark(Ingested *ingested, RemarkLevel level,
                                                           const char *format, ...);
void ingested_free(Ingested *ingested);
