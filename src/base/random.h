/* Seeded random numbers (xoshiro256++), the same on every machine. */
#ifndef RESIDUA_BASE_RANDOM_H
#define RESIDUA_BASE_RANDOM_H

#include <assert.h>

#include "src/base/bits.h"

typedef struct {
    uint64_t state[4];
} Random;

/* Different streams of one seed are independent for all practical purposes. */
static inline Random random_stream(uint64_t seed, uint64_t stream) {
    Random random;
    for (unsigned i = 0; i < 4; i++)
        random.state[i] = bits_mix(bits_mix(bits_mix(seed) + i) ^ bits_mix(~stream));
    return random;
}

static inline uint64_t random_word(Random *random) {
    uint64_t *s = random->state;
    const uint64_t sum = s[0] + s[3];
    const uint64_t word = (sum << 23 | sum >> 41) + s[0];
    const uint64_t shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = s[3] << 45 | s[3] >> 19;
    return word;
}

/* Exactly uniform on 0..bound-1, by Lemire's multiply-and-reject. */
static inline uint32_t random_below(Random *random, uint32_t bound) {
    assert(bound > 0);
    for (;;) {
        const uint64_t product = (random_word(random) >> 32) * bound;
        const uint32_t low = (uint32_t)product;
        if (low >= bound || low >= (0U - bound) % bound) return (uint32_t)(product >> 32);
    }
}

static inline double random_fraction(Random *random) {
    return (double)(random_word(random) >> 11) * 0x1p-53;
}

/* A uniform permutation of 0..n-1, for n up to 256. */
static inline void random_permutation(uint8_t *permutation, unsigned n, Random *random) {
    assert(n <= 256);
    for (unsigned i = 0; i < n; i++) {
        const unsigned j = random_below(random, i + 1);
        permutation[i] = (uint8_t)i;
        permutation[i] = permutation[j];
        permutation[j] = (uint8_t)i;
    }
}

#endif
