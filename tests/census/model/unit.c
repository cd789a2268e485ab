#include "census/kinds/latin/latin.h"
#include "tests/suite.h"

TEST(unit_counts_carry_past_a_word) {
    Unit *unit = unit_new(&(Header){.schema = &kind_latin.schema}, 0);
    assert_non_null(unit);
    for (unsigned i = 0; i < 3; i++)
        unit_count(unit, KEY_TOTAL, UINT64_MAX);
    assert_true(unit_close(unit, &(Error){0}));
    char digits[32];
    assert_string_equal(mpz_get_str(digits, 10, tally_count(&unit->tally, KEY_TOTAL)),
                        "55340232221128654845");
    unit_free(unit);
}

TEST(unit_sets_round_trip) {
    Random random = test_random(1);
    Error error;
    for (unsigned trial = 0; trial < trials(300); trial++) {
        UnitSet set;
        UnitSet again;
        const uint32_t size = 1 + random_below(&random, 300);
        const uint32_t sparsity = 1 + random_below(&random, 9);
        assert_true(unit_set_init(&set, size, &error) && unit_set_init(&again, size, &error));
        for (uint64_t unit = 0; unit < size; unit++)
            if (random_below(&random, sparsity) == 0) unit_set_add(&set, unit);
        json_t *json = unit_set_to_json(&set);
        assert_true(unit_set_from_json(&again, json, &error));
        for (uint64_t unit = 0; unit < size; unit++)
            assert_int_equal(unit_set_has(&set, unit), unit_set_has(&again, unit));
        json_decref(json);
        unit_set_free(&set);
        unit_set_free(&again);
    }
}
