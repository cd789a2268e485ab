#include "src/latin/factorizations.h"
#include "enum/latin/chain.h"
#include "tests/suite.h"

TEST(factorizations_agree_with_plain) {
    Random random = test_random(7);
    for (unsigned trial = 0; trial < trials(120); trial++) {
        const unsigned order = 1 + trial % 7;
        const unsigned degree = random_below(&random, (order < 4 ? order : 4) + 1);
        LatinChain chain;
        Matrix matrix = {order, order, {0}};
        latin_chain_start(&chain, order, &random);
        for (unsigned i = 0; i < order; i++)
            for (unsigned s = 0; s < degree; s++)
                matrix.row[i] |= 1U << chain.column_of[i][s];
        show_matrix(&matrix);
        const Factorizations tuned = factorize(&matrix, NULL, trial % 2);
        const Factorizations plain = factorize_plain(&matrix, trial % 2);
        assert_true(tuned.count == plain.count && tuned.signed_sum == plain.signed_sum);
        const uint64_t invariant = matrix_invariant(&matrix);
        matrix_scramble(&matrix, &random);
        assert_true(matrix_invariant(&matrix) == invariant);
    }
}
