#include "paper/claims.h"

#include "census/kinds/latin/tables.h"
#include "src/base/array.h"

#define HOLDS_AT_SIZES "holds at the sizes tried"
#define HOLDS_ON_SQUARES "holds on the squares tried"
#define HOLDS_ON_INSTANCES "holds on the instances tried, under our reading of the engine"
#define NOT_INVOLUTIVE                                                                             \
    {                                                                                              \
        { [LATIN_INVOLUTIVE] = IS(false) }                                                         \
    }
#define ONLY_ITS_DATA                                                                              \
    "not contradicted, since it speaks of its test squares; it does not extend to all squares of " \
    "those orders"

const Claim paper_claims[] = {
    {
        .place = "Section 3.1, the conjecture on bipartite graphs",
        .text = "A generic bipartite graph that is 2-connected and not regular, with least degree "
                "at least 6, can be rebuilt from types and two-deletion consistency",
        .if_none = HOLDS_AT_SIZES,
        .if_found = "not refuted, since it says generic; but on some graphs of the class every "
                    "flow of least cost is wrong",
        .trial = TRIAL_BIPARTITE,
    },
    {
        .place = "Section 3.2, the conjecture on planar graphs",
        .text = "A planar, 2-connected, non-maximal graph of least degree at least 3 is "
                "reconstructible, from a card of least degree",
        .if_none = HOLDS_AT_SIZES ", which confirm McKay's check of all graphs to 13 vertices",
        .if_found = "fails",
        .trial = TRIAL_PLANAR,
    },
    {
        .text =
            "With its cap of 2000, the planar listing rebuilds every graph of the paper's class",
        .if_none = "holds on the graph tried",
        .if_found = "fails; the paper does not say so, and its conjecture has no cap",
        .trial = TRIAL_CAP,
    },
    {
        .place = "Section 4.1, the conjecture of Experiment 1",
        .text = "At each even order, some scan order and stability rule give an involution whose "
                "residual set has a nonzero signed sum, for instance a single sign",
        .if_none = "holds at order 6, for the printed map",
        .if_found = "not refuted, since it says there exists; but the printed map is not such an "
                    "involution at order 6",
        .trial = TRIAL_INVOLUTION,
        .latin = {.map = MAP_1},
    },
    {
        .text = "Map 2 is an involution on all squares of order 6",
        .if_none = "holds",
        .if_found = "fails; the paper does not say so, and did not try order 6",
        .trial = TRIAL_INVOLUTION,
        .latin = {.map = MAP_2},
    },
    {
        .place = "Section 4.3, the results of Experiment 3",
        .text = "On the paper's test squares, of orders 8, 10, 12, 14 and 26, map 3 is always an "
                "involution",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = ONLY_ITS_DATA,
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_3,
                  .first_order = 8,
                  .last_order = 26,
                  .pattern = NOT_INVOLUTIVE,
                  .description = "with F(F(L)) other than L"},
    },
    {
        .place = "Section 4.2, the conjecture of Experiment 2",
        .text =
            "Every square of even order has an odd-cycle trade in the row, column or symbol view",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = "fails",
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_2,
                  .first_order = 2,
                  .last_order = 8,
                  .pattern = {{[LATIN_RULE] = IS(RULE_FALLBACK)}},
                  .description = "with none"},
    },
    {
        .place = "Section 4.3, the conjecture of Experiment 3",
        .text = "Every square of even order has a stable odd-cycle trade, after at most one "
                "transposition of rows or of columns",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = "fails as stated; its conclusion allows a residual set, and is the Alon-Tarsi "
                    "conjecture",
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_3,
                  .first_order = 2,
                  .last_order = 8,
                  .pattern = {{[LATIN_RULE] = IS(RULE_FALLBACK)}},
                  .description = "on which map 3 finds none"},
    },
    {
        .place = "Section 4.2, the reformulation of Experiment 2",
        .text = "In each of the three views, any odd cycle gives a trade that flips the sign",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = "fails in the symbol view",
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_2,
                  .first_order = 6,
                  .last_order = 8,
                  .pattern = {{[LATIN_RULE] = IS(RULE_SYMBOL), [LATIN_FLIPS] = IS(false)}},
                  .description = "whose symbol trade keeps the sign"},
    },
    {
        .text = "A trade in the symbol view never flips the sign",
        .if_none = "holds at every order: a cycle of length k makes one transposition in each of k "
                   "rows and k columns, and 2k is even",
        .if_found = "fails",
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_2,
                  .first_order = 6,
                  .last_order = 8,
                  .pattern = {{[LATIN_RULE] = IS(RULE_SYMBOL), [LATIN_FLIPS] = IS(true)}},
                  .description = "whose symbol trade flips the sign"},
    },
    {
        .place = "Section 4.1, and a comment in the listing of Experiment 1",
        .text = "Map 1's fallback keeps the sign, at order 8 among others",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = "fails",
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_1,
                  .first_order = 8,
                  .last_order = 8,
                  .pattern = {{[LATIN_RULE] = IS(RULE_FALLBACK), [LATIN_FLIPS] = IS(true)}},
                  .description = "whose sign it flips"},
    },
    {
        .place = "Section 5.2, the conjecture of Experiment A",
        .text = "The rank-5 policy, de-randomized, solves every instance from the pool",
        .if_none = HOLDS_ON_INSTANCES,
        .if_found = "fails under our reading of the engine, with each random term at its mean; the "
                    "paper's own engine is not printed",
        .trial = TRIAL_ROTA,
        .rota = {.policy = POLICY_RANK5, .first_rank = 5, .last_rank = 5, .instances = 20000},
    },
    {
        .place = "Section 5.3, the conjecture of Experiment B",
        .text = "On instances from the pool, the rank-7 policy succeeds with probability 1, and "
                "some de-randomization of it succeeds",
        .if_none = HOLDS_ON_INSTANCES,
        .if_found = "not refuted, since it sets no limit; but under our reading of the engine it "
                    "can fail within the paper's 350 moves",
        .trial = TRIAL_ROTA,
        .rota = {.policy = POLICY_RANK7,
                 .first_rank = 7,
                 .last_rank = 7,
                 .instances = 3000,
                 .noise = true},
    },
    {
        .place = "Section 5.4, the conjecture of Experiment C",
        .text = "On instances from the pool, the variable-rank policy succeeds in O(n^2) moves at "
                "ranks 5 to 13, and some de-randomization at every rank",
        .if_none = HOLDS_ON_INSTANCES,
        .if_found = "not refuted, since no constant is given; but under our reading of the engine "
                    "it can fail within the paper's 20n moves",
        .trial = TRIAL_ROTA,
        .rota = {.policy = POLICY_VARIABLE,
                 .first_rank = 5,
                 .last_rank = 13,
                 .instances = 200,
                 .noise = true},
    },
    {
        .place = "Section 4.1, the results of Experiment 1",
        .text = "On the paper's test squares, of orders 8, 10, 12, 14 and 26, map 1 is an "
                "involution at a rate of 1.00",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = ONLY_ITS_DATA,
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_1,
                  .first_order = 8,
                  .last_order = 26,
                  .pattern = NOT_INVOLUTIVE,
                  .description = "with F(F(L)) other than L"},
    },
    {
        .place = "Section 4.2, the results of Experiment 2",
        .text = "On the paper's 100 test squares of order 8, map 2 succeeds at a rate of 0.85",
        .if_none = "holds as an estimate for all squares",
        .if_found = "not contradicted, since it speaks of its test squares; but all squares give "
                    "another rate",
        .trial = TRIAL_SUCCESS,
        .latin = {.map = MAP_2, .first_order = 8, .rate = 0.85, .squares = 100},
    },
    {
        .text = "Map 3 is an involution on all squares of order 6",
        .if_none = "holds",
        .if_found = "fails; the paper does not say so, and did not try order 6",
        .trial = TRIAL_INVOLUTION,
        .latin = {.map = MAP_3},
    },
};

const size_t paper_claim_count = ARRAY_LENGTH(paper_claims);
