#include "output/outcomes.h"

uint64_t column_next_value(const Census *census, unsigned algorithm, unsigned table,
                           unsigned column, uint64_t from) {
    uint64_t least = NO_VALUE;
    for (size_t i = 0; i < census->tally.count; i++) {
        const Key key = census->tally.row[i].key;
        if (!key_is_in(key, algorithm, table)) continue;
        const uint64_t value = key_value(census->header.schema->tables, key, column);
        if (value >= from && value < least) least = value;
    }
    return least;
}

json_t *outcome_summary(const Census *census, unsigned algorithm, const char *const *names) {
    json_t *json = json_object();
    for (uint64_t outcome = 0; names[outcome]; outcome++)
        json = summary_set(json, names[outcome], rows_to_json(census, algorithm, OUTCOME(outcome)));
    return summary_rate(json, "success_rate",
                        rate_of(census, census_amount(census, algorithm, OUTCOME(0)), 1));
}

void outcome_table(Document *document, const Census *census, const char *const *names) {
    const bool sampled = census->header.source == SOURCE_SAMPLE;
    if (sampled) {
        document_add(document, BLOCK_PARAGRAPH,
                     "The graphs come from the paper's generator, which is not uniform on the "
                     "class. Shares are estimates for that generator, with 95%% intervals.");
    }
    document_table(document, "algorithm|outcome|graphs|share");
    for (uint64_t left = census->header.algorithms; left;) {
        const unsigned algorithm = bits_take(&left);
        for (uint64_t outcome = 0; names[outcome]; outcome++) {
            const double amount = census_amount(census, algorithm, OUTCOME(outcome));
            if (amount == 0 && outcome > 0) continue;
            document_cell(document, "%s", census->header.schema->algorithms[algorithm]);
            document_cell(document, "%s", names[outcome]);
            document_cell(document, "%s",
                          rows_to_string(document, census, algorithm, OUTCOME(outcome)));
            document_cell(document, "%s", rate_to_string(document, rate_of(census, amount, 1)));
        }
    }
}
