#include "enum/latin/rows.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/permutation.h"

/* Derangements of 8 points; one more, since filtering writes before it decides. */
enum { MAX_ROWS = 14833 + 1, LEVELS = PACKED_ORDER - 1 };

typedef struct {
    uint64_t taken; /* bit 8c + s for symbol s in column c: two rows clash if these meet */
    uint64_t cells; /* the packed row */
} Row;

typedef struct {
    size_t count;
    Row row[MAX_ROWS];
} RowList;

struct LatinRows {
    unsigned order;
    uint64_t packed[PACKED_ORDER];
    uint64_t column_sum; /* what the packed rows of any square add up to */
    RowList derangements;
    /* fitting[d][r]: the choices for row r that clash with none of the rows before d. */
    RowList fitting[LEVELS][LEVELS];
    Batch *batch;
    BatchSink *sink;
    void *context;
};

LatinRows *latin_rows_new(unsigned order) {
    LatinRows *rows = calloc(1, sizeof *rows);
    if (!rows) return NULL;
    rows->order = order;
    uint8_t line[PACKED_ORDER];
    permutation_identity(line, PACKED_ORDER);
    while (permutation_next(line, order)) {
        Row row = {0};
        bool deranged = true;
        for (unsigned c = 0; c < order; c++) {
            row.taken |= bit_at(8 * c + line[c]);
            deranged &= line[c] != c;
        }
        memcpy(&row.cells, line, sizeof line);
        if (deranged) rows->derangements.row[rows->derangements.count++] = row;
    }
    for (unsigned c = 0; c < PACKED_ORDER; c++)
        line[c] = (uint8_t)(c < order ? order * (order - 1) / 2 : order * c);
    memcpy(&rows->column_sum, line, sizeof line);
    uint8_t padding[PACKED_BYTES];
    latin_pack(padding, &(const Square){0});
    memcpy(rows->packed, padding, sizeof padding);
    return rows;
}

/* Keeps the rows whose cells among `watched` are exactly `wanted`. */
static inline void filter(RowList *kept, const RowList *list, uint64_t watched, uint64_t wanted) {
    size_t count = 0;
    for (size_t i = 0, length = list->count; i < length; i++) {
        kept->row[count] = list->row[i];
        count += (list->row[i].taken & watched) == wanted;
    }
    kept->count = count;
}

/* Chooses the last row but one from the list; the last is what the columns still lack. */
static inline bool finish(LatinRows *rows, const RowList *list, uint64_t lacking) {
    Batch *batch = rows->batch;
    const size_t last = rows->order - 1;
    for (size_t i = 0; i < list->count; i++) {
        const uint64_t tail[2] = {list->row[i].cells, lacking - list->row[i].cells};
        uint8_t *cells = batch->cells + (size_t)batch->count * PACKED_BYTES;
        memcpy(cells, rows->packed, PACKED_BYTES);
        memcpy(cells + (last - 1) * PACKED_ORDER, tail, sizeof tail);
        if (++batch->count == BATCH_SQUARES && !rows->sink(rows->context, batch)) return false;
    }
    return true;
}

static bool extend(LatinRows *rows, unsigned depth, uint64_t lacking) {
    const RowList *list = &rows->fitting[depth][depth];
    const unsigned last_chosen = rows->order - 2;
    if (depth == last_chosen) return finish(rows, list, lacking);
    for (size_t i = 0; i < list->count; i++) {
        const Row row = list->row[i];
        rows->packed[depth] = row.cells;
        for (unsigned r = depth + 1; r <= last_chosen; r++)
            filter(&rows->fitting[depth + 1][r], &rows->fitting[depth][r], row.taken, 0);
        const bool going =
            depth + 1 == last_chosen
                ? finish(rows, &rows->fitting[last_chosen][last_chosen], lacking - row.cells)
                : extend(rows, depth + 1, lacking - row.cells);
        if (!going) return false;
    }
    return true;
}

bool latin_rows_enumerate(LatinRows *rows, const LatinWalk *walk, Batch *batch, BatchSink *sink,
                          void *context) {
    const unsigned n = rows->order;
    rows->batch = batch;
    rows->sink = sink;
    rows->context = context;
    batch->order = n;
    for (unsigned r = 1; r + 1 < n; r++) {
        uint64_t wanted = walk->reduced ? bit_at(r) : 0;
        for (unsigned c = 0; c < n && r * n + c < walk->fixed; c++)
            wanted |= bit_at(8 * c + latin_at(&walk->square, r, c));
        filter(&rows->fitting[1][r], &rows->derangements, wanted, wanted);
    }
    return extend(rows, 1, rows->column_sum - rows->packed[0]);
}
