#include "core/checksum.h"

#include <nettle/base16.h>

void checksum_begin(Checksum *checksum) {
    sha256_init(&checksum->context);
}

void checksum_add(Checksum *checksum, const char *bytes, size_t size) {
    sha256_update(&checksum->context, size, (const uint8_t *)bytes);
}

Digest checksum_end(Checksum *checksum) {
    uint8_t raw[SHA256_DIGEST_SIZE];
    Digest digest = {0};
    sha256_digest(&checksum->context, sizeof raw, raw);
    base16_encode_update(digest.hex, sizeof raw, raw);
    return digest;
}

Digest checksum_of(const char *bytes, size_t size) {
    Checksum checksum;
    checksum_begin(&checksum);
    checksum_add(&checksum, bytes, size);
    return checksum_end(&checksum);
}
