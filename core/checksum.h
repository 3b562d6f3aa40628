// SHA-256, as lower-case hexadecimal.
#pragma once

#include <nettle/sha2.h>
#include <stddef.h>

typedef struct {
    char hex[2 * SHA256_DIGEST_SIZE + 1];
} Digest;

typedef struct {
    struct sha256_ctx context;
} Checksum;

void checksum_begin(Checksum *checksum);
void checksum_add(Checksum *checksum, const char *bytes, size_t size);
Digest checksum_end(Checksum *checksum);

Digest checksum_of(const char *bytes, size_t size);
