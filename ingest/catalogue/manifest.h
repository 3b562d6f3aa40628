// The catalogue: one manifest per dataset, built in from datasets/NAME/.
#pragma once

#include "core/error.h"

#include <stddef.h>

enum { MAX_REPOSITORIES = 4, MANIFEST_TEXT = 256 };

typedef struct {
    char name[MANIFEST_TEXT], about[MANIFEST_TEXT], credit[MANIFEST_TEXT];
    double rate;           // samples per second
    bool generated;        // made by our own code, so it has no source and no checksum
    bool clips;            // it holds motion clips, not tracks
    const char *obstacles; // WKT; NULL for none

    char
        sha256[MANIFEST_TEXT]; // of the listing that sha256sum prints for its files in the C locale
    char repositories[MAX_REPOSITORIES][MANIFEST_TEXT]; // tried in order
    size_t repository_count;
    char commit[MANIFEST_TEXT], folder[MANIFEST_TEXT];
} Manifest;

bool catalogue_has(const char *name);
bool manifest_load(const char *name, Manifest *manifest, Error *error);
// Of the files that belong to it, with the dot.
const char *manifest_extension(const Manifest *manifest);
// Every name, joined by commas.
void catalogue_names(char *names, size_t capacity);
