/* Reports as one self-contained page. */
#include <math.h>
#include <stdlib.h>

#include "output/render/document.h"

static const char STYLE[] =
    ":root{color-scheme:light "
    "dark;--ink:#1d2127;--soft:#59626e;--paper:#fff;--tint:#f2f4f7;--rule:#d5dae1;--bar:#2f6fb7;--"
    "mark:#ffdf80}\n"
    "@media screen and "
    "(prefers-color-scheme:dark){:root{--ink:#e3e6ea;--soft:#a0a9b5;--paper:#15181c;--tint:#22272e;"
    "--rule:#3b434d;--bar:#6aa7e8;--mark:#775a00}}\n"
    "body{font:1rem/1.55 "
    "system-ui,sans-serif;color:var(--ink);background:var(--paper);max-width:52rem;margin:0 "
    "auto;padding:1rem 1rem 4rem;overflow-wrap:anywhere}\n"
    "h1{font-size:1.6rem;line-height:1.25}h2{font-size:1.3rem;margin-top:3rem;padding-top:1rem;"
    "border-top:2px solid var(--rule)}h3{font-size:1.05rem;margin:1.8rem 0 .4rem}\n"
    "a{color:var(--bar)}li{margin:.35rem "
    "0}ul{padding-left:1.2rem}nav{font-size:.9rem;columns:18rem}nav a{display:block}\n"
    "pre{background:var(--tint);padding:.5rem "
    ".7rem;border-radius:4px;white-space:pre-wrap;font-size:.85rem}\n"
    "figure{margin:1.2rem "
    "0;overflow-x:auto}figcaption{color:var(--soft);font-size:.92rem;margin-bottom:.4rem}\n"
    "table{border-collapse:collapse;font-size:.9rem;font-variant-numeric:tabular-nums;overflow-"
    "wrap:normal}\n"
    "th,td{padding:.2rem .6rem;text-align:left;border-bottom:1px solid "
    "var(--rule)}.n{text-align:right;white-space:nowrap}\n"
    ".chart{width:100%}.chart td{border:0;padding:.1rem .4rem;white-space:nowrap}.chart "
    "td:last-child{width:100%;min-width:4rem}\n"
    ".chart div{height:.85rem;background:var(--bar);border-radius:0 2px 2px 0}\n"
    ".grid td{border:1px solid var(--rule);min-width:1.7rem;height:1.7rem;padding:0 "
    ".1rem;text-align:center}.grid .m{background:var(--mark);font-weight:700}\n"
    "svg{width:20rem;max-width:100%}line{stroke:var(--soft);stroke-width:.5}circle{fill:var(--bar)}"
    "\n"
    "@media "
    "print{body{font-size:10pt;max-width:none}nav{display:none}figure,pre{break-inside:avoid}h2,h3{"
    "break-after:avoid}*{print-color-adjust:exact}}\n";

static void escape(Text *out, const char *text) {
    for (; *text; text++) {
        if (*text == '<')
            text_put(out, "&lt;");
        else if (*text == '>')
            text_put(out, "&gt;");
        else if (*text == '&')
            text_put(out, "&amp;");
        else if (*text == '"')
            text_put(out, "&quot;");
        else
            text_char(out, *text);
    }
}

static void element(Text *out, const char *tag, const char *attributes, const char *text) {
    text_printf(out, "<%s%s>", tag, attributes);
    escape(out, text);
    text_printf(out, "</%s>", tag);
}

static void write_table(Text *out, const DocumentBlock *block) {
    double longest = 0;
    for (size_t i = 0; i < block->cells; i++)
        longest = fmax(longest, block->cell[i].value);
    text_put(out, block->type == BLOCK_CHART  ? "<table class=\"chart\">"
                  : block->type == BLOCK_GRID ? "<table class=\"grid\">"
                                              : "<table>");
    for (size_t i = 0; i < block->cells; i++) {
        const Cell *cell = &block->cell[i];
        const size_t column = i % block->columns;
        const char *style = block->type == BLOCK_GRID ? (cell->value != 0 ? " class=\"m\"" : "")
                            : block_column_is_numeric(block, column) ? " class=\"n\""
                                                                     : "";
        if (column == 0) text_put(out, "\n<tr>");
        element(out, block->type == BLOCK_TABLE && i < block->columns ? "th" : "td", style,
                cell->text);
        if (column + 1 < block->columns) continue;
        if (block->type == BLOCK_CHART)
            text_printf(out, "<td><div style=\"width:%.1f%%\"></div></td>",
                        cell->value > 0 ? fmax(100 * cell->value / longest, 0.4) : 0);
        text_put(out, "</tr>");
    }
    text_put(out, "</table>");
}

static void write_graph(Text *out, const DocumentBlock *block) {
    const size_t order = block->cells / 3;
    const Cell *cell = block->cell;
    text_put(out,
             "<svg viewBox=\"-4 -4 108 108\" role=\"img\" aria-label=\"A drawing of the graph\">");
    for (size_t v = 0; v < order; v++) {
        char *end;
        for (const char *at = cell[3 * v].text; *at; at = end) {
            const size_t w = strtoul(at, &end, 10);
            if (w > v) {
                text_printf(out, "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"/>",
                            100 * cell[3 * v + 1].value, 100 * cell[3 * v + 2].value,
                            100 * cell[3 * w + 1].value, 100 * cell[3 * w + 2].value);
            }
        }
    }
    for (size_t v = 0; v < order; v++)
        text_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%s\"/>", 100 * cell[3 * v + 1].value,
                    100 * cell[3 * v + 2].value, order > 30 ? "1" : "2");
    text_put(out, "</svg>");
}

static void write_contents(Text *out, const Document *document) {
    text_put(out, "<h2>The censuses</h2><nav>");
    for (size_t i = 1; i < document->blocks; i++) {
        if (document->block[i].type != BLOCK_TITLE) continue;
        text_printf(out, "<a href=\"#s%zu\">", i);
        escape(out, document->block[i].text);
        text_put(out, "</a>\n");
    }
    text_put(out, "</nav>\n");
}

static void write_block(Text *out, const Document *document, size_t i) {
    static const char *const tags[] = {
        [BLOCK_TITLE] = "h2",    [BLOCK_HEADING] = "h3",  [BLOCK_FINDING] = "li",
        [BLOCK_PARAGRAPH] = "p", [BLOCK_COMMAND] = "pre", [BLOCK_LISTING] = "pre"};
    const DocumentBlock *block = &document->block[i];
    if (block->type >= BLOCK_TABLE) {
        text_put(out, "<figure>");
        if (*block->text) element(out, "figcaption", "", block->text);
        if (block->type == BLOCK_GRAPH)
            write_graph(out, block);
        else
            write_table(out, block);
        text_put(out, "</figure>");
        return;
    }
    const bool finding = block->type == BLOCK_FINDING;
    if (block->type == BLOCK_TITLE) text_printf(out, "<div id=\"s%zu\"></div>", i);
    if (finding && (i == 0 || block[-1].type != BLOCK_FINDING)) text_put(out, "<ul>");
    element(out, i == 0 ? "h1" : tags[block->type], "", block->text);
    if (finding && (i + 1 == document->blocks || block[1].type != BLOCK_FINDING))
        text_put(out, "</ul>");
}

void render_html(Text *out, const Document *document) {
    text_put(out, "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta "
                  "name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n");
    element(out, "title", "", document->blocks ? document->block[0].text : "residua");
    text_printf(out, "\n<style>\n%s</style></head><body>\n", STYLE);
    bool listed = false;
    for (size_t i = 0; i < document->blocks; i++) {
        if (i && document->block[i].type == BLOCK_TITLE && !listed) {
            write_contents(out, document);
            listed = true;
        }
        write_block(out, document, i);
        text_char(out, '\n');
    }
    text_put(out, "</body></html>\n");
}
