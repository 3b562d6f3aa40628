// SHA-256, as lower-case hexadecimal. It is our own because policy files end with one, and the
// library links nothing.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { CHECKSUM_WORDS = 8, CHECKSUM_BLOCK = 64 };

typedef struct {
    char hex[8 * CHECKSUM_WORDS + 1];
} Digest;

typedef struct {
    uint32_t state[CHECKSUM_WORDS];
    uint64_t size;                 // bytes so far
    uint8_t block[CHECKSUM_BLOCK]; // the last of them, which do not fill it yet
} Checksum;

void checksum_begin(Checksum *checksum);
void checksum_add(Checksum *checksum, const char *bytes, size_t size);
Digest checksum_end(Checksum *checksum);

Digest checksum_of(const char *bytes, size_t size);
