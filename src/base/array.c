#include "src/base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool array_reserve(void *address, size_t *capacity, size_t needed, size_t item_size) {
    if (needed <= *capacity) return true;
    if (needed > SIZE_MAX / 4 / item_size) return false;
    const size_t grown = needed + needed / 2 + 8;
    void *items = NULL;
    memcpy(&items, address, sizeof items);
    items = realloc(items, grown * item_size);
    if (!items) return false;
    memcpy(address, &items, sizeof items);
    *capacity = grown;
    return true;
}

int array_find_name(const char *const *names, const char *name) {
    for (int i = 0; name && names[i]; i++)
        if (strcmp(names[i], name) == 0) return i;
    return -1;
}
