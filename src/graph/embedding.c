#include "src/graph/embedding.h"

#include <assert.h>
#include <string.h>

#include "src/graph/canonical.h"

enum { MAX_FLIPS = 7 };

static void incidence_graph(SmallGraph *incidence, const Faces *faces, unsigned order) {
    incidence->order = order + faces->count;
    memset(incidence->row, 0, order * sizeof *incidence->row);
    for (unsigned f = 0; f < faces->count; f++) {
        incidence->row[order + f] = faces->face[f];
        for (uint64_t left = faces->face[f]; left;)
            incidence->row[bits_take(&left)] |= bit_at(order + f);
    }
}

/* Vertices, edges and faces together, canonically labelled. */
static void map_form(Graph *form, const SmallGraph *graph, const Faces *faces) {
    SmallGraph map;
    incidence_graph(&map, faces, graph->order);
    for (unsigned v = 0; v < graph->order; v++)
        map.row[v] |= graph->row[v];
    small_to_graph(form, &map);
    graph_canonical(form, form, graph->order);
}

static bool same_map(const SmallGraph *a, const Faces *of_a, const SmallGraph *b,
                     const Faces *of_b) {
    SmallGraph x;
    SmallGraph y;
    incidence_graph(&x, of_a, a->order);
    incidence_graph(&y, of_b, b->order);
    for (unsigned v = 0; v < a->order; v++) {
        x.row[v] |= a->row[v];
        y.row[v] |= b->row[v];
    }
    return small_isomorphic(&x, &y, a->order);
}

/* The chosen one is what the embedder makes of the canonical labelling. */
bool embedding_is_chosen_plain(const SmallGraph *graph, const Faces *faces) {
    Graph form;
    SmallGraph canonical;
    Faces chosen;
    small_to_graph(&form, graph);
    graph_canonical(&form, &form, 0);
    small_from_graph(&canonical, &form);
    return small_embed(&chosen, &canonical) && same_map(graph, faces, &canonical, &chosen);
}

/* Whitney's flip: turning over a component of the graph less two vertices. */
typedef struct {
    uint64_t pair, component;
} Flip;

/* An embedding's weight is the sum of these over its faces. */
static inline int64_t face_weight(uint64_t face, const uint64_t *colour) {
    uint64_t sum = 0;
    while (face)
        sum += colour[bits_take(&face)];
    return (int64_t)(bits_mix(sum) >> 16);
}

/* The two faces that hold the pair and meet the component exchange their parts of it. Returns the
 * change in weight. */
static inline int64_t apply_flip(Faces *faces, Flip flip, const uint64_t *colour) {
    uint64_t sides = 0;
    for (unsigned f = 0; f < faces->count; f++) {
        sides |= ((uint64_t)((faces->face[f] & flip.pair) == flip.pair) &
                  (uint64_t)((faces->face[f] & flip.component) != 0))
                 << f;
    }
    if (!sides) return 0;
    uint64_t *one = &faces->face[bits_first(sides)];
    uint64_t *other = &faces->face[bits_last(sides)];
    const int64_t before = face_weight(*one, colour) + face_weight(*other, colour);
    const uint64_t exchanged = (*one ^ *other) & flip.component;
    *one ^= exchanged;
    *other ^= exchanged;
    return face_weight(*one, colour) + face_weight(*other, colour) - before;
}

/* Lists flips that reach every embedding, or returns more than MAX_FLIPS. They commute as long as
 * no pair has more than three bridges. A component of two vertices is symmetric and needs none,
 * and with two bridges, turning one is the mirror image of turning the other. The number listed
 * depends on the graph alone. */
static inline unsigned list_flips(Flip *flips, const SmallGraph *graph, const Faces *faces) {
    uint64_t once[EMBED_MAX_ORDER] = {0};
    uint64_t twice[EMBED_MAX_ORDER] = {0};
    uint64_t thrice[EMBED_MAX_ORDER] = {0};
    for (unsigned f = 0; f < faces->count; f++) {
        for (uint64_t face = faces->face[f], left = face; left;) {
            const unsigned v = bits_take(&left);
            thrice[v] |= twice[v] & face;
            twice[v] |= once[v] & face;
            once[v] |= face;
        }
    }
    unsigned count = 0;
    for (unsigned a = 0; a < graph->order; a++) {
        for (uint64_t partners = ((twice[a] & ~graph->row[a]) | thrice[a]) & bits_below(a);
             partners;) {
            const unsigned b = bits_take(&partners);
            const unsigned before = count;
            const uint64_t pair = bit_at(a) | bit_at(b);
            unsigned bridges = bits_has(graph->row[a], b);
            for (uint64_t left = bits_below(graph->order) ^ pair, unused; left; bridges++) {
                const uint64_t component =
                    small_component(&unused, graph->row, left, bits_first(left));
                left ^= component;
                if (bridges == 3) return MAX_FLIPS + 1;
                if (bits_count(component) > 2) flips[count++] = (Flip){pair, component};
            }
            if (bridges == 2 && count > before) count--;
            if (count > MAX_FLIPS) return count;
        }
    }
    return count;
}

static bool same_faces(const Faces *a, const Faces *b) {
    for (unsigned f = 0; f < a->count; f++) {
        bool found = a->face[f] == b->face[f];
        for (unsigned g = 0; !found && g < b->count; g++)
            found = a->face[f] == b->face[g];
        if (!found) return false;
    }
    return true;
}

__attribute__((noinline)) static bool wins_tie(const SmallGraph *graph, const Faces *faces,
                                               const Faces *rival) {
    if (same_faces(faces, rival) || same_map(graph, faces, graph, rival)) return true;
    Graph own;
    Graph other;
    map_form(&own, graph, faces);
    map_form(&other, graph, rival);
    return graph_compare(&own, &other) <= 0;
}

/* The chosen one has the least weight, and among those the least canonical form. */
BITS_HOT bool embedding_is_chosen(const SmallGraph *graph, const Faces *faces) {
    assert(graph->order + faces->count <= SMALL_MAX_ORDER);
    Flip flips[MAX_FLIPS + 4];
    const unsigned count = list_flips(flips, graph, faces);
    if (count == 0) return true;
    if (count > MAX_FLIPS) return embedding_is_chosen_plain(graph, faces);
    uint64_t by_degree[EMBED_MAX_ORDER];
    uint64_t colour[EMBED_MAX_ORDER];
    for (unsigned v = 0; v < graph->order; v++)
        by_degree[v] = bits_mix(bits_count(graph->row[v]));
    for (unsigned v = 0; v < graph->order; v++) {
        uint64_t sum = 0;
        for (uint64_t next = graph->row[v]; next;)
            sum += by_degree[bits_take(&next)];
        colour[v] = bits_mix(sum);
    }
    /* A Gray code passes through the embeddings. Ties cost more, so they wait for a second pass. */
    bool tied = true;
    for (unsigned pass = 0; pass < 2 && tied; pass++) {
        Faces rival = *faces;
        int64_t excess = 0;
        tied = false;
        for (uint64_t step = 1; step < bit_at(count); step++) {
            excess += apply_flip(&rival, flips[bits_first(step)], colour);
            if (excess < 0 || (excess == 0 && pass == 1 && !wins_tie(graph, faces, &rival)))
                return false;
            tied |= excess == 0;
        }
    }
    return true;
}
