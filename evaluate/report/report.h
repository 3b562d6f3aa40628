// The report: one page that needs no other file and no network, and its figures as files.
#pragma once

#include "evaluate/evaluation.h"

#define REPORT_PAGE "index.html"

// Creates `folder` if need be. `command` is the command line, which the page shows.
bool report_write(const Evaluation *evaluation, const char *command, const char *folder,
                  Error *error);
