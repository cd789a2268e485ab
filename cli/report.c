/* residua report. */
#include <stdlib.h>

#include "census/file/load.h"
#include "cli/commands.h"

bool print_report(Census *const *censuses, size_t count, Format format, Error *error) {
    Text out = {0};
    unsigned broken;
    const bool printed = report_censuses(&out, &broken, censuses, count, format, error) &&
                         console_write(&out, error);
    text_free(&out);
    if (!printed) return false;
    if (broken != 0)
        return error_set(error, "%u of the checks FAILED: do not trust this census", broken);
    return true;
}

bool command_report(const Command *command, const Arguments *arguments, Error *error) {
    (void)command;
    Format format = FORMAT_TEXT;
    if (!argument_choice(&format, arguments, "format", format_names, error)) return false;
    Census **censuses = calloc(arguments->operands, sizeof(Census *));
    if (!censuses) return error_memory(error);
    size_t loaded = 0;
    while (loaded < arguments->operands &&
           (censuses[loaded] = census_load(arguments->operand[loaded], &(LoadOptions){0}, error)))
        loaded++;
    const bool done =
        loaded == arguments->operands && print_report(censuses, loaded, format, error);
    while (loaded--)
        census_free(censuses[loaded]);
    free(censuses);
    return done;
}
