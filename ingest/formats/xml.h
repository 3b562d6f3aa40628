// The formats that are XML. Each is known by its root, and is handed the elements as they start.
#pragma once

#include "ingest/limits.h"
#include "ingest/reader.h"

typedef struct {
    const char *name;
    const char *const *attributes; // names and values in turn, then NULL
} XmlElement;

// Empty if it has none of that name.
Span xml_attribute(XmlElement element, const char *name);
bool xml_number(XmlElement element, const char *name, double *value, Error *error);

// What a format remembers from one element to the next. It starts as zero.
typedef struct {
    bool within;                   // a timestep of SUMO's, or a track of CVAT's
    double time;                   // of the timestep
    bool has_vehicle;              // in the timestep so far
    Vec2 vehicle;                  // the last one's position
    char person[MAX_ID_BYTES + 1]; // of the track
    Excerpt label;
} XmlState;

typedef enum { XML_READ, XML_BROKEN, XML_FAILED } XmlOutcome; // a broken element may be skipped

typedef struct {
    const char *name, *root;
    void (*claim)(Reader *reader);
    XmlOutcome (*read)(Reader *reader, XmlState *state, XmlElement element, Error *error);
} XmlFormat;

extern const XmlFormat SUMO_FORMAT, CVAT_FORMAT;
