#include "src/graph/small.h"

#include <assert.h>

void small_from_graph(SmallGraph *small, const Graph *graph) {
    assert(graph->order <= SMALL_MAX_ORDER);
    small->order = graph->order;
    for (unsigned v = 0; v < graph->order; v++)
        small->row[v] = graph->row[v][0];
}

void small_to_graph(Graph *graph, const SmallGraph *small) {
    graph_empty(graph, small->order);
    for (unsigned v = 0; v < small->order; v++)
        graph->row[v][0] = small->row[v];
}
