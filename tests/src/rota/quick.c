#include "src/rota/quick.h"
#include "enum/rota/instances.h"
#include "tests/suite.h"

static void assert_same_run(const RotaRun *a, const RotaRun *b) {
    assert_memory_equal(a, b, offsetof(RotaRun, grid));
    assert_memory_equal(a->grid.cell, b->grid.cell, sizeof a->grid.cell);
}

static bool score_by_policy(void *context, double *score, const Features *move, size_t count) {
    for (size_t i = 0; i < count; i++)
        score[i] = rota_policies[*(PolicyId *)context].score(&move[i], NULL);
    return true;
}

static void compare_engines(Rules rules, unsigned rank, unsigned count, Random *random) {
    QuickEngine *engine = quick_engine_new(&rules, rank);
    assert_non_null(engine);
    for (unsigned trial = 0; trial < count; trial++) {
        const bool is_pooled = random_below(random, 3);
        Grid instance;
        rota_sample(&instance, rank,
                    (Pool){is_pooled ? POOL_RANDOM : POOL_NONE, pool_usual_size(rank, true), false},
                    random);
        show_instance(&instance);
        const Random start = random_stream(random_word(random), 0);
        Random for_plain = start;
        Random for_tuned = start;
        RotaRun plain;
        RotaRun tuned;
        rota_play(&plain, &instance, &rules, &for_plain, NULL);
        quick_engine_play(&tuned, engine, &instance, &for_tuned);
        assert_same_run(&plain, &tuned);
        assert_memory_equal(&for_plain, &for_tuned, sizeof for_plain);
        if (rules.noise || rank > 7) continue;
        for_tuned = start;
        assert_true(quick_engine_consult(&tuned, engine, &instance, &for_tuned,
                                         &(Scorer){score_by_policy, &rules.policy}));
        assert_same_run(&plain, &tuned);
    }
    free(engine);
}

/* Every policy, reading and kind of chance at ranks to 9, and a part of them at each higher rank.
 */
TEST(the_quick_engine_plays_the_plain_moves) {
    enum { VARIANTS = POLICY_COUNT * 4 * 3 };
    Random random = test_random(31);
    for (unsigned rank = 1; rank <= ROTA_MAX_RANK; rank++) {
        for (unsigned variant = 0; variant<VARIANTS; variant += rank> 9 ? 5 : 1) {
            const unsigned v = (variant + rank) % VARIANTS;
            const Rules rules = {.policy = v % POLICY_COUNT,
                                 .circuit = v % 4,
                                 .noise = v / 12 == 1,
                                 .random_ties = v / 12 == 2,
                                 .limit = rank > 9 ? rank * rank + 40 : 0};
            compare_engines(rules, rank, trials(rank <= 5 ? 40 : rank <= 7 ? 6 : 1), &random);
        }
    }
}
