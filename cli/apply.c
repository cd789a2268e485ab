/* residua apply. */
#include "census/kinds/latin/latin.h"
#include "cli/commands.h"
#include "enum/forms/latin_read.h"
#include "output/figures.h"

typedef struct {
    LatinEngine engine;
    MapId map;
    bool explain;
    Text out;
} Applier;

static bool apply_one(void *context, const NamedSquare *named, Error *error) {
    Applier *applier = context;
    Square image;
    const Rule rule = latin_engine_apply(&image, &applier->engine, applier->map, &named->square);
    latin_write(&applier->out, &image, &named->symbols);
    text_printf(&applier->out, "\t%s\n", latin_rule_names[rule]);
    if (applier->explain) {
        Document document = {0};
        figure_trade(&document, applier->map, &named->square, &named->symbols);
        figure_square(&document, "Its image:", &image, &named->square, &named->symbols);
        text_char(&applier->out, '\n');
        if (!report_render(&applier->out, &document, FORMAT_TEXT, error)) return false;
        text_char(&applier->out, '\n');
    }
    return console_write(&applier->out, error);
}

bool command_apply(const Command *command, const Arguments *arguments, Error *error) {
    (void)command;
    Settings settings;
    uint64_t maps;
    if (!argument_settings(&settings, arguments, error)) return false;
    if (!argument_algorithms(&maps, arguments, &kind_latin.schema, error)) return false;
    if (bits_count(maps) != 1 || bits_first(maps) >= MAP_COUNT)
        return error_usage(error, "apply needs one map: --map 1, 2 or 3");
    Applier applier = {.map = bits_first(maps), .explain = argument(arguments, "explain")};
    latin_engine_init(&applier.engine, settings.kernel);
    Reader *reader = open_operand(arguments, error);
    const bool done = reader && latin_read_all(reader, 0, apply_one, &applier, error);
    close_operand(reader);
    text_free(&applier.out);
    return done;
}
