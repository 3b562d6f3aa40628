// The formats that are not tables. Each is recognised by its start, and has a reader of its own.
#pragma once

#include "ingest/reader.h"
#include "ingest/text/lines.h"

// `lines` is a preview in all of these.

bool trajnet_recognise(Lines *lines);
bool trajnet_read(Reader *reader, Lines *lines, Error *error);

// UCY's splines.
bool vsp_recognise(Lines *lines);
bool vsp_read(Reader *reader, Lines *lines, Error *error);

bool grand_central_recognise(Lines *lines);
bool grand_central_read(Reader *reader, Lines *lines, Error *error);

// One file of a folder of labels.
bool yolo_recognise(Lines *lines);
bool yolo_read(Reader *reader, Lines *lines, Error *error);

// SUMO's and CVAT's.
bool xml_recognise(Span start);
bool xml_read(Reader *reader, ByteStream *bytes, Error *error);

bool hdf5_recognise(Span start);
bool hdf5_read(Reader *reader, ByteStream *bytes, Error *error);

bool jupedsim_recognise(Span start);
bool jupedsim_read(Reader *reader, ByteStream *bytes, Error *error);

// Fails, saying how to convert it, for a kind of file that is known but not read.
bool refuse_foreign_format(Span start, Error *error);
