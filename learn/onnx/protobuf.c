#include "learn/onnx/protobuf.h"

#include <string.h>

typedef enum { WIRE_VARINT = 0, WIRE_LENGTH_FIRST = 2 } WireType;
enum { WIRE_TYPE_BITS = 3, VARINT_BITS = 7, VARINT_CONTINUES = 1 << VARINT_BITS };

static void append(Message *message, const char *data, size_t size) {
    message->failed = message->failed || !bytes_append(&message->bytes, data, size, message->error);
}

static void append_varint(Message *message, uint64_t value) {
    for (; value >= VARINT_CONTINUES; value >>= VARINT_BITS)
        append(message, &(char){(char)(value | VARINT_CONTINUES)}, 1);
    append(message, &(char){(char)value}, 1);
}

static void append_key(Message *message, int field, WireType type) {
    append_varint(message, (uint64_t)field << WIRE_TYPE_BITS | type);
}

void message_put_integer(Message *message, int field, uint64_t value) {
    append_key(message, field, WIRE_VARINT);
    append_varint(message, value);
}

void message_put_bytes(Message *message, int field, const char *data, size_t size) {
    append_key(message, field, WIRE_LENGTH_FIRST);
    append_varint(message, size);
    append(message, data, size);
}

void message_put_text(Message *message, int field, const char *text) {
    message_put_bytes(message, field, text, strlen(text));
}

void message_put_message(Message *message, int field, Message *inner) {
    message->failed = message->failed || inner->failed;
    message_put_bytes(message, field, inner->bytes.data, inner->bytes.size);
    bytes_free(&inner->bytes);
}
