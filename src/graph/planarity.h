/* Planarity. */
#ifndef RESIDUA_GRAPH_PLANARITY_H
#define RESIDUA_GRAPH_PLANARITY_H

#include "src/base/error.h"
#include "src/graph/small.h"

/* By libplanarity. */
bool graph_is_planar(bool *planar, const Graph *graph, Error *error);

enum { EMBED_MAX_ORDER = 32, MAX_FACES = 2 * EMBED_MAX_ORDER };

/* The faces of a plane graph, as sets of vertices. For a 2-connected graph they fix the embedding
 * up to reflection, since each induces an outerplanar graph, which has one Hamiltonian cycle. */
typedef struct {
    unsigned count;
    uint64_t face[MAX_FACES];
} Faces;

/* For two embeddings of one graph: whether they have the same faces, in any order. */
static inline bool faces_equal(const Faces *one, const Faces *other) {
    for (unsigned f = 0; f < one->count; f++) {
        unsigned g = f;
        for (unsigned tried = 1; other->face[g] != one->face[f]; tried++) {
            if (tried == other->count) return false;
            g = g ? g - 1 : other->count - 1;
        }
    }
    return true;
}

/* The tuned twin of graph_is_planar, for up to 32 vertices. */
bool small_is_planar(const SmallGraph *graph);

/* Embeds a 2-connected graph of up to 32 vertices; false if it is not planar. */
bool small_embed(Faces *faces, const SmallGraph *graph);

#endif
