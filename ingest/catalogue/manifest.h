// The catalogue, built in from datasets/NAME/manifest.ini. A manifest describes one dataset, or a
// set of them: then each has a section [run NAME], and the keys above the first hold for all.
#pragma once

#include "ingest/ingest.h"

enum { MAX_REPOSITORIES = 4, MANIFEST_TEXT = 256 };

// What a shipped model may do with a dataset. One for testing is held out from all training.
typedef enum { USE_UNSTATED, USE_TRAIN, USE_TEST } DatasetUse;
extern const char *const USE_NAMES[];

// One dataset. Texts are empty where they do not apply.
typedef struct {
    char name[MANIFEST_TEXT], set[MANIFEST_TEXT], about[MANIFEST_TEXT], credit[MANIFEST_TEXT];
    DatasetUse use;
    double rate;                      // samples per second, of a source that has times
    bool generated;                   // made by our own code, so it has no source and no checksum
    bool clips;                       // it holds motion clips, not tracks
    const char *walkable, *obstacles; // WKT; NULL for none

    // How to read it, as ingest's flags of these names say. `options` holds no text.
    char format[MANIFEST_TEXT], columns[MANIFEST_TEXT], encoding[MANIFEST_TEXT],
        classes[MANIFEST_TEXT], homography[MANIFEST_TEXT];
    IngestOptions options;

    // Of the file, or of the listing that sha256sum prints for a folder's files in the C locale.
    char sha256[MANIFEST_TEXT];
    char repositories[MAX_REPOSITORIES][MANIFEST_TEXT]; // tried in order
    size_t repository_count;
    char commit[MANIFEST_TEXT];
    char file[MANIFEST_TEXT];                             // its path in the repository, or else
    char folder[MANIFEST_TEXT], extension[MANIFEST_TEXT]; // the files in a folder that end so
} Manifest;

// Zero is empty.
typedef struct {
    Manifest *entries; // [count], by folder and then as written
    size_t count, capacity;
} Catalogue;

// Free it even after a failure.
bool catalogue_load(Catalogue *catalogue, Error *error);
// Adds the datasets of a manifest's text, as if it stood in datasets/`folder`.
bool catalogue_add(Catalogue *catalogue, const char *folder, const char *text, Error *error);
void catalogue_free(Catalogue *catalogue);

// NULL unless a dataset has that name.
const Manifest *catalogue_find(const Catalogue *catalogue, const char *name);
// Whether the name stands for several runs.
bool catalogue_has_set(const Catalogue *catalogue, const char *name);
// The names of the sets and of the datasets outside them, joined by commas.
void catalogue_names(char *names, size_t capacity);

bool manifest_load(const char *name, Manifest *manifest, Error *error);
// They point into the manifest.
IngestOptions manifest_options(const Manifest *manifest);
// The file or folder in the repository.
const char *manifest_path(const Manifest *manifest);
