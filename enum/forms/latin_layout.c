#include "enum/forms/latin_layout.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"

enum {
    LEAST_ORDER = 4,     /* three names on a line may be a triple */
    MAX_BYTES = 1 << 15, /* of one square */
    RUN_BYTES = 1 << 17, /* of text for each thread: it stays in the cache */
    MAX_MARKS = 7,
    NO_SYMBOL = 0xff,
    TWO_DIGITS = 128, /* the code of the number 10a + b is this plus that */
};

typedef struct {
    unsigned order;
    bool is_fixed; /* every name is one character, so each cell has a place of its own */
    uint8_t symbol_of_code[256];
    size_t bytes;
    uint64_t lines;
    /* What stands between cells, but for spaces: in a row, between rows, before and after all. */
    char within[MAX_MARKS + 1], between[MAX_MARKS + 1], before[MAX_MARKS + 1], after[MAX_MARKS + 1];
    size_t row_step, cell_step, first_cell; /* if fixed */
    uint8_t model[MAX_BYTES + 8], is_gap[MAX_BYTES + 8];
} Layout;

static bool is_digit(uint8_t byte) { return byte >= '0' && byte <= '9'; }

/* Names of one ASCII character, or numbers of one or two digits. */
static bool learn_symbols(Layout *layout, const Symbols *symbols) {
    memset(layout->symbol_of_code, NO_SYMBOL, sizeof layout->symbol_of_code);
    bool are_numbers = true;
    layout->is_fixed = true;
    for (unsigned s = 0; s < layout->order; s++) {
        const uint8_t *name = (const uint8_t *)symbols->name[s];
        const bool is_number = is_digit(name[0]) && (!name[1] || (is_digit(name[1]) && !name[2]));
        if (name[0] >= TWO_DIGITS || !isalnum(name[0]) || (name[1] && !is_number)) return false;
        layout->symbol_of_code[name[1] ? TWO_DIGITS + 10 * (name[0] - '0') + name[1] - '0'
                                       : name[0]] = (uint8_t)s;
        layout->is_fixed &= !name[1];
        are_numbers &= is_number;
    }

    return layout->is_fixed || are_numbers;
}

/* Moves past separators, and notes those that are not spaces. With `to_line_end`, stops after one.
 */
static bool learn_gap(char *marks, const uint8_t **at, const uint8_t *end, bool to_line_end) {
    size_t count = 0;
    memset(marks, 0, MAX_MARKS + 1);
    while (*at < end && **at && strchr(" \t,;\r\n", **at)) {
        const uint8_t byte = *(*at)++;
        if (byte == ' ') continue;
        if (count == MAX_MARKS) return false;
        marks[count++] = (char)byte;
        if (byte == '\n' && to_line_end) return true;
    }
    return !to_line_end && *at < end;
}

static bool is_line_end(const char *marks) {
    return strcmp(marks, "\n") == 0 || strcmp(marks, "\r\n") == 0;
}

static bool are_blank_lines(const char *marks) {
    while (*marks == '\n' || strncmp(marks, "\r\n", 2) == 0)
        marks = strchr(marks, '\n') + 1;
    return !*marks;
}

static bool is_one_separator(const char *marks) {
    return strlen(marks) <= 1 && !strpbrk(marks, "\r\n");
}

static bool has_plain_gaps(const Layout *layout, SquareShape shape) {
    if (!are_blank_lines(layout->before) || !is_line_end(layout->after)) return false;
    if (!is_one_separator(layout->within)) return false;
    return shape == SHAPE_GRID ? is_line_end(layout->between) : is_one_separator(layout->between);
}

/* Walks over the next square. Its gaps must be alike, and so must its steps if it is fixed. */
static bool learn_gaps(Layout *layout, const uint8_t *text, size_t available) {
    const unsigned n = layout->order;
    const uint8_t *end = text + size_min(available, MAX_BYTES);
    const uint8_t *at = text;
    if (!learn_gap(layout->before, &at, end, false)) return false;
    layout->first_cell = (size_t)(at - text);
    for (unsigned cell = 0; cell < n * n; cell++) {
        const size_t offset = (size_t)(at - text) - layout->first_cell;
        if (cell == 1) layout->cell_step = offset;
        if (cell == n) layout->row_step = offset;
        if (layout->is_fixed &&
            offset != cell / n * layout->row_step + cell % n * layout->cell_step)
            return false;
        at++;
        if (!layout->is_fixed && at < end && is_digit(*at)) at++;
        const bool is_last = cell + 1 == n * n;
        char *usual = is_last             ? layout->after
                      : cell % n == n - 1 ? layout->between
                                          : layout->within;
        char marks[MAX_MARKS + 1];
        if (!learn_gap(marks, &at, end, is_last)) return false;
        if (cell == 0 || cell == n - 1 || is_last) memcpy(usual, marks, sizeof marks);
        if (strcmp(usual, marks) != 0) return false;
    }
    layout->bytes = (size_t)(at - text);
    return true;
}

static bool learn_layout(Layout *layout, const uint8_t *text, size_t available, SquareShape shape) {
    layout->row_step = 0;
    layout->cell_step = 0;
    if (!learn_gaps(layout, text, available) || !has_plain_gaps(layout, shape)) return false;
    layout->lines = 0;
    for (size_t i = 0; i < layout->bytes; i++)
        layout->lines += text[i] == '\n';
    if (!layout->is_fixed) return true;
    const unsigned n = layout->order;
    memcpy(layout->model, text, layout->bytes);
    memset(layout->is_gap, 0xff, layout->bytes);
    for (unsigned cell = 0; cell < n * n; cell++)
        layout->is_gap[layout->first_cell + cell / n * layout->row_step +
                       cell % n * layout->cell_step] = 0;
    return true;
}

static inline uint64_t word_at(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static inline bool read_fixed(uint8_t *restrict cells, const uint8_t *text, const Layout *layout) {
    const size_t last_word = layout->bytes - 8;
    uint64_t differences = (word_at(text + last_word) ^ word_at(layout->model + last_word)) &
                           word_at(layout->is_gap + last_word);
    for (size_t i = 0; i < last_word; i += 8)
        differences |=
            (word_at(text + i) ^ word_at(layout->model + i)) & word_at(layout->is_gap + i);
    const size_t n = layout->order;
    for (size_t r = 0; r < n; r++) {
        const uint8_t *row = text + layout->first_cell + r * layout->row_step;
#pragma GCC unroll 4
        for (size_t c = 0; c < n; c++)
            cells[r * n + c] = layout->symbol_of_code[row[c * layout->cell_step]];
    }
    return differences == 0;
}

/* Moves past the marks and any spaces among them; NULL if they are not there. */
static inline const uint8_t *pass_gap(const uint8_t *at, const uint8_t *end, const char *marks) {
    for (; at < end && (*at == ' ' || (*marks && *at == (uint8_t)*marks)); at++)
        marks += *at != ' ';
    return *marks ? NULL : at;
}

/* The text ends with a line end, so a digit always has a byte after it. */
static inline bool read_numbers(uint8_t *restrict cells, const uint8_t *text,
                                const Layout *layout) {
    const unsigned n = layout->order;
    const uint8_t *end = text + layout->bytes;
    if (end[-1] != '\n') return false;
    const uint8_t *at = text;
    for (unsigned r = 0; r < n; r++) {
        for (unsigned c = 0; c < n; c++) {
            at = pass_gap(at, end, c ? layout->within : r ? layout->between : layout->before);
            if (!at || at == end || !is_digit(at[0])) return false;
            const unsigned is_long = is_digit(at[1]);
            const unsigned long_code = TWO_DIGITS + 10U * (at[0] - '0') + at[1] - '0';
            *cells++ = layout->symbol_of_code[(at[0] ^ ((at[0] ^ long_code) & -is_long)) % 256];
            at += 1 + is_long;
            if (is_digit(*at)) return false;
        }
    }
    return pass_gap(at, end, layout->after) == end;
}

/* Entries that are no symbols fall on bit 63, which below order 64 leaves a symbol missing. */
static inline bool is_latin(const uint8_t *cells, size_t n) {
    uint64_t in_all = bits_below((unsigned)n);
    for (size_t i = 0; i < n; i++) {
        uint64_t in_row = 0;
        uint64_t in_column = 0;
#pragma GCC unroll 4
        for (size_t j = 0; j < n; j++) {
            in_row |= bit_at(cells[i * n + j] % 64);
            in_column |= bit_at(cells[j * n + i] % 64);
        }
        in_all &= in_row & in_column;
    }
    return in_all == bits_below((unsigned)n);
}

BITS_HOT static bool read_square(uint8_t *cells, const uint8_t *text, const Layout *layout) {
    const bool spelt =
        layout->is_fixed ? read_fixed(cells, text, layout) : read_numbers(cells, text, layout);
    if (!spelt) return false;
    if (layout->order == 64 && memchr(cells, NO_SYMBOL, (size_t)64 * 64)) return false;
    return is_latin(cells, layout->order);
}

/* Returns the number of squares before the first that does not fit. */
static size_t read_squares(uint8_t *cells, const uint8_t *text, size_t count, const Layout *layout,
                           unsigned threads) {
    const size_t size = (size_t)layout->order * layout->order;
    size_t sound = count;
#pragma omp parallel for num_threads((int)threads)                                                 \
    reduction(min                                                                                  \
              : sound) if (count * size > LATIN_PARALLEL_CELLS)
    for (size_t i = 0; i < count; i++) {
        if (i < sound && !read_square(cells + i * size, text + i * layout->bytes, layout))
            sound = i;
    }
    return sound;
}

static bool read_runs(uint64_t *count, Reader *reader, SquareRun run, const Layout *layout,
                      const SquareRequest *request, Error *error) {
    const size_t most_bytes = size_min((size_t)request->threads * RUN_BYTES, READER_BUFFER);
    SCOPED_TEXT cells = {0};
    /* Runs start short, since a file may change its layout often. */
    for (size_t wanted = 4;; wanted = size_min(8 * wanted, most_bytes / layout->bytes)) {
        if (!reader_fill(reader, wanted * layout->bytes, error)) return false;
        const size_t offered = size_min(wanted, reader_available(reader) / layout->bytes);
        text_clear(&cells);
        uint8_t *room = (uint8_t *)text_extend(&cells, offered * run.order * run.order);
        if (!room) return error_memory(error);
        run.cells = room;
        run.count = read_squares(room, reader_bytes(reader), offered, layout, request->threads);
        if (run.count && !request->sink(request->context, &run, error)) return false;
        reader_skip(reader, run.count * layout->bytes, run.count * layout->lines);
        *count += run.count;
        if (run.count < wanted) return true;
    }
}

bool latin_read_alike(uint64_t *count, Reader *reader, const SquareRun *model, SquareShape shape,
                      const SquareRequest *request, Error *error) {
    static _Thread_local Layout layout;
    if (request->threads == 0 || model->order < LEAST_ORDER) return true;
    layout.order = model->order;
    if (!learn_symbols(&layout, model->symbols)) return true;
    if (!reader_fill(reader, MAX_BYTES, error)) return false;
    if (!reader_is_at_line(reader)) return true;
    if (!learn_layout(&layout, reader_bytes(reader), reader_available(reader), shape)) return true;
    return read_runs(count, reader, *model, &layout, request, error);
}
