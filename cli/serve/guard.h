// Which requests may come in. Listening on loopback keeps other machines out; this keeps out other
// sites open in the user's browser, including one whose name has been pointed at 127.0.0.1.
#pragma once

#include "core/error.h"

#include <microhttpd.h>
#include <stdint.h>

// Room for a list of everyone in the largest live run.
enum { LARGEST_BODY = 256 * 1024 };

// Judges a request by its headers. Gives MHD_HTTP_OK, or else a status and the reason.
unsigned guard_check(struct MHD_Connection *connection, const char *method, uint16_t port,
                     Error *error);
