/* residua paper. */
#include "paper/examine.h"

#include "cli/commands.h"
#include "output/report_paper.h"

bool command_paper(const Command *command, const Arguments *arguments, Error *error) {
    (void)command;
    Settings settings;
    Format format = FORMAT_TEXT;
    uint64_t seed = 1;
    if (!argument_settings(&settings, arguments, error)) return false;
    if (!argument_choice(&format, arguments, "format", format_names, error)) return false;
    if (!argument_number(&seed, arguments, "seed", 0, INT64_MAX, error)) return false;
    json_t *result = paper_examine(&settings, seed, argument(arguments, "quick"), error);
    if (!result) return false;
    SCOPED_TEXT out = {0};
    if (!report_paper(&out, result, format, error)) return false;
    return console_write(&out, error);
}
