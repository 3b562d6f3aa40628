// Biovision hierarchy files, which animation tools read.
#pragma once

#include "core/skeleton.h"

#include <stdio.h>

// In centimetres and degrees, with y up and the body at rest facing +z: the scene's x, y and z are
// the file's z, x and y. The caller checks the stream for write errors.
void bvh_write(const Clip *clip, FILE *stream);
