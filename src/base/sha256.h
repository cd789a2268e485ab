/* SHA-256 (FIPS 180-4), which names input files and users' maps in a census. */
#ifndef RESIDUA_BASE_SHA256_H
#define RESIDUA_BASE_SHA256_H

#include <stddef.h>
#include <stdint.h>

enum { SHA256_HEX_SIZE = 65 };

typedef struct {
    uint32_t state[8], constant[64];
    uint8_t block[64];
    uint64_t length;
} Sha256;

void sha256_start(Sha256 *hash);
void sha256_add(Sha256 *hash, const void *bytes, size_t length);
void sha256_finish(char hex[SHA256_HEX_SIZE], Sha256 *hash);

#endif
