/* The verdicts. Each is chosen by what a census finds; only the wording is fixed here. */
#include <inttypes.h>
#include <stdio.h>

#include "census/kinds/graph/graphs.h"
#include "census/kinds/latin/latin.h"
#include "census/kinds/rota/rota.h"
#include "enum/forms/graph6.h"
#include "paper/paper.h"

#define FALLBACK WHERE([LATIN_RULE] = IS(RULE_FALLBACK))

typedef struct {
    const char *claim;
    const char *if_none, *if_found; /* the verdict without a witness, and with one */
    Text evidence, witness, command;
} Claim;

static void set_witness(Claim *claim, const char *object, const char *rest) {
    text_put(&claim->witness, object);
    text_put(&claim->command, "printf '%s\\n' ");
    text_shell_word(&claim->command, object);
    text_printf(&claim->command, " | residua %s", rest);
}

/* Counts the objects that fit the pattern. The first ever found is the witness, shown by `rest`,
 * or if that is NULL by the census itself. */
static double observe(Claim *claim, const Census *census, unsigned algorithm,
                      const Pattern *pattern, const char *rest) {
    const TallyRow *row =
        tally_witnessed(&census->tally, census->header.schema->tables, algorithm, pattern);
    if (row && !claim->witness.length && rest) set_witness(claim, row->first_witness, rest);
    if (row && !claim->witness.length) {
        text_put(&claim->witness, row->first_witness);
        header_command(&claim->command, &census->header);
    }
    return census_amount(census, algorithm, pattern);
}

static double total(const Census *census) { return mpz_get_d(census_total(census)); }

/* Records the claim, if all went well, and frees it. */
static bool conclude(Paper *paper, Claim *claim, bool done) {
    if (claim->evidence.length) text_truncate(&claim->evidence, claim->evidence.length - 1);
    done = done &&
           ((!claim->evidence.failed && !claim->witness.failed && !claim->command.failed &&
             !json_array_append_new(
                 paper->claims, json_pack("{ss ss ss ss? ss?}", "claim", claim->claim, "verdict",
                                          claim->witness.length ? claim->if_found : claim->if_none,
                                          "evidence", text_string(&claim->evidence), "witness",
                                          claim->witness.data, "command", claim->command.data))) ||
            error_memory(paper->error));
    text_free(&claim->evidence);
    text_free(&claim->witness);
    text_free(&claim->command);
    return done;
}

static bool bipartite_claim(Paper *paper) {
    Claim claim = {
        .claim = "Generic 2-connected, non-regular bipartite graphs of least degree 6 are rebuilt "
                 "from types and two-deletion signatures",
        .if_none = "holds at the sizes tried",
        .if_found =
            "not refuted, since it says generic; but the listing can fail inside its own class"};
    static const int sides[][2] = {{6, 7}, {7, 7}, {7, 8}, {8, 8}, {8, 9}};
    for (size_t i = 0; i < 5; i++) {
        Census *census = paper_census(
            paper, &kind_bipartite, 0,
            json_pack("{si si ss}", "u", sides[i][0], "v", sides[i][1], "class", "paper"));
        if (!census) return conclude(paper, &claim, false);
        char rest[64];
        snprintf(rest, sizeof rest, "bipartite %d %d --class paper --input -", sides[i][0],
                 sides[i][1]);
        const double failing =
            observe(&claim, census, 0, WHERE([BIPARTITE_OUTCOME] = IS(BIPARTITE_SOMETIMES)), rest) +
            observe(&claim, census, 0, WHERE([BIPARTITE_OUTCOME] = IS(BIPARTITE_NEVER)), rest);
        text_printf(&claim.evidence, "At %d x %d it can fail on %.0f of %.0f graphs. ", sides[i][0],
                    sides[i][1], failing, total(census));
        census_free(census);
    }
    return conclude(paper, &claim, true);
}

static bool planar_claim(Paper *paper) {
    Claim claim = {.claim = "Planar, 2-connected, non-maximal graphs of least degree 3 are "
                            "reconstructible from a least-degree card",
                   .if_none = "holds at the sizes tried",
                   .if_found = "fails"};
    const int largest = paper->quick ? 9 : 11;
    double graphs = 0;
    double failing = 0;
    for (int order = 5; order <= largest; order++) {
        Census *census = paper_census(paper, &kind_planar, 0,
                                      json_pack("{si ss}", "order", order, "class", "paper"));
        if (!census) return conclude(paper, &claim, false);
        graphs += total(census);
        failing += observe(&claim, census, ALGORITHM_MIN_DEGREE,
                           WHERE([PLANAR_OUTCOME] = IS(PLANAR_COUNTEREXAMPLE)), "planar --input -");
        census_free(census);
    }
    text_printf(
        &claim.evidence,
        "Of all %.0f graphs of the class up to %d vertices, %.0f share a deck with another graph. ",
        graphs, largest, failing);
    return conclude(paper, &claim, true);
}

/* A geodesic sphere on 92 vertices, less two edges. */
static const char SPHERE[] =
    "~?@[y[OxOJ?W?\?@?B@`?Sw@d?\?\?\?\?G?\?\\?\?G`?F?S?g?S?\?\?\?@?\?cB?\?\?@?\?"
    "?\?w?__d?\?A_?\?\?\?@g?\?C`w?W?\?\?\?\?\?\?@?@O?\?W?\?\?\?@?\?\?\?\?F@?O?\?D?\?\?\?\?"
    "?\?\?\?\?\?\?G?\?\?\?\?B?\?\?\?\?BG?\?\?\?\?Ewg?\?\?\?Cg?\?\?\?\?Ab?\?\?\?\?\?@S?\?\?\?\?Cw?"
    "\?\?"
    "?\?\?\?\?\?\?\?\?\?\?@?\?\?\?\?\?\?B?\?\?\?\?\?\?@?\?\?\?\?\?\?\?w?\?\?\?\?\?\?A?"
    "\?\?\?\?\?\?\?[?\?\?\?\?g"
    "?A_?\?\?\?\?OO@W?\?\?\?\?B?\?\?\?\?\?\?\?\?\?\?W?\?\?\?\?\?I?Aw?\?\?\?\?\?\?S?\?@?@?G?\?\?@?"
    "?\?\?\?W?\?`B?\?\?\?\?\?\?\?\?\?\?\?\?\?\?\?\?\?\?\?G?\?\?\?\?\?\?\?\?B?\?\?\?\?\?\?\?\?\?G?"
    "\?\?\?\?\?\?\?\?"
    "?w?\?\?\?\?\?\?\?\?\?O?\?\?\?\?\?\?\?\?\?[?\?\?\?\?\?\?@O?S?\?\?\?\?\?\?\?CG@W?\?\?\?\?AA?A?"
    "\?\?\?"
    "?\?\?\?\?\?\?\?\?X?\?\?\?\?\?\?\?\?W?V?\?\?\?\?\?\?\?\?\?S?\?\?\?\?\?\?\?@_?\?\?G?"
    "\?\?\?\?\?\?I?\?`B?"
    "?B?\?\?\?\?\?\?\?\?\?\?\?D?\?\?\?\?\?\?\?\?K?\?A?\?\?@?\?\?\?\?G?\?\?\?\?\?\?\?\?\?S?W?"
    "\?\?\?\?\?\?\?\?"
    "?ACF?\?\?\?\?\?\?W?\?\?B?g?\?O?O?\?\?\?\?\?\?O?\?\?\?\?\?\?\?\?\?K?\?\?\?\?\?\?\?\?\?\?\?\?I?"
    "AR?"
    "?\?\?\?\?\?A?A?\?G?\?\?\?@_?\?\?\?@_?\?\?G?\?\?I?\?\?\?\?\?\?\?\?B?\?\?\?\?\?\?\?\?\?O?O@?"
    "\?\?\?"
    "?\?\?\?\?\?\?\?@_@W?\?\?AG?\?\?\?\?\?\?\?\?w?\?\?\?W?\?\?\?\?\?\?\?WS";

static bool cap_claim(Paper *paper) {
    Claim claim = {
        .claim = "The planar listing, with its cap of 2000, rebuilds every graph of that class",
        .if_none = "holds on the graph tried",
        .if_found = "fails; the conjecture, which has no cap, is untouched"};
    Graph graph;
    Deck deck = {0};
    PlanarVerdict verdict;
    bool planar;
    const bool done = graph6_parse(&graph, SPHERE, paper->error) &&
                      graph_is_planar(&planar, &graph, paper->error) &&
                      deck_of(&deck, &graph, paper->error) &&
                      planar_judge(&verdict, &deck, PLANAR_USUAL_CAP, paper->error);
    deck_free(&deck);
    if (done && planar && planar_class_has(PLANAR_PAPER, &graph) &&
        verdict.outcome == PLANAR_OVER_CAP)
        set_witness(&claim, SPHERE, "planar --class paper --input -");
    if (done) {
        text_printf(&claim.evidence,
                    "The best card of a graph on %u vertices has ambiguity %" PRIu64
                    "; without the cap the graph is %s. This witness need not be the smallest. ",
                    graph.order, verdict.ambiguity,
                    planar_outcome_names[verdict.min_degree_outcome]);
    }
    return conclude(paper, &claim, done);
}

/* Every square of orders 2, 4 and 6, and a sample of order 8. */
enum { LATIN_CENSUSES = 4, ORDER_6 = 2, ORDER_8 = 3 };

static const char *const EXPLAIN[] = {"apply --map 1 --explain", "apply --map 2 --explain",
                                      "apply --map 3 --explain"};

static bool involution_claim(Paper *paper, const Census *census, MapId map) {
    static const char *const claims[] = {
        "Some scan order gives an involution whose residual set has a nonzero signed sum, for "
        "instance a single sign (Experiment 1)",
        "Map 2 is a sign-reversing involution outside a residual set of a single sign",
        "Map 3 is always an involution (Experiment 3)"};
    Claim claim = {.claim = claims[map],
                   .if_none = "the printed map is an involution at order 6",
                   .if_found = map == MAP_1 ? "not refuted, since it says there exists; but the "
                                              "printed map is not such an involution at order 6"
                                            : "fails at order 6"};
    const double broken =
        observe(&claim, census, map, WHERE([LATIN_INVOLUTIVE] = IS(false)), EXPLAIN[map]);
    double residual[2];
    for (uint64_t sign = 0; sign < 2; sign++)
        residual[sign] = census_amount(census, map, WHERE([LATIN_SIGN] = IS(sign))) -
                         census_amount(census, map,
                                       WHERE([LATIN_INVOLUTIVE] = IS(true),
                                             [LATIN_FLIPS] = IS(true), [LATIN_SIGN] = IS(sign)));
    text_printf(&claim.evidence,
                "Map %u is not an involution on %.0f of the %.0f %ssquares of order 6. Its "
                "residual set there has %.0f even and %.0f odd squares. ",
                (unsigned)map + 1, broken, total(census), paper->quick ? "normalized " : "",
                residual[0], residual[1]);
    return conclude(paper, &claim, true);
}

/* A claim that fails if the map has a square that fits the pattern, from order 2 * (first + 1) on.
 */
static bool pattern_claim(Paper *paper, Claim claim, Census *const *censuses, unsigned first,
                          MapId map, const Pattern *pattern, const char *what) {
    text_printf(&claim.evidence, "Squares %s: ", what);
    for (unsigned i = first; i < LATIN_CENSUSES; i++) {
        if (!bits_has(censuses[i]->header.algorithms, map)) continue;
        text_printf(&claim.evidence, "%s%.0f of %.0f %sat order %u", i > first ? ", " : "",
                    observe(&claim, censuses[i], map, pattern, EXPLAIN[map]), total(censuses[i]),
                    i == ORDER_8                   ? "sampled "
                    : i == ORDER_6 && paper->quick ? "normalized "
                                                   : "",
                    2 * (i + 1));
    }
    text_put(&claim.evidence, ". ");
    return conclude(paper, &claim, true);
}

static bool latin_claims(Paper *paper) {
    Census *censuses[LATIN_CENSUSES] = {NULL};
    bool done = true;
    for (int i = 0; done && i < LATIN_CENSUSES; i++) {
        censuses[i] = paper_census(
            paper, &kind_latin, 0,
            i == ORDER_8
                ? json_pack("{si si}", "order", 8, "sample", paper->quick ? 40000 : 1000000)
                : json_pack("{si ss}", "order", 2 * (i + 1), "space",
                            i == ORDER_6 && paper->quick ? "normalized" : "all"));
        done = censuses[i] != NULL;
    }
    for (MapId map = MAP_1; map < MAP_COUNT; map++)
        done = done && involution_claim(paper, censuses[ORDER_6], map);
    const char *holds = "holds on the squares tried";
    done =
        done &&
        pattern_claim(paper,
                      (Claim){.claim = "Every square of even order has an odd cycle in the row, "
                                       "column or symbol view (Experiment 2)",
                              .if_none = holds,
                              .if_found = "fails"},
                      censuses, 0, MAP_2, FALLBACK, "with none") &&
        pattern_claim(paper,
                      (Claim){.claim = "Every square of even order has a stable odd-cycle trade, "
                                       "after at most one transposition (Experiment 3)",
                              .if_none = holds,
                              .if_found = "fails as stated; its conclusion allows a residual set, "
                                          "and is the Alon-Tarsi conjecture"},
                      censuses, 0, MAP_3, FALLBACK, "on which map 3 finds none") &&
        pattern_claim(paper,
                      (Claim){.claim = "An odd cycle in the symbol view gives a trade that flips "
                                       "the sign (Experiment 2)",
                              .if_none = holds,
                              .if_found = "fails"},
                      censuses, ORDER_6, MAP_2,
                      WHERE([LATIN_RULE] = IS(RULE_SYMBOL), [LATIN_FLIPS] = IS(false)),
                      "whose symbol trade keeps the sign") &&
        pattern_claim(paper,
                      (Claim){.claim = "On the contrary, map 2's symbol trades never flip the sign",
                              .if_none = holds,
                              .if_found = "fails"},
                      censuses, ORDER_6, MAP_2,
                      WHERE([LATIN_RULE] = IS(RULE_SYMBOL), [LATIN_FLIPS] = IS(true)),
                      "whose symbol trade flips the sign") &&
        pattern_claim(paper,
                      (Claim){.claim = "Map 1's conjugation fallback keeps the sign at order 8 (a "
                                       "comment in the listing)",
                              .if_none = holds,
                              .if_found = "fails"},
                      censuses, ORDER_8, MAP_1,
                      WHERE([LATIN_RULE] = IS(RULE_FALLBACK), [LATIN_FLIPS] = IS(true)),
                      "whose sign it flips");
    for (unsigned i = 0; i < LATIN_CENSUSES; i++)
        census_free(censuses[i]);
    return done;
}

static bool rota_claim(Paper *paper, Claim claim, PolicyId policy, int first_rank, int last_rank,
                       int instances, bool noise) {
    claim.if_none = "holds on the instances tried, under our reading of the engine";
    if (paper->quick) instances /= 10;
    for (int rank = first_rank; rank <= last_rank; rank += 2) {
        Census *census = paper_census(paper, &kind_rota, bit_at(policy),
                                      json_pack("{si si ss sb}", "rank", rank, "sample", instances,
                                                "pool", "random", "noise", noise));
        if (!census) return conclude(paper, &claim, false);
        char rest[64];
        snprintf(rest, sizeof rest, "rota --input - --policy %s --trace",
                 rota_policy_names[policy]);
        double stuck = 0;
        for (RunOutcome outcome = RUN_CYCLE; outcome <= RUN_STEP_LIMIT; outcome++)
            stuck += observe(&claim, census, policy, WHERE([ROTA_OUTCOME] = IS(outcome)),
                             noise ? NULL : rest);
        text_printf(&claim.evidence,
                    "At rank %d, %s noise, it is stuck on %.0f of %d pool instances, %.0f of them "
                    "shown solvable. ",
                    rank, noise ? "with" : "without", stuck, instances,
                    census_amount(census, policy, WHERE([ROTA_SOLVABLE] = IS(SOLVABLE_YES))) -
                        (instances - stuck));
        census_free(census);
    }
    return conclude(paper, &claim, true);
}

bool paper_claims(Paper *paper) {
    return bipartite_claim(paper) && planar_claim(paper) && cap_claim(paper) &&
           latin_claims(paper) &&
           rota_claim(
               paper,
               (Claim){.claim = "The rank-5 policy, de-randomized, solves every pool instance",
                       .if_found = "fails under our reading of the engine; the paper's own engine "
                                   "is not printed"},
               POLICY_RANK5, 5, 5, 20000, false) &&
           rota_claim(
               paper,
               (Claim){.claim = "The rank-7 policy succeeds with probability 1, and some "
                                "de-randomization of it succeeds",
                       .if_found =
                           "fails within 350 moves under our reading of the engine; unbounded "
                           "runs, and the de-randomization said to exist, are not refuted"},
               POLICY_RANK7, 7, 7, 3000, true) &&
           rota_claim(
               paper,
               (Claim){.claim = "The variable-rank policy succeeds in O(n^2) moves at ranks 5 to "
                                "13, and some de-randomization at every rank",
                       .if_found = "not refuted, since no constant is given; but under our reading "
                                   "of the engine it can fail within the paper's 20n moves"},
               POLICY_VARIABLE, 5, 13, 200, true);
}
