/* Text on its way into checksummed zstd frames. */
#ifndef RESIDUA_CENSUS_FILE_FRAMES_H
#define RESIDUA_CENSUS_FILE_FRAMES_H

#include "src/base/text.h"

/* Appends the text to `frames` as one frame. */
bool frame_compress(Text *frames, const Text *text, Error *error);

/* A spool holds any amount of text in flat memory: full frames wait in a scratch file. */
typedef struct {
    Text pending;
    int fd;
    uint64_t size; /* of the scratch file, which exists once this is not 0 */
} Spool;

/* Call after appending whole lines to spool->pending. With `all`, leaves nothing pending. */
bool spool_settle(Spool *spool, bool all, Error *error);
void spool_free(Spool *spool);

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
