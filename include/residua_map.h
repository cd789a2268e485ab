/* The interface of a plug-in for `residua latin --map-plugin`; see residua-custom(7). */
#ifndef RESIDUA_MAP_H
#define RESIDUA_MAP_H

#include <stdint.h>

#define RESIDUA_MAP_VERSION 1

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint32_t version; /* RESIDUA_MAP_VERSION */
    /* Both arrays hold n * n symbols from 0 to n - 1, row by row, and `image` starts as a copy of
     * `square`. Returns the name of the rule used, or NULL. Runs on many threads at once. */
    const char *(*apply)(uint8_t *image, const uint8_t *square, unsigned n);
} ResiduaMap;

/* A plug-in defines this object. */
extern __attribute__((visibility("default"))) const ResiduaMap residua_map;

#ifdef __cplusplus
}
#endif

#endif
