/* The verdicts of one algorithm in one unit, added up in plain arrays before they become rows. */
#ifndef RESIDUA_CENSUS_KINDS_LATIN_LEDGER_H
#define RESIDUA_CENSUS_KINDS_LATIN_LEDGER_H

#include "census/kinds/latin/tables.h"
#include "census/model/unit.h"

/* A verdict's row as a small number: its rule, then four flags. */
enum { LEDGER_FLAGS = 16, LEDGER_ROWS = LEDGER_FLAGS << NAME_BITS };

typedef enum { ROW_UNSEEN, ROW_WANTS_WITNESSES, ROW_SATISFIED } RowState;

typedef struct {
    unsigned algorithm;
    uint64_t count[LEDGER_ROWS];
    uint8_t state[LEDGER_ROWS]; /* a RowState */
    uint16_t seen[LEDGER_ROWS];
    unsigned seen_count;
    uint64_t paired_by_support[LATIN_MAX_ORDER * LATIN_MAX_ORDER + 1];
    uint64_t fixed_by_sign[2];
} Ledger;

static inline unsigned ledger_row(Verdict verdict) {
    return verdict.rule * LEDGER_FLAGS + 8U * verdict.valid + 4U * verdict.involutive +
           2U * verdict.flips + verdict.odd;
}

Key ledger_key(const Ledger *ledger, Verdict verdict);

/* Asks the unit whether the verdict's row wants another witness. */
bool ledger_ask(Ledger *ledger, Unit *unit, Verdict verdict);

static inline void ledger_add(Ledger *ledger, Verdict verdict, uint64_t weight) {
    ledger->count[ledger_row(verdict)] += weight;
    ledger->paired_by_support[verdict.support] += weight * (verdict.involutive & verdict.flips);
    if (verdict.support == 0 && verdict.valid) ledger->fixed_by_sign[verdict.odd] += weight;
}

/* Counts `weight` squares. Returns whether their row wants a witness. */
static inline bool ledger_count(Ledger *ledger, Unit *unit, Verdict verdict, uint64_t weight) {
    ledger_add(ledger, verdict, weight);
    if (ledger->state[ledger_row(verdict)] == ROW_SATISFIED) return false;
    return ledger_ask(ledger, unit, verdict);
}

/* Counts verdicts once each, up to the first that may be a witness. Returns how many it took. */
unsigned ledger_count_routine(Ledger *ledger, const Verdict *verdicts, unsigned count);

/* Whether the row of the verdict, or that of its opposite in `involutive`, wanted a witness when it
 * was last asked. */
static inline bool ledger_wants_either(const Ledger *ledger, Verdict verdict) {
    Verdict opposite = verdict;
    opposite.involutive = !verdict.involutive;
    return ledger->state[ledger_row(verdict)] == ROW_WANTS_WITNESSES ||
           ledger->state[ledger_row(opposite)] == ROW_WANTS_WITNESSES;
}

/* Moves the counts, which are of squares of this order, into the unit. */
void ledger_settle(Ledger *ledger, Unit *unit, unsigned order);

#endif
