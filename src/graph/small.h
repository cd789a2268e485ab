/* Graphs of up to 64 vertices, a word to a row, for the tuned paths. */
#ifndef RESIDUA_GRAPH_SMALL_H
#define RESIDUA_GRAPH_SMALL_H

#include "src/graph/graph.h"

enum { SMALL_MAX_ORDER = 64 };

typedef struct {
    unsigned order;
    uint64_t row[SMALL_MAX_ORDER];
} SmallGraph;

void small_from_graph(SmallGraph *small, const Graph *graph);
void small_to_graph(Graph *graph, const SmallGraph *small);

/* The component of `start` in the subgraph on `within`. *touched gets all its neighbours. */
static inline uint64_t small_component(uint64_t *touched, const uint64_t *row, uint64_t within,
                                       unsigned start) {
    uint64_t component = 0, reach = 0;
    for (uint64_t fresh = bit_at(start); fresh; fresh = reach & within & ~component) {
        component |= fresh;
        while (fresh)
            reach |= row[bits_take(&fresh)];
    }
    *touched = reach;
    return component;
}

/* Exact. The first `side` vertices keep to themselves. Its plain twin is graph_canonical. */
bool small_isomorphic(const SmallGraph *a, const SmallGraph *b, unsigned side);

#endif
