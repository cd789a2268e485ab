/* Drawings of the objects. */
#ifndef RESIDUA_OUTPUT_FIGURES_H
#define RESIDUA_OUTPUT_FIGURES_H

#include "enum/forms/latin/text.h"
#include "output/render/document.h"
#include "src/graph/matrix.h"
#include "src/latin/maps.h"
#include "src/rota/engine.h"

/* The square with the cells that the map changes marked, under a caption that says why. */
void figure_trade(Document *document, MapId map, const Square *square, const Symbols *symbols);

/* The square with the cells marked in which it differs from `other`. */
void figure_square(Document *document, const char *caption, const Square *square,
                   const Square *other, const Symbols *symbols);

void figure_graph(Document *document, const char *caption, const Graph *graph);
void figure_matrix(Document *document, const char *caption, const Matrix *matrix);

/* A Rota grid, with the cells of the move marked, or without one the circuits. */
void figure_grid(Document *document, const char *caption, const Grid *grid, const RotaMove *move);

/* Says whether a stuck run is trapped. */
void figure_fate(Document *document, const Grid *grid, const Grid *instance, const Rules *rules);

/* Adds the command `echo OBJECT | residua REST`. */
void figure_command(Document *document, const char *object, const char *rest);

#endif
