// Giving a dataset its scene and its picture, and checking that they belong with the tracks.
#pragma once

#include "ingest/reader.h"
#include "ingest/scenery/image.h"

// The user's files. Zero is empty.
typedef struct {
    Bytes scene_file;
    Image scene_image; // if the scene is one
    Image picture;
} Scenery;

// Before the tracks are read, so that a wrong path shows at once, and because an image changes what
// a scale or homography applies to. Free it even after a failure.
bool scenery_open(Scenery *scenery, Reader *reader, Error *error);
// Once the tracks are complete. The user's scene takes the place of any geometry in the source.
bool scenery_attach(const Scenery *scenery, const Reader *reader, Error *error);
void scenery_free(Scenery *scenery);
