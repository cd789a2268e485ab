#include "paper/claims.h"

#include "census/kinds/latin/tables.h"
#include "src/base/array.h"

#define HOLDS_AT_SIZES "holds at the sizes tried"
#define HOLDS_ON_SQUARES "holds on the squares tried"
#define HOLDS_ON_INSTANCES "holds on the instances tried, under our reading of the engine"
#define IS_INVOLUTION "the printed map is an involution at order 6"

const Claim paper_claims[] = {
    {
        .text = "Generic 2-connected, non-regular bipartite graphs of least degree 6 are rebuilt "
                "from types and two-deletion signatures",
        .if_none = HOLDS_AT_SIZES,
        .if_found =
            "not refuted, since it says generic; but the listing can fail inside its own class",
        .trial = TRIAL_BIPARTITE,
    },
    {
        .text = "Planar, 2-connected, non-maximal graphs of least degree 3 are reconstructible "
                "from a least-degree card",
        .if_none = HOLDS_AT_SIZES,
        .if_found = "fails",
        .trial = TRIAL_PLANAR,
    },
    {
        .text = "The planar listing, with its cap of 2000, rebuilds every graph of that class",
        .if_none = "holds on the graph tried",
        .if_found = "fails; the conjecture, which has no cap, is untouched",
        .trial = TRIAL_CAP,
    },
    {
        .text = "Some scan order gives an involution whose residual set has a nonzero signed sum, "
                "for instance a single sign (Experiment 1)",
        .if_none = IS_INVOLUTION,
        .if_found = "not refuted, since it says there exists; but the printed map is not such an "
                    "involution at order 6",
        .trial = TRIAL_INVOLUTION,
        .latin = {.map = MAP_1},
    },
    {
        .text = "Map 2 is a sign-reversing involution outside a residual set of a single sign",
        .if_none = IS_INVOLUTION,
        .if_found = "fails at order 6",
        .trial = TRIAL_INVOLUTION,
        .latin = {.map = MAP_2},
    },
    {
        .text = "Map 3 is always an involution (Experiment 3)",
        .if_none = IS_INVOLUTION,
        .if_found = "fails at order 6",
        .trial = TRIAL_INVOLUTION,
        .latin = {.map = MAP_3},
    },
    {
        .text = "Every square of even order has an odd cycle in the row, column or symbol view "
                "(Experiment 2)",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = "fails",
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_2,
                  .first_order = 2,
                  .pattern = {{[LATIN_RULE] = IS(RULE_FALLBACK)}},
                  .description = "with none"},
    },
    {
        .text = "Every square of even order has a stable odd-cycle trade, after at most one "
                "transposition (Experiment 3)",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = "fails as stated; its conclusion allows a residual set, and is the Alon-Tarsi "
                    "conjecture",
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_3,
                  .first_order = 2,
                  .pattern = {{[LATIN_RULE] = IS(RULE_FALLBACK)}},
                  .description = "on which map 3 finds none"},
    },
    {
        .text = "An odd cycle in the symbol view gives a trade that flips the sign (Experiment 2)",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = "fails",
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_2,
                  .first_order = 6,
                  .pattern = {{[LATIN_RULE] = IS(RULE_SYMBOL), [LATIN_FLIPS] = IS(false)}},
                  .description = "whose symbol trade keeps the sign"},
    },
    {
        .text = "On the contrary, map 2's symbol trades never flip the sign",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = "fails",
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_2,
                  .first_order = 6,
                  .pattern = {{[LATIN_RULE] = IS(RULE_SYMBOL), [LATIN_FLIPS] = IS(true)}},
                  .description = "whose symbol trade flips the sign"},
    },
    {
        .text = "Map 1's conjugation fallback keeps the sign at order 8 (a comment in the listing)",
        .if_none = HOLDS_ON_SQUARES,
        .if_found = "fails",
        .trial = TRIAL_SQUARES,
        .latin = {.map = MAP_1,
                  .first_order = 8,
                  .pattern = {{[LATIN_RULE] = IS(RULE_FALLBACK), [LATIN_FLIPS] = IS(true)}},
                  .description = "whose sign it flips"},
    },
    {
        .text = "The rank-5 policy, de-randomized, solves every pool instance",
        .if_none = HOLDS_ON_INSTANCES,
        .if_found = "fails under our reading of the engine; the paper's own engine is not printed",
        .trial = TRIAL_ROTA,
        .rota = {.policy = POLICY_RANK5, .first_rank = 5, .last_rank = 5, .instances = 20000},
    },
    {
        .text = "The rank-7 policy succeeds with probability 1, and some de-randomization of it "
                "succeeds",
        .if_none = HOLDS_ON_INSTANCES,
        .if_found = "fails within 350 moves under our reading of the engine; unbounded runs, and "
                    "the de-randomization said to exist, are not refuted",
        .trial = TRIAL_ROTA,
        .rota = {.policy = POLICY_RANK7,
                 .first_rank = 7,
                 .last_rank = 7,
                 .instances = 3000,
                 .noise = true},
    },
    {
        .text = "The variable-rank policy succeeds in O(n^2) moves at ranks 5 to 13, and some "
                "de-randomization at every rank",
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
};

const size_t paper_claim_count = ARRAY_LENGTH(paper_claims);
