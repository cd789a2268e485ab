#include "output/outcomes.h"

#include "census/kinds/graph/custom.h"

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

static const char *const ANSWERS[] = {ANSWER_NAMES};

static Rate right_rate(const Census *census, unsigned algorithm) {
    return rate_of(census, census_amount(census, algorithm, OUTCOME(FIRST_ANSWER + ANSWER_RIGHT)),
                   1);
}

static json_t *custom_summary(const Census *census, unsigned algorithm) {
    json_t *json = json_pack("{sf sf sf}", "deck_score", graph_custom_mean(census, LIKENESS_DECK),
                             "degree_score", graph_custom_mean(census, LIKENESS_DEGREES),
                             "edge_score", graph_custom_mean(census, LIKENESS_EDGES));
    for (AnswerOutcome outcome = ANSWER_RIGHT; outcome <= ANSWER_ERROR; outcome++)
        json = summary_set(json, ANSWERS[outcome],
                           rows_to_json(census, algorithm, OUTCOME(FIRST_ANSWER + outcome)));
    json = summary_traceback(json, census, algorithm, OUTCOME(FIRST_ANSWER + ANSWER_ERROR));
    return summary_rate(json, "success_rate", right_rate(census, algorithm));
}

void outcome_custom_finding(Document *document, const Census *census) {
    if (!custom_runs(&census->header)) return;
    const unsigned algorithm = bits_first(census->header.schema->custom_algorithms);
    document_add(document, BLOCK_FINDING,
                 "The custom algorithm is right on %s of %s graphs, in each of %lld scrambles.",
                 rows_to_string(document, census, algorithm, OUTCOME(FIRST_ANSWER + ANSWER_RIGHT)),
                 document_count(document, census_total(census)),
                 json_integer_value(json_object_get(census->header.parameters, "scrambles")));
}

static void add_outcome(Document *document, const Census *census, unsigned algorithm,
                        uint64_t outcome) {
    const Schema *schema = census->header.schema;
    const double amount = census_amount(census, algorithm, OUTCOME(outcome));
    const uint64_t success = bits_has(schema->custom_algorithms, algorithm) ? FIRST_ANSWER : 0;
    if (amount == 0 && outcome != success) return;
    document_cell(document, "%s", schema->algorithms[algorithm]);
    document_cell(document, "%s",
                  schema->tables[TABLE_ROWS].column[OUTCOME_COLUMN].labels[outcome]);
    document_cell(document, "%s", rows_to_string(document, census, algorithm, OUTCOME(outcome)));
    document_cell(document, "%s", rate_to_string(document, rate_of(census, amount, 1)));
}

json_t *outcome_summary(const Census *census, unsigned algorithm, const char *const *names) {
    if (bits_has(census->header.schema->custom_algorithms, algorithm))
        return custom_summary(census, algorithm);
    json_t *json = json_object();
    for (uint64_t outcome = 0; names[outcome]; outcome++)
        json = summary_set(json, names[outcome], rows_to_json(census, algorithm, OUTCOME(outcome)));
    return summary_rate(json, "success_rate",
                        rate_of(census, census_amount(census, algorithm, OUTCOME(0)), 1));
}

void outcome_table(Document *document, const Census *census) {
    const bool sampled = census->header.source == SOURCE_SAMPLE;
    if (sampled) {
        document_add(document, BLOCK_PARAGRAPH,
                     "The graphs come from the paper's generator, which is not uniform on the "
                     "class. Shares are estimates for that generator, with 95%% intervals.");
    }
    document_table(document, "algorithm|outcome|graphs|share");
    for (uint64_t left = census->header.algorithms; left;) {
        const unsigned algorithm = bits_take(&left);
        for (uint64_t outcome = 0; outcome <= FIRST_ANSWER + ANSWER_ERROR; outcome++)
            add_outcome(document, census, algorithm, outcome);
    }
    for (AnswerOutcome outcome = ANSWER_WRONG;
         custom_runs(&census->header) && outcome <= ANSWER_ERROR; outcome++)
        document_note(document, census, ANSWERS[outcome], OUTCOME(FIRST_ANSWER + outcome));
}
