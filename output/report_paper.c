#include "output/report_paper.h"

#include <string.h>

#include "output/render/csv.h"

static const char *member(const json_t *object, const char *name) {
    return json_string_value(json_object_get(object, name));
}

static void write_csv(Text *out, const json_t *result) {
    static const char *const columns[] = {"experiment", "objects", "measure",  "paper",   "ours",
                                          "claim",      "verdict", "evidence", "witness", "command",
                                          "source",     "place",   NULL};
    for (size_t k = 0; columns[k]; k++)
        text_printf(out, "%s%c", columns[k], columns[k + 1] ? ',' : '\n');
    for (unsigned part = 0; part < 2; part++) {
        const json_t *rows = json_object_get(result, part ? "claims" : "experiments");
        for (size_t i = 0; i < json_array_size(rows); i++) {
            for (size_t k = 0; columns[k]; k++) {
                csv_cell(out, json_object_get(json_array_get(rows, i), columns[k]));
                text_char(out, columns[k + 1] ? ',' : '\n');
            }
        }
    }
}

static void add_experiments(Document *document, const json_t *experiments) {
    document_add(document, BLOCK_HEADING, "The experiments");
    document_add(document, BLOCK_PARAGRAPH,
                 "The paper's test sets are not published, so ours come from our own generators, "
                 "and a difference is not by itself an error. "
                 "Graphs score the worst of five scrambles. Rota figures hold under our reading of "
                 "the engine. A row of 1,676,267 objects is exact: they are the isotopy classes of "
                 "order 8.");
    document_table(document, "experiment|our objects|measure|paper|ours");
    for (size_t i = 0; i < json_array_size(experiments); i++) {
        const json_t *row = json_array_get(experiments, i);
        const bool first =
            i == 0 || strcmp(member(row, "experiment"),
                             member(json_array_get(experiments, i - 1), "experiment")) != 0;
        document_cell(document, "%s", first ? member(row, "experiment") : "");
        document_cell(document, "%.0lld",
                      first ? json_integer_value(json_object_get(row, "objects")) : 0);
        document_cell(document, "%s", member(row, "measure"));
        for (unsigned ours = 0; ours < 2; ours++) {
            const json_t *value = json_object_get(row, ours ? "ours" : "paper");
            if (json_is_null(value))
                document_cell(document, "-");
            else
                document_cell(document, "%.*f", ours ? 4 : 2, json_real_value(value));
        }
    }
}

static void add_claims(Document *document, const json_t *claims, bool of_paper) {
    document_add(document, BLOCK_HEADING,
                 of_paper ? "The paper's statements"
                          : "Further findings, on questions that the paper does not raise");
    unsigned number = 0;
    for (size_t i = 0; i < json_array_size(claims); i++) {
        const json_t *claim = json_array_get(claims, i);
        if ((member(claim, "place") != NULL) != of_paper) continue;
        number++;
        if (of_paper)
            document_add(document, BLOCK_PARAGRAPH, "%u. %s. (%s.)", number, member(claim, "claim"),
                         member(claim, "place"));
        else
            document_add(document, BLOCK_PARAGRAPH, "F%u. Tried: %s.", number,
                         member(claim, "claim"));
        document_add(document, BLOCK_FINDING, "Verdict: %s.", member(claim, "verdict"));
        document_add(document, BLOCK_FINDING, "%s", member(claim, "evidence"));
        if (member(claim, "command"))
            document_add(document, BLOCK_COMMAND, "%s", member(claim, "command"));
    }
}

bool report_paper(Text *out, json_t *result, Format format, Error *error) {
    if (format == FORMAT_JSON) return report_json(out, result, error);
    Document document = {0};
    const json_t *claims = json_object_get(result, "claims");
    document_add(&document, BLOCK_TITLE, "arXiv:2603.06692, re-examined");
    document_add(&document, BLOCK_PARAGRAPH, "The statements are in our words.");
    add_claims(&document, claims, true);
    add_claims(&document, claims, false);
    add_experiments(&document, json_object_get(result, "experiments"));
    if (format == FORMAT_CSV) {
        write_csv(out, result);
        document_free(&document);
    }
    json_decref(result);
    return format == FORMAT_CSV ? text_check(out, error)
                                : report_render(out, &document, format, error);
}
