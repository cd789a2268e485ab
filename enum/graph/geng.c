/* nauty's geng, compiled in, with non-planar graphs pruned as soon as they appear. */
#include <assert.h>
#include <inttypes.h>
#include <nauty.h>
#include <string.h>

#include "enum/graph/generators.h"

/* The other side of these is in geng_program.c. */
int residua_geng_main(int argc, char *argv[]);
int residua_geng_prune(graph *rows, int order, int final_order);
int residua_geng_preprune(graph *rows, int order, int final_order);
void residua_geng_output(FILE *file, graph *rows, int order);

typedef struct {
    PlanarClass class;
    const Part *part;
    SmallSink *sink;
    Error *error;
    bool failed;
    /* Neighbourhoods that make a new vertex break planarity, for the current graph of each order.
     */
    uint64_t fatal[GENERATOR_MAX_PLANAR_ORDER + 1][32];
    unsigned fatal_count[GENERATOR_MAX_PLANAR_ORDER + 1];
} Generation;

static _Thread_local Generation generation;

unsigned planar_class_start(PlanarClass class) {
    return class <= PLANAR_CONNECTED ? 1 : (unsigned)class + 1;
}

bool planar_class_has(PlanarClass class, const Graph *candidate) {
    if (class != PLANAR_PAPER) return graph_is_connected(candidate, class);
    return graph_least_degree(candidate) >= 3 &&
           graph_edges(candidate) < 3 * candidate->order - 6 && graph_is_connected(candidate, 2);
}

/* nauty numbers bits from the top; shifting down keeps the graph and reverses its labels. */
static void read_rows(SmallGraph *small, const graph *rows, int order) {
    small->order = (unsigned)order;
    for (int v = 0; v < order; v++)
        small->row[order - 1 - v] = rows[v] >> (WORDSIZE - order);
}

int residua_geng_preprune(graph *rows, int order, int final_order) {
    (void)final_order;
    for (unsigned i = 0; i < generation.fatal_count[order - 1]; i++)
        if (!(generation.fatal[order - 1][i] & ~rows[order - 1])) return true;
    return false;
}

int residua_geng_prune(graph *rows, int order, int final_order) {
    if (generation.failed ||
        (order < final_order && generation.part->stopped(generation.part->stop_context)))
        return true;
    SmallGraph small;
    read_rows(&small, rows, order);
    generation.fatal_count[order] = 0;
    if (small_is_planar(&small)) return false;
    unsigned *count = &generation.fatal_count[order - 1];
    if (*count < sizeof generation.fatal[0] / sizeof(uint64_t))
        generation.fatal[order - 1][(*count)++] = rows[order - 1];
    return true;
}

void residua_geng_output(FILE *file, graph *rows, int order) {
    (void)file;
    SmallGraph small;
    read_rows(&small, rows, order);
    if (generation.class == PLANAR_POLYHEDRA) {
        Graph whole;
        small_to_graph(&whole, &small);
        if (!graph_is_connected(&whole, 3)) return;
    }
    generation.failed = !generation.sink(generation.part->context, &small, generation.error);
}

bool geng_run(PlanarClass class, unsigned order, const Part *part, SmallSink *sink, Error *error) {
    assert(order <= GENERATOR_MAX_PLANAR_ORDER && part->residue < part->modulus);
    static const char *const switches[] = {"-q", "-qc", "-qC", "-qCd3", "-qCd3"};
    if (order < planar_class_start(class)) return true;
    char name[] = "geng";
    char flags[8];
    char size[12];
    char edges[16];
    char split[48];
    snprintf(flags, sizeof flags, "%s", switches[class]);
    snprintf(size, sizeof size, "%u", order);
    snprintf(edges, sizeof edges, "0:%u",
             order < 3 ? order - 1 : 3 * order - 6 - (class == PLANAR_PAPER));
    snprintf(split, sizeof split, "%" PRIu64 "/%" PRIu64, part->residue, part->modulus);
    generation = (Generation){.class = class, .part = part, .sink = sink, .error = error};
    const int status = residua_geng_main(5, (char *[]){name, flags, size, edges, split, NULL});
    if (generation.failed) return false;
    if (status != 0) return error_set(error, "geng failed");
    return true;
}

void geng_version(Text *version) { text_add(version, NAUTYVERSION, strcspn(NAUTYVERSION, " ")); }
