#include "enum/forms/latin_read.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "enum/forms/latin_layout.h"

#define OPENERS "[({"
#define CLOSERS "])}"

typedef struct {
    Reader *reader;
    const SquareRequest *request;
    uint64_t delivered;
    Error *error;
    unsigned rows_before_blank; /* of the block, at the first blank line inside it; else 0 */
    unsigned depth, row_depth;  /* of brackets: now, and around the block's rows */
    bool in_row;                /* the innermost open list holds no list so far */
    Block block;
    NamedSquare named;
} Parser;

static bool blame(const Parser *parser, uint64_t line_number) {
    reader_blame(parser->reader, line_number, parser->error);
    return false;
}

static bool blame_here(const Parser *parser) { return blame(parser, parser->reader->line_number); }

static bool deliver(Parser *parser, bool read) {
    const unsigned order = parser->named.square.order;
    if (read && parser->request->order && order != parser->request->order)
        read = error_set(parser->error, "the square has order %u, not %u", order,
                         parser->request->order);
    if (!read) return blame(parser, parser->named.line_number);
    parser->delivered++;
    const SquareRun run = {order, &parser->named.symbols, 1, parser->named.square.cell};
    return parser->request->sink(parser->request->context, &run, parser->error);
}

/* The number of rows that the block needs as a grid; a header without a corner is one name short.
 */
static unsigned grid_height(const Block *block) {
    const unsigned top = block_width(block, 0);
    return block->rows > 1 && block_width(block, 1) == top + 1 ? top + 1 : top;
}

static bool read_grids(Parser *parser) {
    const Block *block = &parser->block;
    const unsigned height = block->names == 3 * block->rows && block->rows > 3 ? 3 : block->rows;
    for (unsigned first = 0; first < block->rows; first += height) {
        const unsigned rows = block->rows - first < height ? block->rows - first : height;
        const bool read = block_read_grid(&parser->named, block, first, rows, parser->error);
        /* A blank line may be a stray, but if the grid fails it was more likely the end. */
        if (!read && parser->rows_before_blank && height == block->rows)
            block_read_grid(&parser->named, block, 0, parser->rows_before_blank, parser->error);
        if (!deliver(parser, read)) return false;
    }
    return true;
}

static bool end_block(Parser *parser) {
    Block *block = &parser->block;
    bool done = true;
    if (block->rows && block_is_triples(block))
        done = deliver(parser, block_read_triples(&parser->named, block, parser->error));
    else if (block->rows == 1 && block_is_flat_square(block))
        done = deliver(parser, block_read_flat(&parser->named, block, parser->error));
    else if (block->rows)
        done = read_grids(parser);
    block_clear(block);
    parser->rows_before_blank = 0;
    return done;
}

/* Ends the block as soon as it is a whole square. Rows of three may be triples, so they wait. */
static bool after_row(Parser *parser) {
    const Block *block = &parser->block;
    if (block->rows == 1) return block_is_flat_square(block) ? end_block(parser) : true;
    const bool threes = block->names == 3 * block->rows && block_width(block, 0) == 3;
    if (!threes) return block->rows >= grid_height(block) ? end_block(parser) : true;
    return block->rows == BLOCK_MAX_ROWS - 1 && !block_is_triples(block) ? end_block(parser) : true;
}

static bool after_blank(Parser *parser) {
    const Block *block = &parser->block;
    if (block->rows == 0 || parser->depth) return true;
    const bool whole =
        block_is_triples(block)
            ? block->rows > 1 && block_read_triples(&parser->named, block, parser->error)
            : block->rows >= grid_height(block);
    if (whole) return end_block(parser);
    if (!parser->rows_before_blank) parser->rows_before_blank = block->rows;
    return true;
}

static bool close_list(Parser *parser) {
    Block *block = &parser->block;
    if (parser->depth == 0) {
        error_format(parser->error, false, "a bracket closes that was never opened");
        return blame_here(parser);
    }
    const bool was_row = parser->in_row;
    parser->in_row = false;
    parser->depth--;
    if (!was_row) return parser->depth < parser->row_depth ? end_block(parser) : true;
    if (block->names == block->row_start[block->rows]) return true;
    if (!block_end_row(block, parser->reader->line_number, parser->error))
        return blame_here(parser);
    parser->row_depth = parser->depth;
    if (parser->depth == 0) return after_row(parser);
    return block->rows == 1 && block->names > 3 && block_is_flat_square(block) ? end_block(parser)
                                                                               : true;
}

/* The innermost lists are rows. Words around a square, as in `L := [...];`, are passed over. */
static bool read_nested_line(Parser *parser, const char *at) {
    Block *block = &parser->block;
    while (*(at += strspn(at, BLOCK_SEPARATORS))) {
        const size_t length = strcspn(at, BLOCK_SEPARATORS OPENERS CLOSERS);
        const bool among_rows = block->rows && parser->depth >= parser->row_depth && parser->depth;
        const bool opens = length == 0 && strchr(OPENERS, *at);
        if (among_rows &&
            (opens ? block->names > block->row_start[block->rows] : length && !parser->in_row)) {
            error_format(parser->error, false, "a list holds both symbols and lists");
            return blame_here(parser);
        }
        if (opens) {
            if (block->rows == 0) block_clear(block);
            parser->depth++;
            parser->in_row = true;
        } else if (length == 0) {
            if (!close_list(parser)) return false;
        } else if (parser->in_row && !block_add_name(block, at, length, parser->error)) {
            return blame_here(parser);
        }
        at += length ? length : 1;
    }
    return true;
}

static bool read_line(Parser *parser, const char *line) {
    if (!line[strspn(line, BLOCK_SEPARATORS)]) return after_blank(parser);
    if (parser->depth || strpbrk(line, OPENERS CLOSERS)) return read_nested_line(parser, line);
    const bool is_ruling =
        !line[strspn(line, "-=_+:| ")] && (strstr(line, "--") || strstr(line, "=="));
    if (is_ruling) return true;
    unsigned word_rows;
    if (!block_add_line(&parser->block, &word_rows, line, parser->reader->line_number,
                        parser->error))
        return blame_here(parser);
    if (word_rows <= 1) return after_row(parser);
    const bool read = block_read_flat(&parser->named, &parser->block, parser->error);
    block_clear(&parser->block);
    return deliver(parser, read);
}

/* Rows of one square share their symbols, and the rows on one line share theirs. */
static bool is_latin_data(const char *line, const char *next_line) {
    if (strpbrk(line, "[{")) return true;
    bool seen[256] = {false};
    unsigned characters = 0;
    unsigned distinct = 0;
    unsigned shared = 0;
    for (const char *at = line; *at; at++) {
        if (!isalnum((unsigned char)*at) && !(*at & 0x80)) continue;
        characters++;
        if (seen[(uint8_t)*at]) continue;
        seen[(uint8_t)*at] = true;
        distinct++;
        shared += strchr(next_line, *at) != NULL;
    }
    return 4 * shared >= 3 * distinct || characters >= distinct * (distinct - 1);
}

static bool read_lines(Parser *parser) {
    ReadStatus status;
    if (!reader_skip_title(parser->reader, is_latin_data, parser->error)) return false;
    while ((status = reader_line(parser->reader, parser->error)) == READ_OK) {
        const uint64_t before = parser->delivered;
        const SquareShape shape = parser->block.rows ? SHAPE_GRID : SHAPE_LINE;
        if (!read_line(parser, parser->reader->line.data)) return false;
        if (parser->delivered == before || parser->depth) continue;
        const SquareRun model = {parser->named.square.order, &parser->named.symbols, 0, NULL};
        if (!latin_read_alike(&parser->delivered, parser->reader, &model, shape, parser->request,
                              parser->error))
            return false;
    }
    if (status == READ_FAILED) return false;
    if (parser->depth == 0) return end_block(parser);
    error_format(parser->error, false, "the file ends inside a list");
    return blame_here(parser);
}

bool latin_read_all(Reader *reader, const SquareRequest *request, Error *error) {
    Parser *parser = calloc(1, sizeof *parser);
    if (!parser) return error_memory(error);
    parser->reader = reader;
    parser->request = request;
    parser->error = error;
    const bool read = read_lines(parser);
    free(parser);
    return read;
}
