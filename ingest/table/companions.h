// The files that stand beside a table and complete it. A missing one is no error.
#pragma once

#include "ingest/reader.h"

// inD's NN_recordingMeta.csv and NN_tracksMeta.csv, beside NN_tracks.csv.
bool ind_read_rate(Reader *reader, Error *error);
bool ind_drop_vehicles(Reader *reader, Error *error);

// MOT's seqinfo.ini, beside the table or one folder up.
bool mot_read_sequence(Reader *reader, Error *error);
