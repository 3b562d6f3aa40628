// The report: one page that needs no other file and no network, and its figures as files.
#pragma once

#include "evaluate/evaluation.h"

#define REPORT_PAGE "index.html"

// Shared by the crowds of a page. At about 30 bytes each, this keeps it to a few megabytes.
enum { MOST_PLAYED_POSES = 150 * 1000 };

// Creates `folder` if need be. `command` is the command line, which the page shows.
bool report_write(const Evaluation *evaluation, const char *command, const char *folder,
                  Error *error);

// A page with only the playback, of a crowd that is compared with nothing.
bool report_write_playback(const Side *side, const char *command, const char *path, Error *error);
