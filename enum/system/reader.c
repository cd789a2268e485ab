#include "enum/system/reader.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

Reader *reader_attach(int fd, const char *name, Error *error) {
    Reader *reader = calloc(1, sizeof *reader);
    if (reader) reader->stream = stream_new(fd);
    if (!reader || !reader->stream) {
        free(reader);
        error_format(error, false, "out of memory");
        return NULL;
    }
    reader->name = name;
    reader->line_limit = READER_LINE_LIMIT;
    reader->owned_fd = -1;
    return reader;
}

Reader *reader_open(const char *path, Error *error) {
    if (strcmp(path, "-") == 0) return reader_attach(STDIN_FILENO, "standard input", error);
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        error_format(error, false, "cannot open %s: %s", path, strerror(errno));
        return NULL;
    }
    Reader *reader = reader_attach(fd, path, error);
    if (reader)
        reader->owned_fd = fd;
    else
        close(fd);
    return reader;
}

void reader_close(Reader *reader) {
    if (!reader) return;
    if (reader->owned_fd >= 0) close(reader->owned_fd);
    stream_free(reader->stream);
    text_free(&reader->line);
    text_free(&reader->held);
    free(reader);
}

bool reader_is_at_line(Reader *reader) {
    if (reader->encoding != ENCODING_BYTES || reader->repeat_line || reader->held_number)
        return false;
    if (reader->after_return && reader_available(reader) && *reader_bytes(reader) == '\n') {
        reader->start++;
        reader->after_return = false;
    }
    return !reader->after_return;
}

void reader_account(Text *account, const Reader *reader) {
    if (reader->title_line)
        text_printf(account, "%s:%" PRIu64 ": passed over as a title", reader->name,
                    reader->title_line);
}

ReadStatus reader_blame(const Reader *reader, uint64_t line_number, Error *error) {
    error_format(error, false, "%s:%" PRIu64 ": %s", reader->name, line_number, error->message);
    return READ_FAILED;
}

bool reader_fill(Reader *reader, size_t count, Error *error) {
    if (reader->end - reader->start >= count) return true;
    reader->end -= reader->start;
    memmove(reader->buffer, reader->buffer + reader->start, reader->end);
    reader->start = 0;
    for (size_t got = 1; got && reader->end < count; reader->end += got) {
        if (!stream_read(reader->buffer + reader->end, &got, READER_BUFFER - reader->end,
                         reader->stream, error)) {
            reader_blame(reader, reader->line_number + 1, error);
            return false;
        }
    }
    return true;
}

/* UTF-16 shows itself by a byte-order mark, or by a zero in each of its first two characters. */
static bool detect_encoding(Reader *reader, Error *error) {
    if (!reader_fill(reader, 4, error)) return false;
    uint8_t first[4] = {1, 1, 1, 1};
    const size_t length = reader->end - reader->start;
    memcpy(first, reader->buffer + reader->start, length < 4 ? length : 4);
    reader->encoding = ENCODING_BYTES;
    if (memcmp(first, "\xff\xfe", 2) == 0 || (first[0] && !first[1] && first[2] && !first[3]))
        reader->encoding = ENCODING_UTF16_LE;
    if (memcmp(first, "\xfe\xff", 2) == 0 || (!first[0] && first[1] && !first[2] && first[3]))
        reader->encoding = ENCODING_UTF16_BE;
    return true;
}

static void add_utf8(Text *text, unsigned code) {
    if (code >= 0x800) text_char(text, (char)(0xe0 | code >> 12));
    if (code >= 0x80)
        text_char(text, (char)(code >= 0x800 ? 0x80 | (code >> 6 & 0x3f) : 0xc0 | code >> 6));
    text_char(text, (char)(code >= 0x80 ? 0x80 | (code & 0x3f) : code));
}

/* Moves buffered characters to the line. Returns the line ending it took, or 0 for none. */
static unsigned take_characters(Reader *reader) {
    const uint8_t *at = reader->buffer + reader->start;
    if (reader->encoding != ENCODING_BYTES) {
        const unsigned high = reader->encoding == ENCODING_UTF16_LE;
        const unsigned code = (unsigned)at[high] << 8 | at[1 - high];
        reader->start += 2;
        if (code == '\n' || code == '\r') return code;
        add_utf8(&reader->line, code);
        return 0;
    }
    const size_t available = reader->end - reader->start;
    size_t length = 0;
    while (length < available && at[length] != '\n' && at[length] != '\r')
        length++;
    text_add(&reader->line, at, length);
    reader->start += length + (length < available);
    return length < available ? at[length] : 0;
}

ReadStatus reader_raw_line(Reader *reader, Error *error) {
    if (reader->encoding == ENCODING_UNKNOWN && !detect_encoding(reader, error)) return READ_FAILED;
    const size_t width = reader->encoding == ENCODING_BYTES ? 1 : 2;
    Text *line = &reader->line;
    text_clear(line);
    text_add(line, "", 0);
    for (unsigned ending = 0; !ending;) {
        if (!reader_fill(reader, width, error)) return READ_FAILED;
        if (reader->start == reader->end && line->length == 0) return READ_END;
        if (reader->start == reader->end) break;
        if (reader->end - reader->start < width)
            return reader_error(reader, reader->line_number + 1, error,
                                "the UTF-16 text is cut short");
        ending = take_characters(reader);
        if (ending == '\n' && reader->after_return && line->length == 0) ending = 0;
        reader->after_return = ending == '\r';
        if (!text_check(line, error)) return READ_FAILED;
        if (line->length > reader->line_limit) {
            return reader_error(reader, reader->line_number + 1, error,
                                "the line is longer than the limit of %zu MiB",
                                reader->line_limit >> 20);
        }
    }
    reader->line_number++;
    if (strlen(line->data) < line->length)
        return reader_error(reader, reader->line_number, error, "a zero byte: this is not text");
    return READ_OK;
}

/* The length of the space at this point, if any: also a no-break or zero-width space, a
 * byte-order mark, or the end-of-file mark of DOS. */
static size_t space_length(const char *at) {
    if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\x1a') return 1;
    if (strncmp(at, "\xc2\xa0", 2) == 0) return 2;
    return strncmp(at, "\xef\xbb\xbf", 3) == 0 || strncmp(at, "\xe2\x80\x8b", 3) == 0 ? 3 : 0;
}

/* Returns whether the line had a comment. */
static bool tidy(Text *line) {
    const char *in = line->data;
    size_t length = 0;
    size_t content = 0;
    while (*in && !(*in == '#' && (length == 0 || content < length))) {
        const size_t space = *in > '#' && *in < 0x7f ? 0 : space_length(in);
        if (space && length) line->data[length++] = ' ';
        if (!space) {
            line->data[length++] = *in;
            content = length;
        }
        in += space ? space : 1;
    }
    const bool comment = *in == '#';
    text_truncate(line, content);
    /* A Markdown fence. As graph6, a line that starts so would be far longer. */
    const bool fence = content < 16 && strncmp(line->data, "```", 3) == 0;
    if (fence) text_clear(line);
    return comment || fence;
}

static void swap_held(Reader *reader) {
    const Text line = reader->line;
    reader->line = reader->held;
    reader->held = line;
}

ReadStatus reader_line(Reader *reader, Error *error) {
    if (reader->repeat_line) {
        reader->repeat_line = false;
        return READ_OK;
    }
    if (reader->held_number) {
        /* The look ahead for a title went this far; replay the gap as one blank line. */
        const bool gap = reader->held_after_blank;
        reader->held_after_blank = false;
        if (gap) {
            text_clear(&reader->line);
            return READ_OK;
        }
        swap_held(reader);
        reader->line_number = reader->held_number;
        reader->held_number = 0;
        return READ_OK;
    }
    ReadStatus status;
    do
        status = reader_raw_line(reader, error);
    while (status == READ_OK && tidy(&reader->line) && reader->line.length == 0);
    return status;
}

ReadStatus reader_content(Reader *reader, Error *error) {
    ReadStatus status;
    do
        status = reader_line(reader, error);
    while (status == READ_OK && reader->line.length == 0);
    return status;
}

static bool has_word(const char *line) {
    unsigned letters = 0;
    for (; *line && letters < 3; line++)
        letters = isalpha((unsigned char)*line) || (*line & 0x80) ? letters + 1 : 0;
    return letters == 3;
}

bool reader_skip_title(Reader *reader, DataTest *is_data, Error *error) {
    if (reader->has_content) return true;
    reader->has_content = true;
    ReadStatus status = reader_content(reader, error);
    if (status != READ_OK) return status == READ_END;
    if (has_word(reader->line.data)) {
        const uint64_t first = reader->line_number;
        bool gap = false;
        swap_held(reader);
        while ((status = reader_line(reader, error)) == READ_OK && reader->line.length == 0)
            gap = true;
        if (status == READ_FAILED) return false;
        if (status == READ_OK && !is_data(reader->held.data, reader->line.data)) {
            reader->title_line = first;
        } else {
            swap_held(reader);
            reader->held_number = status == READ_OK ? reader->line_number : 0;
            reader->held_after_blank = gap;
            reader->line_number = first;
        }
    }
    reader_unread(reader);
    return true;
}
