#include "census/kinds/latin/ledger.h"

/* The table of batches has the columns of the rows, with the batch in place of the rule. */
static Key row_key(unsigned algorithm, LatinTable table, unsigned first_column, unsigned flags) {
    return key_make(LATIN_TABLES, algorithm, table,
                    VALUES([LATIN_RULE] = first_column, [LATIN_VALID] = bits_has(flags, 3),
                           [LATIN_INVOLUTIVE] = bits_has(flags, 2),
                           [LATIN_FLIPS] = bits_has(flags, 1), [LATIN_SIGN] = bits_has(flags, 0)));
}

Key ledger_key(const Ledger *ledger, Verdict verdict) {
    return row_key(ledger->algorithm, LATIN_ROWS, verdict.rule, ledger_row(verdict));
}

bool ledger_ask(Ledger *ledger, Unit *unit, Verdict verdict) {
    const unsigned row = ledger_row(verdict);
    if (ledger->state[row] == ROW_UNSEEN) ledger->seen[ledger->seen_count++] = (uint16_t)row;
    const bool wanted = unit_count(unit, ledger_key(ledger, verdict), 0);
    ledger->state[row] = wanted ? ROW_WANTS_WITNESSES : ROW_SATISFIED;
    return wanted;
}

static void settle_count(Unit *unit, Key key, uint64_t *count) {
    if (*count) unit_count(unit, key, *count);
    *count = 0;
}

unsigned ledger_count_routine(Ledger *ledger, const Verdict *verdicts, unsigned count) {
    for (unsigned i = 0; i < count; i++) {
        if (ledger->state[ledger_row(verdicts[i])] != ROW_SATISFIED) return i;
        ledger_add(ledger, verdicts[i], 1);
    }
    return count;
}

void ledger_settle(Ledger *ledger, Unit *unit, unsigned order) {
    const unsigned algorithm = ledger->algorithm;
    const unsigned batch = unit->number % LATIN_BATCHES;
    const LatinConfig *config = unit->header->config;
    for (unsigned i = 0; i < ledger->seen_count; i++) {
        const unsigned row = ledger->seen[i];
        if (unit->header->source == SOURCE_SAMPLE)
            unit_count(unit, row_key(algorithm, LATIN_CHAINS, batch, row), ledger->count[row]);
        settle_count(unit, row_key(algorithm, LATIN_ROWS, row / LEDGER_FLAGS, row),
                     &ledger->count[row]);
        ledger->state[row] = ROW_UNSEEN;
    }
    ledger->seen_count = 0;
    for (unsigned support = 0; support <= order * order; support++) {
        const Key key = key_make(LATIN_TABLES, algorithm, LATIN_SUPPORTS,
                                 VALUES([SUPPORT_ORDER] = order, [SUPPORT_CELLS] = support));
        settle_count(unit, key, &ledger->paired_by_support[support]);
    }
    for (Sign sign = SIGN_EVEN; sign <= SIGN_ODD; sign++) {
        if (config->sampler == SAMPLER_FAST) {
            const Key key = key_make(LATIN_TABLES, algorithm, LATIN_FIXED_CHAINS,
                                     VALUES([CHAIN_BATCH] = batch));
            unit_count(unit, key, ledger->fixed_by_sign[sign]);
        }
        settle_count(unit,
                     key_make(LATIN_TABLES, algorithm, LATIN_FIXED, VALUES([FIXED_SIGN] = sign)),
                     &ledger->fixed_by_sign[sign]);
    }
}
