// Downloading one file or folder of one commit with git.
#pragma once

#include "ingest/catalogue/manifest.h"

// Git hands on what it receives in packets of 64 KiB, so this still admits 1 kB/s.
enum { USUAL_PATIENCE_SECONDS = 70 };

typedef struct {
    double patience; // s without a sign of life, after which a download counts as stalled
    void (*show_progress)(const char *dataset, double bytes); // called often; may be NULL
} DownloadWatch;

// Leaves the manifest's file or folder under `workspace`, an empty folder, at its path in the
// repository. Git never prompts.
bool fetch_folder(const Manifest *manifest, const char *repository, const char *workspace,
                  const DownloadWatch *watch, Error *error);
