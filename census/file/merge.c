#include "census/file/merge.h"

#include <inttypes.h>
#include <unistd.h>

#include "census/file/load.h"
#include "census/file/record.h"
#include "enum/system/files.h"

typedef struct {
    Reader *reader; /* NULL at the end */
    json_t *record;
    Witness witness;
} Cursor;

static bool advance(Cursor *cursor, const Header *header, Error *error) {
    const ReadStatus status = record_read(&cursor->record, cursor->reader, error);
    if (status == READ_OK)
        return record_to_witness(&cursor->witness, header, cursor->record, error);
    reader_close(cursor->reader);
    cursor->reader = NULL;
    return status == READ_END;
}

static bool open_cursor(Cursor *cursor, Census *census, Error *error) {
    Spool *spool = &census->witnesses;
    if (!spool_settle(spool, true, error)) return false;
    if (spool->size == 0) return true;
    if (lseek(spool->fd, 0, SEEK_SET) < 0) return error_set(error, "cannot seek in " SCRATCH_NAME);
    cursor->reader = reader_attach(spool->fd, SCRATCH_NAME, error);
    if (!cursor->reader) return false;
    return advance(cursor, &census->header, error);
}

static bool merge_witnesses(Census *merged, Census *a, Census *b, Error *error) {
    Cursor cursor[2] = {{0}};
    bool going = open_cursor(&cursor[0], a, error) && open_cursor(&cursor[1], b, error);
    while (going && (cursor[0].reader || cursor[1].reader)) {
        const bool second =
            !cursor[0].reader ||
            (cursor[1].reader && witness_precedes(&cursor[1].witness, &cursor[0].witness));
        going = census_add_witness(merged, &cursor[second].witness, error) &&
                advance(&cursor[second], &merged->header, error);
    }
    for (unsigned i = 0; i < 2; i++) {
        reader_close(cursor[i].reader);
        json_decref(cursor[i].record);
    }
    return going;
}

static bool add_units(UnitSet *set, const UnitSet *more, Error *error) {
    for (uint64_t unit = unit_set_next(more, 0); unit < more->size;
         unit = unit_set_next(more, unit + 1))
        if (!unit_set_add(set, unit))
            return error_set(error, "unit %" PRIu64 " would be counted twice", unit);
    return true;
}

static bool add_counts(Census *merged, const Census *part, Error *error) {
    for (unsigned a = 0; a < MAX_ALGORITHMS; a++)
        for (unsigned i = 0; i < AUDIT_CLASSES; i++)
            merged->audit[a][i] += part->audit[a][i];
    if (!add_units(&merged->finished, &part->finished, error)) return false;
    if (!tally_add_all(&merged->tally, &part->tally)) return error_memory(error);
    return true;
}

Census *census_merge(Census *a, Census *b, Error *error) {
    Census *merged = census_new(&a->header, error);
    if (!merged) return NULL;
    merged->split = census_split(a) == census_split(b) ? census_split(a) : 0;
    if (add_counts(merged, a, error) && add_counts(merged, b, error) &&
        merge_witnesses(merged, a, b, error))
        return merged;
    census_free(merged);
    return NULL;
}

typedef struct {
    const char *const *paths;
    Census *seen; /* the first file's header, and the units of all files so far */
} Merger;

static bool admit(Merger *merger, const Census *census, const char *path, Error *error) {
    if (!merger->seen) merger->seen = census_new(&census->header, error);
    if (!merger->seen) return false;
    if (!header_same(&merger->seen->header, &census->header, error))
        return error_set(error, "%s is a different census from %s: %s", path, merger->paths[0],
                         error->message);
    if (!add_units(&merger->seen->finished, &census->finished, error))
        return error_set(error, "%s overlaps an earlier file: %s", path, error->message);
    return true;
}

/* By halves, so that each witness is copied a logarithmic number of times and few files are open.
 */
static Census *merge_range(Merger *merger, size_t first, size_t count, Error *error) {
    if (count == 1) {
        Census *census =
            census_load(merger->paths[first], &(LoadOptions){.keep_witnesses = true}, error);
        if (census && admit(merger, census, merger->paths[first], error)) return census;
        census_free(census);
        return NULL;
    }
    Census *a = merge_range(merger, first, count / 2, error);
    Census *b = a ? merge_range(merger, first + count / 2, count - count / 2, error) : NULL;
    Census *merged = b ? census_merge(a, b, error) : NULL;
    census_free(a);
    census_free(b);
    return merged;
}

Census *census_merge_files(const char *const *paths, size_t count, Error *error) {
    Merger merger = {.paths = paths};
    Census *merged = merge_range(&merger, 0, count, error);
    census_free(merger.seen);
    return merged;
}
