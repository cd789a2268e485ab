/* The tuned twin of planar_judge. The graph itself is always a candidate, so only the others need
 * attention: each is rejected by something the deck determines, or shown isomorphic to the graph. */
#include "src/graph/planar.h"

typedef struct {
    const SmallGraph *graph;
    uint8_t degree[SMALL_MAX_ORDER];
    uint64_t below_degree[SMALL_MAX_ORDER + 1]; /* [d]: the vertices of degree d - 1 */
    /* The card under trial: the classes to choose from, and how many from each. */
    unsigned vertex, classes;
    uint64_t class[SMALL_MAX_ORDER];
    uint8_t wanted[SMALL_MAX_ORDER];
    unsigned inner_edges;
    uint64_t survivors, deck_hash;
    bool proving, doubtful;
} Judge;

/* Neighbours of degree d look, on the card, like the other vertices of degree d - 1. */
static inline uint64_t plan_card(Judge *judge, unsigned v, uint64_t *certain) {
    const uint64_t neighbours = judge->graph->row[v];
    uint64_t ambiguity = 1;
    judge->vertex = v;
    judge->classes = 0;
    *certain = neighbours;
    for (uint64_t left = neighbours; left;) {
        const unsigned d = judge->degree[bits_first(left)];
        const uint64_t alike = left & judge->below_degree[d + 1], others = judge->below_degree[d] & ~neighbours & ~bit_at(v);
        left ^= alike;
        if (!others) continue;
        const unsigned wanted = bits_count(alike), spare = bits_count(others);
        for (unsigned i = 1; i <= wanted; i++) ambiguity = ambiguity >> 50 ? ambiguity : i == 1 ? ambiguity * (spare + 1) : ambiguity * (spare + i) / i;
        *certain ^= alike;
        judge->class[judge->classes] = alike | others;
        judge->wanted[judge->classes++] = (uint8_t)wanted;
    }
    return ambiguity;
}

static inline unsigned edges_within(const uint64_t *row, uint64_t set) {
    unsigned edges = 0;
    while (bits_several(set)) {
        const unsigned v = bits_take(&set);
        edges += bits_count(row[v] & set);
    }
    return edges;
}

/* Each card tells its missing vertex's degree, its neighbours' degrees and its triangles. */
static inline uint64_t hash_deck(const SmallGraph *graph) {
    uint64_t hash = 0;
    for (unsigned v = 0; v < graph->order; v++) {
        uint64_t profile = 0;
        for (uint64_t next = graph->row[v]; next;) {
            const uint64_t row = graph->row[bits_take(&next)];
            profile += (UINT64_C(256) << (4 * bits_count(row) % 52)) + bits_count(row & graph->row[v]);
        }
        hash += bits_mix(profile);
    }
    return hash;
}

BITS_HOT static bool is_harmless(Judge *judge, uint64_t neighbours) {
    const SmallGraph *graph = judge->graph;
    SmallGraph candidate;
    candidate.order = graph->order;
    const uint64_t changed = neighbours ^ graph->row[judge->vertex];
    for (unsigned w = 0; w < graph->order; w++) candidate.row[w] = graph->row[w] ^ (changed >> w & 1) << judge->vertex;
    candidate.row[judge->vertex] = neighbours;
    if (!judge->deck_hash) judge->deck_hash = hash_deck(graph);
    return hash_deck(&candidate) != judge->deck_hash || small_isomorphic(graph, &candidate, 0);
}

/* Takes `wanted` more vertices from `pool`, then goes on to the next class. */
BITS_HOT static void choose(Judge *judge, unsigned class, uint64_t pool, unsigned wanted, uint64_t chosen, unsigned edges) {
    if (wanted == 0) pool = judge->class[class], wanted = judge->wanted[class], class++;
    const uint64_t *row = judge->graph->row;
    while (pool) {
        const unsigned w = bits_take(&pool), with = edges + bits_count(row[w] & chosen);
        if (with > judge->inner_edges) continue;
        if (wanted > 1 || class < judge->classes) {
            choose(judge, class, pool, wanted - 1, chosen | bit_at(w), with);
        } else if (with == judge->inner_edges) {
            judge->survivors++;
            if (judge->proving && (chosen | bit_at(w)) != row[judge->vertex] && !is_harmless(judge, chosen | bit_at(w))) judge->doubtful = true;
        }
    }
}

/* Counts the card's candidates that have the right number of triangles. */
static inline uint64_t try_card(Judge *judge, unsigned v, bool proving) {
    uint64_t certain;
    plan_card(judge, v, &certain);
    judge->inner_edges = edges_within(judge->graph->row, judge->graph->row[v]);
    judge->survivors = 0;
    judge->proving = proving;
    choose(judge, 0, 0, 0, certain, edges_within(judge->graph->row, certain));
    return judge->survivors;
}

/* Lowers *least to the least ambiguity among the cards, and returns those that have it. */
static inline uint64_t best_cards(uint64_t *least, Judge *judge, uint64_t cards) {
    uint64_t best = 0, certain;
    while (cards && *least > 1) {
        const unsigned v = bits_take(&cards);
        const uint64_t ambiguity = plan_card(judge, v, &certain);
        if (ambiguity < *least) *least = ambiguity, best = 0;
        if (ambiguity == *least) best |= bit_at(v);
    }
    return best;
}

BITS_HOT bool planar_judge_small(PlanarVerdict *verdict, const SmallGraph *graph, uint64_t cap) {
    const unsigned n = graph->order;
    if (n <= 3) return false;
    Judge judge;
    judge.graph = graph, judge.deck_hash = 0, judge.doubtful = false;
    uint64_t degrees = 0;
    for (unsigned d = 0; d <= (n < 16 ? 16 : SMALL_MAX_ORDER); d++) judge.below_degree[d] = 0;
    for (unsigned v = 0; v < n; v++) {
        judge.degree[v] = (uint8_t)bits_count(graph->row[v]);
        judge.below_degree[judge.degree[v] + 1] |= bit_at(v);
        degrees |= bit_at(judge.degree[v]);
    }
    const uint64_t of_least_degree = judge.below_degree[bits_first(degrees) + 1];
    *verdict = (PlanarVerdict){.min_degree_ambiguity = UINT64_MAX, .after_triangles = 1};
    uint64_t tied = best_cards(&verdict->min_degree_ambiguity, &judge, of_least_degree);
    verdict->ambiguity = verdict->min_degree_ambiguity;
    if (verdict->ambiguity == 1) return true;
    if (verdict->ambiguity >> 40) return false;
    best_cards(&verdict->ambiguity, &judge, bits_below(n) ^ of_least_degree);
    if (cap && verdict->ambiguity > cap) verdict->outcome = PLANAR_OVER_CAP;
    unsigned best = 0;
    for (verdict->after_triangles = UINT64_MAX; tied && verdict->after_triangles > 1;) {
        const unsigned v = bits_take(&tied);
        const uint64_t survivors = try_card(&judge, v, false);
        if (survivors < verdict->after_triangles) verdict->after_triangles = survivors, best = v;
    }
    /* Any one card settles whether another graph has the deck. */
    if (verdict->ambiguity > 1 && verdict->after_triangles > 1) try_card(&judge, best, true);
    return !judge.doubtful;
}
