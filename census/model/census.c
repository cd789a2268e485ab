#include "census/model/census.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

Census *census_new(const Header *header, Error *error) {
    assert(header->units > 0);
    SCOPED_CENSUS *census = calloc(1, sizeof *census);
    if (!census) {
        error_format(error, false, "out of memory");
        return NULL;
    }
    census->shard = WHOLE_SHARD;
    if (!header_copy(&census->header, header, error)) return NULL;
    if (!unit_set_init(&census->finished, header->units, error)) return NULL;
    return census_take(&census);
}

void census_free(Census *census) {
    if (!census) return;
    header_free(&census->header);
    tally_free(&census->tally);
    unit_set_free(&census->finished);
    spool_free(&census->witnesses);
    free(census);
}

double census_amount(const Census *census, unsigned algorithm, const Pattern *pattern) {
    mpz_t sum;
    mpz_init(sum);
    tally_sum(sum, &census->tally, census->header.schema->tables, algorithm, TABLE_ROWS, pattern);
    const double amount = mpz_get_d(sum);
    mpz_clear(sum);
    return amount;
}

void census_signed_sum(mpz_t sum, const Census *census, unsigned algorithm, unsigned table,
                       unsigned sign_column, const Pattern *pattern) {
    const Table *tables = census->header.schema->tables;
    assert(tables[table].column[sign_column].type == COLUMN_SIGN);
    Pattern odd_rows = *pattern;
    odd_rows.column[sign_column] = (Condition)IS(SIGN_ODD);
    mpz_t odd;
    mpz_init(odd);
    tally_sum(sum, &census->tally, tables, algorithm, table, pattern);
    tally_sum(odd, &census->tally, tables, algorithm, table, &odd_rows);
    mpz_submul_ui(sum, odd, 2);
    mpz_clear(odd);
}

bool census_add_witness(Census *census, const Witness *witness, Error *error) {
    TallyRow *row = tally_row(&census->tally, witness->key);
    if (!row) return error_memory(error);
    if (row->kept >= header_quota(&census->header, witness->key)) return true;
    if (row->kept == 0) row->first_witness = strdup(witness->object);
    if (!row->first_witness) return error_memory(error);
    if (row->kept == 0 && witness->note) row->first_note = strdup(witness->note);
    if (row->kept == 0 && witness->note && !row->first_note) return error_memory(error);
    if (row->kept == 0) row->first_place = census->witness_count;
    row->kept++;
    census->witness_count++;
    if (census->forgets_witnesses) return true;
    witness_write(&census->witnesses.pending, &census->header, witness);
    return spool_settle(&census->witnesses, false, error);
}

void census_audit(uint64_t sums[MAX_ALGORITHMS], const Header *header, const Tally *tally) {
    for (size_t i = 0; i < tally->count; i++) {
        const TallyRow *row = &tally->row[i];
        if (row->key < KEY_TOTAL && !header->schema->tables[key_table(row->key)].is_optional)
            sums[key_algorithm(row->key)] +=
                (key_hash(header->schema->tables, row->key) | 1) * mpz_get_ui(row->count);
    }
}

bool census_add_unit(Census *census, const Unit *unit, Error *error) {
    assert(!unit->slot && unit->number < census->header.units);
    if (!unit_set_add(&census->finished, unit->number))
        return error_set(error, "unit %" PRIu64 " is counted twice", unit->number);
    if (!tally_add_all(&census->tally, &unit->tally)) return error_memory(error);
    uint64_t sums[MAX_ALGORITHMS] = {0};
    census_audit(sums, &census->header, &unit->tally);
    for (unsigned a = 0; a < MAX_ALGORITHMS; a++)
        census->audit[a][unit->number % AUDIT_CLASSES] += sums[a];
    for (size_t i = 0; i < unit->witnesses; i++) {
        const UnitWitness *kept = &unit->witness[i];
        const Witness witness = {.key = kept->key,
                                 .unit = unit->number,
                                 .index = kept->index,
                                 .object = unit->text.data + kept->offset,
                                 .note = kept->note_offset ? unit->text.data + kept->note_offset
                                                           : NULL};
        if (!census_add_witness(census, &witness, error)) return false;
    }
    return true;
}

void census_describe_missing(Text *text, const Census *census) {
    enum { MOST_RANGES = 24 };
    const uint64_t units = census->header.units;
    const uint64_t split = census_split(census);
    const uint64_t modulus = split > 1 && split < units ? split : units;
    text_put(text, split > 1 ? "shards " : "units ");
    unsigned ranges = 0;
    for (uint64_t first = 0; first < modulus && ranges <= MOST_RANGES; first++) {
        if (census_covers(census, (Shard){first, modulus})) continue;
        uint64_t last = first;
        while (last + 1 < modulus && !census_covers(census, (Shard){last + 1, modulus}))
            last++;
        if (ranges) text_put(text, ", ");
        ranges++;
        if (ranges > MOST_RANGES)
            text_put(text, "...");
        else if (first == last)
            text_printf(text, "%" PRIu64, first);
        else
            text_printf(text, "%" PRIu64 "-%" PRIu64, first, last);
        first = last;
    }
    if (split > 1) text_printf(text, " of %" PRIu64, split);
}
