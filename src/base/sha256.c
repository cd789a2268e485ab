/* libmd does the hashing. Its portable rounds take longer than reading and judging a square, so
 * whole blocks go through the processor's SHA instructions where it has them. */
#include "src/base/sha256.h"

#include <stdbool.h>

#ifdef HAVE_X86_KERNELS
#include <cpuid.h>
#include <immintrin.h>
#include <math.h>

static bool has_instructions;
static uint32_t round_constant[64];

static bool is_prime(unsigned n) {
    unsigned divisor = 2;
    while (n % divisor)
        divisor++;
    return divisor == n;
}

/* The constants are the fractional parts of the cube roots of the first primes (FIPS 180-4). */
__attribute__((constructor)) static void set_up(void) {
    unsigned leaf[4] = {0};
    __get_cpuid_count(7, 0, &leaf[0], &leaf[1], &leaf[2], &leaf[3]);
    has_instructions = leaf[1] & bit_SHA;
    unsigned found = 0;
    for (unsigned n = 2; found < 64; n++) {
        if (is_prime(n)) round_constant[found++] = (uint32_t)ldexp(fmod(cbrt(n), 1), 32);
    }
}

/* The instructions hold the working words a to h as (a, b, e, f) and (c, d, g, h). */
__attribute__((target("sha,sse4.1"))) static void add_blocks(uint32_t word[8], const uint8_t *bytes,
                                                             size_t blocks) {
    const __m128i big_endian = _mm_set_epi64x(0x0c0d0e0f08090a0b, 0x0405060700010203);
    __m128i abef = _mm_set_epi32((int)word[0], (int)word[1], (int)word[4], (int)word[5]);
    __m128i cdgh = _mm_set_epi32((int)word[2], (int)word[3], (int)word[6], (int)word[7]);
    for (size_t block = 0; block < blocks; block++) {
        const __m128i_u *message = (const __m128i_u *)(bytes + block * SHA256_BLOCK_LENGTH);
        const __m128i abef_before = abef;
        const __m128i cdgh_before = cdgh;
        __m128i w[16]; /* the message schedule, four words at a time */
#pragma GCC unroll 16
        for (size_t i = 0; i < 16; i++) {
            if (i < 4) {
                w[i] = _mm_shuffle_epi8(_mm_loadu_si128(message + i), big_endian);
            } else {
                const __m128i older = _mm_add_epi32(_mm_sha256msg1_epu32(w[i - 4], w[i - 3]),
                                                    _mm_alignr_epi8(w[i - 1], w[i - 2], 4));
                w[i] = _mm_sha256msg2_epu32(older, w[i - 1]);
            }
            const __m128i sum =
                _mm_add_epi32(w[i], _mm_loadu_si128((const __m128i_u *)round_constant + i));
            cdgh = _mm_sha256rnds2_epu32(cdgh, abef, sum);
            abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_srli_si128(sum, 8));
        }
        abef = _mm_add_epi32(abef, abef_before);
        cdgh = _mm_add_epi32(cdgh, cdgh_before);
    }
    static const unsigned word_of_lane[8] = {5, 4, 1, 0, 7, 6, 3, 2};
    uint32_t lane[8];
    _mm_storeu_si128((__m128i_u *)lane, abef);
    _mm_storeu_si128((__m128i_u *)lane + 1, cdgh);
    for (unsigned i = 0; i < 8; i++)
        word[word_of_lane[i]] = lane[i];
}

void sha256_add(Sha256 *hash, const void *bytes, size_t length) {
    const size_t lacking =
        -(hash->bitcount[0] / 8) % SHA256_BLOCK_LENGTH; /* of libmd's open block */
    if (!has_instructions || length < lacking + SHA256_BLOCK_LENGTH) {
        SHA256Update(hash, bytes, length);
        return;
    }
    SHA256Update(hash, bytes, lacking);
    const uint8_t *rest = (const uint8_t *)bytes + lacking;
    const size_t tail = (length - lacking) % SHA256_BLOCK_LENGTH;
    const size_t whole = length - lacking - tail;
    add_blocks(hash->state.st32, rest, whole / SHA256_BLOCK_LENGTH);
    hash->bitcount[0] += 8 * whole;
    SHA256Update(hash, rest + whole, tail);
}
#else
void sha256_add(Sha256 *hash, const void *bytes, size_t length) {
    SHA256Update(hash, bytes, length);
}
#endif
