#include "enum/graph/sample.h"

#include <assert.h>

enum { MOST_TRIES = 1000000 };

static void grow_triangulation(Graph *graph, unsigned order, Random *random) {
    unsigned face[2 * GRAPH_MAX_ORDER][3] = {{0, 1, 2}, {0, 1, 2}};
    unsigned faces = 2;
    graph_empty(graph, order);
    for (unsigned v = 0; v < 3; v++)
        graph_toggle_edge(graph, v, (v + 1) % 3);
    for (unsigned v = 3; v < order; v++, faces += 2) {
        unsigned *split = face[random_below(random, faces)];
        for (unsigned i = 0; i < 3; i++) {
            graph_toggle_edge(graph, v, split[i]);
            face[faces][i] = i == 0 ? v : split[i];
            face[faces + 1][i] = i == 1 ? v : split[i];
        }
        split[2] = v;
    }
}

void sample_planar(Graph *graph, unsigned order, Random *random) {
    assert(order >= 5);
    grow_triangulation(graph, order, random);
    unsigned edge[3 * GRAPH_MAX_ORDER][2];
    unsigned edges = 0;
    for (unsigned v = 0; v < order; v++) {
        for (unsigned w = 0; w < v; w++) {
            if (graph_has_edge(graph, v, w)) {
                edge[edges][0] = v;
                edge[edges++][1] = w;
            }
        }
    }
    for (unsigned wanted = 1 + random_below(random, order / 2); wanted && edges;) {
        const unsigned pick = random_below(random, edges--);
        const unsigned v = edge[pick][0];
        const unsigned w = edge[pick][1];
        edge[pick][0] = edge[edges][0];
        edge[pick][1] = edge[edges][1];
        if (graph_degree(graph, v) == 3 || graph_degree(graph, w) == 3) continue;
        graph_toggle_edge(graph, v, w);
        if (graph_is_connected(graph, 2))
            wanted--;
        else
            graph_toggle_edge(graph, v, w);
    }
}

bool sample_bipartite(Matrix *matrix, unsigned percent, unsigned least_degree, Random *random,
                      Error *error) {
    for (unsigned tries = 0; tries < MOST_TRIES; tries++) {
        bool hopeful = true;
        for (unsigned i = 0; hopeful && i < matrix->rows; i++) {
            matrix->row[i] = 0;
            for (unsigned j = 0; j < matrix->columns; j++)
                matrix->row[i] |= (uint32_t)(random_below(random, 100) < percent) << j;
            hopeful = bits_count(matrix->row[i]) >= least_degree;
        }
        if (hopeful && matrix_in_class(matrix, BIPARTITE_PAPER, least_degree)) return true;
    }
    return error_set(
        error,
        "a million graphs of density %u%% missed the class: change --density or --min-degree",
        percent);
}
