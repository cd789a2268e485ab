/* The two reconstruction experiments: each graph scores the worst of five scrambles of its deck. */
#include <math.h>
#include <stdlib.h>

#include "enum/graph/sample.h"
#include "paper/graphs.h"
#include "src/graph/bipartite.h"
#include "src/graph/planar.h"

enum { SCRAMBLES = 5, BIPARTITE_GRAPHS = 1420, PLANAR_GRAPHS = 896 };

typedef struct {
    double deck, degrees, edges;
} Scores;

static int compare_degrees(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

/* The paper scales absolute errors linearly, by an amount it does not give; here by the truth. */
static void lower_scores(Scores *worst, unsigned cards_matched, const Graph *truth,
                         const Graph *answer) {
    const unsigned n = truth->order;
    int degree[2][GRAPH_MAX_ORDER];
    int gap = 0;
    for (unsigned v = 0; v < n; v++) {
        degree[0][v] = (int)graph_degree(truth, v);
        degree[1][v] = (int)graph_degree(answer, v);
    }
    for (unsigned i = 0; i < 2; i++)
        qsort(degree[i], n, sizeof(int), compare_degrees);
    for (unsigned v = 0; v < n; v++)
        gap += abs(degree[0][v] - degree[1][v]);
    const double edges = graph_edges(truth);
    worst->deck = fmin(worst->deck, (double)cards_matched / n);
    worst->degrees = fmin(worst->degrees, fmax(0, 1 - gap / (2 * edges)));
    worst->edges = fmin(worst->edges, fmax(0, 1 - fabs(graph_edges(answer) - edges) / edges));
}

/* The paper does not give its sides or densities: these are 12 to 16, at density 52% to 60%. */
static bool score_bipartite(Scores *scores, unsigned index, Random *random, Error *error) {
    Matrix matrix = {12 + index % 5, 12 + index / 5 % 5, {0}};
    Matrix answer;
    if (!sample_bipartite(&matrix, 60 - index % 5 - index / 5 % 5, 6, random, error)) return false;
    Graph truth;
    Graph graph;
    MatrixDeck deck;
    matrix_to_graph(&truth, &matrix);
    matrix_deck_of(&deck, &matrix);
    for (unsigned scramble = 0; scramble < SCRAMBLES; scramble++) {
        matrix_deck_scramble(&deck, random);
        bipartite_answer(&answer, &deck);
        matrix_to_graph(&graph, &answer);
        lower_scores(scores,
                     matrix_isomorphic(&answer, &matrix) ? truth.order
                                                         : matrix_deck_agreement(&deck, &answer),
                     &truth, &graph);
    }
    return true;
}

/* Where the listing would answer with a random graph, the scores are 0. */
static bool score_planar(Scores *scores, unsigned index, Random *random, Error *error) {
    Graph truth;
    sample_planar(&truth, 12 + 2 * (index % 8), random);
    SCOPED(deck_free) Deck deck = {0};
    SCOPED(deck_free) Deck canonical = {0};
    if (!deck_of(&deck, &truth, error)) return false;
    if (!deck_canonical(&canonical, &deck, error)) return false;
    for (unsigned scramble = 0; scramble < SCRAMBLES; scramble++) {
        Rebuild result;
        Graph answer;
        deck_scramble(&deck, random);
        if (!planar_rebuild(&result, &answer, &deck, PLANAR_USUAL_CAP, error)) return false;
        if (result == REBUILT)
            lower_scores(scores, deck_agreement(&canonical, &answer, false), &truth, &answer);
        else
            *scores = (Scores){0};
    }
    return true;
}

static bool run_experiment(Paper *paper, const char *name, unsigned graphs,
                           bool (*score)(Scores *, unsigned, Random *, Error *)) {
    Scores sum = {0};
    double perfect = 0;
    if (paper->quick) graphs /= 8;
    for (unsigned index = 0; index < graphs; index++) {
        Scores worst = {1, 1, 1};
        Random random = random_stream(paper->seed, index);
        if (!score(&worst, index, &random, paper->error)) return false;
        perfect += worst.deck == 1;
        sum = (Scores){sum.deck + worst.deck, sum.degrees + worst.degrees, sum.edges + worst.edges};
    }
    return paper_figure(paper, name, graphs, "success", 1, perfect / graphs) &&
           paper_figure(paper, name, graphs, "deck score", 1, sum.deck / graphs) &&
           paper_figure(paper, name, graphs, "degree score", NAN, sum.degrees / graphs) &&
           paper_figure(paper, name, graphs, "edge score", NAN, sum.edges / graphs);
}

bool paper_graph_experiments(Paper *paper) {
    return run_experiment(paper, "Bipartite", BIPARTITE_GRAPHS, score_bipartite) &&
           run_experiment(paper, "Planar", PLANAR_GRAPHS, score_planar);
}
