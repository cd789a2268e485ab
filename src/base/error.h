/* Errors travel up as values: a function that can fail returns false and fills an Error. */
#ifndef RESIDUA_BASE_ERROR_H
#define RESIDUA_BASE_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* Releases a local variable when its block is left, so that a failing step can simply return. */
#define SCOPED(release) __attribute__((cleanup(release)))

typedef struct {
    char message[8192];
    bool usage; /* the request was wrong, rather than its execution */
} Error;

/* The arguments may include error->message itself, to add context to it. */
void error_format(Error *error, bool usage, const char *format, ...) PRINTF_LIKE(3, 4);

static inline bool error_raised(void) { return false; }

/* Each of these is false, so that `return error_set(...)` reads as one step. */
#define error_set(error, ...) (error_format(error, false, __VA_ARGS__), error_raised())
#define error_usage(error, ...) (error_format(error, true, __VA_ARGS__), error_raised())
#define error_memory(error) error_set(error, "out of memory")

#endif
