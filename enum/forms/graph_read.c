#include "enum/forms/graph_read.h"

#include <string.h>

#define MATRIX_SEPARATORS " ,;[]\""

typedef struct {
    Reader *reader;
    GraphSink *sink;
    void *context;
    GraphEntry entry;
} Parser;

static bool blame(const Parser *parser, uint64_t line_number, Error *error) {
    reader_blame(parser->reader, line_number, error);
    return false;
}

static bool deliver(Parser *parser, Error *error) {
    const bool taken = parser->sink(parser->context, &parser->entry, error) ||
                       blame(parser, parser->entry.line_number, error);
    parser->entry.is_matrix = false;
    return taken;
}

/* Text has no zero byte, unless it is UTF-16, where ASCII has one in every second place. */
static bool looks_binary(const uint8_t *bytes, size_t length) {
    if (length > 2 * GRAPH_MAX_ORDER + 8) length = 2 * GRAPH_MAX_ORDER + 8;
    if (!memchr(bytes, 0, length) || length < 2 || memcmp(bytes, "\xff\xfe", 2) == 0 ||
        memcmp(bytes, "\xfe\xff", 2) == 0)
        return false;
    for (size_t i = 0; i + 1 < length; i++)
        if (!bytes[i] == !bytes[i + 1] || (bytes[i] && bytes[i] < '\t')) return true;
    return false;
}

static bool take_header(ByteOrder *order, Reader *reader) {
    static const char *const headers[] = {">>planar_code<<", ">>planar_code le<<",
                                          ">>planar_code be<<"};
    for (ByteOrder stated = BYTE_ORDER_UNSTATED; stated <= BYTE_ORDER_BIG; stated++) {
        const size_t length = strlen(headers[stated]);
        if (reader->end - reader->start < length ||
            memcmp(reader->buffer + reader->start, headers[stated], length) != 0)
            continue;
        reader->start += length;
        *order = stated;
        return true;
    }
    return false;
}

static bool read_planar_code(Parser *parser, ByteOrder order, Error *error) {
    Reader *reader = parser->reader;
    while (reader_fill(reader, PLANAR_CODE_MAX_BYTES, error)) {
        if (take_header(&order, reader)) continue;
        size_t length = reader->end - reader->start;
        if (length == 0) return true;
        parser->entry.line_number = ++reader->line_number;
        if (!planar_code_parse(&parser->entry.graph, reader->buffer + reader->start, &length, order,
                               error))
            return blame(parser, reader->line_number, error);
        reader->start += length;
        if (!deliver(parser, error)) return false;
    }
    return false;
}

static bool add_matrix_row(GraphEntry *entry, const char *row, size_t length, uint64_t line_number,
                           Error *error) {
    if (!entry->is_matrix) {
        entry->is_matrix = true;
        entry->graph.order = 0;
        entry->line_number = line_number;
    }
    const unsigned index = entry->graph.order;
    if (index == GRAPH_MAX_ORDER)
        return error_set(error, "the matrix has more rows than the limit of %d", GRAPH_MAX_ORDER);
    memset(entry->graph.row[index], 0, sizeof entry->graph.row[index]);
    unsigned columns = 0;
    for (size_t i = 0; i < length; i++) {
        if (strchr(MATRIX_SEPARATORS, row[i])) continue;
        if (row[i] != '0' && row[i] != '1')
            return error_set(error, "row %u of the matrix has an entry other than 0 or 1",
                             index + 1);
        if (columns == GRAPH_MAX_ORDER)
            return error_set(error, "the matrix has more columns than the limit of %d",
                             GRAPH_MAX_ORDER);
        entry->graph.row[index][columns / 64] |= (uint64_t)(row[i] == '1') << columns % 64;
        columns++;
        /* Spreadsheets and NumPy write 1.0 or 1.000e+00. */
        if (row[i + 1] == '.') i += 1 + strspn(row + i + 2, "0");
        if (i + 2 < length && strchr("eE", row[i + 1]) && row[i + 2] == '+')
            i += 2 + strspn(row + i + 3, "0");
    }
    if (index && columns != entry->columns)
        return error_set(error, "row %u of the matrix has %u entries, not %u", index + 1, columns,
                         entry->columns);
    entry->columns = columns;
    entry->graph.order++;
    return true;
}

static bool end_matrix(Parser *parser, Error *error) {
    if (!parser->entry.is_matrix) return true;
    return deliver(parser, error);
}

/* A line is one row, or a whole matrix if it has several words of several digits or several lists.
 */
static bool read_matrix_line(Parser *parser, const char *line, Error *error) {
    const uint64_t number = parser->reader->line_number;
    const char *first = line + strspn(line, MATRIX_SEPARATORS);
    const char *after = first + strcspn(first, MATRIX_SEPARATORS);
    const bool whole =
        after - first > 1 && !strpbrk(line, ".+") && after[strspn(after, MATRIX_SEPARATORS)];
    for (const char *at = first; *at; at += strspn(at, MATRIX_SEPARATORS)) {
        const size_t length = strcspn(at, whole ? MATRIX_SEPARATORS : "]");
        if (!add_matrix_row(&parser->entry, at, length, number, error))
            return blame(parser, number, error);
        at += length;
        if (at[0] == ']' && at[1 + strspn(at + 1, " ")] == ']' && !end_matrix(parser, error))
            return false;
    }
    if (!whole) return true;
    return end_matrix(parser, error);
}

static bool is_matrix_line(const char *line) {
    const char first = line[strspn(line, MATRIX_SEPARATORS)];
    return first >= '0' && first <= '9';
}

/* A line of words is a title, unless it is as long as the graph6 after it: then it is a damaged
 * one. */
static bool is_graph_data(const char *line, const char *next_line) {
    const size_t order = (size_t)(unsigned char)line[0] - 63;
    return !strpbrk(line, " ,;") || line[0] == ':' || line[0] == '>' ||
           (!is_matrix_line(next_line) && order < 63 &&
            strlen(line) == 1 + (order * (order - 1) / 2 + 5) / 6 && line[0] == next_line[0]);
}

static bool read_line(Parser *parser, const char *line, Error *error) {
    if (is_matrix_line(line)) return read_matrix_line(parser, line, error);
    if (!end_matrix(parser, error)) return false;
    if (!line[strspn(line, " ,;")] || strcmp(line, "[") == 0 || strcmp(line, "]") == 0 ||
        strcmp(line, ">>graph6<<") == 0 || strcmp(line, ">>sparse6<<") == 0)
        return true;
    parser->entry.line_number = parser->reader->line_number;
    return graph6_parse(&parser->entry.graph, line, error)
               ? deliver(parser, error)
               : blame(parser, parser->entry.line_number, error);
}

bool graph_read_all(Reader *reader, GraphSink *sink, void *context, Error *error) {
    Parser parser = {.reader = reader, .sink = sink, .context = context};
    ByteOrder order = BYTE_ORDER_UNSTATED;
    if (!reader_fill(reader, PLANAR_CODE_MAX_BYTES, error)) return false;
    if (take_header(&order, reader) ||
        looks_binary(reader->buffer + reader->start, reader->end - reader->start))
        return read_planar_code(&parser, order, error);
    if (!reader_skip_title(reader, is_graph_data, error)) return false;
    ReadStatus status;
    while ((status = reader_line(reader, error)) == READ_OK)
        if (!read_line(&parser, reader->line.data, error)) return false;
    if (status != READ_END) return false;
    return end_matrix(&parser, error);
}

bool graph_entry_is_simple(const GraphEntry *entry, Error *error) {
    const Graph *graph = &entry->graph;
    if (graph->order == 0) return error_set(error, "the graph has no vertices");
    if (!entry->is_matrix) return true;
    if (entry->columns != graph->order)
        return error_set(error, "an adjacency matrix must be square, not %u by %u", graph->order,
                         entry->columns);
    for (unsigned v = 0; v < graph->order; v++) {
        if (graph_has_edge(graph, v, v))
            return error_set(error, "row %u has a loop; only simple graphs are read", v + 1);
        for (unsigned w = 0; w < v; w++) {
            if (graph_has_edge(graph, v, w) != graph_has_edge(graph, w, v))
                return error_set(error, "the matrix is not symmetric at row %u, column %u", v + 1,
                                 w + 1);
        }
    }
    return true;
}

bool graph_entry_to_matrix(Matrix *matrix, const GraphEntry *entry, unsigned rows, Error *error) {
    const Graph *graph = &entry->graph;
    if (entry->is_matrix)
        rows = graph->order;
    else if (rows == 0) {
        return error_usage(error,
                           "graph6 does not say where the first side ends: give the sides U and V");
    } else if (graph->order <= rows) {
        return error_set(error, "the graph has %u vertices, too few for a first side of %u",
                         graph->order, rows);
    }
    const unsigned columns = entry->is_matrix ? entry->columns : graph->order - rows;
    if (rows > MATRIX_MAX_SIDE || columns > MATRIX_MAX_SIDE)
        return error_set(error, "a side is larger than the limit of %d", MATRIX_MAX_SIDE);
    if (!entry->is_matrix) {
        if (!matrix_from_graph(matrix, graph, rows))
            return error_set(
                error, "an edge lies within a side: the first %u vertices must be one side", rows);
        return true;
    }
    *matrix = (Matrix){rows, columns, {0}};
    for (unsigned i = 0; i < rows; i++)
        matrix->row[i] = (uint32_t)graph->row[i][0];
    return true;
}
