#include "src/base/sha256.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static uint32_t fraction_bits(double x) { return (uint32_t)ldexp(x - floor(x), 32); }

static uint32_t rotate(uint32_t x, unsigned by) { return x >> by | x << (32 - by); }

/* The constants are the fractional parts of the square and cube roots of the first primes. */
void sha256_start(Sha256 *hash) {
    hash->length = 0;
    for (unsigned candidate = 2, found = 0; found < 64; candidate++) {
        unsigned divisor = 2;
        while (candidate % divisor)
            divisor++;
        if (divisor < candidate) continue;
        if (found < 8) hash->state[found] = fraction_bits(sqrt(candidate));
        hash->constant[found++] = fraction_bits(cbrt(candidate));
    }
}

static void compress_block(Sha256 *hash) {
    uint32_t w[64];
    uint32_t v[8 + 64];
    for (size_t t = 0; t < 16; t++) {
        const uint8_t *b = hash->block + 4 * t;
        w[t] = (uint32_t)b[0] << 24 | (uint32_t)b[1] << 16 | (uint32_t)b[2] << 8 | b[3];
    }
    for (unsigned t = 16; t < 64; t++) {
        w[t] = w[t - 16] + w[t - 7] +
               (rotate(w[t - 15], 7) ^ rotate(w[t - 15], 18) ^ w[t - 15] >> 3) +
               (rotate(w[t - 2], 17) ^ rotate(w[t - 2], 19) ^ w[t - 2] >> 10);
    }
    uint32_t *s = v + 64; /* a window on the eight working words, which slides down each round */
    memcpy(s, hash->state, sizeof hash->state);
    for (unsigned t = 0; t < 64; t++, s--) {
        const uint32_t first = s[7] + (rotate(s[4], 6) ^ rotate(s[4], 11) ^ rotate(s[4], 25)) +
                               ((s[4] & s[5]) ^ (~s[4] & s[6])) + hash->constant[t] + w[t];
        s[-1] = first + (rotate(s[0], 2) ^ rotate(s[0], 13) ^ rotate(s[0], 22)) +
                ((s[0] & s[1]) ^ (s[0] & s[2]) ^ (s[1] & s[2]));
        s[3] += first;
    }
    for (unsigned i = 0; i < 8; i++)
        hash->state[i] += s[i];
}

void sha256_add(Sha256 *hash, const void *bytes, size_t length) {
    for (const uint8_t *at = bytes; length--; at++) {
        hash->block[hash->length++ % 64] = *at;
        if (hash->length % 64 == 0) compress_block(hash);
    }
}

void sha256_finish(char hex[SHA256_HEX_SIZE], Sha256 *hash) {
    const uint64_t bits = 8 * hash->length;
    sha256_add(hash, "\x80", 1);
    while (hash->length % 64 != 56)
        sha256_add(hash, "", 1);
    for (int shift = 56; shift >= 0; shift -= 8)
        sha256_add(hash, &(uint8_t){(uint8_t)(bits >> shift)}, 1);
    for (size_t i = 0; i < 8; i++)
        snprintf(hex + 8 * i, 9, "%08x", hash->state[i]);
}
