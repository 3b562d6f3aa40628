// Writes the few kinds of field in Protocol Buffers' wire format that an ONNX file needs.
#pragma once

#include "core/file.h"

#include <stdint.h>

// The first failure sticks, so the calls that fill a message need no checks.
typedef struct {
    Bytes bytes;
    bool failed;
    Error *error;
} Message;

void message_put_integer(Message *message, int field, uint64_t value);
void message_put_bytes(Message *message, int field, const char *data, size_t size);
void message_put_text(Message *message, int field, const char *text);
// Frees `inner`.
void message_put_message(Message *message, int field, Message *inner);
