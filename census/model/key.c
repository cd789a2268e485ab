#include "census/model/key.h"

#include <assert.h>
#include <pthread.h>
#include <string.h>

#include "src/base/array.h"
#include "src/base/text.h"

enum { FIRST_USER_NAME = 64 };

static char user_names[NAME_MAX_COUNT][NAME_MAX_BYTES + 1];
static unsigned user_name_count;
static pthread_mutex_t user_names_lock = PTHREAD_MUTEX_INITIALIZER;

bool column_number(uint64_t *number, const Column *column, const char *name, Error *error) {
    const int label = array_find_name(column->labels, name);
    *number = (uint64_t)label;
    if (label >= 0) return true;
    if (column->type != COLUMN_NAME)
        return error_set(error, "unknown %s \"%.63s\"", column->name, name);
    const size_t length = strlen(name);
    if (length == 0 || length > NAME_MAX_BYTES || !text_is_printable(name))
        return error_set(error, "a %s name must be printable UTF-8, of 1 to %d bytes", column->name,
                         NAME_MAX_BYTES);
    pthread_mutex_lock(&user_names_lock);
    unsigned index = 0;
    while (index < user_name_count && strcmp(user_names[index], name) != 0)
        index++;
    if (index == user_name_count && index < NAME_MAX_COUNT)
        memcpy(user_names[user_name_count++], name, length + 1);
    pthread_mutex_unlock(&user_names_lock);
    *number = FIRST_USER_NAME + index;
    if (index >= NAME_MAX_COUNT)
        return error_set(error, "more %s names than the limit of %d", column->name, NAME_MAX_COUNT);
    return true;
}

const char *column_label(const Column *column, uint64_t number) {
    return number < FIRST_USER_NAME ? column->labels[number] : user_names[number - FIRST_USER_NAME];
}

uint64_t key_value(const Table *tables, Key key, unsigned column) {
    assert(key < KEY_TOTAL && column < tables[key_table(key)].width);
    const Table *table = &tables[key_table(key)];
    unsigned shift = KEY_COLUMN_BITS;
    for (unsigned i = 0; i <= column; i++)
        shift -= table->column[i].bits;
    return key >> shift & bits_below(table->column[column].bits);
}

bool key_matches(const Table *tables, Key key, const Pattern *pattern) {
    for (unsigned i = 0; i < tables[key_table(key)].width; i++) {
        const Condition condition = pattern->column[i];
        if (condition.given && condition.value != key_value(tables, key, i)) return false;
    }
    return true;
}

int key_compare(const Table *tables, Key a, Key b) {
    if (a < KEY_TOTAL && a >> KEY_COLUMN_BITS == b >> KEY_COLUMN_BITS) {
        const Table *table = &tables[key_table(a)];
        for (unsigned i = 0; i < table->width; i++) {
            const uint64_t x = key_value(tables, a, i);
            const uint64_t y = key_value(tables, b, i);
            if (x == y) continue;
            if (table->column[i].type != COLUMN_NAME || x < FIRST_USER_NAME || y < FIRST_USER_NAME)
                break;
            return strcmp(column_label(&table->column[i], x), column_label(&table->column[i], y));
        }
    }
    return (a > b) - (a < b);
}

uint64_t key_hash(const Table *tables, Key key) {
    const Table *table = &tables[key_table(key)];
    uint64_t hash = bits_mix_string(0, table->name);
    for (unsigned i = 0; i < table->width; i++) {
        const Column *column = &table->column[i];
        const uint64_t value = key_value(tables, key, i);
        hash = column->labels ? bits_mix_string(hash, column_label(column, value))
                              : bits_mix(hash ^ value);
    }
    return hash;
}

static json_t *value_to_json(const Column *column, uint64_t value) {
    if (column->type == COLUMN_NUMBER) return json_integer((json_int_t)value);
    if (column->type == COLUMN_FLAG) return json_boolean(value);
    if (column->type == COLUMN_SIGN) return json_integer(value ? -1 : 1);
    return json_string(column_label(column, value));
}

json_t *key_to_json(const Table *tables, Key key) {
    const Table *table = &tables[key_table(key)];
    json_t *object = json_object();
    for (unsigned i = 0; i < table->width; i++) {
        if (json_object_set_new(object, table->column[i].name,
                                value_to_json(&table->column[i], key_value(tables, key, i)))) {
            json_decref(object);
            return NULL;
        }
    }
    return object;
}

static bool value_from_json(uint64_t *value, const Column *column, const json_t *json,
                            Error *error) {
    const json_int_t number = json_integer_value(json);
    if (column->labels && json_is_string(json))
        return column_number(value, column, json_string_value(json), error);
    *value = column->type == COLUMN_FLAG   ? json_is_true(json)
             : column->type == COLUMN_SIGN ? number < 0
                                           : (uint64_t)number;
    if ((column->type != COLUMN_FLAG || !json_is_boolean(json)) &&
        (column->type != COLUMN_SIGN || (number != 1 && number != -1)) &&
        (column->type != COLUMN_NUMBER || !json_is_integer(json) ||
         *value > bits_below(column->bits)))
        return error_set(error, "column \"%s\" is missing or out of range", column->name);
    return true;
}

bool key_from_json(Key *key, const Table *tables, unsigned algorithm, unsigned table,
                   const json_t *object, Error *error) {
    uint64_t values[MAX_COLUMNS] = {0};
    for (unsigned i = 0; i < tables[table].width; i++) {
        const Column *column = &tables[table].column[i];
        if (!value_from_json(&values[i], column, json_object_get(object, column->name), error))
            return false;
    }
    *key = key_make(tables, algorithm, table, values);
    return true;
}
