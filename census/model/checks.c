#include "census/model/checks.h"

void checks_add(Checks *checks, bool holds, const char *format, ...) {
    SCOPED_TEXT text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    if (!checks->list) checks->list = json_array();
    json_t *check = json_pack("{ss sb}", "check", text_string(&text), "holds", holds);
    const int status = json_array_append_new(checks->list, check);
    checks->failed |= text.failed || status != 0;
    checks->broken += !holds;
}

void checks_equal(Checks *checks, const char *what, mpz_srcptr found, const char *source,
                  mpz_srcptr expected) {
    SCOPED_TEXT ours = {0};
    SCOPED_TEXT theirs = {0};
    count_write(&ours, found);
    count_write(&theirs, expected);
    checks->failed |= ours.failed || theirs.failed;
    if (mpz_cmp(found, expected) == 0) {
        checks_add(checks, true, "%s, %s, equals %s", what, text_string(&ours), source);
    } else {
        checks_add(checks, false, "%s is %s, but %s is %s", what, text_string(&ours), source,
                   text_string(&theirs));
    }
}

void checks_free(Checks *checks) {
    json_decref(checks->list);
    *checks = (Checks){0};
}

void check_write(Text *text, const json_t *check) {
    text_put(text, json_is_true(json_object_get(check, "holds")) ? "ok: " : "FAILED: ");
    text_put(text, json_string_value(json_object_get(check, "check")));
}
