#include "src/graph/deck.h"

#include <assert.h>
#include <stdlib.h>

#include "src/graph/canonical.h"

bool deck_new(Deck *deck, unsigned order, Error *error) {
    *deck = (Deck){order, malloc((order + 1) * sizeof(Graph))};
    if (!deck->card) return error_memory(error);
    return true;
}

void deck_free(Deck *deck) {
    free(deck->card);
    *deck = (Deck){0};
}

bool deck_of(Deck *deck, const Graph *graph, Error *error) {
    if (!deck_new(deck, graph->order, error)) return false;
    for (unsigned v = 0; v < graph->order; v++)
        graph_delete_vertex(&deck->card[v], graph, v);
    return true;
}

void deck_scramble(Deck *deck, Random *random) {
    for (unsigned i = 0; i < deck->order; i++) {
        const unsigned j = random_below(random, i + 1);
        Graph card;
        graph_copy(&card, &deck->card[i]);
        graph_scramble(&card, random);
        if (j != i) graph_copy(&deck->card[i], &deck->card[j]);
        graph_copy(&deck->card[j], &card);
    }
}

bool deck_canonical(Deck *canonical, const Deck *deck, Error *error) {
    if (!deck_new(canonical, deck->order, error)) return false;
    for (unsigned i = 0; i < deck->order; i++)
        graph_canonical(&canonical->card[i], &deck->card[i], 0);
    return true;
}

unsigned deck_agreement(const Deck *canonical, const Graph *graph, bool all_or_none) {
    assert(canonical->order == graph->order);
    bool taken[GRAPH_MAX_ORDER] = {false};
    unsigned matched = 0;
    for (unsigned v = 0; v < graph->order && (matched == v || !all_or_none); v++) {
        Graph card;
        graph_delete_vertex(&card, graph, v);
        graph_canonical(&card, &card, 0);
        unsigned i = 0;
        while (i < canonical->order && (taken[i] || graph_compare(&card, &canonical->card[i]) != 0))
            i++;
        if (i < canonical->order) {
            taken[i] = true;
            matched++;
        }
    }
    return matched;
}
