/* A report as a list of blocks, which each format renders in its own way. All strings are plain
 * text: escaping is the renderer's plan. A failed allocation is remembered in `failed`. */
#ifndef RESIDUA_OUTPUT_RENDER_DOCUMENT_H
#define RESIDUA_OUTPUT_RENDER_DOCUMENT_H

#include <gmp.h>

#include "src/base/text.h"

typedef enum {
    BLOCK_TITLE,
    BLOCK_HEADING,
    BLOCK_FINDING,
    BLOCK_PARAGRAPH,
    BLOCK_COMMAND,
    BLOCK_LISTING, /* lines, as they stand */
    BLOCK_TABLE,   /* the first row is the header */
    BLOCK_CHART,   /* a bar for each row: its label, and its figure with `value` as the length */
    BLOCK_GRID,    /* a drawn square or matrix; a cell with a value is marked */
    BLOCK_GRAPH,   /* a row for each vertex: its neighbours, then x and y in 0..1 as values */
} BlockType;

typedef struct {
    char *text;
    double value;
} Cell;

typedef struct {
    BlockType type;
    char *text; /* for a table or figure, its caption */
    Cell *cell;
    size_t cells, capacity, columns;
} DocumentBlock;

typedef struct {
    DocumentBlock *block;
    size_t blocks, capacity;
    Text scratch[8];
    unsigned next_scratch;
    bool failed;
} Document;

void document_free(Document *document);
void document_add(Document *document, BlockType type, const char *format, ...) PRINTF_LIKE(3, 4);

/* Starts a table, whose column heads are split by '|'. */
void document_table(Document *document, const char *heads);

/* Starts a chart, grid or graph. */
void document_figure(Document *document, BlockType type, size_t columns, const char *caption);

/* Each adds to the last block. */
void document_cell(Document *document, const char *format, ...) PRINTF_LIKE(2, 3);
void document_value(Document *document, double value, const char *text);

/* Strings to pass straight to the functions above: only the last eight stay valid. */
Text *document_scratch(Document *document);
const char *document_count(Document *document, mpz_srcptr count);
const char *document_percent(Document *document, double fraction);

/* Whether all of a table's column, below its head, is numbers. */
bool block_column_is_numeric(const DocumentBlock *block, size_t column);

void render_text(Text *out, const Document *document);
void render_html(Text *out, const Document *document);
void render_man(Text *out, const Document *document);

/* The lines of a table or figure in a fixed-width font. */
void render_fixed_width(Text *out, const DocumentBlock *block);

#endif
