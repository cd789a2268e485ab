#include "census/custom/map.h"

#include <assert.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "enum/forms/latin/text.h"
#include "enum/system/child.h"
#include "enum/system/programs.h"
#include "enum/system/reader.h"
#include "include/residua_map.h"
#include "src/base/clock.h"

#define ADAPTER "map_adapter.py"

const char *const custom_parameters[] = {NULL, "map-command", "map-python", "map-plugin"};

enum { KNOWN_RULES = 16 };

struct CustomMap {
    CustomSpec spec;
    void *library;
    const ResiduaMap *plugin;
    Child child;
    bool running, broken;
    bool (*stopped)(const void *);
    const void *context;
    Text requests, replies;
    struct {
        char name[NAME_MAX_BYTES + 1];
        uint16_t number;
    } known[KNOWN_RULES];
    unsigned known_count;
    Square square[BATCH_SQUARES], image[BATCH_SQUARES], second_image[BATCH_SQUARES];
};

static bool load_plugin(CustomMap *map, Error *error) {
    char *path = realpath(map->spec.source, NULL);
    map->library = dlopen(path ? path : map->spec.source, RTLD_NOW | RTLD_LOCAL);
    free(path);
    if (!map->library) return error_set(error, "cannot load the plug-in: %s", dlerror());
    map->plugin = dlsym(map->library, "residua_map");
    if (!map->plugin) return error_set(error, "%s does not define residua_map", map->spec.source);
    if (map->plugin->version != RESIDUA_MAP_VERSION)
        return error_set(error, "%s is a plug-in of version %u, and this residua takes version %d",
                         map->spec.source, map->plugin->version, RESIDUA_MAP_VERSION);
    if (!map->plugin->apply) return error_set(error, "%s has no apply function", map->spec.source);
    return true;
}

static void find_adapter(Text *path) {
    if (program_nearby(path, ADAPTER)) return;
    if (program_nearby(path, "../share/residua/" ADAPTER)) return;
    text_put(path, DATA_FOLDER "/" ADAPTER);
}

static bool start_process(CustomMap *map, Error *error) {
    SCOPED_TEXT adapter = {0};
    if (map->spec.kind == CUSTOM_PYTHON) find_adapter(&adapter);
    if (!text_check(&adapter, error)) return false;
    const char *python = getenv("RESIDUA_PYTHON");
    const char *const by_python[] = {python ? python : "python3", text_string(&adapter),
                                     map->spec.source, NULL};
    const char *const by_shell[] = {"/bin/sh", "-c", map->spec.source, NULL};
    map->running = child_start(&map->child, map->spec.kind == CUSTOM_PYTHON ? by_python : by_shell,
                               true, error);
    return map->running;
}

CustomMap *custom_start(const CustomSpec *spec, Error *error) {
    CustomMap *map = calloc(1, sizeof *map);
    if (!map) {
        error_format(error, false, "out of memory");
        return NULL;
    }
    map->spec = *spec;
    if (spec->kind == CUSTOM_PLUGIN ? load_plugin(map, error) : start_process(map, error))
        return map;
    custom_stop(map, error);
    return NULL;
}

bool custom_stop(CustomMap *map, Error *error) {
    if (!map) return true;
    bool clean = true;
    if (map->running && !map->broken)
        clean = child_finish(&map->child, "the map", map->spec.timeout, error);
    if (map->running) child_free(&map->child);
    if (map->library) dlclose(map->library);
    text_free(&map->requests);
    text_free(&map->replies);
    free(map);
    return clean;
}

/* Adds the square, and what the command last said, to the message. */
static bool blame(CustomMap *map, const Square *square, Error *error) {
    Text text = {0};
    latin_write(&text, square, NULL);
    error_format(error, false, "%s\nthe square: %.4500s", error->message, text_string(&text));
    text_free(&text);
    if (map->running) child_quote(&map->child, error);
    map->broken = true;
    return false;
}

static bool name_rule(uint16_t *rule, CustomMap *map, const char *name, Error *error) {
    if (!name || !*name) name = "unnamed";
    for (unsigned i = 0; i < map->known_count; i++) {
        *rule = map->known[i].number;
        if (strcmp(map->known[i].name, name) == 0) return true;
    }
    uint64_t number;
    if (!column_number(&number, map->spec.rules, name, error)) return false;
    *rule = (uint16_t)number;
    if (map->known_count == KNOWN_RULES) return true;
    memcpy(map->known[map->known_count].name, name, strlen(name) + 1);
    map->known[map->known_count++].number = *rule;
    return true;
}

static bool read_reply(Square *image, uint16_t *rule, CustomMap *map, char *line, unsigned order,
                       Error *error) {
    line[strcspn(line, "\r")] = '\0';
    char *name = strchr(line, '\t');
    if (name) *name++ = '\0';
    if (!latin_read_array(image, order, line))
        return error_set(error, "the map answered '%.200s', which is not %u rows of %u symbols",
                         text_is_printable(line) ? line : "(not text)", order, order);
    return name_rule(rule, map, name, error);
}

static bool report_death(CustomMap *map, Error *error) {
    if (child_finish(&map->child, "the map", 2, error))
        error_format(error, false, "the map exited without answering");
    error->message[strcspn(error->message, "\n")] = '\0';
    return false;
}

/* Waits a moment for more of an answer, of which `partial` bytes have come. */
static bool await_reply(CustomMap *map, Exchange *exchange, size_t partial, double deadline,
                        Error *error) {
    if (exchange->output_ended) return report_death(map, error);
    if (partial > READER_LINE_LIMIT)
        return error_set(error, "the map's answer is longer than 1 MiB");
    if (map->stopped(map->context)) return error_set(error, "interrupted");
    if (clock_seconds() > deadline) {
        return error_set(error,
                         "the map gave no answer in %g s (--map-timeout); it must flush its "
                         "output after each line",
                         map->spec.timeout);
    }
    return child_exchange(&map->child, exchange, &map->replies, error);
}

/* The answer that starts at *used, as a string; NULL on failure. */
static char *next_reply(CustomMap *map, Exchange *exchange, size_t *used, Error *error) {
    const double deadline = clock_seconds() + map->spec.timeout;
    Text *replies = &map->replies;
    while (!memchr(text_string(replies) + *used, '\n', replies->length - *used)) {
        if (!await_reply(map, exchange, replies->length - *used, deadline, error)) return NULL;
    }
    char *line = replies->data + *used;
    char *end = memchr(line, '\n', replies->length - *used);
    *end = '\0';
    *used += (size_t)(end + 1 - line);
    return line;
}

static bool ask_process(Square *images, uint16_t *rules, CustomMap *map, const Square *squares,
                        unsigned count, Error *error) {
    assert(count > 0);
    text_clear(&map->requests);
    text_clear(&map->replies);
    for (unsigned i = 0; i < count; i++) {
        latin_write(&map->requests, &squares[i], NULL);
        text_char(&map->requests, '\n');
    }
    if (!text_check(&map->requests, error)) return false;
    Exchange exchange = {.unsent = map->requests.data, .unsent_length = map->requests.length};
    size_t used = 0;
    for (unsigned i = 0; i < count; i++) {
        char *line = next_reply(map, &exchange, &used, error);
        if (!line) return blame(map, &squares[i], error);
        if (!read_reply(&images[i], &rules[i], map, line, squares[i].order, error))
            return blame(map, &squares[i], error);
    }
    if (used == map->replies.length) return true;
    error_format(error, false, "the map printed more lines than it was sent");
    return blame(map, &squares[count - 1], error);
}

static bool ask(Square *images, uint16_t *rules, CustomMap *map, const Square *squares,
                unsigned count, Error *error) {
    if (!map->plugin) return ask_process(images, rules, map, squares, count, error);
    for (unsigned i = 0; i < count; i++) {
        latin_copy(&images[i], &squares[i]);
        const char *name = map->plugin->apply(images[i].cell, squares[i].cell, squares[i].order);
        if (!name_rule(&rules[i], map, name, error)) return blame(map, &squares[i], error);
    }
    return true;
}

/* Judges map->square[0..count). An image that is not Latin is never given to the map. */
static bool judge_squares(Verdict *verdicts, CustomMap *map, unsigned count, Error *error) {
    uint16_t rules[BATCH_SQUARES] = {0}, unused[BATCH_SQUARES];
    if (!ask(map->image, rules, map, map->square, count, error)) return false;
    for (unsigned i = 0; i < count; i++) {
        verdicts[i].valid = latin_is_valid(&map->image[i]);
        if (!verdicts[i].valid) latin_copy(&map->image[i], &map->square[i]);
    }
    if (!ask(map->second_image, unused, map, map->image, count, error)) return false;
    for (unsigned i = 0; i < count; i++) {
        if (verdicts[i].valid)
            verdicts[i] = latin_verdict(&map->square[i], &map->image[i], &map->second_image[i]);
        else
            verdicts[i] = (Verdict){.odd = latin_sign(&map->square[i]) < 0};
        verdicts[i].rule = rules[i];
        verdicts[i].symbolic = !map->spec.symbol_blind;
    }
    return true;
}

static bool same_verdict(Verdict a, Verdict b) {
    return a.rule == b.rule && a.support == b.support && a.involutive == b.involutive &&
           a.flips == b.flips && a.valid == b.valid;
}

/* Runs square `index` again, as it was or relabelled. */
static bool spot_check(CustomMap *map, const Batch *batch, unsigned index, Verdict verdict,
                       const Square *image, Random *random, Error *error) {
    uint8_t name[LATIN_MAX_ORDER];
    batch_get(&map->square[0], batch, index);
    if (!image) {
        random_permutation(name, batch->order, random);
        latin_relabel(&map->square[0], &map->square[0], name);
    }
    Verdict again = {0};
    if (!judge_squares(&again, map, 1, error)) return false;
    if (same_verdict(verdict, again) && (!image || latin_distance(image, &map->image[0]) == 0))
        return true;
    error_format(
        error, false,
        image
            ? "the map is not deterministic: it gave two answers for one square"
            : "--symbol-blind does not hold: a square fares differently with its symbols renamed");
    return blame(map, &map->square[0], error);
}

bool custom_judge(Verdict *verdicts, CustomMap *map, const Batch *batch,
                  bool (*stopped)(const void *), const void *context, Error *error) {
    enum { SQUARES_PER_BLINDNESS_CHECK = 32 };
    map->stopped = stopped;
    map->context = context;
    for (unsigned i = 0; i < batch->count; i++)
        batch_get(&map->square[i], batch, i);
    if (!judge_squares(verdicts, map, batch->count, error)) return false;
    uint64_t seed = 0;
    for (size_t i = 0; i < latin_cells(&map->square[0]); i++)
        seed = bits_mix(seed ^ map->square[0].cell[i]);
    Random random = random_stream(seed, 0);
    unsigned index = random_below(&random, batch->count);
    Square image;
    latin_copy(&image, &map->image[index]);
    if (!spot_check(map, batch, index, verdicts[index], &image, &random, error)) return false;
    const unsigned blindness_checks =
        map->spec.symbol_blind ? 4 + batch->count / SQUARES_PER_BLINDNESS_CHECK : 0;
    for (unsigned i = 0; i < blindness_checks; i++) {
        index = random_below(&random, batch->count);
        if (!spot_check(map, batch, index, verdicts[index], NULL, &random, error)) return false;
    }
    return true;
}
