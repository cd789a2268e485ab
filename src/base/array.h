/* Fixed and growing arrays. */
#ifndef RESIDUA_BASE_ARRAY_H
#define RESIDUA_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

#define ARRAY_LENGTH(array) (sizeof(array) / sizeof((array)[0]))

static inline size_t size_min(size_t a, size_t b) { return a < b ? a : b; }
static inline size_t size_max(size_t a, size_t b) { return a > b ? a : b; }

/* Makes room for `needed` items in the heap array whose pointer stands at `address`.
 * When memory runs out the array is left as it was. */
bool array_reserve(void *address, size_t *capacity, size_t needed, size_t item_size);

/* The position of `name` in a NULL-terminated list, or -1. */
int array_find_name(const char *const *names, const char *name);

#endif
