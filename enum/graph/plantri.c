/* Plane graphs from plantri. */
#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "enum/graph/tap.h"
#include "enum/system/programs.h"
#include "src/graph/embedding.h"

typedef struct {
    PlanarClass class;
    unsigned order;
    const Part *part;
    SmallSink *sink;
    PlantriCounts *counts;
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

/* A flip that the choice overlooked would escape its own count too. So a second count stands in for
 * it on all small graphs, and on a share of the others. */
enum { RECOUNTED_ORDER = 10, RECOUNTED_ONE_IN = 128 };

static inline bool take_embedding(Plantri *plantri, const SmallGraph *graph, const Faces *faces,
                                  Error *error) {
    bool is_cut;
    int64_t embeddings = embedding_choose(&is_cut, graph, faces);
    const bool is_recounted =
        graph->order <= RECOUNTED_ORDER || plantri->counts->written % RECOUNTED_ONE_IN == 0;
    if (embeddings > 0 && is_cut && is_recounted) embeddings = embedding_count(graph, faces);
    if (embeddings < 0) return error_memory(error);
    plantri->counts->written++;
    if (embeddings == 0) return true;
    plantri->counts->accounted += (uint64_t)embeddings;
    plantri->counts->polyhedra += !is_cut;
    return plantri->sink(plantri->part->context, graph, error);
}

BITS_HOT static bool consume_plane_graph(void *context, char *data, size_t *length, Error *error) {
    Plantri *plantri = context;
    const uint8_t *at = (const uint8_t *)data;
    const uint8_t *end = at + *length;
    const unsigned n = plantri->order;
    *length = 0;
    if (*at++ != n) return error_set(error, "it has the wrong number of vertices");
    SmallGraph graph;
    graph.order = n;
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
    if (plantri->class != PLANAR_PAPER) return plantri->sink(plantri->part->context, &graph, error);
    Faces faces;
    if (!trace_faces(&faces, &graph, plantri)) {
        *length = 0;
        return error_set(error, "it is not a plane graph");
    }
    const bool is_triangulation = faces.count == 2 * n - 4;
    return is_triangulation || take_embedding(plantri, &graph, &faces, error);
}

bool plantri_run(PlantriCounts *counts, const char *program, PlanarClass class, unsigned order,
                 const Part *part, SmallSink *sink, Error *error) {
    assert(class >= PLANAR_POLYHEDRA && order <= GENERATOR_MAX_PLANAR_ORDER);
    if (order < planar_class_start(class)) return true;
    char size[12];
    char split[SPLIT_SIZE];
    snprintf(size, sizeof size, "%u", order);
    tap_write_split(split, part);
    Plantri plantri = {
        .class = class, .order = order, .part = part, .sink = sink, .counts = counts};
    return tap_run((const char *const[]){program, class == PLANAR_PAPER ? "-pc2m3" : "-p", "-h",
                                         size, split, NULL},
                   " written to ", part, consume_plane_graph, &plantri, error);
}

bool plantri_find(Text *program, Text *version, Error *error) {
    return program_plantri(program)
               ? tap_ask_version(version, program, "--help", error)
               : error_set(error,
                           "plantri is not installed: put it on PATH, or use --generator geng");
}
