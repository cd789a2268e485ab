#include "enum/rota/instances.h"
#include "src/rota/solver.h"
#include "src/rota/tables.h"
#include "tests/unit/suite.h"

TEST(rota_tables_agree_with_plain) {
    Random random = random_stream(14, 0);
    for (unsigned variant = 0; variant < 4 * POLICY_COUNT * TABLES_MAX_RANK; variant++) {
        const unsigned rank = 1 + variant / (4 * POLICY_COUNT);
        const Rules rules = {.policy = variant % POLICY_COUNT,
                             .circuit = variant % 4,
                             .limit = variant % 5 ? 0 : rank * rank + 1};
        RotaTables *tables = rota_tables_new(&rules, rank);
        assert_non_null(tables);
        for (unsigned trial = 0; trial < trials(rank == 4 ? 1000 : 200); trial++) {
            Grid instance;
            RotaRun plain;
            RotaRun tuned;
            rota_sample(&instance, rank,
                        (Pool){trial % 2 ? POOL_RANDOM : POOL_NONE, pool_whole_size(rank), false},
                        &random);
            rota_play(&plain, &instance, &rules, NULL, NULL);
            rota_tables_play(&tuned, tables, &instance);
            assert_memory_equal(&plain, &tuned, offsetof(RotaRun, grid));
            for (unsigned i = 0; i < rank; i++)
                assert_memory_equal(plain.grid.cell[i], tuned.grid.cell[i], rank * sizeof(Vector));
        }
        free(tables);
    }
}

TEST(solver_tells_yes_from_no) {
    Random random = random_stream(15, 0);
    Grid instance;
    Grid solution;
    for (unsigned rank = 1; rank <= ROTA_MAX_RANK; rank++) {
        rota_sample(&instance, rank, (Pool){POOL_FIXED, pool_usual_size(rank, false), rank >= 3},
                    &random);
        assert_int_equal(rota_solve(&solution, &instance, 1000000), SOLVABLE_YES);
        assert_true(rota_grid_solves(&solution, &instance));
    }
    assert_int_equal(rota_solve(&solution, &instance, 5), SOLVABLE_UNDECIDED);
    /* Rows that are not bases: vector 1 is needed in four places, and there are three columns. */
    assert_int_equal(rota_solve(&solution, &(Grid){3, {{1, 1, 2}, {1, 2, 4}, {1, 2, 4}}}, 1000),
                     SOLVABLE_NO);
}

TEST(checker_refuses_wrong_grids) {
    const Grid instance = {3, {{1, 2, 4}, {1, 2, 4}, {3, 5, 7}}};
    assert_true(rota_grid_solves(&(Grid){3, {{1, 2, 4}, {2, 4, 1}, {5, 3, 7}}}, &instance));
    assert_false(rota_grid_solves(&(Grid){3, {{1, 2, 4}, {2, 4, 1}, {3, 5, 7}}}, &instance));
    assert_false(rota_grid_solves(&(Grid){3, {{1, 2, 4}, {2, 4, 1}, {4, 3, 7}}}, &instance));
}
