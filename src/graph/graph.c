#include "src/graph/graph.h"

#include <assert.h>
#include <string.h>

void graph_empty(Graph *graph, unsigned order) {
    assert(order <= GRAPH_MAX_ORDER);
    graph->order = order;
    memset(graph->row, 0, order * sizeof graph->row[0]);
}

void graph_copy(Graph *copy, const Graph *graph) {
    copy->order = graph->order;
    memcpy(copy->row, graph->row, graph->order * sizeof graph->row[0]);
}

int graph_compare(const Graph *a, const Graph *b) {
    if (a->order != b->order) return a->order < b->order ? -1 : 1;
    return memcmp(a->row, b->row, a->order * sizeof a->row[0]);
}

static unsigned common_neighbours(const Graph *graph, unsigned v, unsigned w) {
    unsigned count = 0;
    for (unsigned i = 0; 64 * i < graph->order; i++)
        count += bits_count(graph->row[v][i] & graph->row[w][i]);
    return count;
}

unsigned graph_degree(const Graph *graph, unsigned v) { return common_neighbours(graph, v, v); }

unsigned graph_least_degree(const Graph *graph) {
    unsigned least = graph->order;
    for (unsigned v = 0; v < graph->order; v++)
        if (graph_degree(graph, v) < least) least = graph_degree(graph, v);
    return least;
}

unsigned graph_edges(const Graph *graph) {
    unsigned ends = 0;
    for (unsigned v = 0; v < graph->order; v++)
        ends += graph_degree(graph, v);
    return ends / 2;
}

uint64_t graph_triangles(const Graph *graph) {
    uint64_t corners = 0;
    for (unsigned v = 0; v < graph->order; v++)
        for (unsigned w = 0; w < v; w++)
            if (graph_has_edge(graph, v, w)) corners += common_neighbours(graph, v, w);
    return corners / 3;
}

void graph_delete_vertex(Graph *card, const Graph *graph, unsigned v) {
    assert(card != graph && v < graph->order);
    graph_empty(card, graph->order - 1);
    for (unsigned a = 0; a < card->order; a++)
        for (unsigned b = 0; b < a; b++)
            if (graph_has_edge(graph, a + (a >= v), b + (b >= v))) graph_toggle_edge(card, a, b);
}

void graph_scramble(Graph *graph, Random *random) {
    uint8_t name[GRAPH_MAX_ORDER];
    Graph before;
    graph_copy(&before, graph);
    random_permutation(name, before.order, random);
    graph_empty(graph, before.order);
    for (unsigned v = 0; v < before.order; v++)
        for (unsigned w = 0; w < v; w++)
            if (graph_has_edge(&before, v, w)) graph_toggle_edge(graph, name[v], name[w]);
}

/* Whether removing up to `cut` more of the first `below` vertices leaves the `kept` ones connected.
 */
static bool stays_connected(const Graph *graph, uint64_t *kept, unsigned cut, unsigned below) {
    uint64_t unseen[GRAPH_WORDS];
    uint8_t stack[GRAPH_MAX_ORDER];
    memcpy(unseen, kept, sizeof unseen);
    unsigned size = 0;
    unsigned word = 0;
    while (word + 1 < GRAPH_WORDS && !unseen[word])
        word++;
    stack[size++] = (uint8_t)(64 * word + bits_take(&unseen[word]));
    while (size) {
        const unsigned v = stack[--size];
        for (unsigned i = 0; i < GRAPH_WORDS; i++) {
            for (uint64_t next = graph->row[v][i] & unseen[i]; next;)
                stack[size++] = (uint8_t)(64 * i + bits_take(&next));
            unseen[i] &= ~graph->row[v][i];
        }
    }
    bool connected = !(unseen[0] | unseen[1] | unseen[2] | unseen[3]);
    for (unsigned v = 0; connected && cut && v < below; v++) {
        kept[v / 64] ^= bit_at(v % 64);
        connected = stays_connected(graph, kept, cut - 1, v);
        kept[v / 64] ^= bit_at(v % 64);
    }
    return connected;
}

bool graph_is_connected(const Graph *graph, unsigned k) {
    assert(k <= 3);
    if (k == 0) return true;
    if (graph->order < (k == 1 ? 1 : k + 1)) return false;
    uint64_t kept[GRAPH_WORDS] = {0};
    for (unsigned v = 0; v < graph->order; v++)
        kept[v / 64] |= bit_at(v % 64);
    return stays_connected(graph, kept, k - 1, graph->order);
}
