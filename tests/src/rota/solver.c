#include "src/rota/solver.h"
#include "enum/rota/instances.h"
#include "tests/suite.h"

TEST(solver_tells_yes_from_no) {
    Random random = test_random(15);
    Grid instance;
    Grid solution;
    for (unsigned rank = 1; rank <= ROTA_MAX_RANK; rank++) {
        rota_sample(&instance, rank, (Pool){POOL_FIXED, pool_usual_size(rank, false), rank >= 3},
                    &random);
        show_instance(&instance);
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
