/* The seal of a census file. */
#ifndef RESIDUA_CENSUS_FILE_SEAL_H
#define RESIDUA_CENSUS_FILE_SEAL_H

#include <stddef.h>
#include <stdint.h>

#include "src/base/error.h"

/* The second frame of a census file is a seal, which zstd skips: the length and CRC-32 of all its
 * other bytes. It catches the damage that the checksums of the content cannot see. */
enum { SEAL_BYTES = 20 };

typedef struct {
    uint64_t length;
    uint32_t crc;
} Seal;

void seal_add(Seal *seal, const void *bytes, size_t length);
void seal_encode(uint8_t frame[SEAL_BYTES], const Seal *seal);

/* Passes a file without a seal, such as one that was compressed again. */
bool seal_check(int fd, const char *name, Error *error);

#endif
