#include "tests/unit/suite.h"

unsigned trials(unsigned usual) {
    const char *multiplier = getenv("RESIDUA_TEST_MULTIPLIER");
    return multiplier ? (unsigned)(usual * strtod(multiplier, NULL)) : usual;
}

#define LIST(name) cmocka_unit_test(test_##name),

int main(void) {
    const struct CMUnitTest tests[] = {ALL_TESTS(LIST)};
    cmocka_set_message_output(CM_OUTPUT_TAP);
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
