#include "src/graph/small.h"

#include <assert.h>

#include "src/graph/canonical.h"

enum { SEARCH_STEPS = 400 };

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

/* Colours that any isomorphism preserves: degree, refined twice. Returns their sum. */
static uint64_t refine(uint64_t *colour, const SmallGraph *graph, unsigned side) {
    uint64_t between[SMALL_MAX_ORDER];
    uint64_t total = 0;
    for (unsigned v = 0; v < graph->order; v++)
        colour[v] = bits_mix(2 * bits_count(graph->row[v]) + (v < side));
    for (unsigned round = 0; round < 2; round++) {
        const uint64_t *from = round ? between : colour;
        uint64_t *to = round ? colour : between;
        for (unsigned v = 0; v < graph->order; v++) {
            uint64_t sum = 3 * from[v];
            for (uint64_t next = graph->row[v]; next;)
                sum += from[bits_take(&next)];
            to[v] = bits_mix(sum);
        }
    }
    for (unsigned v = 0; v < graph->order; v++)
        total += colour[v];
    return total;
}

typedef struct {
    const SmallGraph *a, *b;
    uint64_t like[SMALL_MAX_ORDER]; /* the vertices of b with each vertex's colour and side */
    uint8_t image[SMALL_MAX_ORDER];
    unsigned steps;
} Search;

/* Maps a neighbour of the mapped vertices next, where there is one, so that wrong turns end soon.
 */
static bool extend(Search *search, uint64_t mapped, uint64_t used, uint64_t frontier) {
    const uint64_t left = bits_below(search->a->order) & ~mapped;
    if (!left) return true;
    const unsigned v = bits_first(frontier & left ? frontier & left : left);
    uint64_t neighbours = 0;
    for (uint64_t next = search->a->row[v] & mapped; next;)
        neighbours |= bit_at(search->image[bits_take(&next)]);
    for (uint64_t choices = search->like[v] & ~used; choices && search->steps < SEARCH_STEPS;) {
        const unsigned w = bits_take(&choices);
        if ((search->b->row[w] & used) != neighbours) continue;
        search->image[v] = (uint8_t)w;
        search->steps++;
        if (extend(search, mapped | bit_at(v), used | bit_at(w), frontier | search->a->row[v]))
            return true;
    }
    return false;
}

__attribute__((noinline)) static bool same_form(const SmallGraph *a, const SmallGraph *b,
                                                unsigned side) {
    Graph x;
    Graph y;
    small_to_graph(&x, a);
    small_to_graph(&y, b);
    graph_canonical(&x, &x, side);
    graph_canonical(&y, &y, side);
    return graph_compare(&x, &y) == 0;
}

BITS_HOT bool small_isomorphic(const SmallGraph *a, const SmallGraph *b, unsigned side) {
    uint64_t in_a[SMALL_MAX_ORDER];
    uint64_t in_b[SMALL_MAX_ORDER];
    if (a->order != b->order || refine(in_a, a, side) != refine(in_b, b, side)) return false;
    Search search;
    search.a = a;
    search.b = b;
    search.steps = 0;
    for (unsigned v = 0; v < a->order; v++) {
        uint64_t like = 0;
        for (unsigned w = v < side ? 0 : side, end = v < side ? side : a->order; w < end; w++)
            like |= (uint64_t)(in_a[v] == in_b[w]) << w;
        search.like[v] = like;
    }
    return extend(&search, 0, 0, 0) || (search.steps >= SEARCH_STEPS && same_form(a, b, side));
}
