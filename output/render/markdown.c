/* Reports in CommonMark, with GitHub's tables. */
#include <string.h>

#include "output/render/document.h"

static void escape(Text *out, const char *text) {
    /* At the start of a line, a dash or a number with a stop would open a list. */
    const char *opener = text + strspn(text, "0123456789");
    for (; *text; text++) {
        const bool opens_list =
            text == opener && strchr("-+.)=", *text) && (text[1] == ' ' || text[1] == *text);
        if (strchr("\\`*_[]<>|&~#$!", *text) || opens_list) text_char(out, '\\');
        text_char(out, *text);
    }
}

/* Indented, so that no line can end the block. */
static void write_code(Text *out, const char *lines) {
    for (size_t length; *lines; lines += length + (lines[length] == '\n')) {
        length = strcspn(lines, "\n");
        text_printf(out, "    %.*s\n", (int)length, lines);
    }
}

static void write_table(Text *out, const DocumentBlock *block) {
    for (size_t i = 0; i < block->cells; i++) {
        text_put(out, "| ");
        escape(out, block->cell[i].text);
        text_put(out, (i + 1) % block->columns ? " " : " |\n");
        if (i + 1 != block->columns) continue;
        for (size_t column = 0; column < block->columns; column++)
            text_put(out, block_column_is_numeric(block, column) ? "|--:" : "|---");
        text_put(out, "|\n");
    }
}

static void write_figure(Text *out, const DocumentBlock *block) {
    SCOPED_TEXT lines = {0};
    render_fixed_width(&lines, block);
    write_code(out, text_string(&lines));
    out->failed |= lines.failed;
}

void render_markdown(Text *out, const Document *document) {
    static const char *const marks[BLOCK_TYPES] = {
        [BLOCK_TITLE] = "# ", [BLOCK_HEADING] = "## ", [BLOCK_FINDING] = "- "};
    BlockType before = BLOCK_TITLE;
    for (const DocumentBlock *block = document->block; block < document->block + document->blocks;
         block++) {
        if (block_is_group(block)) continue;
        if (block > document->block && (block->type != BLOCK_FINDING || before != BLOCK_FINDING))
            text_char(out, '\n');
        if (block_is_verbatim(block)) {
            /* After a list, an indented block would join its last item. */
            if (before == BLOCK_FINDING) text_put(out, "<!-- -->\n\n");
            write_code(out, block->text);
        } else if (*block->text) {
            text_put(out, marks[block->type] ? marks[block->type] : "");
            escape(out, block->text);
            text_put(out, block->cells ? "\n\n" : "\n");
        }
        if (block->cells) (block_has_heads(block) ? write_table : write_figure)(out, block);
        before = block->type;
    }
}
