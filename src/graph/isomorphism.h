/* Exact tests of isomorphism for small graphs. Their plain twin is graph_canonical. */
#ifndef RESIDUA_GRAPH_ISOMORPHISM_H
#define RESIDUA_GRAPH_ISOMORPHISM_H

#include "src/graph/planarity.h"

/* The first `side` vertices keep to themselves. */
bool small_isomorphic(const SmallGraph *a, const SmallGraph *b, unsigned side);

/* Whether an isomorphism also takes the faces of one to those of the other. */
bool maps_isomorphic(const SmallGraph *a, const Faces *of_a, const SmallGraph *b,
                     const Faces *of_b);

/* Vertices, edges and faces together, canonically labelled. */
void map_form(Graph *form, const SmallGraph *graph, const Faces *faces);

#endif
