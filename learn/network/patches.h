// A convolution is a dense layer applied to every patch of an image. These lay the patches out as
// the rows of a matrix, [rows][positions][inputs], and carry their gradients back.
#pragma once

#include "learn/network/network.h"

// False where the image is its own single patch.
bool patches_needed(const Layer *layer);

void patches_gather(const Layer *layer, const float *images, size_t rows, float *patches);
// Sets each cell of the images to its total over the patches that cover it.
void patches_scatter(const Layer *layer, const float *patches, size_t rows, float *images);
