/* The generators that run as programs of their own. */
#include "enum/graph/generators.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "enum/forms/graph/graph6.h"
#include "enum/system/child.h"
#include "enum/system/programs.h"
#include "src/graph/embedding.h"

/* Takes one graph from the bytes and sets *length to its size, or to 0 if it is not all there. */
typedef bool Consumer(void *context, char *bytes, size_t *length, Error *error);

/* The number that opens the line of standard error that has the phrase. */
static bool confirms(const Child *child, const char *phrase, uint64_t count) {
    const char *start = text_string(&child->last_words);
    const char *at = strstr(start, phrase);
    while (at && at > start && at[-1] != '\n')
        at--;
    return at && strtoull(at + strcspn(at, "0123456789"), NULL, 10) == count;
}

typedef struct {
    const char *name;
    Consumer *consume;
    void *context;
    uint64_t count;
} Tap;

/* Consumes the whole graphs among the bytes, and keeps the rest. */
static bool consume_bytes(Tap *tap, Text *bytes, Error *error) {
    size_t used = 0;
    while (used < bytes->length) {
        size_t length = bytes->length - used;
        if (!tap->consume(tap->context, bytes->data + used, &length, error))
            return error_set(error, "%s gave a bad graph: %s", tap->name, error->message);
        if (length == 0) break;
        used += length;
        tap->count++;
    }
    if (used) memmove(bytes->data, bytes->data + used, bytes->length - used);
    text_truncate(bytes, bytes->length - used);
    return true;
}

static bool stream(const char *const *argv, const char *phrase, const Part *part, Consumer *consume,
                   void *context, Error *error) {
    SCOPED(child_free) Child child;
    if (!child_start(&child, argv, false, error)) return false;
    Tap tap = {.name = argv[0], .consume = consume, .context = context};
    SCOPED_TEXT bytes = {0};
    for (Exchange exchange = {0}; !exchange.output_ended;) {
        if (part->stopped(part->stop_context)) return true;
        if (!child_exchange(&child, &exchange, &bytes, error)) return false;
        if (!consume_bytes(&tap, &bytes, error)) return false;
    }
    if (!child_finish(&child, argv[0], 60, error)) return false;
    if (bytes.length == 0 && confirms(&child, phrase, tap.count)) return true;
    error_format(error, false,
                 "%s stopped early: it gave %" PRIu64 " graphs and did not confirm that count",
                 argv[0], tap.count);
    child_quote(&child, error);
    return false;
}

typedef struct {
    PlanarClass class;
    unsigned order;
    const Part *part;
    SmallSink *sink;
    uint8_t turn[EMBED_MAX_ORDER][EMBED_MAX_ORDER]; /* [v][w]: the neighbour of v before w */
} Plantri;

static inline bool trace_faces(Faces *faces, const SmallGraph *graph, const Plantri *plantri) {
    uint64_t unwalked[EMBED_MAX_ORDER];
    memcpy(unwalked, graph->row, sizeof unwalked);
    faces->count = 0;
    for (unsigned start = 0; start < graph->order; start++) {
        while (unwalked[start]) {
            uint64_t face = 0;
            for (unsigned v = start, w = bits_first(unwalked[v]), next; bits_has(unwalked[v], w);
                 v = w, w = next) {
                unwalked[v] ^= bit_at(w);
                face |= bit_at(v);
                next = plantri->turn[w][v];
            }
            if (faces->count == 2 * graph->order - 4) return false;
            faces->face[faces->count++] = face;
        }
    }
    return true;
}

BITS_HOT static bool consume_plane_graph(void *context, char *data, size_t *length, Error *error) {
    Plantri *plantri = context;
    const uint8_t *at = (const uint8_t *)data;
    const uint8_t *end = at + *length;
    const unsigned n = plantri->order;
    if (*at++ != n) return error_set(error, "it has the wrong number of vertices");
    SmallGraph graph;
    graph.order = n;
    *length = 0;
    /* The bytes end with a zero, as every Text does. */
    for (unsigned v = 0; v < n; v++, at++) {
        const uint8_t *first = at;
        uint64_t row = 0;
        for (; *at; at++) {
            row |= bit_at((*at - 1U) % 64);
            plantri->turn[v][(at[1] - 1U) % EMBED_MAX_ORDER] = (*at - 1U) % EMBED_MAX_ORDER;
        }
        if (at == end) return true;
        if (row >> n || at - first < 3)
            return error_set(error, "a vertex has impossible neighbours");
        plantri->turn[v][(*first - 1U) % EMBED_MAX_ORDER] = (at[-1] - 1U) % EMBED_MAX_ORDER;
        graph.row[v] = row;
    }
    *length = (size_t)(at - (const uint8_t *)data);
    if (plantri->class == PLANAR_PAPER) {
        Faces faces;
        if (!trace_faces(&faces, &graph, plantri))
            return error_set(error, "it is not a plane graph");
        if (faces.count == 2 * n - 4 || !embedding_is_chosen(&graph, &faces)) return true;
    }
    return plantri->sink(plantri->part->context, &graph, error);
}

static void write_split(char *word, size_t size, const Part *part) {
    snprintf(word, size, "%" PRIu64 "/%" PRIu64, part->residue, part->modulus);
}

bool plantri_run(const char *program, PlanarClass class, unsigned order, const Part *part,
                 SmallSink *sink, Error *error) {
    assert(class >= PLANAR_POLYHEDRA && order <= GENERATOR_MAX_PLANAR_ORDER);
    if (order < planar_class_start(class)) return true;
    char size[12];
    char split[48];
    snprintf(size, sizeof size, "%u", order);
    write_split(split, sizeof split, part);
    Plantri plantri = {.class = class, .order = order, .part = part, .sink = sink};
    return stream((const char *const[]){program, class == PLANAR_PAPER ? "-pc2m3" : "-p", "-h",
                                        size, split, NULL},
                  " written to ", part, consume_plane_graph, &plantri, error);
}

typedef struct {
    unsigned first_side, order;
    bool transposed;
    const Part *part;
    MatrixSink *sink;
} Genbg;

static bool consume_line(void *context, char *line, size_t *length, Error *error) {
    const Genbg *genbg = context;
    char *end = memchr(line, '\n', *length);
    if (!end && *length > PLANAR_CODE_MAX_BYTES) return error_set(error, "its line is too long");
    *length = end ? (size_t)(end + 1 - line) : 0;
    if (!end) return true;
    *end = '\0';
    Graph graph;
    Matrix matrix;
    if (!graph6_parse(&graph, line, error)) return false;
    if (graph.order != genbg->order || !matrix_from_graph(&matrix, &graph, genbg->first_side))
        return error_set(error, "it does not have the sides asked for");
    if (genbg->transposed) matrix_transpose(&matrix, &matrix);
    return genbg->sink(genbg->part->context, &matrix, error);
}

/* genbg works through the subsets of its first side, so that should be the smaller. */
bool genbg_run(const char *program, GenbgRequest request, const Part *part, MatrixSink *sink,
               Error *error) {
    const bool transposed = request.rows > request.columns;
    Genbg genbg = {transposed ? request.columns : request.rows, request.rows + request.columns,
                   transposed, part, sink};
    if (request.least_degree > genbg.first_side) return true;
    char first[12];
    char second[12];
    char least[32];
    char most[32];
    char split[48];
    snprintf(first, sizeof first, "%u", genbg.first_side);
    snprintf(second, sizeof second, "%u", genbg.order - genbg.first_side);
    snprintf(least, sizeof least, "-%sd%u", request.connected ? "c" : "", request.least_degree);
    snprintf(most, sizeof most, "-D%u", request.regular ? request.least_degree : genbg.order);
    write_split(split, sizeof split, part);
    return stream((const char *const[]){program, least, most, first, second, split, NULL},
                  " graphs generated", part, consume_line, &genbg, error);
}

/* A program may tell its version and then fail, as plantri does. */
static bool ask_version(Text *version, const Text *program, const char *option, Error *error) {
    if (!text_check(program, error)) return false;
    SCOPED_TEXT output = {0};
    const bool ran =
        child_run(&output, (const char *const[]){program->data, option, NULL}, true, error);
    const char *at = strstr(text_string(&output), "version ");
    if (at) text_add(version, at + 8, strspn(at + 8, "0123456789."));
    if (version->length) return true;
    if (!ran) return false;
    return error_set(error, "%s does not tell its version", program->data);
}

bool plantri_find(Text *program, Text *version, Error *error) {
    return program_plantri(program)
               ? ask_version(version, program, "--help", error)
               : error_set(error,
                           "plantri is not installed: put it on PATH, or use --generator geng");
}

bool genbg_find(Text *program, Text *version, Error *error) {
    return program_of_nauty(program, "genbg")
               ? ask_version(version, program, "--version", error)
               : error_set(error,
                           "neither nauty-genbg nor genbg is on PATH: install the package nauty");
}
