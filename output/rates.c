#include "output/rates.h"

#include <math.h>

Rate rate_of(const Census *census, double part, double inflation) {
    const double total = mpz_get_d(census_total(census));
    const double share = total > 0 ? fmin(part / total, 1) : 0;
    if (census->header.source != SOURCE_SAMPLE || total == 0) return (Rate){.share = share};
    const double spread = 1.959964 * 1.959964 * inflation / total;
    const double centre = share + spread / 2;
    const double radius = sqrt(spread * (share * (1 - share) + spread / 4));
    return (Rate){share, true, share > 0 ? (centre - radius) / (1 + spread) : 0,
                  share < 1 ? (centre + radius) / (1 + spread) : 1};
}

json_t *table_to_json(const Census *census, unsigned algorithm, unsigned table,
                      const Pattern *pattern) {
    mpz_t sum;
    mpz_init(sum);
    tally_sum(sum, &census->tally, census->header.schema->tables, algorithm, table, pattern);
    json_t *json = count_to_json(sum);
    mpz_clear(sum);
    return json;
}

const char *table_to_string(Document *document, const Census *census, unsigned algorithm,
                            unsigned table, const Pattern *pattern) {
    mpz_t sum;
    mpz_init(sum);
    tally_sum(sum, &census->tally, census->header.schema->tables, algorithm, table, pattern);
    const char *string = document_count(document, sum);
    mpz_clear(sum);
    return string;
}

const char *rate_to_string(Document *document, Rate rate) {
    if (!rate.estimated) return document_percent(document, rate.share);
    Text *text = document_scratch(document);
    const unsigned next = document->next_scratch;
    text_printf(text, "%s (%s to %s)", document_percent(document, rate.share),
                document_percent(document, rate.low), document_percent(document, rate.high));
    document->next_scratch = next;
    return text_string(text);
}

json_t *summary_set(json_t *summary, const char *name, json_t *value) {
    if (json_object_set_new(summary, name, value) == 0) return summary;
    json_decref(summary);
    return NULL;
}

json_t *summary_rate(json_t *summary, const char *name, Rate rate) {
    summary = summary_set(summary, name, json_real(rate.share));
    if (!rate.estimated) return summary;
    json_t *intervals = json_incref(json_object_get(summary, "intervals"));
    return summary_set(summary, "intervals",
                       summary_set(intervals ? intervals : json_object(), name,
                                   json_pack("[ff]", rate.low, rate.high)));
}

json_t *summary_traceback(json_t *summary, const Census *census, unsigned algorithm,
                          const Pattern *pattern) {
    const TallyRow *row =
        tally_earliest(&census->tally, census->header.schema->tables, algorithm, pattern);
    if (!row || !row->first_note) return summary;
    return summary_set(summary, "first_traceback", json_string(row->first_note));
}

void document_note(Document *document, const Census *census, const char *outcome,
                   const Pattern *pattern) {
    const Schema *schema = census->header.schema;
    const TallyRow *row = tally_earliest(&census->tally, schema->tables,
                                         bits_first(schema->custom_algorithms), pattern);
    if (!row || !row->first_note) return;
    document_add(document, BLOCK_PARAGRAPH, "The first with the outcome %s:", outcome);
    document_add(document, BLOCK_LISTING, "%s\n%s", row->first_witness, row->first_note);
}
