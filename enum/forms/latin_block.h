/* A block of rows of names, and the Latin square it spells as a grid, a table or triples. */
#ifndef RESIDUA_ENUM_FORMS_LATIN_BLOCK_H
#define RESIDUA_ENUM_FORMS_LATIN_BLOCK_H

#include "enum/forms/latin_text.h"

enum {
    BLOCK_MAX_ROWS = LATIN_MAX_ORDER * LATIN_MAX_ORDER,
    BLOCK_MAX_NAMES = 3 * BLOCK_MAX_ROWS,
};

#define BLOCK_SEPARATORS " \t,;|\"'"

typedef struct {
    unsigned rows, names;
    bool split_word; /* the last row was one word, taken a character at a time */
    unsigned row_start[BLOCK_MAX_ROWS + 1];
    uint64_t row_line[BLOCK_MAX_ROWS];
    const char *name[BLOCK_MAX_NAMES];
    size_t used;
    char store[BLOCK_MAX_NAMES * SYMBOL_NAME_SIZE];
} Block;

void block_clear(Block *block);

static inline unsigned block_width(const Block *block, unsigned row) {
    return block->row_start[row + 1] - block->row_start[row];
}

/* Adds a name to the open row. */
bool block_add_name(Block *block, const char *name, size_t length, Error *error);
bool block_end_row(Block *block, uint64_t line_number, Error *error);

/* Adds a line as one row. A lone word is split into characters, and so are the words of a line that
 * spells a whole square; *word_rows then says how many there were, and is otherwise 0. */
bool block_add_line(Block *block, unsigned *word_rows, const char *line, uint64_t line_number,
                    Error *error);

/* Whether a block of one row repeats its names as a whole square would. */
bool block_is_flat_square(const Block *block);

/* Whether the rows of three names are triples, rather than grids of order 3 one above another. */
bool block_is_triples(const Block *block);

/* Each reads a square; on failure *line_number is where the fault shows. */
typedef struct {
    Square square;
    Symbols symbols;
    uint64_t line_number;
} NamedSquare;

bool block_read_flat(NamedSquare *named, const Block *block, Error *error);
bool block_read_triples(NamedSquare *named, const Block *block, Error *error);

/* The rows from `first` on, as a grid or as a table with a header row and column. */
bool block_read_grid(NamedSquare *named, const Block *block, unsigned first, unsigned rows,
                     Error *error);

/* Reads a square on one line, as latin_write prints it. The block is scratch space. */
bool latin_parse(NamedSquare *named, Block *block, const char *line, Error *error);

#endif
