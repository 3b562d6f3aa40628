// The bodies that a name stands for: a simulated crowd's, or a set of motion clips, each of which
// then counts as a person named by its number.
#pragma once

#include "cli/cli.h"
#include "core/clip_set.h"
#include "core/dataset.h"

// Zero is empty.
typedef struct {
    Dataset dataset; // of clips, only the name
    BodyTracks bodies;
} NamedBodies;

// Opens the store and lists at least one body, whose poses may be left to load. Call the second
// function either way: until then the store is seen as it was.
bool bodies_open(Cli *cli, const char *name, NamedBodies *named, Error *error);
void bodies_close(Cli *cli, NamedBodies *named);

// Finds a person, or the first for NULL, and loads the poses.
bool bodies_choose(Cli *cli, NamedBodies *named, const char *person, BodyTrack **body,
                   Error *error);
// Does nothing if the poses are there.
bool bodies_load_poses(Cli *cli, BodyTrack *body, Error *error);
