/* The checks of census.h. */
#include <stdlib.h>

#include "census/model/kind.h"

void checks_add(Checks *checks, bool holds, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    checks->broken += !holds;
    if (text.failed ||
        json_array_append_new(checks->list,
                              json_pack("{ss sb}", "check", text_string(&text), "holds", holds)))
        checks->failed = true;
    text_free(&text);
}

void checks_equal(Checks *checks, const char *what, mpz_srcptr found, const char *source,
                  mpz_srcptr expected) {
    Text a = {0};
    Text b = {0};
    count_write(&a, found);
    count_write(&b, expected);
    if (mpz_cmp(found, expected) == 0)
        checks_add(checks, true, "%s, %s, equals %s", what, text_string(&a), source);
    else
        checks_add(checks, false, "%s is %s, but %s is %s", what, text_string(&a), source,
                   text_string(&b));
    checks->failed |= a.failed || b.failed;
    text_free(&a);
    text_free(&b);
}

static void check_sums(Checks *checks, const Census *census) {
    const Header *header = &census->header;
    uint64_t audit[MAX_ALGORITHMS] = {0};
    census_audit(audit, header, &census->tally);
    bool rows_add_up = true, audit_adds_up = true;
    mpz_t sum;
    mpz_init(sum);
    for (uint64_t left = header->algorithms; left;) {
        const unsigned algorithm = bits_take(&left);
        tally_sum(sum, &census->tally, header->kind->tables, algorithm, TABLE_ROWS, EVERY_ROW);
        rows_add_up &= mpz_cmp(sum, census_total(census)) == 0;
        for (unsigned i = 0; i < AUDIT_CLASSES; i++)
            audit[algorithm] -= census->audit[algorithm][i];
        audit_adds_up &= audit[algorithm] == 0;
    }
    checks_add(checks, rows_add_up, "each algorithm's rows add up to the total");
    checks_add(checks, audit_adds_up, "the rows agree with the audit sums of the units");
    if (census_is_complete(census) && header->source != SOURCE_ENUMERATION) {
        const json_t *objects =
            json_object_get(json_object_get(header->parameters, "input"), "objects");
        mpz_add(sum, census_total(census), tally_count(&census->tally, KEY_SKIPPED));
        checks_add(
            checks,
            mpz_cmp_ui(sum, objects ? (uint64_t)json_integer_value(objects) : header->sample) == 0,
            "every object %s is counted", objects ? "read" : "drawn");
    }
    mpz_clear(sum);
}

bool census_check(Checks *checks, const Census *census, Error *error) {
    *checks = (Checks){.list = json_array()};
    census->header.kind->check(checks, census);
    check_sums(checks, census);
    if (checks->failed) return error_memory(error);
    return true;
}
