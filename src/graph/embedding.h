/* Choosing one embedding of each 2-connected planar graph, without remembering any graph. */
#ifndef RESIDUA_GRAPH_EMBEDDING_H
#define RESIDUA_GRAPH_EMBEDDING_H

#include "src/graph/planarity.h"

/* For a graph of least degree 3 and at most 22 vertices. Among its embeddings, taken up to
 * isomorphism and reflection, each of these is true for exactly one, though not for the same. */
bool embedding_is_chosen(const SmallGraph *graph, const Faces *faces);
bool embedding_is_chosen_plain(const SmallGraph *graph, const Faces *faces);

#endif
