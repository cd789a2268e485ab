#include "enum/forms/graph6.h"
#include "enum/graph/sample.h"
#include "src/graph/bipartite.h"
#include "src/graph/canonical.h"
#include "src/graph/planar.h"
#include "src/graph/planarity.h"
#include "tests/unit/suite.h"

static void toggle_random_edges(Graph *graph, unsigned count, Random *random) {
    while (count--) {
        const unsigned v = random_below(random, graph->order);
        const unsigned w = random_below(random, graph->order);
        if (v != w) graph_toggle_edge(graph, v, w);
    }
}

static void random_planar(Graph *graph, unsigned order, Random *random) {
    sample_planar(graph, order, random);
    const unsigned dropped = random_below(random, 6);
    for (unsigned v = 0; v < order; v++) {
        for (unsigned w = 0; w < v; w++)
            if (graph_has_edge(graph, v, w) && random_below(random, 8) < dropped)
                graph_toggle_edge(graph, v, w);
    }
    graph_scramble(graph, random);
}

TEST(planarity_agrees_with_libplanarity) {
    Random random = random_stream(8, 0);
    unsigned answers[2] = {0};
    for (unsigned trial = 0; trial < trials(20000); trial++) {
        Graph graph;
        SmallGraph small;
        bool planar;
        random_planar(&graph, 5 + trial % (EMBED_MAX_ORDER - 4), &random);
        toggle_random_edges(&graph, trial % 5, &random);
        small_from_graph(&small, &graph);
        assert_true(graph_is_planar(&planar, &graph, &(Error){0}));
        assert_int_equal(small_is_planar(&small), planar);
        answers[planar]++;
    }
    assert_true(answers[0] > answers[1] / 10 && answers[1] > answers[0] / 10);
}

/* Unions of cycles look alike to colour refinement, so the search must decide. */
TEST(isomorphism_agrees_with_nauty) {
    Random random = random_stream(9, 0);
    for (unsigned trial = 0; trial < trials(2000); trial++) {
        const unsigned order = 6 + trial % 20;
        Graph graph[2];
        SmallGraph small[2];
        for (unsigned i = 0; i < 2; i++) {
            const unsigned cut = 3 + random_below(&random, order - 5);
            graph_empty(&graph[i], order);
            for (unsigned v = 0; v < order; v++)
                graph_toggle_edge(&graph[i], v, v + 1 == cut ? 0 : v + 1 == order ? cut : v + 1);
            toggle_random_edges(&graph[i], trial % 2, &random);
            graph_scramble(&graph[i], &random);
            small_from_graph(&small[i], &graph[i]);
            graph_canonical(&graph[i], &graph[i], 0);
        }
        assert_int_equal(small_isomorphic(&small[0], &small[1], 0),
                         graph_compare(&graph[0], &graph[1]) == 0);
    }
}

TEST(graph6_round_trips) {
    Random random = random_stream(10, 0);
    for (unsigned order = 1; order <= GRAPH_MAX_ORDER; order++) {
        Graph graph;
        Graph again;
        Text text = {0};
        graph_empty(&graph, order);
        toggle_random_edges(&graph, 3 * order, &random);
        graph6_write(&text, &graph);
        assert_true(graph6_parse(&again, text.data, &(Error){0}));
        assert_int_equal(graph_compare(&graph, &again), 0);
        text_free(&text);
    }
}

TEST(planar_agrees_with_plain) {
    Random random = random_stream(11, 0);
    Error error;
    for (unsigned trial = 0; trial < trials(1500); trial++) {
        Graph graph;
        Graph answer;
        SmallGraph small;
        Deck deck;
        Rebuild result = REBUILD_NO_GRAPH;
        PlanarVerdict plain = {0};
        PlanarVerdict tuned;
        const uint64_t cap = trial % 4;
        random_planar(&graph, 5 + trial % 13, &random);
        small_from_graph(&small, &graph);
        assert_true(deck_of(&deck, &graph, &error));
        deck_scramble(&deck, &random);
        assert_true(planar_judge(&plain, &deck, cap, &error) &&
                    planar_rebuild(&result, &answer, &deck, 0, &error));
        deck_free(&deck);
        assert_int_equal(result, REBUILT);
        graph_canonical(&answer, &answer, 0);
        graph_canonical(&graph, &graph, 0);
        assert_int_equal(graph_compare(&answer, &graph), 0);
        if (!planar_judge_small(&tuned, &small, cap)) continue;
        assert_true(plain.outcome == tuned.outcome && plain.ambiguity == tuned.ambiguity &&
                    plain.min_degree_outcome == tuned.min_degree_outcome);
        assert_true(plain.min_degree_ambiguity == tuned.min_degree_ambiguity &&
                    plain.after_triangles == tuned.after_triangles);
    }
}

/* Rows of equal degree make few types, and so large blocks. */
static void random_matrix(Matrix *matrix, MatrixDeck *deck, unsigned trial, Random *random) {
    *matrix = (Matrix){1 + random_below(random, 9), 1 + random_below(random, 9), {0}};
    const unsigned degree = 1 + random_below(random, 3);
    for (unsigned i = 0; i < matrix->rows; i++) {
        for (unsigned k = 0; k < degree; k++)
            matrix->row[i] |=
                1U << (trial % 2 ? i + k * k : random_below(random, 32)) % matrix->columns;
    }
    matrix_deck_of(deck, matrix);
    matrix_deck_scramble(deck, random);
}

TEST(bipartite_agrees_with_plain) {
    Random random = random_stream(12, 0);
    unsigned failing = 0;
    for (unsigned trial = 0; trial < trials(2000); trial++) {
        Matrix matrix;
        MatrixDeck deck;
        random_matrix(&matrix, &deck, trial, &random);
        const BipartiteVerdict plain = bipartite_judge(&deck, &matrix);
        const BipartiteVerdict tuned = bipartite_judge_small(&matrix);
        assert_true(plain.outcome == tuned.outcome && plain.forced == tuned.forced);
        failing += plain.outcome != BIPARTITE_ALWAYS;
    }
    assert_true(failing > 0);
}

TEST(bipartite_search_finds_the_deck) {
    Random random = random_stream(13, 0);
    for (unsigned trial = 0; trial < trials(500); trial++) {
        Matrix matrix;
        Matrix answer;
        MatrixDeck deck;
        random_matrix(&matrix, &deck, trial, &random);
        assert_true(bipartite_search(&answer, &deck));
        assert_true(matrix.rows + matrix.columns == 2 || matrix_isomorphic(&answer, &matrix));
    }
}
