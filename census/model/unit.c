#include "census/model/unit.h"

#include <assert.h>
#include <stdlib.h>

#include "src/base/array.h"

_Static_assert(sizeof(unsigned long) == sizeof(uint64_t), "GMP must take 64-bit words");

enum { FIRST_SLOTS = 256 };

Unit *unit_new(const Header *header, uint64_t number) {
    Unit *unit = malloc(sizeof *unit);
    if (!unit) return NULL;
    *unit = (Unit){.header = header,
                   .number = number,
                   .slots = FIRST_SLOTS,
                   .slot = calloc(FIRST_SLOTS, sizeof(UnitRow))};
    if (unit->slot) return unit;
    free(unit);
    return NULL;
}

void unit_free(Unit *unit) {
    if (!unit) return;
    free(unit->slot);
    free(unit->witness);
    tally_free(&unit->tally);
    text_free(&unit->text);
    free(unit);
}

bool unit_is_stopped(const void *unit) { return unit_stopped(unit); }

static UnitRow *probe(const Unit *unit, Key key) {
    size_t at = unit_home(unit, key);
    while (unit->slot[at].used && unit->slot[at].key != key)
        at = (at + 1) & (unit->slots - 1);
    return &unit->slot[at];
}

static bool grow(Unit *unit) {
    UnitRow *old = unit->slot;
    UnitRow *slot = calloc(4 * unit->slots, sizeof *slot);
    if (!slot) return false;
    unit->slot = slot;
    unit->slots *= 4;
    for (size_t i = 0; i < unit->slots / 4; i++)
        if (old[i].used) *probe(unit, old[i].key) = old[i];
    free(old);
    return true;
}

UnitRow *unit_find_row(Unit *unit, Key key) {
    UnitRow *row = probe(unit, key);
    if (row->used) return row;
    if (4 * unit->rows >= unit->slots && !grow(unit)) {
        unit->failed = true;
        return &unit->spare;
    }
    unit->rows++;
    row = probe(unit, key);
    *row = (UnitRow){.key = key, .wanted = header_quota(unit->header, key), .used = true};
    if (row->wanted && unit->kept_so_far) row->wanted -= unit->kept_so_far(unit->context, key);
    return row;
}

void unit_count_large(Unit *unit, Key key, mpz_srcptr weight) {
    if (!tally_add(&unit->tally, key, weight)) unit->failed = true;
}

void unit_carry(Unit *unit, Key key) {
    mpz_t carry;
    mpz_init(carry);
    mpz_setbit(carry, 64);
    unit_count_large(unit, key, carry);
    mpz_clear(carry);
}

Text *unit_witness(Unit *unit, Key key, uint64_t index) {
    assert(unit->slot && key_table(key) == TABLE_ROWS);
    text_char(&unit->text, '\0');
    unit_find_row(unit, key)->wanted--;
    if (array_reserve(&unit->witness, &unit->witness_capacity, unit->witnesses + 1,
                      sizeof *unit->witness))
        unit->witness[unit->witnesses++] = (UnitWitness){key, index, unit->text.length, 0};
    else
        unit->failed = true;
    return &unit->text;
}

void unit_note(Unit *unit, const char *note) {
    if (!*note || unit->failed) return;
    text_char(&unit->text, '\0');
    unit->witness[unit->witnesses - 1].note_offset = unit->text.length;
    text_put(&unit->text, note);
}

static int compare_witnesses(const void *a, const void *b) {
    const UnitWitness *x = a;
    const UnitWitness *y = b;
    if (x->index != y->index) return x->index < y->index ? -1 : 1;
    return (x->key > y->key) - (x->key < y->key);
}

bool unit_fold(Unit *unit, Error *error) {
    for (size_t i = 0; i < unit->slots; i++) {
        if (!unit->slot[i].count) continue;
        TallyRow *row = tally_row(&unit->tally, unit->slot[i].key);
        if (!row) return error_memory(error);
        mpz_add_ui(row->count, row->count, unit->slot[i].count);
        unit->slot[i].count = 0;
    }
    return true;
}

bool unit_close(Unit *unit, Error *error) {
    if (!unit_fold(unit, error)) return false;
    free(unit->slot);
    unit->slot = NULL;
    if (unit->witnesses)
        qsort(unit->witness, unit->witnesses, sizeof *unit->witness, compare_witnesses);
    return unit->failed ? error_memory(error) : text_check(&unit->text, error);
}
