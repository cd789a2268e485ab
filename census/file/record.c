#include "census/file/record.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"

enum { MAX_COUNT_DIGITS = 200, AUDIT_DIGITS = 16 };

static void write_counts(Text *text, const Census *census) {
    const Schema *schema = census->header.schema;
    const TallyRow **rows = tally_sorted(&census->tally, schema->tables);
    text->failed |= !rows;
    for (size_t i = 0; rows && rows[i] && rows[i]->key < KEY_TOTAL; i++) {
        const Key key = rows[i]->key;
        json_write_line(text, json_pack("{ss so so ss}", "algorithm",
                                        schema->algorithms[key_algorithm(key)], "count",
                                        count_to_json(rows[i]->count), "row",
                                        key_to_json(schema->tables, key), "table",
                                        schema->tables[key_table(key)].name));
    }
    free(rows);
}

static void write_audit(Text *text, const Census *census, unsigned algorithm) {
    Text digits = {0};
    for (uint64_t i = 0; i < AUDIT_CLASSES && i < census->header.units; i++)
        text_printf(&digits, "%016" PRIx64, census->audit[algorithm][i]);
    text->failed |= digits.failed;
    json_write_line(text,
                    json_pack("{ss ss}", "algorithm", census->header.schema->algorithms[algorithm],
                              "audit", text_string(&digits)));
    text_free(&digits);
}

void record_write_tail(Text *text, const Census *census) {
    write_counts(text, census);
    for (uint64_t left = census->header.algorithms; left;)
        write_audit(text, census, bits_take(&left));
    const bool complete = census_is_complete(census);
    json_t *closing =
        json_pack("{sb sb so so so sI}", "end", true, "complete", complete, "finished",
                  unit_set_to_json(&census->finished), "total", count_to_json(census_total(census)),
                  "skipped", count_to_json(tally_count(&census->tally, KEY_SKIPPED)), "witnesses",
                  (json_int_t)census->witness_count);
    if (!complete && census->shard.modulus > 1) {
        text->failed |= json_object_set_new(closing, "shard",
                                            json_pack("[II]", (json_int_t)census->shard.residue,
                                                      (json_int_t)census->shard.modulus)) != 0;
    } else if (!complete && census->split > 1) {
        text->failed |=
            json_object_set_new(closing, "split", json_integer((json_int_t)census->split)) != 0;
    }
    json_write_line(text, closing);
}

ReadStatus record_read(json_t **record, Reader *reader, Error *error) {
    json_decref(*record);
    *record = NULL;
    const ReadStatus status = reader_raw_line(reader, error);
    if (status != READ_OK) return status;
    json_error_t fault;
    *record = json_loadb(reader->line.data, reader->line.length, JSON_REJECT_DUPLICATES, &fault);
    if (json_is_object(*record)) return READ_OK;
    return reader_error(reader, reader->line_number, error,
                        reader->line_number == 1 ? "this is not a census file"
                                                 : "the line is cut short or damaged");
}

static bool read_algorithm(unsigned *algorithm, const Header *header, const json_t *record,
                           Error *error) {
    const int found = array_find_name(header->schema->algorithms,
                                      json_string_value(json_object_get(record, "algorithm")));
    *algorithm = (unsigned)found;
    if (found < 0 || !bits_has(header->algorithms, *algorithm))
        return error_set(error, "the record names no algorithm of this census");
    return true;
}

bool record_to_witness(Witness *witness, const Header *header, const json_t *record, Error *error) {
    json_int_t unit;
    json_int_t index;
    unsigned algorithm;
    if (json_unpack((json_t *)record, "{sI sI ss}", "unit", &unit, "index", &index, "witness",
                    &witness->object) ||
        unit < 0 || (uint64_t)unit >= header->units || index < 0 ||
        !text_is_printable(witness->object))
        return error_set(error, "the witness is malformed");
    witness->note = json_string_value(json_object_get(record, "note"));
    for (const char *at = witness->note; at && *at; at++) {
        if (*at != '\n' && (*at < ' ' || *at > '~'))
            return error_set(error, "the note is not plain text");
    }
    witness->unit = (uint64_t)unit;
    witness->index = (uint64_t)index;
    if (!read_algorithm(&algorithm, header, record, error)) return false;
    return key_from_json(&witness->key, header->schema->tables, algorithm, TABLE_ROWS,
                         json_object_get(record, "row"), error);
}

static bool read_count(Census *census, Key key, const json_t *count, Error *error) {
    const char *digits = json_string_value(count);
    if (!digits || !*digits || digits[strspn(digits, "0123456789")] ||
        strlen(digits) > MAX_COUNT_DIGITS)
        return error_set(error, "a count is not a decimal string");
    TallyRow *row = tally_row(&census->tally, key);
    if (!row) return error_memory(error);
    if (mpz_sgn(row->count)) return error_set(error, "a row appears twice");
    return mpz_set_str(row->count, digits, 10) == 0;
}

static bool read_row(Census *census, unsigned algorithm, const json_t *record, Error *error) {
    const Schema *schema = census->header.schema;
    const char *name = json_string_value(json_object_get(record, "table"));
    for (unsigned table = 0; name && table < schema->table_count; table++) {
        Key key;
        if (strcmp(name, schema->tables[table].name) != 0) continue;
        if (!key_from_json(&key, schema->tables, algorithm, table, json_object_get(record, "row"),
                           error))
            return false;
        return read_count(census, key, json_object_get(record, "count"), error);
    }
    return error_set(error, "the record is of no known table");
}

static bool read_audit(Census *census, unsigned algorithm, const char *digits, Error *error) {
    const size_t classes =
        census->header.units < AUDIT_CLASSES ? census->header.units : AUDIT_CLASSES;
    if (strlen(digits) != classes * AUDIT_DIGITS || digits[strspn(digits, "0123456789abcdef")])
        return error_set(error, "the audit sums are malformed");
    for (size_t i = 0; i < classes; i++) {
        char sum[AUDIT_DIGITS + 1] = "";
        memcpy(sum, digits + i * AUDIT_DIGITS, AUDIT_DIGITS);
        census->audit[algorithm][i] = strtoull(sum, NULL, 16);
    }
    return true;
}

static bool read_closing(Census *census, const json_t *record, Error *error) {
    json_int_t residue = 0;
    json_int_t modulus = 1;
    json_int_t split = 0;
    json_int_t witnesses;
    int complete;
    if (json_unpack((json_t *)record, "{sb sI s?[II] s?I}", "complete", &complete, "witnesses",
                    &witnesses, "shard", &residue, &modulus, "split", &split) ||
        residue < 0 || residue >= modulus || split < 0)
        return error_set(error, "the closing record is malformed");
    census->shard = (Shard){(uint64_t)residue, (uint64_t)modulus};
    census->split = (uint64_t)split;
    if (!unit_set_from_json(&census->finished, json_object_get(record, "finished"), error))
        return false;
    if (!read_count(census, KEY_TOTAL, json_object_get(record, "total"), error)) return false;
    if (!read_count(census, KEY_SKIPPED, json_object_get(record, "skipped"), error)) return false;
    if ((complete != 0) != census_is_complete(census) ||
        unit_set_count_in(&census->finished, census->shard) != census->finished.count)
        return error_set(error, "the closing record disagrees with its list of finished units");
    if ((uint64_t)witnesses != census->witness_count) {
        return error_set(error,
                         "the closing record counts %lld witnesses, but the file holds %" PRIu64,
                         witnesses, census->witness_count);
    }
    return true;
}

bool record_apply(Census *census, const json_t *record, Error *error) {
    if (json_object_get(record, "end")) return read_closing(census, record, error);
    unsigned algorithm;
    if (!read_algorithm(&algorithm, &census->header, record, error)) return false;
    const char *audit = json_string_value(json_object_get(record, "audit"));
    return audit ? read_audit(census, algorithm, audit, error)
                 : read_row(census, algorithm, record, error);
}
