// Telling people from whatever else a tracker followed, and keeping account of what went.
#pragma once

#include "core/file.h"
#include "ingest/ingested.h"
#include "ingest/tracks/collector.h"

enum { MOST_CLASSES = 128 };

typedef enum {
    CLASS_NOBODY,
    CLASS_UNSAID,   // kept, for lack of a reason not to
    CLASS_STAND_IN, // kept unless the recording turns out to have the next
    CLASS_PERSON,
} ClassStanding;

typedef struct {
    Excerpt name;
    ClassStanding standing;
    size_t rows;
} ClassCount;

// Zero is a recording whose classes are names. Release `names` at the end.
typedef struct {
    const char *wanted; // names or numbers divided by commas, which override all of the below
    bool of_detector;   // which follows anything, so an unknown name is no person beside people
    bool numbered;      // 0 is COCO's person; without any, 1 is MOT's
    bool of_mot_truth;  // 7 is a person who stands, and not COCO's truck
    Bytes names;        // one to a line, for the numbers from `first_number` on
    size_t first_number;

    ClassCount counts[MOST_CLASSES];
    size_t count;
    bool has_people;
} Classes;

// Whether to keep a row of this class. Either text may be empty. The first row of real people
// empties `people` of the stand-ins that were collected until then.
bool classes_admit(Classes *classes, Span name, Span number, Collector *people, Ingested *ingested);
// Takes the names from a file with one to a line, if `path`, which it frees, is not NULL.
bool classes_read_names(Classes *classes, char *path, size_t first_number, Error *error);
// For rows that were left out without asking.
void classes_count_others(Classes *classes, Span name, size_t rows);
// Fills in `other_classes`, and warns where the meaning of numbers was a guess.
void classes_report(const Classes *classes, Ingested *ingested);
