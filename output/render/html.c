/* Reports as one self-contained page. */
#include <math.h>

#include "output/render/style.h"
#include "output/render/svg.h"

static void element(Text *out, const char *tag, const char *attributes, const char *text) {
    text_printf(out, "<%s%s>", tag, attributes);
    html_escape(out, text);
    text_printf(out, "</%s>", tag);
}

static const char *cell_class(const DocumentBlock *block, size_t i) {
    if (block->type == BLOCK_GRID) return block->cell[i].value != 0 ? " class=\"m\"" : "";
    return block_column_is_numeric(block, i % block->columns) ? " class=\"n\"" : "";
}

static void write_table(Text *out, const DocumentBlock *block) {
    static const char *const classes[BLOCK_TYPES] = {
        [BLOCK_TABLE] = "", [BLOCK_CHART] = " class=\"chart\"", [BLOCK_GRID] = " class=\"grid\""};
    double longest = 0;
    for (size_t i = 0; i < block->cells; i++)
        longest = fmax(longest, block->cell[i].value);
    text_printf(out, "<table%s>", classes[block->type]);
    for (size_t i = 0; i < block->cells; i++) {
        const Cell *cell = &block->cell[i];
        if (i % block->columns == 0) text_put(out, "\n<tr>");
        element(out, block->type == BLOCK_TABLE && i < block->columns ? "th" : "td",
                cell_class(block, i), cell->text);
        if ((i + 1) % block->columns) continue;
        if (block->type == BLOCK_CHART)
            text_printf(out, "<td><div style=\"width:%.1f%%\"></div></td>",
                        cell->value > 0 ? fmax(100 * cell->value / longest, 0.4) : 0);
        text_put(out, "</tr>");
    }
    text_put(out, "</table>");
}

static void write_figure(Text *out, const DocumentBlock *block) {
    text_put(out, "<figure>");
    if (*block->text) element(out, "figcaption", "", block->text);
    if (block->type == BLOCK_GRAPH)
        svg_graph(out, block);
    else if (block->type == BLOCK_PLOT)
        svg_plot(out, block);
    else
        write_table(out, block);
    text_put(out, "</figure>");
}

static void write_group(Text *out, const DocumentBlock *block) {
    static const char *const openings[] = {[GROUP_CARDS] = "<div class=\"cards\">",
                                           [GROUP_CARD] = "<div class=\"card\">",
                                           [GROUP_ROW] = "<div class=\"row\">",
                                           [GROUP_FOLD] = "<details>"};
    if (block->type == BLOCK_OPEN)
        text_put(out, openings[block->group]);
    else
        text_put(out, block->group == GROUP_FOLD ? "</details>" : "</div>");
}

static void write_prose(Text *out, const Document *document, size_t i) {
    static const char *const tags[] = {
        [BLOCK_TITLE] = "h2",    [BLOCK_HEADING] = "h3",  [BLOCK_FINDING] = "li",
        [BLOCK_PARAGRAPH] = "p", [BLOCK_COMMAND] = "pre", [BLOCK_LISTING] = "pre"};
    const DocumentBlock *block = &document->block[i];
    const char *tag = i == 0 ? "h1" : tags[block->type];
    if (i && block[-1].type == BLOCK_OPEN && block[-1].group == GROUP_FOLD) tag = "summary";
    const bool is_item = block->type == BLOCK_FINDING;
    if (is_item && (i == 0 || block[-1].type != BLOCK_FINDING)) text_put(out, "<ul>");
    element(out, tag, "", block->text);
    if (is_item && (i + 1 == document->blocks || block[1].type != BLOCK_FINDING))
        text_put(out, "</ul>");
}

void render_html(Text *out, const Document *document) {
    text_put(out, "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n");
    element(out, "title", "", document->blocks ? document->block[0].text : "residua");
    text_printf(out, "\n<style>\n%s</style></head><body>\n", HTML_STYLE);
    for (size_t i = 0; i < document->blocks; i++) {
        const DocumentBlock *block = &document->block[i];
        if (block_is_group(block))
            write_group(out, block);
        else if (block->type >= BLOCK_TABLE)
            write_figure(out, block);
        else
            write_prose(out, document, i);
        text_char(out, '\n');
    }
    text_put(out, "</body></html>\n");
}
