/* Reads graphs in every form that residua-input(5) describes. */
#ifndef RESIDUA_ENUM_FORMS_GRAPH_READ_H
#define RESIDUA_ENUM_FORMS_GRAPH_READ_H

#include "enum/forms/graph6.h"
#include "enum/system/reader.h"

/* A graph, or a 0/1 matrix whose meaning the caller decides. */
typedef struct {
    bool is_matrix;
    Graph graph; /* for a matrix: `order` rows, not necessarily symmetric */
    unsigned columns;
    uint64_t line_number; /* in planar_code, the number of the graph */
} GraphEntry;

/* An error that it sets is given the entry's file and line. */
typedef bool GraphSink(void *context, const GraphEntry *entry, Error *error);

bool graph_read_all(Reader *reader, GraphSink *sink, void *context, Error *error);

/* Checks that the entry is a graph with a vertex, or the adjacency matrix of one. */
bool graph_entry_is_simple(const GraphEntry *entry, Error *error);

/* A matrix as it stands, or a graph whose first `rows` vertices are one side. */
bool graph_entry_to_matrix(Matrix *matrix, const GraphEntry *entry, unsigned rows, Error *error);

#endif
