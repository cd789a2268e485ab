#include "output/render/csv.h"

#include <string.h>

void csv_cell(Text *out, const json_t *value) {
    if (json_is_integer(value)) text_printf(out, "%lld", json_integer_value(value));
    if (json_is_real(value)) text_printf(out, "%.12g", json_real_value(value));
    if (json_is_boolean(value)) text_put(out, json_is_true(value) ? "true" : "false");
    if (!json_is_string(value)) return;
    const char *text = json_string_value(value);
    const char *first = text + strspn(text, " ");
    const bool quoted = strpbrk(text, ",;\"\r\n");
    if (quoted) text_char(out, '"');
    if (*first && strchr("=+-@\t\r", *first)) text_char(out, '\'');
    for (; *text; text++)
        text_repeat(out, *text, *text == '"' ? 2 : 1);
    if (quoted) text_char(out, '"');
}

/* Several censuses share one table, with the columns of all and their commands to tell them apart.
 * An incomplete one says so in a column too. */
static void write_csv_rows(Text *out, json_t *report, json_t *columns) {
    const char *name;
    const char *column;
    json_t *algorithm;
    json_t *unused;
    json_object_foreach (json_object_get(report, "algorithms"), name, algorithm) {
        const json_t *rows = json_object_get(algorithm, "rows");
        for (size_t i = 0; i < json_array_size(rows); i++) {
            text_put(out, name);
            json_object_foreach (columns, column, unused) {
                const json_t *value = json_object_get(json_array_get(rows, i), column);
                text_char(out, ',');
                csv_cell(out, value ? value : json_object_get(report, column));
            }
            text_char(out, '\n');
        }
    }
}

void csv_censuses(Text *out, json_t *reports, Census *const *censuses, size_t count) {
    json_t *columns = json_object();
    json_t *unused;
    bool complete = true;
    for (size_t i = 0; i < count; i++) {
        const Table *rows = &censuses[i]->header.schema->tables[TABLE_ROWS];
        for (unsigned k = 0; k < rows->width; k++)
            out->failed |= json_object_set(columns, rows->column[k].name, json_null()) != 0;
        complete &= census_is_complete(censuses[i]);
    }
    out->failed |= json_object_set(columns, "count", json_null()) ||
                   (!complete && json_object_set(columns, "complete", json_null())) ||
                   (count > 1 && json_object_set(columns, "command", json_null()));
    const char *column;
    text_put(out, "algorithm");
    json_object_foreach (columns, column, unused)
        text_printf(out, ",%s", column);
    text_char(out, '\n');
    for (size_t i = 0; i < count; i++)
        write_csv_rows(out, json_array_get(reports, i), columns);
    json_decref(columns);
}
