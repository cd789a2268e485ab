/* Reports for the terminal. */
#include <math.h>
#include <string.h>

#include "output/render/document.h"

enum { LINE_WIDTH = 79, BAR_WIDTH = 36, MAX_TABLE_COLUMNS = 64 };

static size_t display_width(const char *text) {
    size_t width = 0;
    for (; *text; text++)
        width += (*text & 0xc0) != 0x80;
    return width;
}

static void wrap(Text *out, const char *text, const char *first_prefix) {
    const size_t indent = strlen(first_prefix);
    size_t column = indent;
    text_put(out, first_prefix);
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        const size_t length = strcspn(text, " ");
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            text_char(out, '\n');
            text_repeat(out, ' ', indent);
            column = indent;
        }
        if (column > indent) {
            text_char(out, ' ');
            column++;
        }
        text_add(out, text, length);
        column += length;
        text += length;
    }
    text_char(out, '\n');
}

static void end_line(Text *out) {
    while (out->length && out->data[out->length - 1] == ' ')
        text_truncate(out, out->length - 1);
    text_char(out, '\n');
}

static void write_cell(Text *out, const DocumentBlock *block, size_t i, size_t width, bool right) {
    const Cell *cell = &block->cell[i];
    const size_t padding = width - display_width(cell->text);
    const bool marked = block->type == BLOCK_GRID && cell->value != 0;
    text_put(out, block->type != BLOCK_GRID ? "  " : marked ? "[" : " ");
    text_repeat(out, ' ', right ? padding : 0);
    text_put(out, cell->text);
    text_repeat(out, ' ', right ? 0 : padding);
    if (block->type == BLOCK_GRID) text_char(out, marked ? ']' : ' ');
}

void render_fixed_width(Text *out, const DocumentBlock *block) {
    if (block->type == BLOCK_GRAPH) {
        for (size_t v = 0; v * block->columns < block->cells; v++)
            text_printf(out, "  %zu: %s\n", v, block->cell[v * block->columns].text);
        return;
    }
    size_t width[MAX_TABLE_COLUMNS] = {0};
    bool right[MAX_TABLE_COLUMNS] = {false};
    double longest = 0;
    for (size_t i = 0; i < block->cells; i++) {
        const size_t column = i % block->columns;
        const size_t length = display_width(block->cell[i].text);
        if (length > width[column]) width[column] = length;
        if (i < block->columns)
            right[column] = block->type == BLOCK_GRID || block_column_is_numeric(block, column);
        longest = fmax(longest, block->cell[i].value);
    }
    for (size_t i = 0; i < block->cells; i++) {
        const size_t column = i % block->columns;
        if (column == 0 && block->type == BLOCK_GRID) text_put(out, "  ");
        write_cell(out, block, i, width[column], right[column]);
        if (column + 1 < block->columns) continue;
        if (block->type == BLOCK_CHART && longest > 0) {
            text_put(out, "  ");
            text_repeat(out, '#',
                        (size_t)ceil(BAR_WIDTH * fmax(block->cell[i].value, 0) / longest));
        }
        end_line(out);
    }
}

void render_text(Text *out, const Document *document) {
    BlockType before = BLOCK_TITLE;
    for (size_t i = 0; i < document->blocks; i++) {
        const DocumentBlock *block = &document->block[i];
        if (block_is_group(block)) continue;
        if (i && !(block->type == before && (before == BLOCK_FINDING || before == BLOCK_COMMAND)))
            text_char(out, '\n');
        if (block->type == BLOCK_TITLE || block->type == BLOCK_HEADING) {
            text_printf(out, "%s\n", block->text);
            text_repeat(out, block->type == BLOCK_TITLE ? '=' : '-', display_width(block->text));
            text_char(out, '\n');
        } else if (block->type == BLOCK_COMMAND) {
            text_printf(out, "  $ %s\n", block->text);
        } else if (block->type == BLOCK_LISTING) {
            text_printf(out, "%s\n", block->text);
        } else if (*block->text) {
            wrap(out, block->text, block->type == BLOCK_FINDING ? "* " : "");
        }
        if (block->cells) render_fixed_width(out, block);
        before = block->type;
    }
}
