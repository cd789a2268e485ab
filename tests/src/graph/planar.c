#include "src/graph/planar.h"
#include "src/graph/canonical.h"
#include "tests/suite.h"

TEST(planar_agrees_with_plain) {
    Random random = test_random(11);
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
        show_graph(&graph);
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
