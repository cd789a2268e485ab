#include "census/model/tally.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"

static size_t position_of(const Tally *tally, Key key) {
    size_t low = 0;
    size_t high = tally->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (tally->row[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const TallyRow *tally_find(const Tally *tally, Key key) {
    const size_t at = position_of(tally, key);
    return at < tally->count && tally->row[at].key == key ? &tally->row[at] : NULL;
}

TallyRow *tally_row(Tally *tally, Key key) {
    const size_t at = position_of(tally, key);
    if (at < tally->count && tally->row[at].key == key) return &tally->row[at];
    if (!array_reserve(&tally->row, &tally->capacity, tally->count + 1, sizeof *tally->row))
        return NULL;
    TallyRow *row = &tally->row[at];
    memmove(row + 1, row, (tally->count++ - at) * sizeof *row);
    *row = (TallyRow){.key = key};
    mpz_init(row->count);
    return row;
}

mpz_srcptr tally_count(const Tally *tally, Key key) {
    static mp_limb_t no_limb;
    static const mpz_t zero = MPZ_ROINIT_N(&no_limb, 0);
    const TallyRow *row = tally_find(tally, key);
    return row ? row->count : zero;
}

bool tally_add(Tally *tally, Key key, mpz_srcptr count) {
    if (mpz_sgn(count) == 0) return true;
    TallyRow *row = tally_row(tally, key);
    if (row) mpz_add(row->count, row->count, count);
    return row != NULL;
}

bool tally_add_all(Tally *tally, const Tally *other) {
    for (size_t i = 0; i < other->count; i++)
        if (!tally_add(tally, other->row[i].key, other->row[i].count)) return false;
    return true;
}

void tally_free(Tally *tally) {
    for (size_t i = 0; i < tally->count; i++) {
        mpz_clear(tally->row[i].count);
        free(tally->row[i].first_witness);
        free(tally->row[i].first_note);
    }
    free(tally->row);
    *tally = (Tally){0};
}

static int compare_rows(const void *a, const void *b, void *tables) {
    return key_compare(tables, (*(const TallyRow *const *)a)->key,
                       (*(const TallyRow *const *)b)->key);
}

const TallyRow **tally_sorted(const Tally *tally, const Table *tables) {
    const TallyRow **sorted = calloc(tally->count + 1, sizeof(const TallyRow *));
    if (!sorted) return NULL;
    for (size_t i = 0; i < tally->count; i++)
        sorted[i] = &tally->row[i];
    qsort_r(sorted, tally->count, sizeof(const TallyRow *), compare_rows, (void *)tables);
    return sorted;
}

static bool matches(const Table *tables, Key key, unsigned algorithm, unsigned table,
                    const Pattern *pattern) {
    return key_is_in(key, algorithm, table) && key_matches(tables, key, pattern);
}

void tally_sum(mpz_t sum, const Tally *tally, const Table *tables, unsigned algorithm,
               unsigned table, const Pattern *pattern) {
    mpz_set_ui(sum, 0);
    for (size_t i = 0; i < tally->count; i++)
        if (matches(tables, tally->row[i].key, algorithm, table, pattern))
            mpz_add(sum, sum, tally->row[i].count);
}

const TallyRow *tally_witnessed(const Tally *tally, const Table *tables, unsigned algorithm,
                                const Pattern *pattern) {
    const TallyRow *first = NULL;
    for (size_t i = 0; i < tally->count; i++) {
        const TallyRow *row = &tally->row[i];
        if (row->first_witness && matches(tables, row->key, algorithm, TABLE_ROWS, pattern) &&
            (!first || key_compare(tables, row->key, first->key) < 0))
            first = row;
    }
    return first;
}

const TallyRow *tally_earliest(const Tally *tally, const Table *tables, unsigned algorithm,
                               const Pattern *pattern) {
    const TallyRow *first = NULL;
    for (const TallyRow *row = tally->row; row && row < tally->row + tally->count; row++) {
        if (!row->first_witness || !matches(tables, row->key, algorithm, TABLE_ROWS, pattern))
            continue;
        if (!first || row->first_place < first->first_place) first = row;
    }
    return first;
}

void count_write(Text *text, mpz_srcptr count) {
    json_t *string = count_to_json(count);
    text->failed |= !string;
    const char *digits = string ? json_string_value(string) : "";
    for (size_t left = strlen(digits); left--; digits++) {
        text_char(text, *digits);
        if (left && left % 3 == 0 && *digits != '-') text_char(text, ',');
    }
    json_decref(string);
}

void count_write_of(Text *text, mpz_srcptr count, const char *objects) {
    count_write(text, count);
    text_char(text, ' ');
    text_add(text, objects, strlen(objects) - (mpz_cmp_ui(count, 1) == 0));
}

json_t *count_to_json(mpz_srcptr count) {
    char *digits = malloc(mpz_sizeinbase(count, 10) + 2);
    json_t *string = digits ? json_string(mpz_get_str(digits, 10, count)) : NULL;
    free(digits);
    return string;
}
