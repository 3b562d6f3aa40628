// One `footfall serve` per test, on a free port of 127.0.0.1, and a client that sends it any bytes.
#pragma once

#include "tests/support/support.h"

// Valid until the next request.
typedef struct {
    int status; // 0 if the server hung up without a word
    const char *head, *body;
    size_t size; // of the body
} Reply;

// Returns the port. Standard error goes to serve.log.
int served_start(const char *arguments);
// Presses Ctrl-C, and fails the test unless the server ends with status 0.
void served_stop(void);

// Sends exactly this.
__attribute__((format(printf, 1, 2))) Reply served_send(const char *format, ...);
// `line` is like "GET /". Adds the right Host; each of the other `headers` ends with "\r\n".
Reply served_request(const char *line, const char *headers, const char *body);

// An order, in JSON with single quotes for double ones.
Reply served_order(const char *order);
// The same, failing the test if it is refused. Returns the state after it.
const json_t *served_obey(const char *order);
const json_t *served_state(void);
