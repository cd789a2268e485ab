/* What the unit tests share. */
#ifndef RESIDUA_TESTS_UNIT_SUITE_H
#define RESIDUA_TESTS_UNIT_SUITE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "src/base/error.h"

/* A number of random trials, times RESIDUA_TEST_MULTIPLIER. */
unsigned trials(unsigned usual);

#define TEST(name) void test_##name(void **state __attribute__((unused)))

/* clang-format off */
#define ALL_TESTS(X) \
    X(sha256_matches_fips_180) X(unit_counts_carry_past_a_word) X(unit_sets_round_trip) \
    X(kernels_agree_with_plain) X(row_enumeration_agrees_with_walk) X(squares_round_trip) \
    X(sampler_is_uniform_at_order_4) X(sampler_forgets_between_draws) \
    X(factorizations_agree_with_plain) \
    X(planarity_agrees_with_libplanarity) X(isomorphism_agrees_with_nauty) X(graph6_round_trips) \
    X(planar_agrees_with_plain) X(bipartite_agrees_with_plain) X(bipartite_search_finds_the_deck) \
    X(rota_tables_agree_with_plain) X(solver_tells_yes_from_no) X(checker_refuses_wrong_grids)
/* clang-format on */

#define DECLARE(name) TEST(name);
ALL_TESTS(DECLARE)

#endif
