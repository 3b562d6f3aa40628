// What the readers of all formats share. A reader collects times and coordinates as the file has
// them and says what it knows of their meaning; ingest/tracks/calibrate.h then converts them.
#pragma once

#include "ingest/ingest.h"
#include "ingest/tracks/collector.h"

// What a file, or its format, says about its numbers. Zero where it says nothing.
typedef struct {
    const char *format;
    const Unit *unit;
    const char *unit_from; // "file" or "format", like rate_from

    bool pixels_point_up; // y does, unlike in most images

    bool counts_frames;
    double rate;               // frames per second
    double samples_per_second; // where only that is known: the stride of the frames gives the rate
    const char *rate_from;
    const char *rate_advice; // what to try where the rate is unknown
    const Unit *time_unit;

    bool gapless; // nobody is ever out of view, so tracks are not cut
} Claims;

typedef struct {
    const IngestOptions *options;
    Ingested *ingested;
    Collector people;

    const char *name; // of the file being read, for messages
    const char *path; // the same; NULL for a stream
    bool in_folder;
    Claims claims;
    char *homography;       // owned; the path of one found beside the file
    double lowest, highest; // of the height column, in the file's unit
} Reader;

// `error` says what is wrong with a row and where. Counts the row and returns true if the user
// asked to skip such rows; otherwise adds the remedy and returns false.
bool reader_reject_row(Reader *reader, Error *error);

// Takes over what an export says of its dataset, as worded by export_label.
void reader_take_label(Reader *reader, Span label);
