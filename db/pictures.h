// How a dataset's source was laid on the ground, and the picture that goes behind its tracks.
#pragma once

#include "core/dataset.h"
#include "core/picture.h"
#include "db/store.h"

// The picture of the dataset of that name, or else of the one that it re-enacts. Having none is no
// error, and leaves `picture` zero.
bool store_find_picture(Store *store, const char *name, GroundPicture *picture, Error *error);

// These need a transaction. A homography is nine numbers as text.

// Replaces any picture that the dataset has.
bool store_put_picture(Store *store, const Dataset *dataset, const Bytes *image,
                       const char *homography, const GroundPicture *picture, Error *error);
// `origin` is longitude and latitude. What does not apply is NULL.
bool store_put_calibration(Store *store, const Dataset *dataset, const char *homography,
                           const Vec2 *origin, Error *error);
