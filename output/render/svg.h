/* The drawings of a page. */
#ifndef RESIDUA_OUTPUT_RENDER_SVG_H
#define RESIDUA_OUTPUT_RENDER_SVG_H

#include "output/render/document.h"

void html_escape(Text *out, const char *text);

void svg_graph(Text *out, const DocumentBlock *block);
void svg_plot(Text *out, const DocumentBlock *block);

#endif
