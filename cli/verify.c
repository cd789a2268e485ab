/* residua verify. */
#include "census/file/verify.h"

#include "cli/commands.h"
#include "src/base/clock.h"

static void describe(Text *out, const char *path, const Census *census, const Checks *checks) {
    text_printf(out, "%s: %s", path, checks->broken ? "FAILED" : "verified");
    if (!census_is_complete(census)) {
        text_put(out, ", but incomplete: missing ");
        census_describe_missing(out, census);
    }
    text_put(out, "\n  ok: the checksums and the closing record are sound\n");
    for (size_t i = 0; i < json_array_size(checks->list); i++) {
        const json_t *check = json_array_get(checks->list, i);
        text_printf(out, "  %s: %s\n",
                    json_is_true(json_object_get(check, "holds")) ? "ok" : "FAILED",
                    json_string_value(json_object_get(check, "check")));
    }
}

bool command_verify(const Command *command, const Arguments *arguments, Error *error) {
    (void)command;
    Settings settings;
    double percent = 0;
    uint64_t seed = (uint64_t)(clock_seconds() * 1e6);
    if (!argument_settings(&settings, arguments, error)) return false;
    if (!argument_real(&percent, arguments, "recompute", 100, error)) return false;
    if (!argument_number(&seed, arguments, "seed", 0, INT64_MAX, error)) return false;
    size_t failures = 0;
    Text out = {0};
    bool written = true;
    for (size_t i = 0; written && i < arguments->operands; i++) {
        Checks checks;
        Census *census =
            census_verify(&checks, arguments->operand[i], &settings, percent, seed, error);
        if (census)
            describe(&out, arguments->operand[i], census, &checks);
        else
            console_note("%s", error->message);
        failures += !census || checks.broken ||
                    (argument(arguments, "complete") && !census_is_complete(census));
        json_decref(checks.list);
        census_free(census);
        written = console_write(&out, error);
    }
    text_free(&out);
    if (!written) return false;
    if (failures != 0)
        return error_set(error, "%zu of %zu files failed verification", failures,
                         arguments->operands);
    return true;
}
