// What the page is told. docs/live.md describes the formats. Each fills an empty `body`.
#pragma once

#include "cli/serve/session.h"
#include "core/file.h"

// Binary: where everyone is now.
bool view_frame(const Session *session, Bytes *body, Error *error);
// JSON: the settings, the additions and the last save.
bool view_state(const Session *session, Bytes *body, Error *error);
// JSON: how many people are at each stop, and in its line.
bool view_stops(const Session *session, Bytes *body, Error *error);
// JSON: the walls, and what never changes.
bool view_scene(const Session *session, Bytes *body, Error *error);
