#include "enum/system/stream.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>
#include <zstd.h>

#include "src/base/array.h"

typedef enum { CODING_UNKNOWN, CODING_NONE, CODING_GZIP, CODING_ZSTD } Coding;

enum { PLAIN_BLOCK = 1 << 17 };

struct Stream {
    int fd;
    Coding coding;
    bool ended, inside_frame;
    z_stream gzip;
    ZSTD_DStream *zstd;
    size_t start, end;
    uint8_t raw[1 << 16];
};

Stream *stream_new(int fd) {
    Stream *stream = calloc(1, sizeof *stream);
    if (stream) stream->fd = fd;
    return stream;
}

void stream_free(Stream *stream) {
    if (!stream) return;
    if (stream->coding == CODING_GZIP) inflateEnd(&stream->gzip);
    ZSTD_freeDStream(stream->zstd);
    free(stream);
}

static bool read_bytes(uint8_t *bytes, size_t *length, size_t capacity, Stream *stream,
                       Error *error) {
    const ssize_t got = read(stream->fd, bytes, capacity);
    if (got < 0) return error_set(error, "cannot read: %s", strerror(errno));
    *length = (size_t)got;
    stream->ended = got == 0;
    return true;
}

static bool read_raw(Stream *stream, Error *error) {
    if (stream->start == stream->end) {
        stream->start = 0;
        stream->end = 0;
    }
    size_t got;
    if (!read_bytes(stream->raw + stream->end, &got, sizeof stream->raw - stream->end, stream,
                    error))
        return false;
    stream->end += got;
    return true;
}

static bool detect_coding(Stream *stream, Error *error) {
    while (stream->end < 4 && !stream->ended)
        if (!read_raw(stream, error)) return false;
    const uint8_t *magic = stream->raw;
    const bool skippable = (magic[0] & 0xf0) == 0x50 && memcmp(magic + 1, "\x2a\x4d\x18", 3) == 0;
    stream->coding = CODING_NONE;
    if (skippable || memcmp(magic, "\x28\xb5\x2f\xfd", 4) == 0) {
        stream->coding = CODING_ZSTD;
        stream->zstd = ZSTD_createDStream();
        if (!stream->zstd) return error_memory(error);
    } else if (memcmp(magic, "\x1f\x8b", 2) == 0) {
        if (inflateInit2(&stream->gzip, 16 + MAX_WBITS) != Z_OK) return error_memory(error);
        stream->coding = CODING_GZIP;
    }
    return true;
}

static bool decode_gzip(uint8_t *bytes, size_t *length, size_t capacity, Stream *stream,
                        Error *error) {
    z_stream *gzip = &stream->gzip;
    gzip->next_in = stream->raw + stream->start;
    gzip->avail_in = (uInt)(stream->end - stream->start);
    gzip->next_out = bytes;
    gzip->avail_out = (uInt)capacity;
    int status = inflate(gzip, Z_NO_FLUSH);
    stream->start = stream->end - gzip->avail_in;
    *length = capacity - gzip->avail_out;
    stream->inside_frame = status != Z_STREAM_END;
    if (status == Z_STREAM_END) status = inflateReset(gzip);
    if (status != Z_OK && status != Z_BUF_ERROR)
        return error_set(error, "the gzip data is damaged (%s)",
                         gzip->msg ? gzip->msg : zError(status));
    return true;
}

static bool decode(uint8_t *bytes, size_t *length, size_t capacity, Stream *stream, Error *error) {
    if (stream->coding == CODING_GZIP) return decode_gzip(bytes, length, capacity, stream, error);
    if (stream->coding == CODING_NONE) {
        *length = stream->end - stream->start < capacity ? stream->end - stream->start : capacity;
        memcpy(bytes, stream->raw + stream->start, *length);
        stream->start += *length;
        return true;
    }
    ZSTD_inBuffer in = {stream->raw, stream->end, stream->start};
    ZSTD_outBuffer out = {bytes, capacity, 0};
    const size_t status = ZSTD_decompressStream(stream->zstd, &out, &in);
    stream->start = in.pos;
    *length = out.pos;
    stream->inside_frame = status != 0;
    if (ZSTD_isError(status))
        return error_set(error, "the zstd data is damaged (%s)", ZSTD_getErrorName(status));
    return true;
}

bool stream_read(uint8_t *bytes, size_t *length, size_t capacity, Stream *stream, Error *error) {
    *length = 0;
    if (stream->coding == CODING_UNKNOWN && !detect_coding(stream, error)) return false;
    if (stream->coding == CODING_NONE && stream->start == stream->end && !stream->ended)
        return read_bytes(bytes, length, size_min(capacity, PLAIN_BLOCK), stream, error);
    for (;;) {
        if ((stream->start < stream->end || stream->inside_frame) &&
            !decode(bytes, length, capacity, stream, error))
            return false;
        if (*length) return true;
        if (stream->start < stream->end) continue;
        if (stream->ended) {
            if (stream->inside_frame) return error_set(error, "the compressed data is cut short");
            return true;
        }
        if (!read_raw(stream, error)) return false;
    }
}
