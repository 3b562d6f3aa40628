// What the readers of all formats share. A reader collects times and coordinates as the file has
// them and says what it knows of their meaning; ingest/tracks/calibrate.h then converts them.
#pragma once

#include "ingest/ingest.h"
#include "ingest/tracks/classes.h"
#include "ingest/tracks/midnight.h"

// What a file, or its format, says about its numbers. Zero where it says nothing.
typedef struct {
    const char *format;
    const Unit *unit;
    const char *unit_from; // "file" or "format", like rate_from

    bool pixels_point_up; // y does, unlike in most images
    bool in_degrees;
    BoxPoint of_boxes; // where in a box the position is; zero if there are none

    size_t clock_column, height_column; // from 1, for advice
    bool counts_frames;
    double rate;               // frames per second
    double samples_per_second; // where only that is known: the stride of the frames gives the rate
    const char *rate_from;
    const char *rate_advice; // what to try where the rate is unknown
    const Unit *time_unit;

    bool gapless;   // nobody is ever out of view, so tracks are not cut
    bool is_export; // of our own, so it has been through all checks once
} Claims;

typedef struct {
    const IngestOptions *options;
    Ingested *ingested;
    Collector people;

    const char *name; // of the file being read, for messages
    const char *path; // the same; NULL for a stream
    bool in_folder;
    bool of_labels, has_video; // the folder has YOLO's file for each frame
    Excerpt video;             // with which their names start
    Claims claims;
    Classes classes;
    Calendar calendar;
    bool has_image;         // that the user's scale or homography applies to
    Vec2 image_size;        // pixels, where something other than the user tells it
    char *homography;       // owned; the path of one found beside the file
    double lowest, highest; // of the height column, in the file's unit
} Reader;

// `error` says what is wrong with a row and where. Counts the row and returns true if the user
// asked to skip such rows; otherwise adds the remedy and returns false.
bool reader_reject_row(Reader *reader, Error *error);

// Whether the user's scale or homography, or one beside the file, applies to the tracks. Beside an
// image, it does not apply to tracks that are known to be on the ground already.
bool reader_maps_pixels(const Reader *reader);
// For a file whose boxes are fractions of the image. Fails, with the remedy, if it is unknown.
bool reader_image_size(const Reader *reader, Vec2 *size, Error *error);

// Takes over what an export says of its dataset, as worded by export_label.
void reader_take_label(Reader *reader, Span label);
