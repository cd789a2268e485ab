#include "enum/forms/latin_block.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void block_clear(Block *block) {
    block->rows = 0;
    block->names = 0;
    block->row_start[0] = 0;
    block->used = 0;
    block->split_word = false;
}

static bool too_large(Error *error) {
    return error_set(error, "the square is past the limit of order %d", LATIN_MAX_ORDER);
}

bool block_add_name(Block *block, const char *name, size_t length, Error *error) {
    if (length >= SYMBOL_NAME_SIZE)
        return error_set(error, "a symbol is longer than the limit of %d bytes",
                         SYMBOL_NAME_SIZE - 1);
    if (block->names == BLOCK_MAX_NAMES) return too_large(error);
    char *copy = block->store + block->used;
    memcpy(copy, name, length);
    copy[length] = '\0';
    /* Spreadsheets and NumPy write whole numbers as 3.0 or 3.000e+00. */
    char *end = copy;
    const double number =
        strpbrk(copy, ".+") && isdigit((unsigned char)*copy) ? strtod(copy, &end) : 0;
    if (end > copy && !*end && number == floor(number) && number < 1e9)
        length = (size_t)snprintf(copy, SYMBOL_NAME_SIZE, "%.0f", number);
    block->used += length + 1;
    block->name[block->names++] = copy;
    return true;
}

bool block_end_row(Block *block, uint64_t line_number, Error *error) {
    if (block->rows == BLOCK_MAX_ROWS) return too_large(error);
    block->row_line[block->rows++] = line_number;
    block->row_start[block->rows] = block->names;
    return true;
}

static size_t character_length(const char *at) {
    size_t length = 1;
    while ((at[0] & 0x80) && (at[length] & 0xc0) == 0x80)
        length++;
    return length;
}

/* Moves to the next word and returns its length, 0 at the end. */
static size_t next_word(const char **at, size_t length) {
    *at += length;
    *at += strspn(*at, BLOCK_SEPARATORS);
    return strcspn(*at, BLOCK_SEPARATORS);
}

/* The words are rows if there are about as many of them as each has characters and the line has
 * different characters. Names of symbols, like 10 11 12 or x1 x2, are shorter or more varied. */
static unsigned count_word_rows(const char *line) {
    if (strstr(line, ".0") || strstr(line, "e+") || strstr(line, "E+")) return 0;
    const bool has_comma = strchr(line, ',');
    unsigned words = 0;
    unsigned characters = 0;
    unsigned distinct = 0;
    bool seen[256] = {false};
    for (size_t length = 0; (length = next_word(&line, length)); words++) {
        for (size_t i = 0; i < length; i += character_length(line + i), characters++) {
            const uint8_t last_byte = (uint8_t)line[i + character_length(line + i) - 1];
            distinct += !seen[last_byte];
            seen[last_byte] = true;
        }
    }
    if (words == 1) return has_comma && characters == distinct ? 0 : 1;
    if (words == 2) return characters >= 4 && characters >= 2 * distinct ? 2 : 0;
    const double length = (double)characters / words;
    return words && length > 2.5 && distinct <= length + 1.5 && words <= length + 2 ? words : 0;
}

/* With `word_rows` other than 0 the words are split into characters. */
static bool add_words(Block *block, unsigned word_rows, const char *line, uint64_t line_number,
                      Error *error) {
    block->split_word = word_rows == 1;
    unsigned word = 0;
    for (size_t length = 0; (length = next_word(&line, length)); word++) {
        const unsigned before = block->names;
        for (size_t i = 0, step; i < length; i += step) {
            step = word_rows ? character_length(line + i) : length;
            if (!block_add_name(block, line + i, step, error)) return false;
        }
        if (word_rows > LATIN_MAX_ORDER) return too_large(error);
        if (word_rows > 1 && block->names - before != word_rows)
            return error_set(error, "row %u has %u symbols, but there are %u rows", word + 1,
                             block->names - before, word_rows);
    }
    return block_end_row(block, line_number, error);
}

/* Whether the line is n groups of n names, with commas inside the groups and spaces between. */
static bool is_comma_square(const char *line) {
    size_t spaces = 0;
    size_t commas = 0;
    for (; *line; line++) {
        spaces += *line == ' ';
        commas += *line == ',';
    }
    return spaces > 0 && commas == spaces * (spaces + 1);
}

bool block_add_line(Block *block, unsigned *word_rows, const char *line, uint64_t line_number,
                    Error *error) {
    *word_rows = is_comma_square(line) ? 0 : count_word_rows(line);
    if (*word_rows > 1 && block->rows) *word_rows = 0;
    return add_words(block, *word_rows, line, line_number, error);
}

static bool is_among(const char *name, const char *const *names, unsigned count, size_t stride) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, names[i * stride]) == 0) return true;
    return false;
}

/* Collects up to LATIN_MAX_ORDER + 1 different names. */
static unsigned collect_distinct(const char **distinct, const char *const *names, unsigned count,
                                 size_t stride) {
    unsigned found = 0;
    for (size_t i = 0; i < count && found <= LATIN_MAX_ORDER; i++)
        if (!is_among(names[i * stride], distinct, found, 1)) distinct[found++] = names[i * stride];
    return found;
}

static unsigned count_distinct(const char *const *names, unsigned count, size_t stride) {
    const char *distinct[LATIN_MAX_ORDER + 1];
    return collect_distinct(distinct, names, count, stride);
}

bool block_is_flat_square(const Block *block) {
    return block->names == 1 || block->names > LATIN_MAX_ORDER + 1 ||
           (block->names > LATIN_MAX_ORDER && isdigit((unsigned char)block->name[0][0])) ||
           (block->names >= 4 && 2 * count_distinct(block->name, block->names, 1) <= block->names);
}

bool block_read_flat(NamedSquare *named, const Block *block, Error *error) {
    const unsigned order = (unsigned)lround(sqrt(block->names));
    unsigned bad_row;
    named->line_number = block->row_line[0];
    if (count_distinct(block->name, block->names, 1) > LATIN_MAX_ORDER) return too_large(error);
    if (order == 0 || order * order != block->names)
        return error_set(error, "the line has %u symbols, which is not a square number",
                         block->names);
    return latin_from_names(&named->square, &named->symbols, &bad_row, block->name, order, order,
                            error);
}

bool block_is_triples(const Block *block) {
    if (block->rows == 3 || block->names != 3 * block->rows) return false;
    unsigned permutations = 0;
    for (unsigned row = 0; row < block->rows; row++) {
        if (block_width(block, row) != 3) return false;
        const char *const *names = block->name + block->row_start[row];
        bool same_names = count_distinct(names, 3, 1) == 3;
        for (unsigned i = 0; i < 3; i++)
            same_names &= is_among(names[i], block->name + (size_t)(row / 3) * 9, 3, 1);
        permutations += same_names;
    }
    if (block->rows == 1) return !block->split_word && count_distinct(block->name, 3, 1) == 1;
    const unsigned order = (unsigned)lround(sqrt(block->rows));
    return block->rows > 3 && permutations < block->rows &&
           (order * order == block->rows || 2 * permutations < block->rows);
}

static unsigned rank_of(const char *name, const char *const *distinct, unsigned count) {
    unsigned rank = 0;
    for (unsigned i = 0; i < count; i++)
        rank += latin_compare_names(distinct[i], name) < 0;
    return rank;
}

bool block_read_triples(NamedSquare *named, const Block *block, Error *error) {
    const char *rows[LATIN_MAX_ORDER + 1];
    const char *columns[LATIN_MAX_ORDER + 1];
    const char *cells[BLOCK_MAX_ROWS] = {NULL};
    const unsigned order = collect_distinct(rows, block->name, block->rows, 3);
    const unsigned width = collect_distinct(columns, block->name + 1, block->rows, 3);
    uint64_t line_of_row[LATIN_MAX_ORDER] = {0};
    named->line_number = block->row_line[block->rows - 1];
    if (order > LATIN_MAX_ORDER) return too_large(error);
    if (width != order)
        return error_set(error, "the triples name %u rows but %u columns", order, width);
    for (size_t i = 0; i < block->rows; i++) {
        const char *const *triple = block->name + 3 * i;
        const unsigned row = rank_of(triple[0], rows, order);
        const unsigned cell = row * order + rank_of(triple[1], columns, order);
        named->line_number = block->row_line[i];
        line_of_row[row] = named->line_number;
        if (cells[cell])
            return error_set(error, "cell (%s, %s) is given twice", triple[0], triple[1]);
        cells[cell] = triple[2];
    }
    if (block->rows != order * order)
        return error_set(error, "a square of order %u needs %u triples, not %u", order,
                         order * order, block->rows);
    unsigned bad_row;
    if (latin_from_names(&named->square, &named->symbols, &bad_row, cells, order, order, error))
        return true;
    named->line_number = line_of_row[bad_row];
    return false;
}

/* A corner appears nowhere else. Under a plain grid with a slip in its first cell, the second row
 * starts with a symbol that the rest of that row lacks and the third row has; a label does not. */
static bool has_corner(const char *const *names, unsigned width) {
    const char *const *body = names + width + 1;
    if (width == 2 && isdigit((unsigned char)names[0][0])) return false;
    if (is_among(names[0], names + 1, width * width - 1, 1)) return false;
    return width == 2 || is_among(names[width], body, width - 1, 1) ||
           !is_among(names[width], body + width, width - 1, 1);
}

bool block_read_grid(NamedSquare *named, const Block *block, unsigned first, unsigned rows,
                     Error *error) {
    const char *const *names = block->name + block->row_start[first];
    const unsigned top = block_width(block, first);
    const bool cornerless = rows > 1 && block_width(block, first + 1) == top + 1 &&
                            block_width(block, first + rows - 1) == top + 1;
    const unsigned width = top + cornerless;
    for (unsigned row = 1; row < rows; row++) {
        named->line_number = block->row_line[first + row];
        if (block_width(block, first + row) != width)
            return error_set(error, "row %u has %u symbols, not %u", row + !cornerless,
                             block_width(block, first + row) - cornerless, top);
    }
    named->line_number = block->row_line[first + rows - 1];
    if (rows != width)
        return error_set(error, "the square has %u rows but %u columns", rows - cornerless, top);
    const bool headed = cornerless || (width > 1 && has_corner(names, width));
    const char *const *body = headed ? names + top + 1 : names;
    unsigned bad_row;
    if (latin_from_names(&named->square, &named->symbols, &bad_row, body, width - headed, width,
                         error))
        return true;
    named->line_number = block->row_line[first + headed + bad_row];
    return false;
}

bool latin_parse(NamedSquare *named, Block *block, const char *line, Error *error) {
    block_clear(block);
    if (!add_words(block, !strchr(line, ','), line, 1, error)) return false;
    return block_read_flat(named, block, error);
}
