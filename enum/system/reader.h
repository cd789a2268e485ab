/* Lines of text as users save them: compressed or not, UTF-8 or UTF-16, with any line ending. */
#ifndef RESIDUA_ENUM_SYSTEM_READER_H
#define RESIDUA_ENUM_SYSTEM_READER_H

#include "enum/system/stream.h"
#include "src/base/text.h"

enum { READER_LINE_LIMIT = 1 << 20, READER_BUFFER = 1 << 21 };

enum { READER_SLACK = 256 }; /* bytes after the buffer that a fast path may look at */

typedef enum { READ_FAILED, READ_END, READ_OK } ReadStatus;

typedef enum { ENCODING_UNKNOWN, ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE } Encoding;

typedef struct {
    const char *name;
    size_t line_limit;
    uint64_t line_number;
    Text line;
    uint64_t title_line; /* the line that was passed over as a title, or 0 */

    Stream *stream;
    int owned_fd;
    Encoding encoding;
    bool after_return, repeat_line, has_content;
    Text held; /* a line read ahead, if held_number is not 0 */
    uint64_t held_number;
    bool held_after_blank;
    size_t start, end;
    uint8_t buffer[READER_BUFFER + READER_SLACK];
} Reader;

/* Opens a file, or standard input for "-". NULL on failure. */
Reader *reader_open(const char *path, Error *error);

/* Reads from a descriptor, which stays open. */
Reader *reader_attach(int fd, const char *name, Error *error);
void reader_close(Reader *reader);

static inline void reader_release(Reader **reader) { reader_close(*reader); }

#define SCOPED_READER SCOPED(reader_release) Reader

/* Appends what the user should be told of how the file was read, if anything. */
void reader_account(Text *account, const Reader *reader);

/* The next line as it stands, in reader->line. */
ReadStatus reader_raw_line(Reader *reader, Error *error);

/* The next line without its comment and outer spaces. Comment lines are passed over; blank lines
 * are not, since they separate grids. */
ReadStatus reader_line(Reader *reader, Error *error);

/* The next line that is not blank. */
ReadStatus reader_content(Reader *reader, Error *error);

/* Makes the next call give the current line again. */
static inline void reader_unread(Reader *reader) { reader->repeat_line = true; }

/* Whether a line could hold data, given the line with content that follows it. */
typedef bool DataTest(const char *line, const char *next_line);

/* Passes over a title: a first line of words that cannot be data and has more after it. Does
 * nothing after its first call. */
bool reader_skip_title(Reader *reader, DataTest *is_data, Error *error);

/* For binary formats: buffers `count` bytes at reader->buffer + reader->start, or all there are. */
bool reader_fill(Reader *reader, size_t count, Error *error);

static inline const uint8_t *reader_bytes(const Reader *reader) {
    return reader->buffer + reader->start;
}
static inline size_t reader_available(const Reader *reader) { return reader->end - reader->start; }

/* Whether the buffered bytes are text that starts the next line, for a caller to read itself. */
bool reader_is_at_line(Reader *reader);

static inline void reader_skip(Reader *reader, size_t bytes, uint64_t lines) {
    reader->start += bytes;
    reader->line_number += lines;
}

/* Puts the file and the line before the message in `error`. Returns READ_FAILED. */
ReadStatus reader_blame(const Reader *reader, uint64_t line_number, Error *error);

#define reader_error(reader, line_number, error, ...)                                              \
    (error_format(error, false, __VA_ARGS__), reader_blame(reader, line_number, error))

#endif
