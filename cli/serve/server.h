// HTTP on 127.0.0.1. Requests are answered on the caller's thread, between ticks, so the session
// needs no locks.
#pragma once

#include "cli/serve/session.h"

// Must stay where it was started. Zero may be stopped.
typedef struct {
    struct MHD_Daemon *daemon;
    Session *session;
    uint16_t port;
} Server;

// Port 0 takes any free one.
bool server_start(Server *server, Session *session, uint16_t port, Error *error);
// Answers what has come in, waiting up to `seconds` for something to.
bool server_attend(Server *server, double seconds, Error *error);
void server_stop(Server *server);
