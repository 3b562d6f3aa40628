// As FIPS 180-4 defines it.
#include "core/checksum.h"

#include "core/machine.h"

#include <string.h>

enum { ROUNDS = 64, BLOCK_WORDS = CHECKSUM_BLOCK / 4, LENGTH_BYTES = 8 };

// The first 32 bits of the fractions of the first primes' cube roots, and of their square roots.
static const uint32_t CUBE_ROOTS[ROUNDS] = {
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};
static const uint32_t SQUARE_ROOTS[CHECKSUM_WORDS] = {
    0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};

ALWAYS_INLINE uint32_t turned(uint32_t word, int bits) {
    return word >> bits | word << (32 - bits);
}

// `words` holds the latest sixteen of the schedule.
ALWAYS_INLINE uint32_t next_word(uint32_t *words, size_t round) {
    uint32_t early = words[(round + 1) % BLOCK_WORDS], late = words[(round + 14) % BLOCK_WORDS];
    if (round >= BLOCK_WORDS)
        words[round % BLOCK_WORDS] += (turned(early, 7) ^ turned(early, 18) ^ early >> 3) +
                                      words[(round + 9) % BLOCK_WORDS] +
                                      (turned(late, 17) ^ turned(late, 19) ^ late >> 10);
    return words[round % BLOCK_WORDS];
}

VECTORISED static void mix_block(uint32_t *state, const uint8_t *block) {
    uint32_t words[BLOCK_WORDS];
    for (size_t i = 0; i < BLOCK_WORDS; i++, block += 4)
        words[i] = (uint32_t)block[0] << 24 | (uint32_t)block[1] << 16 | block[2] << 8 | block[3];
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
#pragma GCC unroll 64
    for (size_t round = 0; round < ROUNDS; round++) {
        uint32_t first = h + CUBE_ROOTS[round] + next_word(words, round) + (g ^ (e & (f ^ g))) +
                         (turned(e, 6) ^ turned(e, 11) ^ turned(e, 25));
        uint32_t second =
            (turned(a, 2) ^ turned(a, 13) ^ turned(a, 22)) + (b ^ ((a ^ b) & (b ^ c)));
        h = g, g = f, f = e, e = d + first;
        d = c, c = b, b = a, a = first + second;
    }
    const uint32_t mixed[] = {a, b, c, d, e, f, g, h};
    for (size_t i = 0; i < CHECKSUM_WORDS; i++)
        state[i] += mixed[i];
}

void checksum_begin(Checksum *checksum) {
    *checksum = (Checksum){0};
    memcpy(checksum->state, SQUARE_ROOTS, sizeof SQUARE_ROOTS);
}

void checksum_add(Checksum *checksum, const char *bytes, size_t size) {
    while (size > 0) {
        size_t used = checksum->size % CHECKSUM_BLOCK, room = CHECKSUM_BLOCK - used;
        size_t taken = size < room ? size : room;
        if (taken < CHECKSUM_BLOCK)
            memcpy(checksum->block + used, bytes, taken);
        if (taken == room)
            mix_block(checksum->state, used ? checksum->block : (const uint8_t *)bytes);
        checksum->size += taken;
        bytes += taken;
        size -= taken;
    }
}

Digest checksum_end(Checksum *checksum) {
    uint64_t bits = 8 * checksum->size;
    checksum_add(checksum, "\x80", 1);
    while (checksum->size % CHECKSUM_BLOCK != CHECKSUM_BLOCK - LENGTH_BYTES)
        checksum_add(checksum, "", 1);
    for (int i = LENGTH_BYTES - 1; i >= 0; i--)
        checksum_add(checksum, &(char){(char)(bits >> 8 * i)}, 1);
    Digest digest = {0};
    for (size_t i = 0; i + 1 < sizeof digest.hex; i++)
        digest.hex[i] = "0123456789abcdef"[checksum->state[i / 8] >> (28 - 4 * (i % 8)) & 15];
    return digest;
}

Digest checksum_of(const char *bytes, size_t size) {
    Checksum checksum;
    checksum_begin(&checksum);
    checksum_add(&checksum, bytes, size);
    return checksum_end(&checksum);
}
