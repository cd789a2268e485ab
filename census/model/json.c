#include "census/model/json.h"

static int append_dump(const char *bytes, size_t length, void *text) {
    text_add(text, bytes, length);
    return 0;
}

void json_write_line(Text *text, json_t *record) {
    if (!record || json_dump_callback(record, append_dump, text, JSON_COMPACT | JSON_SORT_KEYS))
        text->failed = true;
    text_char(text, '\n');
    json_decref(record);
}

bool json_set(json_t *object, const char *name, json_t *value, Error *error) {
    if (json_object_set_new(object, name, value) != 0) return error_memory(error);
    return true;
}

bool json_append(json_t *array, json_t *value, Error *error) {
    if (json_array_append_new(array, value) != 0) return error_memory(error);
    return true;
}
