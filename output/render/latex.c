/* A report's tables, to paste into a paper. Its other text becomes comments. */
#include <assert.h>
#include <string.h>

#include "output/render/document.h"

static void escape(Text *out, const char *text) {
    static const char *const words[128] = {['\\'] = "\\textbackslash{}",
                                           ['~'] = "\\textasciitilde{}",
                                           ['^'] = "\\textasciicircum{}",
                                           ['<'] = "\\textless{}",
                                           ['>'] = "\\textgreater{}",
                                           ['|'] = "\\textbar{}",
                                           ['`'] = "\\textasciigrave{}",
                                           ['"'] = "\\texttt{\"}",
                                           ['['] = "{[}",
                                           [']'] = "{]}",
                                           ['*'] = "{*}"};
    for (; *text; text++) {
        const char *word = (unsigned char)*text < 128 ? words[(int)*text] : NULL;
        if (strchr("#$%&_{}", *text)) text_char(out, '\\');
        if (word)
            text_put(out, word);
        else
            text_char(out, *text);
        if (text[0] == '-' && text[1] == '-') text_put(out, "{}");
    }
}

/* TeX reads ^^M as a line end even here. */
static void write_comment(Text *out, const char *text) {
    text_put(out, "% ");
    for (; *text; text++) {
        text_char(out, *text);
        if (*text == '\n') text_put(out, "% ");
        if (text[0] == '^' && text[1] == '^') text_char(out, ' ');
    }
    text_char(out, '\n');
}

static void write_tabular(Text *out, const DocumentBlock *block) {
    assert(block->columns > 0);
    text_put(out, "\\begin{tabular}{");
    for (size_t column = 0; column < block->columns; column++)
        text_char(out, block_column_is_numeric(block, column) ? 'r' : 'l');
    text_put(out, "}\n\\hline\n");
    for (size_t i = 0; i < block->cells; i++) {
        escape(out, block->cell[i].text);
        text_put(out, (i + 1) % block->columns ? " & " : " \\\\\n");
        if (i + 1 == block->columns || i + 1 == block->cells) text_put(out, "\\hline\n");
    }
    text_put(out, "\\end{tabular}\n\n");
}

void render_latex(Text *out, const Document *document) {
    for (const DocumentBlock *block = document->block; block < document->block + document->blocks;
         block++) {
        if (*block->text && (block->type < BLOCK_CHART)) write_comment(out, block->text);
        if (block_has_heads(block)) write_tabular(out, block);
    }
}
